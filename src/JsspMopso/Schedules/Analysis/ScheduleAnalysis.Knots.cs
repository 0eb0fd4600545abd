namespace JsspMopso;

// The causes that loads, setters and limits on waiting add.
internal sealed partial class ScheduleAnalysis
{
    /// <summary>The latest of all that a step's load waits for, and what that is.</summary>
    private (long Time, Operation? Cause) ReadyAmongKnots(ScheduledOperation scheduled)
    {
        var load = _schedule.LoadWith(scheduled.Operation);
        var first = _schedule[load[0]];
        var (before, setup) = (MachinePredecessor(first)?.Operation, _schedule.SetupOf(first.Operation));
        List<(long Time, Operation? Cause)> causes =
            [.. load.Select(ReadyBesidesMachine), (MachineReady(first.Option, _places[first.Operation.Index]), before)];
        foreach (var blocker in before is null ? [] : _schedule.LoadWith(before).Where(step => step.AwaitsNext && !load.Contains(step.Next)))
            causes.Add((Timing.After(_schedule.LeavesAt(blocker), _schedule.SetupBefore(first.Operation), first.Option.Calendar), blocker.Next));
        if (setup is { Setter: { } setter, End: var end })
        {
            var earlier = _setupsBy[setter].LastOrDefault(other => other.End <= setup.Value.Start);
            bool waitedForSetter = earlier.Operation is not null && Timing.WorkBetween(earlier.End, setup.Value.Start, first.Option.Calendar) == 0;
            causes.Add((end, waitedForSetter && end > causes.Skip(load.Count).Max(cause => cause.Time)
                ? earlier.Operation
                : causes.Skip(load.Count).MaxBy(cause => cause.Time).Cause));
        }
        return causes.MaxBy(cause => (cause.Time, cause.Cause is not null));
    }

    private bool StartsLaterThan(long ready, ScheduledOperation scheduled) => scheduled.End > (scheduled.Option.IsInOven
        ? Timing.EndOfLoad(ready, _schedule.ShapeOfLoad(scheduled.Operation), scheduled.Option)
        : EndFrom(ready, scheduled));

    /// <summary>The next step for which a load's step is held back, as it could not otherwise follow in time; or null.</summary>
    private Operation? HeldFor(ScheduledOperation scheduled) =>
        _schedule.LoadWith(scheduled.Operation).FirstOrDefault(step => step.LimitsWait)?.Next;

    private ScheduledOperation? CauseAmongKnots(ScheduledOperation scheduled)
    {
        var (ready, cause) = ReadyAmongKnots(scheduled);
        if (StartsLaterThan(ready, scheduled))
            cause = HeldFor(scheduled) is { } next ? MachinePredecessor(_schedule[_schedule.LoadWith(next)[0]])?.Operation : null;
        return cause is null ? null : _schedule[cause];
    }
}
