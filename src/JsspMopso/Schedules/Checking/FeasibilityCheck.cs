namespace JsspMopso;

/// <summary>Holds placements against every rule of a shop.</summary>
/// <remarks>It uses neither <see cref="Timing"/> nor <see cref="WorkCalendar"/>, so that a fault in them cannot hide itself.</remarks>
internal sealed partial class FeasibilityCheck
{
    private readonly Shop _shop;
    private readonly MachineOption?[] _options;
    private readonly long[] _starts;
    private readonly long[] _ends;
    private readonly int[] _held;
    private readonly Bookings _bookings;
    private readonly JointHours?[] _hoursAlone;

    public FeasibilityCheck(Shop shop, IEnumerable<Placement> placements)
        : this(shop)
    {
        ArgumentNullException.ThrowIfNull(placements);
        Match(placements);
        CheckAll(shop);
    }

    /// <summary>Checks the times that a schedule gives, without going by names.</summary>
    /// <param name="schedule">The schedule.</param>
    /// <param name="onlyLatestEnds">Whether it is unfinished, and can tell only of times that are missed.</param>
    public FeasibilityCheck(Schedule schedule, bool onlyLatestEnds = false)
        : this(schedule.Shop)
    {
        var view = schedule.View;
        schedule.Starts.CopyTo(_starts, 0);
        view.Ends.CopyTo(_ends, 0);
        for (int operation = 0; operation < _options.Length; operation++)
        {
            var option = _options[operation] = view.OptionOf(operation);
            if (!option.Needs.IsEmpty)
                Hold(option, view.Held.AsSpan(option.FirstSeat, option.Needs.Length));
            if (view.Bookings.SetupOf(operation) is { IsMade: true } booked)
                _statedSetups[operation] = (_shop.Resources[booked.Setter], new Period(booked.Start, booked.End));
        }
        if (onlyLatestEnds)
            Array.ForEach([.. _shop.Jobs], CheckLatestEnds);
        else
            CheckAll(_shop);
    }

    private FeasibilityCheck(Shop shop)
    {
        ArgumentNullException.ThrowIfNull(shop);
        _shop = shop;
        _options = new MachineOption?[shop.Operations.Length];
        _starts = new long[shop.Operations.Length];
        _ends = new long[shop.Operations.Length];
        _held = [.. Enumerable.Repeat(Crews.Nobody, shop.SeatCount)];
        _bookings = Bookings.For(shop);
        _statedSetups = new (Resource?, Period)[shop.HasSetters ? _options.Length : 0];
        _hoursAlone = new JointHours?[shop.Machines.Length];
    }

    public List<Violation> Violations { get; } = [];

    /// <summary>The first violation that makes the placements no schedule at all, rather than one that misses a limit.</summary>
    public Violation? FirstFault => Violations.Find(violation => violation.Miss == 0);

    public Schedule ToSchedule() => new(_shop, [.. _options.Select(option => option!.Index)], _ends, _held, _bookings) { HasGivenTimes = true };

    private void CheckAll(Shop shop)
    {
        if (shop.HasOvens)
            CheckLoads();
        foreach (var job in shop.Jobs)
            CheckRoute(job);
        ListWork();
        foreach (var machine in shop.Machines.Where(machine => !machine.IsUnlimited))
            CheckSequence(_machineLists[machine.Index], machine, resource: null);
        foreach (var machine in shop.Machines.Where(machine => !machine.Frozen.IsEmpty))
            CheckFrozen(machine);
        foreach (var resource in shop.Resources)
            CheckSequence(_resourceLists[resource.Index], machine: null, resource);
        if (shop.HasSetters)
            CheckSettersTurns();
        if (shop.SameOrder)
            CheckOneOrder();
        foreach (var job in shop.HasLimits ? shop.Jobs : [])
            CheckLatestEnds(job);
    }

