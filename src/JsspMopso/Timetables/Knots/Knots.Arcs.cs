using System.Runtime.CompilerServices;

namespace JsspMopso;

// What the knots mean for those who follow a change or put a price on it.
internal sealed partial class Knots
{
    /// <summary>The step of its job that may have to be held for an operation, or <see cref="Links.None"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int HeldFor(int operation) => _network.LimitsWait(operation - 1) ? _links.JobPredecessor[operation] : _links.None;

    /// <summary>The node whose machine is blocked until an operation starts, or <see cref="Links.None"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int BlockedFor(int operation)
    {
        int blocker = operation - 1;
        if (!_network.Blocks(blocker))
            return _links.None;
        if (_links.JobPredecessor[operation] == blocker)
            return _links.MachineSuccessor[LastOfLoad(blocker)];
        int machine = _heads.OptionOf(blocker).MachineIndex;
        return _startedBlockers[machine].Contains(blocker) ? _links.MachineSuccessor[_links.NodeOfMachine(machine)] : _links.None;
    }

    /// <summary>The steps whose jobs may still be on an operation's machine when it is next.</summary>
    public IEnumerable<int> BlockersOf(int operation)
    {
        int node = _links.MachinePredecessor[operation];
        if (!_links.IsOperation(node))
            return node == _links.None ? [] : _startedBlockers[node - _links.NodeOfMachine(0)];
        List<int> load = [node];
        while (Joins(load[^1]))
            load.Add(_links.MachinePredecessor[load[^1]]);
        return load.Where(member => _network.Blocks(member) && !IsLoose(member));
    }

    /// <summary>Whether the machine could be set up for an operation by a time, were that next after a node.</summary>
    public bool LeavesRoom(int node, int operation, long start)
    {
        var (option, booking) = (_heads.OptionOf(operation), _heads.Bookings.SetupOf(operation));
        return SetUpAfter(node, option, new Period(_heads.End[node], start), mayAdvance: false, ref booking) <= start;
    }

    /// <summary>By how much an operation starts too long after its job's last step, and too soon for a job that is still on its machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long MissOf(int operation) => Overwait(operation) + TimeBlocked(operation);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Overwait(int operation) => _network.LimitsWait(operation - 1)
        ? Timing.Max(0, _heads.StartOf(operation) - _heads.End[operation - 1] - _network.LongestWait(operation - 1))
        : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long TimeBlocked(int operation)
    {
        int before = _links.MachinePredecessor[operation];
        if (before == _links.None || Joins(operation) || (LeftAt(before, operation, countsLoose: true) is var left && left <= _heads.End[before]))
            return 0;
        var option = _heads.OptionOf(operation);
        return Timing.Max(0, left - (_heads.Bookings.SetupOf(operation) is { IsMade: true } booked
            ? booked.Start
            : Timing.Before(_heads.StartOf(operation), Timing.SetupTime(_heads.SetupKey[before], option), option.Calendar)));
    }

    /// <summary>When the step after one with a longest wait would start, were its machine as busy as when it was last timed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LikelyStartAfter(int operation)
    {
        var (next, calendar) = (_heads.OptionOf(operation + 1), _heads.CalendarOf(operation + 1));
        return Timing.Start(Timing.End(Timing.Max(_states[operation + 1].Floor, _heads.End[operation]), next, calendar), next, calendar);
    }

    /// <summary>Leaves the arcs from an operation's next step loose if they are missed by more than so much, and else makes them hold.</summary>
    public void LoosenIfFar(int operation, long miss)
    {
        if (_network.IsTiedToNext(operation))
            SetLoose(operation, Overwait(operation + 1) > miss
                || (BlockedFor(operation + 1) is var behind && _links.IsOperation(behind) && TimeBlocked(behind) > miss));
    }

    /// <summary>If an operation ends after a time, times it again without holding its load for any next step.</summary>
    public void LoosenIfPushed(int operation, long latestEnd)
    {
        if (_heads.End[operation] <= latestEnd)
            return;
        int trail = Trail.Length;
        for (int member = FirstOfLoad(operation), last = LastOfLoad(operation); ; member = _links.MachineSuccessor[member])
        {
            if (_network.LimitsWait(member))
                SetLoose(member, true);
            if (member == last)
                break;
        }
        if (Trail.Length > trail)
            Relax(operation);
    }

    /// <summary>The step of an operation's load whose job it waits for, or <see cref="Links.None"/> if it waits for its machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LastToArrive(int operation)
    {
        int before = _links.MachinePredecessor[operation], last = operation;
        if (Joins(operation))
            return _links.None;
        for (int member = _links.MachineSuccessor[operation]; Joins(member); member = _links.MachineSuccessor[member])
            last = _heads.JobReady(member) > _heads.JobReady(last) ? member : last;

        var option = _heads.OptionOf(operation);
        long machineReady = _heads.Bookings.SetupOf(operation) is { IsMade: true } booked
            ? Timing.WorkTime(booked.End, option)
            : _heads.MachineHead(before, option);
        return machineReady >= _heads.JobHead(last, option) ? _links.None : last;
    }

    /// <summary>Whether an operation that has a setter would start sooner if one were free for it.</summary>
    public bool WaitsForSetter(int operation) => _heads.Bookings.SetupOf(operation) is var booked
        && booked.End > _heads.JobReady(operation)
        && Timing.WorkTime(booked.Start, _heads.OptionOf(operation)) > _heads.WorkEnd[_links.MachinePredecessor[operation]];

    /// <summary>An operation that one of another's setters sets up about when that would like to be, or <see cref="Links.None"/>.</summary>
    public int RivalForSetter(int operation, SeededRandom random)
    {
        var (setters, booked) = (_heads.OptionOf(operation).Machine.Setters, _heads.Bookings.SetupOf(operation));
        long wanted = Timing.Max(_heads.End[_links.MachinePredecessor[operation]], _heads.JobReady(operation) - booked.Work);
        int setter = setters[random.Next(setters.Length)].Index;
        return Setters.NextSetUp(setter, wanted + (long)(random.NextDouble() * booked.Work));
    }

    /// <summary>Mends the loads after an operation has moved.</summary>
    /// <param name="operation">The operation, at its new place.</param>
    /// <param name="oldBefore">The node that followed it.</param>
    /// <param name="joins">Whether it is to join the load before it. If not, it still leads those behind it that were in that load.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Regroup(int operation, int oldBefore, bool joins)
    {
        if (!Joins(operation))
            SetJoins(oldBefore, false);
        SetJoins(operation, joins && _links.IsOperation(_links.MachinePredecessor[operation]));
    }

    /// <summary>What an operation's load comes to.</summary>
    public LoadShape ShapeOf(int operation)
    {
        int member = FirstOfLoad(operation);
        var shape = LoadShape.Of(_heads.OptionOf(member));
        while (Joins(member = _links.MachineSuccessor[member]))
            shape = shape.With(_heads.OptionOf(member), _heads.OptionOf(operation)) ?? shape;
        return shape;
    }
}
