using ClosedXML.Excel;

namespace JsspMopso.Tables;

/// <summary>A result as tables, in the shop's own unit and dates.</summary>
internal sealed class PlanGrids(SolveResult result)
{
    private readonly Shop _shop = result.Shop;
    private readonly Choice _choice = result.Choice ?? Preference.Knee.Choose(result.Front);

    public Grid Front => new(
        "Front",
        ["Schedule", .. result.Objectives.Select(objective => Objective.UnitOf(objective, _shop).Label(objective.Name)), "Chosen"],
        result.Front.Select(XLCellValue[] (solution, index) =>
        [
            index + 1,
            .. result.Objectives.Select(objective => (XLCellValue)Objective.UnitOf(objective, _shop).FromTicks(solution[objective])),
            solution != _choice.Solution ? Blank.Value : _choice.MeetsLimits ? "yes" : "nearest to the limits",
        ]));

    public Grid Operations => new(
        "Schedule",
        ["Job", "Step", "Machine", When("Start"), When("End"), _shop.Unit.Label("Work"), When("Due"), _shop.Unit.Label("Job lateness"), .. Extras.Select(extra => extra.Header)],
        Schedule.Operations.Select(XLCellValue[] (work) =>
        [
            work.Operation.Job.Name, work.Operation.Step + 1, work.Machine.Name, When(work.Start), When(work.End), Length(work.Option.Duration),
            When(work.Operation.Job.Due), Length(Schedule.Completion(work.Operation.Job) - work.Operation.Job.Due), .. Extras.Select(extra => extra.Value(work)),
        ]));

    private Schedule Schedule => _choice.Solution.Schedule;

    private long[] Setups => field ??= SetupsByOperation();

    /// <summary>The columns for rules that only some shops have.</summary>
    private (string Header, Func<ScheduledOperation, XLCellValue> Value)[] Extras => field ??= [.. ExtraColumns()];

    /// <summary>Work lists in one table. Where a resource has one, a first column says whose list each row is on.</summary>
    public Grid WorkList(string name, IEnumerable<Machine> machines, IReadOnlyCollection<Resource> resources)
    {
        var lists = machines.Select(machine => (machine.Name, Work: Schedule.On(machine))).Concat(resources.Select(resource => (resource.Name, Work: Schedule.WorkOf(resource))));
        string[] headers =
        [
            "List for", "Machine", "Position", "Job", "Step", When("Start"), When("End"), _shop.Unit.Label("Work"), _shop.Unit.Label("Setup before"), "Family",
            .. Extras.Select(extra => extra.Header),
        ];
        var rows = lists.SelectMany(list => list.Work.Select(XLCellValue[] (work, place) =>
        [
            list.Name, work.Machine.Name, place + 1, work.Operation.Job.Name, work.Operation.Step + 1, When(work.Start), When(work.End), Length(work.Option.Duration),
            Length(Setups[work.Operation.Index]), Text([work.Operation.Family]), .. Extras.Select(extra => extra.Value(work)),
        ]));
        return resources.Count > 0 ? new Grid(name, headers, rows) : new Grid(name, headers[1..], rows.Select(row => row[1..]));
    }

    private static XLCellValue Text(IEnumerable<string?> parts) => string.Join("; ", parts) is { Length: > 0 } text ? text : Blank.Value;

    private static string Named(Operation operation) => $"{operation.Job} step {operation.Step + 1}";

    private IEnumerable<(string, Func<ScheduledOperation, XLCellValue>)> ExtraColumns()
    {
        var awaiting = _shop.Operations.SelectMany(operation => operation.After, (later, earlier) => (later, earlier)).ToLookup(arc => arc.earlier, arc => arc.later);
        if (!_shop.Resources.IsEmpty)
            yield return ("With", work => Text(Schedule.ResourcesOf(work.Operation).Select(resource => resource.Name)));
        if (awaiting.Count > 0)
        {
            yield return ("Waits for", work => Text(work.Operation.After.Select(Named)));
            yield return ("Goes into", work => Text(awaiting[work.Operation].Select(Named)));
        }
        if (_shop.Operations.Any(operation => operation.Options.Any(option => option.Cost > 0)))
            yield return ("Cost", work => work.Option.Cost);
    }

    private long[] SetupsByOperation()
    {
        long[] setups = new long[_shop.Operations.Length];
        foreach (var (before, after) in _shop.Machines.Select(Schedule.On).SelectMany(list => list.Zip(list.Skip(1))))
            setups[after.Operation.Index] = after.Option.SetupAfter(before.Option);
        return setups;
    }

    private XLCellValue Length(long? ticks) => ticks is { } known ? _shop.Unit.FromTicks(known) : Blank.Value;

    private string When(string heading) => _shop.Clock is null ? _shop.Unit.Label(heading) : heading;

    // Excel has dates only from 1900 to 9999.
    private XLCellValue When(long? time) =>
        _shop.Clock is { } clock && time >= clock.ToTicks(new DateTime(1901, 1, 1)) && time < clock.ToTicks(new DateTime(9999, 1, 1)) ? clock.ToDateTime(time.Value) : Length(time);
}
