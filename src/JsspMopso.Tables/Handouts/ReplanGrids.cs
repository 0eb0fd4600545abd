using static JsspMopso.PlanCells;

namespace JsspMopso.Tables;

/// <summary>A schedule against the plan before it: what has changed, and how the work that was reported went.</summary>
internal sealed class ReplanGrids(Schedule schedule)
{
    private readonly Shop _shop = schedule.Shop;
    private readonly PlanCells _cells = new(schedule.Shop);

    /// <summary>One table if the shop has a previous plan, else none.</summary>
    public IEnumerable<Grid> Changes => _shop.PreviousPlan.IsEmpty ? [] :
    [
        Grid.Of("Changes", ChangeRows(),
        [
            new("Change", row => row.Kind),
            new("Job", row => row.Name),
            new("Step", row => Number((row.After?.Operation.Step ?? row.Before?.Step) + 1)),
            new("Old machine", row => Text(row.Before?.Machine)),
            _cells.Moment<Change>("Old start", row => row.Before?.Start),
            new("New machine", row => Text(row.After?.Machine.Name)),
            _cells.Moment<Change>("New start", row => row.After?.Start),
            _cells.Moment<Change>("Job ends", row => row.Job is null ? null : schedule.Completion(row.Job)),
            _cells.Due<Change>("Due", row => row.Job?.Due),
            new("Step id", row => Text(row.After?.Operation.Id ?? row.Before?.Id)),
            _cells.Moment<Change>("Old end", row => row.Before?.End),
            _cells.Moment<Change>("New end", row => row.After?.End),
            _cells.Length<Change>("Ends later by", row => row.After?.End - row.Before?.End),
        ]),
    ];

    /// <summary>One table if any work is reported to have begun, else none. The newest comes first.</summary>
    public IEnumerable<Grid> Actuals => ActualRows() is not [_, ..] rows ? [] :
    [
        Grid.Of("Planned against actual", rows,
        [
            new("Job", row => row.Work.Operation.Job.Name),
            new("Step", row => StepNumber(row.Work.Operation)),
            new("Planned on", row => Text(row.Planned?.Machine)),
            new("Ran on", row => row.Work.Machine.Name),
            _cells.Moment<Actual>("Planned start", row => row.Planned?.Start),
            _cells.Moment<Actual>("Reported start", row => row.Report.Start),
            _cells.Length<Actual>("Starts later by", row => row.Report.Start - row.Planned?.Start),
            _cells.Moment<Actual>("Planned end", row => row.Planned?.End),
            _cells.Moment<Actual>("Reported end", row => row.Report.End),
            _cells.Length<Actual>("Ends later by", row => row.Report.End - row.Planned?.End),
            _cells.Length<Actual>("Planned work", row => row.Work.Option.Duration),
            _cells.Length<Actual>("Took", row => WorkBetweenReports(row)),
            new("Note", row => schedule.IsFinished(row.Work.Operation) ? "done" : "running"),
        ]),
    ];

    private ScheduleChanges Against => field ??= new ScheduleChanges(_shop.PreviousPlan, schedule);

    private IEnumerable<Change> ChangeRows()
    {
        static Change OfJob(string kind, Job job) => new(kind, job.Name) { Job = job };
        static Change OfStep(string kind, Placement? before, ScheduledOperation after) =>
            OfJob(kind, after.Operation.Job) with { Before = before, After = after };
        static string KindOf(MovedOperation moved) =>
            moved.Before.Machine == moved.After.Machine.Name ? "Other place in the order" : "Other machine";

        var slips = Against.Slipped.OrderByDescending(slip => slip.After.End - slip.Before.End);
        return
        [
            .. Against.BecameLate.Select(job => OfJob("Now late", job)),
            .. Against.BecameOnTime.Select(job => OfJob("Now on time", job)),
            .. Against.Cancelled.Select(name => new Change("Cancelled", name)),
            .. Against.Moved.Select(moved => OfStep(KindOf(moved), moved.Before, moved.After)),
            .. slips.Select(slip => OfStep("Slipped", slip.Before, slip.After)),
            .. Against.Added.Select(work => OfStep("New", before: null, work)),
            .. Against.Removed.Select(work => new Change("Removed", work.Job) { Before = work }),
        ];
    }

    private List<Actual> ActualRows()
    {
        var old = _shop.PreviousPlan.IsEmpty ? [] : _shop.PreviousPlan.Except(Against.Removed).DistinctBy(work => (work.Job, work.Step));
        var planned = old.ToDictionary(work => (work.Job, work.Step), Placement? (work) => work);

        // Once a replan has taken a report in, the old plan only repeats it.
        return
        [
            .. from pair in schedule.Operations.Zip(schedule.ToPlacements())
               let report = pair.Second.Report
               where report is { State: not (StepState.NotStarted or StepState.Interrupted) }
               orderby pair.First.Start descending
               let before = report.At < _shop.Now ? null : planned.GetValueOrDefault((pair.Second.Job, pair.Second.Step))
               select new Actual(pair.First, report, before),
        ];
    }

    private long? WorkBetweenReports(Actual row) =>
        row.Report is { Start: not null, End: not null } ? schedule.Worked(row.Work).Sum(period => period.Length) : null;

    private sealed record Change(string Kind, string Name)
    {
        public Job? Job { get; init; }

        public Placement? Before { get; init; }

        public ScheduledOperation? After { get; init; }
    }

    private sealed record Actual(ScheduledOperation Work, ProgressReport Report, Placement? Planned);
}
