namespace JsspMopso;

/// <summary>Answers why a schedule's operations start when they do.</summary>
internal sealed class ScheduleAnalysis
{
    private readonly Schedule _schedule;
    private readonly IReadOnlyList<ScheduledOperation>[] _workLists;
    private readonly int[] _places;

    public ScheduleAnalysis(Schedule schedule)
    {
        _schedule = schedule;
        _workLists = [.. schedule.Shop.Machines.Select(schedule.On)];
        _places = new int[schedule.Shop.Operations.Length];
        foreach (var list in _workLists)
        {
            for (int place = 0; place < list.Count; place++)
                _places[list[place].Operation.Index] = place;
        }
    }

    public ScheduleClass Classify() =>
        _schedule.Operations.Where(scheduled => scheduled.Operation.StartedAt is null).Select(Classify).DefaultIfEmpty(ScheduleClass.NonDelay).Min();

    public List<ScheduledOperation> CriticalPath(Job job)
    {
        var path = new List<ScheduledOperation>();
        for (ScheduledOperation? next = _schedule[job.Operations[^1]]; next is { } current; next = Cause(current))
            path.Add(current);
        path.Reverse();
        return path;
    }

    /// <summary>The operation whose end decides when this one starts, if any.</summary>
    private ScheduledOperation? Cause(ScheduledOperation scheduled)
    {
        if (scheduled.Operation.StartedAt is not null)
            return null;

        int place = _places[scheduled.Operation.Index];
        long jobReady = JobReady(scheduled.Operation), machineReady = MachineReady(scheduled.Option, place);
        if (Timing.End(Math.Max(jobReady, machineReady), scheduled.Option) < scheduled.End)
            return null;
        if (machineReady > jobReady)
            return _workLists[scheduled.Machine.Index][place - 1];
        if (scheduled.Operation.Previous is { } previous && _schedule[previous].End + previous.WaitAfter == jobReady)
            return _schedule[previous];
        return machineReady == jobReady ? _workLists[scheduled.Machine.Index][place - 1] : null;
    }

    private ScheduleClass Classify(ScheduledOperation scheduled)
    {
        var option = scheduled.Option;
        int own = _places[scheduled.Operation.Index];
        long jobReady = JobReady(scheduled.Operation);
        if (Timing.End(Math.Max(jobReady, MachineReady(option, own)), option) < scheduled.End)
            return ScheduleClass.Feasible;
        if (!option.OccupiesMachine)
            return ScheduleClass.NonDelay;

        var list = _workLists[option.Machine.Index];
        var narrowest = ScheduleClass.NonDelay;
        for (int place = own - 1; place >= 0 && list[place].Start > jobReady; place--)
        {
            long end = Timing.End(Math.Max(jobReady, MachineReady(option, place)), option);
            if (Timing.MachineReady(end, option.SetupKey, list[place].Option) <= list[place].Start && CanLeave(list, own))
                return ScheduleClass.SemiActive;
            if (Timing.Start(end, option) < list[place].Start)
                narrowest = ScheduleClass.Active;
        }
        return narrowest;
    }

    // Taking an operation away can put a longer setup between its neighbours.
    private bool CanLeave(IReadOnlyList<ScheduledOperation> list, int place) =>
        place + 1 == list.Count || MachineReady(list[place + 1].Option, place) <= list[place + 1].Start;

    private long JobReady(Operation operation) =>
        Math.Max(_schedule.Shop.Now, operation.Previous is { } previous ? _schedule[previous].End + previous.WaitAfter : operation.Job.Release);

    /// <summary>When the machine would be ready for the option, were it to take this place in the work list.</summary>
    private long MachineReady(MachineOption option, int place)
    {
        if (place == 0 || !option.OccupiesMachine)
            return Timing.Never;
        var before = _workLists[option.Machine.Index][place - 1];
        return Timing.MachineReady(before.End, before.Option.SetupKey, option);
    }
}
