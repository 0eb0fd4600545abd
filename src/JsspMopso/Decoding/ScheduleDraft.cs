using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>A schedule being built one operation at a time, each after all that its machine and resources already have. Not thread-safe.</summary>
/// <remarks>The draft applies every timing rule of the shop, picks the resources, and begins with the started operations in place.
/// Setters and limits on waiting can push work that is already placed, so they are applied once it is complete.
/// For speed, it does not check that a job or option belongs to its shop.</remarks>
public sealed class ScheduleDraft
{
    private readonly Network _network;
    private readonly int[] _options;
    private readonly long[] _ends;
    private readonly int[] _held;
    private readonly int[] _successors;
    private readonly int[] _firstOperations;
    private readonly int[] _placedSteps;
    private readonly bool[] _isStarted;
    private readonly bool[] _isPlaced;
    private readonly long[] _jobReady;
    private readonly long[] _machineFree;
    private readonly int[] _setupKey;
    private readonly int[] _lastOnMachine;
    private readonly CrewPicker _crews;
    private readonly OpenLoads _loads;
    private readonly bool _isSimple;
    private readonly bool _notesOrder;
    private int _open;

    /// <summary>Makes a draft with only the started operations placed.</summary>
    public ScheduleDraft(Shop shop)
    {
        ArgumentNullException.ThrowIfNull(shop);
        (Shop, _network, _isSimple, _crews) = (shop, Network.Of(shop), shop.HasSimpleRoutes, new CrewPicker(shop));
        _options = [.. shop.Operations.Select(operation => operation.Options[0].Index)];
        (_ends, _held, _successors) = ([.. shop.Outset.Ends], [.. shop.Outset.Held], MachineOrder.NoSuccessors(shop));
        _firstOperations = [0, .. shop.Jobs.Select(job => job.LastOperation + 1)];
        (_isStarted, _isPlaced) = ([.. shop.Operations.Select(operation => operation.StartedAt is not null)], new bool[shop.Operations.Length]);
        (_placedSteps, _jobReady) = (new int[shop.Jobs.Length], new long[shop.Jobs.Length]);
        (_machineFree, _setupKey, _lastOnMachine) = (new long[shop.Machines.Length], new int[shop.Machines.Length], new int[shop.Machines.Length]);
        _loads = new OpenLoads(_network);
        _notesOrder = shop.HasKnots || !shop.Overtime.Steps.IsEmpty;
        Clear();
    }

    /// <summary>The shop.</summary>
    public Shop Shop { get; }

    /// <summary>Whether every operation is placed.</summary>
    public bool IsComplete => _open == 0;

    /// <summary>The times as they were placed. With knots they may be too early, until the <see cref="Finisher"/> has had them.</summary>
    internal ScheduleView View => new(Shop, _options, _ends, _held, _loads.Bookings, _successors);

    /// <summary>With knots or work that may need overtime, the operations in the order in which they were placed.</summary>
    internal List<int> Placed { get; } = [];

    internal Finisher Finisher => field ??= new Finisher(this);

    /// <inheritdoc cref="CrewPicker.Wishes"/>
    internal int[]? Wishes { get => _crews.Wishes; set => _crews.Wishes = value; }

    /// <summary>The job's first operation that <see cref="CanPlace"/>. Null if the job is placed, or waits for a step of another that is not.</summary>
    public Operation? Next(Job job)
    {
        foreach (var operation in NextGroup(job))
        {
            if (_isSimple || CanPlace(operation))
                return operation;
        }
        return null;
    }

    /// <summary>Whether an operation is not placed, but all that it must follow is. In a group, several of a job's steps can be.</summary>
    public bool CanPlace(Operation operation)
    {
        if (_isPlaced[operation.Index] || operation.GroupSteps.First > _placedSteps[operation.Job.Index])
            return false;
        foreach (var awaited in operation.After)
        {
            if (!_isPlaced[awaited.Index])
                return false;
        }
        return true;
    }

    /// <summary>The times that a job's next operation would get if it were placed now.</summary>
    public ScheduledOperation Peek(MachineOption option)
    {
        long end = EarliestEnd(option);
        long length = CanJoinLoad(option) ? _loads.LengthOn(option.MachineIndex) : option.Duration;
        return new ScheduledOperation(option, Timing.Before(end, length, CalendarOfLast(option)), end);
    }

