using static JsspMopso.PlanCells;

namespace JsspMopso;

/// <summary>The columns of a plan's schedule: in a workbook, in a CSV file and in the download from a report alike.</summary>
internal sealed class ScheduleColumns(Schedule schedule, Outlook? outlook)
{
    private readonly Shop _shop = schedule.Shop;
    private readonly PlanCells _cells = new(schedule.Shop);

    /// <summary>Among them are blank ones, in which a planner reports progress.</summary>
    public GridColumn<ScheduledOperation>[] All
    {
        get
        {
            Placement[] placements = [.. schedule.ToPlacements()];
            var records = new RecordColumns(schedule, placements).All().Select(record =>
                new GridColumn<ScheduledOperation>(record.Header, work => record.Value(placements[work.Operation.Index])));
            string[] forProgress = [_cells.When("Actual start"), _cells.When("Actual end"), _shop.Unit.Label("Remaining"), "Status"];
            bool hasSetups = _shop.Machines.Any(machine => machine.HasSetups) || placements.Any(work => work.SetupStart is not null);
            GridColumn<ScheduledOperation>[] ofSetups =
            [
                new("Family", work => Text(placements[work.Operation.Index].Family)),
                _cells.Moment<ScheduledOperation>("Setup from", work => placements[work.Operation.Index].SetupStart),
            ];
            return
            [
                new("Job", work => work.Operation.Job.Name),
                new("Step", work => work.Operation.Step + 1),
                new("Machine", work => work.Machine.Name),
                _cells.Moment<ScheduledOperation>("Start", work => work.Start),
                _cells.Moment<ScheduledOperation>("End", work => work.End),
                _cells.Length<ScheduledOperation>("Work", work =>
                    schedule.LoadWith(work.Operation).Max(step => schedule[step].Option.Duration)),
                _cells.Due<ScheduledOperation>("Due", work => work.Operation.Job.Due),
                _cells.Length<ScheduledOperation>("Job lateness", work => schedule.Completion(work.Operation.Job) - work.Operation.Job.Due),
                .. OfOutlook.Select(column => column.From<ScheduledOperation>(work => work.Operation.Job)),
                .. new RuleColumns(schedule).All,
                .. hasSetups ? ofSetups : [],
                .. forProgress.Select(header => new GridColumn<ScheduledOperation>(header, _ => GridValue.Blank)),
                .. records,
            ];
        }
    }

    public GridColumn<Job>[] OfOutlook => outlook is null ? [] :
    [
        new("Chance on time (%)", job => Number((decimal?)outlook.ChanceOnTime(job) is { } chance ? Math.Round(100 * chance, 1) : null)),
        _cells.Moment<Job>("Safe end", job => outlook.SafeEnd(job)),
    ];
}