    private void Match(IEnumerable<Placement> placements)
    {
        var listed = new bool[_options.Length];
        foreach (var placement in placements)
        {
            var (jobName, step, machine, start, end) = placement;
            if (_shop.FindJob(jobName) is not { } job || step < 0 || step >= job.Operations.Length)
            {
                Violations.Add(new Violation(ViolationKind.Listing, jobName, step, placement.Id, "is not in the shop"));
                continue;
            }

            var operation = job.Operations[step];
            if (listed[operation.Index])
                Report(ViolationKind.Listing, operation, "is listed twice");
            else if (placement.Id is { } id && operation.Id is not null && id != operation.Id)
                Report(ViolationKind.Listing, operation, $"is listed with the id '{id}'");
            else if (operation is { Pin: { } pin, StartedAt: null } && pin.Machine != machine)
                Report(ViolationKind.Pin, operation, $"runs on '{machine}', but is pinned to '{pin.Machine}'");
            else if (OptionOf(operation, placement) is not { } option)
                Report(ViolationKind.WrongMachine, operation, $"cannot run on '{machine}'", machine: _shop.FindMachine(machine));
            else if (start < -TimeRange.MaxTime || end > TimeRange.MaxTime || end < start)
                Report(ViolationKind.WorkingTime, operation, $"cannot run from {At(start)} to {At(end)}", machine: option.Machine);
            else
                (_options[operation.Index], _starts[operation.Index], _ends[operation.Index]) = (option, start, end);
            if (!listed[operation.Index] && _options[operation.Index] is { } chosen && chosen.Needs.Length + placement.With.Length > 0)
                Hold(chosen, placement.With);
            if (_shop.HasSetters && placement is { Setter: { } setter, SetupStart: { } setupStart, SetupEnd: { } setupEnd })
                _statedSetups[operation.Index] = (_shop.FindResource(setter), new Period(setupStart, setupEnd));
            listed[operation.Index] = true;
        }
        foreach (var operation in _shop.Operations.Where(operation => !listed[operation.Index]))
            Report(ViolationKind.Listing, operation, "is missing");
    }

    /// <summary>Of several options on one machine, the first that the placement's resources and working time fit, or else the nearest.</summary>
    private MachineOption? OptionOf(Operation operation, Placement placement)
    {
        var nearest = operation.OptionOf(placement);
        bool isInRange = placement.Start >= -TimeRange.MaxTime && placement.End <= TimeRange.MaxTime && placement.End >= placement.Start;
        if (nearest is not { HasTwin: true } || !isInRange || !nearest.CanBeDoneBy(placement.With))
            return nearest;
        long worked = HoursOf(nearest.Machine, [.. placement.With.Select(name => _shop.FindResource(name)!.Index)])
            .WorkingTime(placement.Start, placement.End);
        return operation.OptionOf(placement with { Work = worked });
    }

    private void Hold(MachineOption option, ImmutableArray<string> names)
    {
        Resource?[] named = [.. names.Select(_shop.FindResource)];

        // The names may come in any order, but one that fits is kept.
        Resource[] Candidates(ImmutableArray<Resource> need, int seat) => [.. need.Where(named.Contains).OrderBy(one => one != named[seat])];
        var crew = named.Length == option.Needs.Length ? Matching.Find([.. option.Needs.Select(Candidates)]) : null;
        if (crew is null)
        {
            string wanted = option.Needs.IsEmpty ? "no resource" : string.Join(" and ", option.Needs.Select(need => $"one of [{string.Join(", ", need)}]"));
            Report(ViolationKind.WrongResources, option.Operation, $"needs {wanted} on '{option.Machine}', but has [{string.Join(", ", names)}]");
            return;
        }
        foreach (var (need, resource) in crew.Index())
            _held[option.FirstSeat + need] = resource.Index;
    }

    private void Hold(MachineOption option, ReadOnlySpan<int> crew)
    {
        for (int need = 0; need < crew.Length; need++)
        {
            if (option.Needs[need].Contains(_shop.Resources[crew[need]]) && !crew[..need].Contains(crew[need]))
                continue;
            Report(ViolationKind.WrongResources, option.Operation, $"cannot hold '{_shop.Resources[crew[need]]}' for that need");
            return;
        }
        crew.CopyTo(_held.AsSpan(option.FirstSeat));
    }

    private void CheckRoute(Job job)
    {
        var placed = job.Operations.Where(step => _options[step.Index] is not null);
        Operation? previous = null;
        foreach (var step in _shop.HasGroups ? placed.OrderBy(step => (step.GroupSteps.First, _starts[step.Index], _ends[step.Index], step.WaitAfter)) : placed)
        {
            if (step.IsReported)
            {
                CheckReported(_options[step.Index]!);
            }
            else
            {
                CheckStart(step, previous);
                CheckWork(_options[step.Index]!);
            }
            bool isOverlapped = step.Overlapped == previous && previous is not null && _ends[step.Index] >= Ready(previous);
            previous = previous is { StartedAt: not null } && !isOverlapped && Ready(previous) > Ready(step) ? previous : step;
        }
    }

