using static JsspMopso.PlanCells;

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
        result.Front.Select(GridValue[] (solution, index) =>
        [
            index + 1,
            .. result.Objectives.Select(objective => (GridValue)Objective.UnitOf(objective, _shop).FromTicks(solution[objective])),
            solution != _chosen ? GridValue.Blank
                : !result.IsFeasible ? "NOT feasible, but the nearest found"
                : result.Choice is { MeetsLimits: false } ? "nearest to the limits"
                : "yes",
        ]));

    public Grid Operations => Grid.Of(ScheduleSheet, Schedule.Operations, Columns.All);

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
                .. Columns.OfOutlook,
                .. optional.Where(column => column.HasValueIn(_shop.Jobs)),
            ]);
        }
    }

    /// <summary>One table if the plan is not feasible, else none.</summary>
    public IEnumerable<Grid> Breaches => result.IsFeasible ? [] :
    [
        new("Not feasible", ["Rule", "What this plan breaks"],
        [
            .. _chosen.Breaches.Select(GridValue[] (breach) => [breach.Rule, breach.Message]),
            .. result.Impossibilities.Select(GridValue[] (reason) => ["proven impossible", reason]),
        ]),
    ];

    private Schedule Schedule => _chosen.Schedule;

    private ScheduleColumns Columns =>
        field ??= new(Schedule, result.Uncertainty is { } uncertainty ? Outlook.Of(Schedule, uncertainty) : null);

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
