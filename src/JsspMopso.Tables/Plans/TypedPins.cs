using static JsspMopso.PlanColumn;

namespace JsspMopso.Tables;

/// <summary>
/// Reads a plan's column of pins. Each holds a step to the machine, or also to the start and the crew, that its row shows.
/// </summary>
internal static class TypedPins
{
    private static readonly HashSet<string> s_machine = Words.Set("machine maquina maschine");
    private static readonly HashSet<string> s_time = Words.Set("time start pin pinned fixed locked hora tiempo inicio zeit fest heure");
    private static readonly HashSet<string> s_order = Words.Set("order job wholeorder wholejob pedido orden auftrag commande ordre");

    private enum Reach
    {
        Nothing,
        Machine,
        Time,
        Order,
    }

    /// <summary>The plan with its pins.</summary>
    /// <exception cref="InvalidInputException">A cell holds another word.</exception>
    public static Placement[] Read(PlanTable table, PlanValues values, List<Row> rows, Placement[] plan)
    {
        var reaches = rows.ConvertAll(row => ReachOf(table.At(row, PlanColumn.Pin)));
        var wholeOrders = plan.Where((_, place) => reaches[place] == Reach.Order).Select(work => work.Job).ToHashSet();
        return [.. plan.Select((work, place) =>
        {
            bool isOpen = work is { Assumed: null, Report: null or { State: StepState.NotStarted or StepState.Interrupted } };
            var reach = isOpen && wholeOrders.Contains(work.Job) ? Reach.Time : reaches[place];
            return reach switch
            {
                Reach.Machine => work with { Pin = new(work.Machine) },
                Reach.Time => AtItsTime(work, values.Moment(rows[place], PinnedAt) ?? work.Start),
                _ => work,
            };
        })];
    }

    /// <summary>A planner who types another start need not work out its end.</summary>
    private static Placement AtItsTime(Placement work, long start) =>
        work with
        {
            Pin = new(work.Machine, start, work.With),
            End = Math.Max(work.End, work.Start + (work.Work ?? (work.End < work.Start ? 1 : 0))),
        };

    private static Reach ReachOf(Cell cell) => Words.Key(cell.Text) switch
    {
        _ when Phrases.MeansNone(cell) || Phrases.Truth(cell) == false => Reach.Nothing,
        var word when s_machine.Contains(word) => Reach.Machine,
        var word when s_order.Contains(word) => Reach.Order,
        var word when s_time.Contains(word) || Phrases.Truth(cell) == true => Reach.Time,
        _ => throw cell.Error($"A pin is machine, time or order, not {cell.Quoted}. To pin a step elsewhere, change its Machine or Start."),
    };
}
