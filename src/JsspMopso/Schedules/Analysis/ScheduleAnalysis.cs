namespace JsspMopso;

/// <summary>Answers why a schedule's operations start when they do.</summary>
internal sealed partial class ScheduleAnalysis
{
    private readonly Schedule _schedule;
    private readonly IReadOnlyList<ScheduledOperation>[] _workLists;
    private readonly int[] _places;

    // By operation: what comes just before it in its job, and with each of its resources.
    private readonly Operation?[] _jobPredecessors;
    private readonly ILookup<Operation, Operation> _resourcePredecessors;
    private readonly IReadOnlyList<ScheduledOperation>[] _resourceLists;
    private readonly Dictionary<Resource, IReadOnlyList<ScheduledSetup>> _setupsBy;

    public ScheduleAnalysis(Schedule schedule)
    {
        var shop = schedule.Shop;
        _schedule = schedule;
        _workLists = [.. shop.Machines.Select(machine => machine.IsUnlimited ? [] : schedule.On(machine))];
        _resourceLists = schedule.WorkOfEachResource();
        _setupsBy = shop.Machines.SelectMany(machine => machine.Setters).Distinct().ToDictionary(setter => setter, schedule.SetupsBy);
        _resourcePredecessors = _resourceLists.SelectMany(list => list.Zip(list.Skip(1))).ToLookup(pair => pair.Second.Operation, pair => pair.First.Operation);
        (_places, _jobPredecessors) = (new int[shop.Operations.Length], new Operation?[shop.Operations.Length]);
        foreach (var (place, work) in _workLists.SelectMany(list => list.Index()))
            _places[work.Operation.Index] = place;
        foreach (var route in shop.Jobs.Select(AsRun))
        {
            foreach (var (before, after) in route.Zip(route.Skip(1)))
                _jobPredecessors[after.Index] = before;
        }
    }

    /// <summary>A job's steps in the order in which they run.</summary>
    public IReadOnlyList<Operation> AsRun(Job job) => !_schedule.Shop.HasGroups
        ? job.Operations
        : [.. job.Operations.OrderBy(step => (step.StartedAt is null, _schedule[step].Start, _schedule[step].End, StartOrder.AmongInstants(step)))];

    public ScheduleClass Classify() =>
        _schedule.Operations.Where(scheduled => scheduled.Operation.StartedAt is null).Select(Classify).DefaultIfEmpty(ScheduleClass.NonDelay).Min();

    /// <summary>Whether some operation could start earlier with every order kept.</summary>
    public bool HasIdleTime() => _schedule.Operations.Any(scheduled => scheduled.Operation.StartedAt is null && IsHeldBack(scheduled));

    public List<ScheduledOperation> CriticalPath(Job job)
    {
        // Jobs that swap machines hold each other up, so a chain can come back on itself.
        var (path, seen) = (new List<ScheduledOperation>(), new HashSet<ScheduledOperation>());
        var last = _schedule[AsRun(job).Reverse().MaxBy(step => _schedule[step].End)!];
        for (ScheduledOperation? next = last; next is { } current && seen.Add(current); next = Cause(current))
            path.Add(current);
        path.Reverse();
        return path;
    }

    public ScheduledOperation? MachinePredecessor(ScheduledOperation work) =>
        _places[work.Operation.Index] is > 0 and var place ? _workLists[work.Machine.Index][place - 1] : null;

    /// <summary>Of an operation's resources, the one that other work holds longest before it, and until when.</summary>
    public (Resource Resource, long Free)? LastHolder(Operation operation) =>
        _resourcePredecessors[operation].MaxBy(holder => _schedule[holder].End) is { } last
            ? (_schedule.ResourcesOf(operation).Intersect(_schedule.ResourcesOf(last)).First(), _schedule[last].End)
            : null;

    /// <summary>When an earlier step of its job lets an operation start, which with an overlap can be before that step has ended.</summary>
    private long ReadyAfter(Operation step, Operation operation)
    {
        var (done, option) = (_schedule[step].End + step.WaitAfter, _schedule[operation].Option);
        return operation.Overlapped == step
            ? Math.Max(_schedule.HandoverOf(step) + step.WaitAfter, Overlap.ReadyFor(done, option, CalendarOf(option)))
            : done;
    }

    /// <summary>The operation whose end decides when this one starts, if any.</summary>
    public ScheduledOperation? Cause(ScheduledOperation scheduled)
    {
        if (scheduled.Operation.StartedAt is not null)
            return null;

        if (_schedule.Shop.HasKnots)
            return CauseAmongKnots(scheduled);

        int place = _places[scheduled.Operation.Index];
        var (ready, cause) = ReadyBesidesMachine(scheduled.Operation);
        long machineReady = MachineReady(scheduled.Option, place);
        if (EndFrom(Math.Max(ready, machineReady), scheduled) < scheduled.End)
            return null;
        if (machineReady > ready || (machineReady == ready && cause is null))
            return MachinePredecessor(scheduled);
        return cause is null ? null : _schedule[cause];
    }

    private bool IsHeldBack(ScheduledOperation scheduled)
    {
        if (_schedule.Shop.HasKnots)
            return StartsLaterThan(ReadyAmongKnots(scheduled).Time, scheduled) && HeldFor(scheduled) is null;
        long machineReady = MachineReady(scheduled.Option, _places[scheduled.Operation.Index]);
        return EndFrom(Math.Max(ReadyBesidesMachine(scheduled.Operation).Time, machineReady), scheduled) < scheduled.End;
    }