    /// <summary>Places a job's next operation as early as it can start.</summary>
    /// <exception cref="InvalidOperationException">The operation is not one that <see cref="CanPlace"/>.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Place(MachineOption option)
    {
        int job = option.JobIndex, operation = option.OperationIndex, machine = option.MachineIndex;
        if (!(_isSimple ? IsNext(option) : CanPlace(option.Operation)))
            throw new MisplacedOperationException(option.Operation, option.Operation.After.FirstOrDefault(IsOpen));

        long end = EarliestEnd(option);
        if (option.IsInOven)
            _loads.Add(option, end, CanJoinLoad(option));
        if (_notesOrder)
            Placed.Add(operation);
        (_options[operation], _ends[operation], _isPlaced[operation]) = (option.Index, end, true);
        _jobReady[job] = (_isSimple ? end : Overlap.Handover(end, option, CalendarOfLast(option))) + option.WaitAfter;
        _placedSteps[job]++;
        _open--;
        if (!_isSimple)
            _crews.Hold(option, end, _held);
        if (!option.OccupiesMachine)
            return;
        (_machineFree[machine], _setupKey[machine]) = (end, option.SetupKey);
        (_successors[_lastOnMachine[machine]], _successors[operation]) = (operation, int.MaxValue);
        _lastOnMachine[machine] = operation;
    }

    /// <summary>Takes back all that has been placed.</summary>
    public void Clear()
    {
        var outset = Shop.Outset;
        outset.StartedSteps.CopyTo(_placedSteps, 0);
        outset.JobReady.CopyTo(_jobReady, 0);
        outset.MachineFree.CopyTo(_machineFree, 0);
        outset.SetupKey.CopyTo(_setupKey, 0);
        _isStarted.CopyTo(_isPlaced, 0);
        _crews.Clear();
        _loads.Clear();
        Placed.Clear();
        _open = outset.OpenCount;
        for (int machine = 0; machine < _lastOnMachine.Length; machine++)
            _successors[_lastOnMachine[machine] = MachineOrder.NodeOf(Shop, machine)] = int.MaxValue;
    }

    /// <summary>The finished schedule.</summary>
    /// <exception cref="InvalidOperationException">Some operation is not placed, or the shop's <see cref="Shop.SameOrder"/> or frozen work was not kept.</exception>
    public Schedule ToSchedule() =>
        !IsComplete ? throw new InvalidOperationException($"{_open} operations are not placed.")
        : Shop.SameOrder && JobOrders.KeptBy(View) is null ? throw new InvalidOperationException("The jobs do not pass every machine in one order.")
        : Shop.HasFrozenWork && !FrozenGate.IsKeptBy(View) ? throw new InvalidOperationException("Other work was placed ahead of a machine's frozen work.")
        : Finisher.Finish().ToSchedule();

    internal bool IsPlaced(MachineOption option) => _isPlaced[option.OperationIndex];

    /// <summary><see cref="CanPlace"/> in a shop with <see cref="Shop.HasSimpleRoutes"/>.</summary>
    internal bool IsNext(MachineOption option) => option.Step == _placedSteps[option.JobIndex];

    internal long JobReady(int job) => _jobReady[job];

    /// <summary>When its job, and the steps that it waits for, let an operation start.</summary>
    internal long JobReady(Operation operation)
    {
        long ready = Math.Max(_jobReady[operation.Job.Index], _network.ReleaseOf(operation.Index));
        foreach (var arc in _network.ArcsInto(operation.Index))
            ready = Math.Max(ready, _ends[arc.From] + arc.Lag);
        return ready;
    }

    internal long MachineFree(Machine machine) => _machineFree[machine.Index];

    /// <inheritdoc cref="Timing.GapAfter"/>
    internal long GapBefore(MachineOption option) => Timing.GapAfter(_setupKey[option.MachineIndex], option);

    /// <summary>The working time that a machine which is free at a time would spend on anything but the work: a setup, or waiting.</summary>
    internal long LostTime(MachineOption option, long time) =>
        option.MustAvoidBreaks || !option.Needs.IsEmpty || _network.Overlaps(option.OperationIndex)
            ? Math.Max(GapBefore(option), Timing.WorkTime(EarliestEnd(option), option) - Timing.WorkTime(time, option) - option.Duration)
            : GapBefore(option);

