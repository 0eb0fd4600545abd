using static JsspMopso.PlanCells;
using StepColumns = System.Collections.Generic.IEnumerable<JsspMopso.GridColumn<JsspMopso.ScheduledOperation>>;

namespace JsspMopso;

/// <summary>The columns of a step for rules that only some shops have.</summary>
internal sealed class RuleColumns(Schedule schedule)
{
    private readonly Shop _shop = schedule.Shop;
    private readonly PlanCells _cells = new(schedule.Shop);

    public GridColumn<ScheduledOperation>[] All => field ??= [.. OfCrews(), .. OfLoads(), .. OfTimes(), .. OfParts()];

    private static GridColumn<ScheduledOperation> Column(string header, Func<ScheduledOperation, GridValue> value) =>
        new(header, value);

    private static string Named(Operation operation) => $"{operation.Job} step {operation.Id ?? $"{operation.Step + 1}"}";

    private StepColumns OfCrews()
    {
        if (!_shop.Resources.IsEmpty)
            yield return Column("With", work => Text(schedule.ResourcesOf(work.Operation).Select(resource => resource.Name)));
        if (_shop.Resources.Any(resource => resource.Shifts.Any(shift => shift.Name is not null)))
            yield return Column("Shift", work =>
                Text(schedule.ResourcesOf(work.Operation).Select(each => ShiftsOf(each, work)).OfType<string>()));
        if (_shop.Machines.All(machine => machine.Setters.IsEmpty))
            yield break;
        yield return Column("Setter", work => Text(SetterSetupOf(work)?.Setter?.Name));
        yield return Moment("Setter from", work => SetterSetupOf(work)?.Start);
        yield return Moment("Setup to", work => SetterSetupOf(work)?.End);
    }

    private StepColumns OfLoads()
    {
        if (_shop.Machines.All(machine => machine.Capacity is null))
            yield break;
        yield return Column("In a load with", work =>
            Text(schedule.LoadWith(work.Operation).Where(step => step != work.Operation).Select(step => step.Job.Name)));
        yield return Column("Load", work =>
            Text(work.Machine.Capacity is { } room ? $"{schedule.LoadWith(work.Operation).Sum(step => step.Size)} of {room}" : null));
    }

    private StepColumns OfTimes()
    {
        if (_shop.Operations.Any(operation => operation.MaxWait is not null))
            yield return Moment("Next step by", work => work.Operation.Next is null ? null : work.End + work.Operation.MaxWait);
        if (_shop.Operations.Any(operation => operation.Blocks))
            yield return Moment("Leaves machine", work => work.Operation.Blocks ? schedule.LeavesAt(work.Operation) : null);
        if (schedule.HasIdleTime)
            yield return Moment("Hand to the floor", work => schedule.Start(work.Operation.Job));
        if (_shop.Jobs.Any(job => job.Deadline is not null))
            yield return _cells.Due<ScheduledOperation>("Deadline", work => work.Operation.Job.Deadline);
        if (_shop.Operations.Any(operation => operation.NotBefore is not null))
            yield return Moment("Not before", work => work.Operation.NotBefore);
        if (_shop.Operations.Any(operation => operation.NotAfter is not null))
            yield return _cells.Due<ScheduledOperation>("Not after", work => work.Operation.NotAfter);
        if (_shop.Operations.Any(operation => operation.OverlapAfter is not null))
            yield return Moment("First pieces ready", work =>
                work.Operation.OverlapAfter is null ? null : schedule.HandoverOf(work.Operation));
        if (schedule.Breaches.ToLookup(breach => breach.Operation, breach => breach.Rule) is { Count: > 0 } broken)
            yield return Column("Breaks", work => Text(broken[work.Operation]));
    }

    private StepColumns OfParts()
    {
        var awaiting = _shop.Operations.SelectMany(operation => operation.After, (later, earlier) => (later, earlier))
            .ToLookup(arc => arc.earlier, arc => arc.later);
        if (awaiting.Count > 0)
        {
            yield return Column("Waits for", work => Text(work.Operation.After.Select(Named)));
            yield return Column("Goes into", work => Text(awaiting[work.Operation].Select(Named)));
        }
        if (_shop.Operations.Any(operation => operation.Options.Any(option => option.Cost > 0)))
            yield return Column("Cost", work => work.Option.Cost);
    }

    private GridColumn<ScheduledOperation> Moment(string heading, Func<ScheduledOperation, long?> time) => _cells.Moment(heading, time);

    private ScheduledSetup? SetterSetupOf(ScheduledOperation work) =>
        schedule.SetupOf(schedule.LoadWith(work.Operation)[0]) is { Setter: not null } setup ? setup : null;

    /// <summary>The named shifts in which a resource does some of the work, such as "Early, then Late". Null if there are none.</summary>
    private string? ShiftsOf(Resource resource, ScheduledOperation work)
    {
        string?[] names = [.. schedule.Worked(work).SelectMany(resource.ShiftsIn).Select(shift => shift.Name).OfType<string>()];
        return names.Length == 0 ? null : string.Join(", then ", names.Where((name, place) => place == 0 || name != names[place - 1]));
    }
}