    private void CheckStart(Operation operation, Operation? previous)
    {
        long start = _starts[operation.Index];
        if (previous is null or { StartedAt: not null } && start < operation.Job.Release)
            Report(ViolationKind.TooEarly, operation, $"starts at {At(start)}, before the job's release at {At(operation.Job.Release)}");
        if (operation.StartedAt is null && start < operation.NotBefore)
            Report(ViolationKind.TooEarly, operation, $"starts at {At(start)}, but may not start before {At(operation.NotBefore.Value)}");
        if (operation.Overlapped is { } overlapped && _options[overlapped.Index] is not null)
        {
            CheckOverlap(overlapped, operation);
        }
        else if (previous is not null && start < Ready(previous))
        {
            string name = previous == operation.Previous ? "the previous step" : Operation.NameStep(previous.Step, previous.Id);
            Report(ViolationKind.Precedence, operation, $"starts at {At(start)}, before {name} lets it at {At(Ready(previous))}", previous);
        }
        foreach (var awaited in operation.After)
        {
            if (_options[awaited.Index] is not null && start < Ready(awaited))
                Report(ViolationKind.Precedence, operation, $"starts at {At(start)}, before {awaited} lets it at {At(Ready(awaited))}", awaited);
        }

        if (operation.StartedAt is { } began && start != began)
            Report(ViolationKind.Progress, operation, $"started at {At(began)} and may not move to {At(start)}");
        if (operation.StartedAt is null && start < _shop.Now)
            Report(ViolationKind.TooEarly, operation, $"starts at {At(start)}, before the time now, {At(_shop.Now)}");
    }

    private void CheckOverlap(Operation first, Operation second)
    {
        var option = _options[first.Index]!;
        var hours = HoursOf(option);
        if (LacksHours(option))
            return;
        var (since, done) = first.Remaining is { } left ? (_shop.Now, option.Duration - left) : (_starts[first.Index], 0);
        long start = _starts[second.Index], sent = start - first.WaitAfter;
        done += sent >= since ? hours.WorkingTime(since, sent) : -hours.WorkingTime(sent, since);
        if (start < Ready(first) && (done < first.OverlapAfter || (first.Remaining is null && sent < since)))
            Report(ViolationKind.Precedence, second, $"starts at {At(start)}, before its first pieces arrive", first);
        else if (_ends[second.Index] < Ready(first))
            Report(ViolationKind.Precedence, second, $"ends at {At(_ends[second.Index])}, before its last pieces arrive at {At(Ready(first))}", first);
        else if (_options[second.Index] is { LastBatch: > 0 } next && !LacksHours(next)
            && WorkSince(Math.Max(start, Ready(first)), next) < next.LastBatch)
            Report(ViolationKind.Precedence, second, $"has no time for its last pieces, which arrive at {At(Ready(first))}", first);
    }

    private long WorkSince(long time, MachineOption option) =>
        HoursOf(option).WorkingTime(time, _ends[option.OperationIndex]);

    private void CheckLatestEnds(Job job)
    {
        void Check(ViolationKind kind, Operation step, long? limit, string what)
        {
            long end = _ends[step.Index];
            if (end - limit is > 0 and var miss)
                Report(kind, step, $"ends at {At(end)}, {Wording.Length(miss)} after {what} at {At(limit!.Value)}", miss: miss);
        }

        Operation? last = null;
        foreach (var step in job.Operations)
        {
            if (_options[step.Index] is null)
                continue;
            last = last is not null && _ends[last.Index] > _ends[step.Index] ? last : step;
            if (step.StartedAt is not null)
                continue;
            Check(ViolationKind.LatestEnd, step, step.NotAfter, "its latest end");
            if (step.Pin?.Start is { } pinned && _starts[step.Index] is var start && start != pinned)
                Report(ViolationKind.Pin, step, $"starts at {At(start)}, but is pinned to {At(pinned)}",
                    miss: Math.Max(0, start - pinned));
            if (step.Previous is { MaxWait: { } wait } before && _options[before.Index] is not null)
                CheckWait(before, step, wait);
        }
        if (last is not null)
            Check(ViolationKind.Deadline, last, job.Deadline, "the job's deadline");
    }

    private void CheckWait(Operation before, Operation step, long longest)
    {
        long waited = _starts[step.Index] - _ends[before.Index];
        string Fault() => $"starts {Wording.Length(waited)} after the previous step ends, but may wait only {Wording.Length(longest)}";
        if (waited > longest)
            Report(ViolationKind.MaxWait, step, Fault(), before, miss: waited - longest);
    }