    /// <summary>Whether an operation could go into its oven's last load, and leave that as it is.</summary>
    internal bool CanJoinLoad(MachineOption option) =>
        option.IsInOven && _loads.Admits(option, JobReady(option.Operation), LastPieces(option));

    internal long EarliestEnd(MachineOption option)
    {
        if (CanJoinLoad(option))
            return _machineFree[option.MachineIndex];
        long machineReady = Timing.MachineReady(_machineFree[option.MachineIndex], _setupKey[option.MachineIndex], option);
        long ready = Timing.Max(_isSimple ? _jobReady[option.JobIndex] : JobReady(option.Operation), machineReady);
        return _isSimple ? Timing.End(ready, option) : EndWithTies(option, ready);
    }

    /// <summary>Places the job's leading steps that need no machine, and returns the choice for the first that does. For simple routes only.</summary>
    internal MachineOption? Advance(int job, Position position)
    {
        while (_firstOperations[job] + _placedSteps[job] is var operation && operation < _firstOperations[job + 1])
        {
            var option = position.OptionOf(operation);
            if (option.OccupiesMachine)
                return option;
            Place(option);
        }
        return null;
    }

    /// <summary>Adds the job's operations that can be placed.</summary>
    internal void AddOpen(Job job, List<Operation> open)
    {
        foreach (var operation in NextGroup(job))
        {
            if (CanPlace(operation))
                open.Add(operation);
        }
    }

    /// <summary>Adds the operations that can be placed now that one has just been, and could not before.</summary>
    internal void AddOpenedBy(Operation placed, List<Operation> open)
    {
        bool endsGroup = _placedSteps[placed.Job.Index] == placed.GroupSteps.End;
        if (endsGroup)
            AddOpen(placed.Job, open);
        foreach (var awaiting in placed.Awaiting)
        {
            if (CanPlace(awaiting) && !(endsGroup && awaiting.Job == placed.Job))
                open.Add(awaiting);
        }
    }

    /// <summary>Of an operation's options, the one that would end first.</summary>
    internal MachineOption Quickest(Operation operation)
    {
        var best = operation.Options[0];
        foreach (var option in operation.Options.AsSpan()[1..])
        {
            if (EarliestEnd(option) < EarliestEnd(best))
                best = option;
        }
        return best;
    }

    /// <summary>The same, among the options that take time on the same machine as one.</summary>
    internal MachineOption QuickestTwin(MachineOption best)
    {
        foreach (var option in best is { HasTwin: true, Duration: > 0 } ? best.Operation.Options : [])
        {
            if (option.MachineIndex == best.MachineIndex && option.Duration > 0 && EarliestEnd(option) < EarliestEnd(best))
                best = option;
        }
        return best;
    }

    private long EndWithTies(MachineOption option, long ready)
    {
        long lastPieces = LastPieces(option);
        long end = option.Needs.IsEmpty ? Timing.End(ready, option) : _crews.Pick(option, ready, lastPieces);
        var calendar = CalendarOfLast(option);
        bool endsLateEnough = lastPieces == Timing.Never || end >= Overlap.EarliestEnd(lastPieces, option, calendar);
        return endsLateEnough ? end : Timing.End(Overlap.ReadyFor(lastPieces, option, calendar), option, calendar);
    }

    private long LastPieces(MachineOption option) =>
        _network.Overlaps(option.OperationIndex) ? _ends[option.OperationIndex - 1] + _network.LagAfter(option.OperationIndex - 1) : Timing.Never;

    /// <summary>The calendar of the option that was timed last, with its crew.</summary>
    private WorkCalendar? CalendarOfLast(MachineOption option) => option.Needs.IsEmpty ? option.Calendar : _crews.Calendar;

    private bool IsOpen(Operation operation) => !_isPlaced[operation.Index];

    private ReadOnlySpan<Operation> NextGroup(Job job) =>
        _placedSteps[job.Index] < job.Operations.Length ? job.Operations[_placedSteps[job.Index]].GroupMates : [];
}