    private ScheduleClass Classify(ScheduledOperation scheduled)
    {
        var (option, operation) = (scheduled.Option, scheduled.Operation);
        if (IsHeldBack(scheduled))
            return ScheduleClass.Feasible;
        if (_schedule.Shop.HasKnots)
            return ScheduleClass.SemiActive;
        if (option.Duration == 0)
            return ScheduleClass.NonDelay;

        // It could begin when its route allows, or when one of those ends that it may not overlap.
        long earliest = Latest([.. InRoute([.. operation.StepsBefore], operation), .. WithWaits([.. operation.After])], operation).Time;
        var rivals = Rivals(operation).Where(rival => rival.Start < scheduled.Start && rival.End > earliest).ToList();
        return rivals.Select(rival => rival.End).Append(earliest).Min(ready => ClassifyFrom(ready, scheduled, rivals));
    }

    /// <summary>What is shown by trying an operation from a time on, in each earlier gap of its machine and in its own.</summary>
    private ScheduleClass ClassifyFrom(long ready, ScheduledOperation scheduled, List<Period> rivals)
    {
        var (option, own) = (scheduled.Option, _places[scheduled.Operation.Index]);
        var list = option.OccupiesMachine ? _workLists[scheduled.Machine.Index] : [scheduled];
        var narrowest = ScheduleClass.NonDelay;
        int firstFree = _schedule.Shop.Outset.Started[option.MachineIndex].Count + option.Machine.Frozen.Length;
        for (int place = own; place >= (_schedule.Shop.SameOrder ? own : Math.Min(own, firstFree)) && list[place].Start > ready; place--)
        {
            long end = EndFrom(Math.Max(ready, MachineReady(option, place)), scheduled), start = Timing.Start(end, option, CalendarOf(option));
            if (start >= list[place].Start || rivals.Exists(rival => rival.Start <= start && start < rival.End))
                continue;
            long busyUntil = end + (scheduled.Operation.GroupMates.Length > 1 ? scheduled.Operation.WaitAfter : 0);
            bool fitsMachine = place == own || (Timing.MachineReady(end, option.SetupKey, list[place].Option) <= list[place].Start && CanLeave(list, own));
            if (fitsMachine && !rivals.Exists(rival => rival.Start < busyUntil && start < rival.End))
                return ScheduleClass.SemiActive;
            narrowest = ScheduleClass.Active;
        }
        return narrowest;
    }

    /// <summary>The times at which the operation's job is in another step of its group, or one of its resources is held.</summary>
    private IEnumerable<Period> Rivals(Operation operation) =>
        operation.GroupMates.ToArray().Select(mate => new Period(_schedule[mate].Start, _schedule[mate].End + mate.WaitAfter))
            .Concat(_schedule.ResourcesOf(operation).SelectMany(resource => _resourceLists[resource.Index]).Select(work => new Period(work.Start, work.End)));

    // Taking an operation away can put a longer setup between its neighbours.
    private bool CanLeave(IReadOnlyList<ScheduledOperation> list, int place) =>
        place + 1 == list.Count || MachineReady(list[place + 1].Option, place) <= list[place + 1].Start;

    public (long Time, Operation? Cause) ReadyBesidesMachine(Operation operation)
    {
        var previous = _jobPredecessors[operation.Index];
        IEnumerable<Operation> own = previous is null ? [] : previous.StartedAt is null ? [previous] : operation.Job.Operations.Where(step => step.StartedAt is not null);
        var awaited = InRoute([.. own], operation).Concat(WithWaits([.. operation.After]));
        return Latest(awaited.Concat(_resourcePredecessors[operation].Select(holder => (_schedule[holder].End, holder))), operation);
    }

    private IEnumerable<(long, Operation)> WithWaits(Operation[] awaited) => awaited.Select(each => (_schedule[each].End + each.WaitAfter, each));

    /// <summary>When each of some earlier steps of its job lets an operation start.</summary>
    private IEnumerable<(long, Operation)> InRoute(Operation[] earlier, Operation operation) =>
        earlier.Where(step => !IsPassedOn(step, operation)).Select(step => (ReadyAfter(step, operation), step));

    /// <summary>Whether a started step holds a later one up only through the step that overlaps it.</summary>
    private bool IsPassedOn(Operation step, Operation later) =>
        step is { OverlapAfter: not null, Next: { } next } && next != later && _schedule[next].End >= _schedule[step].End + step.WaitAfter;

    private (long Time, Operation? Cause) Latest(IEnumerable<(long Time, Operation Cause)> causes, Operation operation)
    {
        (long Time, Operation? Cause) latest = (Math.Max(_schedule.Shop.Now, Math.Max(operation.Job.Release, operation.OwnRelease)), null);
        foreach (var cause in causes)
            latest = cause.Time > latest.Time || (cause.Time == latest.Time && latest.Cause is null) ? cause : latest;
        return latest;
    }

    private WorkCalendar? CalendarOf(MachineOption option) => _schedule.Shop.Crews.CalendarOf(option, _schedule.View.Held);

    private long EndFrom(long ready, ScheduledOperation scheduled) => Timing.End(ready, scheduled.Option, CalendarOf(scheduled.Option));

    /// <summary>When the machine would be ready for the option, were it to take this place in the work list.</summary>
    private long MachineReady(MachineOption option, int place)
    {
        var (outset, machine) = (_schedule.Shop.Outset, option.MachineIndex);
        if (place <= outset.Started[machine].Count || !option.OccupiesMachine)
            return Timing.MachineReady(outset.MachineFree[machine], outset.SetupKey[machine], option);
        var before = _workLists[machine][place - 1];
        return Timing.MachineReady(before.End, before.Option.SetupKey, option);
    }
}
