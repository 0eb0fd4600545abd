using ClosedXML.Excel;
using static JsspMopso.Tables.PlanCells;

namespace JsspMopso.Tables;

/// <summary>A result's front, and its chosen schedule by step and by order, in the shop's own unit and dates.</summary>
internal sealed class PlanGrids(SolveResult result)
{
    public const string ScheduleSheet = "Schedule";

    private readonly Shop _shop = result.Shop;
    private readonly PlanCells _cells = new(result.Shop);
    private readonly Solution _chosen = result.Chosen;

    public Grid Front => new(
        "Front",
        ["Schedule", .. result.Objectives.Select(objective => PlainWords.Labelled(objective, _shop)), "Chosen"],
        result.Front.Select(XLCellValue[] (solution, index) =>
        [
            index + 1,
            .. result.Objectives.Select(objective => (XLCellValue)Objective.UnitOf(objective, _shop).FromTicks(solution[objective])),
            solution != _chosen ? Blank.Value : !result.IsFeasible ? "NOT feasible, but the nearest found" : result.Choice is { MeetsLimits: false } ? "nearest to the limits" : "yes",
        ]));

    /// <summary>The schedule, with blank columns in which a planner reports progress.</summary>
    public Grid Operations
    {
        get
        {
            Placement[] placements = [.. Schedule.ToPlacements()];
            var records = new RecordColumns(Schedule).All().Select(record =>
                new GridColumn<ScheduledOperation>(record.Header, work => record.Value(placements[work.Operation.Index])));
            string[] forProgress = [_cells.When("Actual start"), _cells.When("Actual end"), _shop.Unit.Label("Remaining"), "Status"];
            GridColumn<ScheduledOperation>[] ofSetups =
            [
                new("Family", work => Text(placements[work.Operation.Index].Family)),
                _cells.Moment<ScheduledOperation>("Setup from", work => placements[work.Operation.Index].SetupStart),
            ];
            return Grid.Of(ScheduleSheet, Schedule.Operations,
            [
                new("Job", work => work.Operation.Job.Name),
                new("Step", work => work.Operation.Step + 1),
                new("Machine", work => work.Machine.Name),
                _cells.Moment<ScheduledOperation>("Start", work => work.Start),
                _cells.Moment<ScheduledOperation>("End", work => work.End),
                _cells.Length<ScheduledOperation>("Work", work =>
                    Schedule.LoadWith(work.Operation).Max(step => Schedule[step].Option.Duration)),
                _cells.Due<ScheduledOperation>("Due", work => work.Operation.Job.Due),
                _cells.Length<ScheduledOperation>("Job lateness", work => Lateness(work.Operation.Job)),
                .. OutlookColumns().Select(column => column.From<ScheduledOperation>(work => work.Operation.Job)),
                .. new RuleColumns(Schedule).All,
                .. _shop.Machines.Any(machine => machine.HasSetups) ? ofSetups : [],
                .. forProgress.Select(header => new GridColumn<ScheduledOperation>(header, _ => Blank.Value)),
                .. records,
            ]);
        }
    }

    /// <summary>Open orders come first, and of those the latest.</summary>
    public Grid Orders
    {
        get
        {
            GridColumn<Job>[] optional =
            [
                _cells.Due<Job>("Deadline", job => job.Deadline),
                new("Quantity", job => Number(job.Quantity)),
                .. Tags<Job>(_shop.Jobs.SelectMany(job => job.Tags.Keys), (job, name) => job.Tags.GetValueOrDefault(name)),
            ];
            var orders = _shop.Jobs.OrderBy(IsFinished).ThenByDescending(job => Math.Max(0, Lateness(job) ?? 0))
                .ThenBy(Schedule.Completion);
            return Grid.Of("Orders", orders,
            [
                new("Job", job => job.Name),
                _cells.Moment<Job>("Release", job => job.Release),
                _cells.Moment<Job>("Start", job => Schedule.Start(job)),
                _cells.Moment<Job>("End", job => Schedule.Completion(job)),
                _cells.Due<Job>("Due", job => job.Due),
                _cells.Length<Job>("Late by", job => Lateness(job) is { } ticks ? Math.Max(0, ticks) : null),
                new("Note", job => Text(Verdict(job))),
                .. OutlookColumns(),
                .. optional.Where(column => column.HasValueIn(_shop.Jobs)),
            ]);
        }
    }

    /// <summary>One table if the plan is not feasible, else none.</summary>
    public IEnumerable<Grid> Breaches => result.IsFeasible ? [] :
    [
        new("Not feasible", ["Rule", "What this plan breaks"],
        [
            .. _chosen.Breaches.Select(XLCellValue[] (breach) => [breach.Rule, breach.Message]),
            .. result.Impossibilities.Select(XLCellValue[] (reason) => ["proven impossible", reason]),
        ]),
    ];

    private Schedule Schedule => _chosen.Schedule;

    private Outlook? Outlook => field ??= result.Uncertainty is { } uncertainty ? Outlook.Of(Schedule, uncertainty) : null;

    private GridColumn<Job>[] OutlookColumns() => Outlook is not { } outlook ? [] :
    [
        new("Chance on time (%)", job => outlook.ChanceOnTime(job) is { } chance ? Math.Round(100 * chance, 1) : Blank.Value),
        _cells.Moment<Job>("Safe end", job => outlook.SafeEnd(job)),
    ];

    private long? Lateness(Job job) => Schedule.Completion(job) - job.Due;

    private bool IsFinished(Job job) => job.Operations.All(Schedule.IsFinished);

    private string? Verdict(Job job) => (Lateness(job), IsFinished(job)) switch
    {
        ( > 0 and var ticks, var isFinished) => $"{(isFinished ? "finished, " : "")}late by {PlainWords.Length(_shop, ticks)}",
        (_, true) => "finished",
        (null, _) => null,
        _ => "on time",
    };
}
