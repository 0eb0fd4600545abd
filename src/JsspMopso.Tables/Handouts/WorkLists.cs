using static JsspMopso.PlanCells;

namespace JsspMopso.Tables;

/// <summary>What each machine and resource has to do, in order. Finished work comes last.</summary>
internal sealed class WorkLists(Schedule schedule)
{
    private readonly Shop _shop = schedule.Shop;
    private readonly PlanCells _cells = new(schedule.Shop);
    private readonly Placement[] _placements = [.. schedule.ToPlacements()];

    /// <summary>All the lists in one table.</summary>
    public Grid Together =>
        Grid.Of("Work lists", Lists.SelectMany(list => list.Lines), [.. Columns(!_shop.Resources.IsEmpty), .. Optional]);

    /// <summary>A table for each, without the columns that it has no use for. Only its open work is printed.</summary>
    public IEnumerable<Grid> Apart => Lists.Select((list, place) =>
    {
        var columns = Columns(namesOwner: place >= _shop.Machines.Length)
            .Concat(Optional.Where(column => column.HasValueIn(list.Lines)));
        int open = list.Lines.Count(line => line.Position is not null);
        return Grid.Of(list.Owner, list.Lines, columns) with { PrintedRows = open < list.Lines.Length ? open : null };
    });

    private IEnumerable<(string Owner, Line[] Lines)> Lists => _shop.Machines
        .Select(machine => ListOf(machine.Name, schedule.On(machine)))
        .Concat(_shop.Resources.Select(resource => ListOf(resource.Name, DayOf(resource))));

    private GridColumn<Line>[] Optional => field ??=
    [
        new("Quantity", line => Number(line.Step.Job.Quantity)),
        _cells.Due<Line>("Due", line => line.Step.Job.Due),
        .. Tags<Line>(
            _shop.Jobs.SelectMany(job => job.Tags.Keys).Concat(_shop.Operations.SelectMany(step => step.Tags.Keys)),
            (line, name) => line.Step.Tags.GetValueOrDefault(name) ?? line.Step.Job.Tags.GetValueOrDefault(name)),
        .. new RuleColumns(schedule).All.Select(column => column.From<Line>(line => line.Work)),
        new("Note", line => Text(NotesOn(line))),
    ];

    private IEnumerable<GridColumn<Line>> Columns(bool namesOwner) =>
    [
        .. namesOwner ? new GridColumn<Line>[] { new("List for", line => line.Owner) } : [],
        new("Machine", line => line.Work.Machine.Name),
        new("Position", line => Number(line.Position)),
        new("Job", line => line.Step.Job.Name),
        new("Step", line => StepNumber(line.Step)),
        _cells.Moment<Line>("Start", line => line.Work.Start),
        _cells.Moment<Line>("End", line => line.Work.End),
        _cells.Length<Line>("Work", line => line.Work.Option.Duration),
        _cells.Length<Line>("Setup before", line => schedule.SetupBefore(line.Step)),
        new("Family", line => Text(line.Step.Family)),
    ];

    private (string, Line[]) ListOf(string owner, IEnumerable<ScheduledOperation> steps)
    {
        var byFinished = steps.ToLookup(work => schedule.IsFinished(work.Operation));
        var open = byFinished[false].Select((work, place) => new Line(owner, work, place + 1));
        return (owner, [.. open, .. byFinished[true].Select(work => new Line(owner, work, Position: null))]);
    }

    /// <summary>What a resource runs or sets up, in the order in which it begins on each.</summary>
    private IEnumerable<ScheduledOperation> DayOf(Resource resource) => schedule.SetupsBy(resource)
        .Select(setup => (setup.Start, Work: schedule[setup.Operation]))
        .Concat(schedule.WorkOf(resource).Select(work => (work.Start, Work: work)))
        .OrderBy(turn => turn.Start).Select(turn => turn.Work);

    private IEnumerable<string> NotesOn(Line line)
    {
        if (line.Step.StartedAt is not null)
            yield return (_placements[line.Step.Index].Assumed is null ? "" : "assumed ") + (line.Position is null ? "done" : "running");
        if (line.Step.Pin is not null && line.Step.StartedAt is null)
            yield return "pinned";
        if (line.Position is not null && schedule.Completion(line.Step.Job) > line.Step.Job.Due)
            yield return "order is late";
    }

    /// <summary>A step on somebody's list. Finished work has no position.</summary>
    private sealed record Line(string Owner, ScheduledOperation Work, int? Position)
    {
        public Operation Step => Work.Operation;
    }
}