    private void CheckReported(MachineOption option)
    {
        var operation = option.Operation;
        var (start, end, hours) = (_starts[operation.Index], _ends[operation.Index], HoursOf(option));
        if (start != operation.StartedAt)
            Report(ViolationKind.Progress, operation, $"started at {At(operation.StartedAt!.Value)} and may not move to {At(start)}");
        if (operation.EndedAt is { } ended && end != ended)
            Report(ViolationKind.Progress, operation, $"ended at {At(ended)} and may not end at {At(end)}");
        if (LacksHours(option))
            ReportMissedOvertime(option, $"on '{option.Machine}'");
        else if (operation.Remaining is { } left
            && (end <= _shop.Now || hours.WorkingTime(_shop.Now, end) != left || hours.WorkingTime(end - 1, end) == 0))
            Report(ViolationKind.Progress, operation, $"ends at {At(end)}, which does not give it its remaining {left} of working time");
    }

    private long Ready(Operation awaited) => _ends[awaited.Index] + awaited.WaitAfter;

    private void CheckWork(MachineOption option)
    {
        var (operation, hours) = (option.Operation, HoursOf(option));
        string Who(string joined) => Describe(option, joined);
        long start = _starts[operation.Index], end = _ends[operation.Index];
        long worked = option.Duration == 0 ? end - start : hours.WorkingTime(start, end);
        void Fault(string fault) => Report(ViolationKind.WorkingTime, operation, fault, machine: option.Machine);
        bool mustPause = IsPastOvertime(option, end) && operation is { Pausable: false, StartedAt: null }
            && worked == _bookings.LengthOf(option) && worked < end - start;
        if (mustPause || LacksHours(option))
            ReportMissedOvertime(option, $"on {Who("with")}");
        else if (worked != _bookings.LengthOf(option))
            Fault($"gets {worked} of working time on {Who("with")} from {At(start)} to {At(end)}, but needs {_bookings.LengthOf(option)}");
        else if (worked == end - start)
            return;
        else if (!operation.Pausable)
            Fault($"pauses on '{option.Machine}', but may not");
        else if (hours.WorkingTime(start, start + 1) == 0 || hours.WorkingTime(end - 1, end) == 0)
            Fault($"starts or ends while {Who("or")} is not working");
    }

    /// <summary>
    /// Work that a search could not fit into overtime lies after all of it, and misses a limit rather than being at fault.
    /// </summary>
    private bool IsPastOvertime(MachineOption option, long end) => option.MayNeedOvertime && end > _shop.Overtime.End;

    private bool LacksHours(MachineOption option) =>
        IsPastOvertime(option, _ends[option.OperationIndex]) && !HoursOf(option).MeetWeekly;

    private void ReportMissedOvertime(MachineOption option, string purpose)
    {
        long miss = _ends[option.OperationIndex] - _shop.Overtime.End;
        Report(ViolationKind.WorkingTime, option.Operation, $"needs overtime {purpose}, but none is left for it",
            machine: option.Machine, miss: miss);
    }

    /// <summary>A step has its whole crew, or at a fault none.</summary>
    private ReadOnlySpan<int> CrewOf(MachineOption option) =>
        option.Needs.IsEmpty || _held[option.FirstSeat] == Crews.Nobody ? [] : _held.AsSpan(option.FirstSeat, option.Needs.Length);

    private string Describe(MachineOption option, string joined) =>
        $"'{option.Machine}'{string.Concat(CrewOf(option).ToArray().Select(resource => $" {joined} '{_shop.Resources[resource]}'"))}";

    private JointHours HoursOf(MachineOption option) => HoursOf(option.Machine, CrewOf(option));

    private JointHours HoursOf(Machine machine, ReadOnlySpan<int> crew)
    {
        var hours = _hoursAlone[machine.Index] ??= JointHours.Of(_shop, others: null, machine.Hours);
        foreach (int resource in crew)
            hours = JointHours.Of(_shop, hours, _shop.Resources[resource].Hours);
        return hours;
    }

    // Without a clock, times stay in the ticks that placements count.
    private TimeWording Wording => _shop.Clock is null ? new TimeWording(null, TimeUnit.Tick) : _shop.Wording;

    private string At(long time) => Wording.Moment(time);

    private void Report(
        ViolationKind kind, Operation step, string fault, Operation? other = null, Machine? machine = null, Resource? resource = null, long miss = 0) =>
        Violations.Add(new(kind, step.Job.Name, step.Step, step.Id, fault) { Other = other, Machine = machine, Resource = resource, Miss = miss });
}
