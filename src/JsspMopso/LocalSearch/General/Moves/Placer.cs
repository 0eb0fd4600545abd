using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Puts a step behind a node, alone or with more of its job, so that no cycle closes. It adds up what the new neighbours cost.</summary>
internal sealed class Placer(Timetable timetable, Mover mover, Costs costs)
{
    private readonly Network _network = timetable.Network;
    private readonly Links _links = timetable.Links;
    private readonly Heads _heads = timetable.Heads;
    private readonly TopologicalOrder _order = timetable.Order;
    private readonly Sequences _sequences = timetable.Sequences;
    private readonly bool _hasSides = timetable.Network.HasSideSequences;

    /// <summary>Null unless all machines follow one order of the jobs.</summary>
    public JobRanks? Ranks { get; } = timetable.Network.MovesByJob ? new JobRanks(timetable) : null;

    /// <summary>What the move's options and neighbours add to the cost.</summary>
    public double Added { get; set; }

    /// <summary>The steps that have been placed so far, as a measure of work.</summary>
    public long Placings { get; private set; }

    /// <summary>An operation's option that takes a turn on a machine, or null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MachineOption? OptionOn(int machine, int operation)
    {
        if (_heads.OptionOf(operation) is { OccupiesMachine: true } own && own.MachineIndex == machine)
            return own;
        foreach (var option in _network.OptionsOf(operation))
        {
            if (option.MachineIndex == machine && option.OccupiesMachine)
                return option;
        }
        return null;
    }

    /// <summary>Gives a step any of its options at about its present time, and on its own machine in its present place.</summary>
    /// <remarks>In one order of jobs none may come to a machine twice, so there the job's next steps may have to draw theirs too.</remarks>
    public bool TryReassign(int operation, SeededRandom random)
    {
        int job = _heads.OptionOf(operation).JobIndex;
        bool isChanged = false;
        for (int step = operation; _order.InWindow(step); step = _links.JobSuccessor[step])
        {
            var options = _network.OptionsOf(step);
            var (old, option) = (_heads.OptionOf(step), options[random.Next(options.Length)]);
            if (option != old || !option.Needs.IsEmpty || _network.HasMate(step))
            {
                int after = !option.OccupiesMachine ? _links.None
                    : old.OccupiesMachine && old.MachineIndex == option.MachineIndex ? _links.MachinePredecessor[step]
                    : timetable.Edges.LastBy(option.MachineIndex, _heads.End[step] - 1);
                if (!TryPlaceStep(option, Ranks?.Corrected(option, after) ?? after, random))
                    return false;
                isChanged = true;
            }
            if (Ranks is null || (isChanged && Ranks.AreKeptBy(job)) || _network.HasMate(step))
                break;
        }
        return isChanged && Ranks?.AreKeptBy(job) != false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryPlaceStep(MachineOption option, int after, SeededRandom random)
    {
        int operation = option.OperationIndex;
        if (!TryPlace(option, after, new Period(_sequences.EarliestTime(operation), _sequences.LatestTime(operation)), random))
            return false;
        if (_network.HasMate(operation))
            mover.PlaceAmongMates(operation);
        return true;
    }

    /// <summary>
    /// Takes along the other steps of a job that lie in the window. Each goes beside the like step of the job that this one goes
    /// beside, if it can run there, so that orders on a line stay in line. Else it goes to the place that its new time gives it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryPlaceJob(MachineOption anchor, int after, Extent extent, SeededRandom random)
    {
        int operation = anchor.OperationIndex, before = _links.MachineSuccessor[after], step = operation;
        if (Ranks?.TryPutBetween(anchor.JobIndex, after, before, random) == false)
            return false;
        long shift = _heads.End[after] + anchor.Duration - _heads.End[operation];
        int guide = _links.IsOperation(after) ? after : before;
        while (GoTogether(_links.JobPredecessor[step], step, extent))
            step = _links.JobPredecessor[step];

        for (bool goesOn = true; goesOn; step = _links.JobSuccessor[step])
        {
            goesOn = GoTogether(step, _links.JobSuccessor[step], extent);
            if (_network.IsFixed(step) && Ranks is not null)
                continue;
            var room = _sequences.RoomInJob(step, nextMoves: goesOn);
            var (option, place) = step == operation ? (anchor, after) : PlaceOf(step, guide, step - operation, guide == after, shift);

            // The node that it was to follow may have moved, as a step of the same job or of one that it changes places with.
            if (_links.IsOperation(place)
                && (_heads.OptionOf(place).MachineIndex != option.MachineIndex || !_heads.OptionOf(place).OccupiesMachine))
                return false;
            place = Ranks?.Corrected(option, place) ?? NotBefore(room.Start, place, step);
            if (!TryPlace(option, place, room, random))
                return false;
        }
        return Ranks?.AreKeptBy(anchor.JobIndex) != false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool GoTogether(int step, int next, Extent extent) => _order.InWindow(step) && _order.InWindow(next)
        && (Ranks is not null || (!_network.IsFixed(step) && !_network.IsFixed(next)))
        && (extent == Extent.Order || _network.IsTiedToNext(step));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (MachineOption Option, int After) PlaceOf(int step, int guide, int offset, bool follows, long shift)
    {
        int like = guide + offset;
        if (_links.IsOperation(guide) && (uint)like < _links.OperationCount && _order.InWindow(like)
            && _heads.OptionOf(like) is { OccupiesMachine: true } guiding && guiding.JobIndex == _heads.OptionOf(guide).JobIndex
            && OptionOn(guiding.MachineIndex, step) is { } beside)
            return (beside, follows ? like : _links.MachinePredecessor[like]);

        var own = _heads.OptionOf(step);
        long middle = _heads.End[step] + shift - own.Duration / 2;
        return (own, own.OccupiesMachine ? timetable.Edges.LastBy(own.MachineIndex, middle) : _links.None);
    }

    /// <summary>From a place on, the first whose next operation ends after a time and may be passed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NotBefore(long time, int after, int operation)
    {
        while (_links.MachineSuccessor[after] is var next && _order.InWindow(next)
            && (_heads.End[next] <= time || next == operation || _network.IsFixed(next)))
            after = next;
        return after;
    }

    /// <param name="option">How the step is to run.</param>
    /// <param name="after">The node that it is to follow.</param>
    /// <param name="room">From the last end of all else that it follows, to the first end of all else that follows it.</param>
    /// <param name="random">The numbers.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryPlace(MachineOption option, int after, Period room, SeededRandom random)
    {
        Placings++;
        int operation = option.OperationIndex, oldAfter = _links.MachinePredecessor[operation];
        int oldBefore = _links.MachineSuccessor[operation];
        after = after == operation ? oldAfter : after;
        int before = after == oldAfter ? oldBefore : _links.MachineSuccessor[after];
        long ready = Timing.Max(room.Start, _heads.End[after]), latest = Math.Min(room.End, _sequences.EndInWindow(before));
        bool staysPut = after == oldAfter && after != _links.None;

        // One order of jobs leaves no choice of place. If that closes a cycle, the ripple finds it.
        if ((ready >= latest && Ranks is null) || (!staysPut && (_network.IsFixed(operation) || _network.IsFixed(before))))
            return false;

        // It gives way to other work for its resources, and to its mates, for up to twice its duration.
        long length = _hasSides ? 1 + (long)(2 * random.NextDouble() * option.Duration) : option.Duration;
        long end = Timing.Max(ready, Timing.Min(latest - 1, _hasSides ? Timing.After(ready, length, option.Calendar) : ready + length));
        var old = _heads.OptionOf(operation);
        if (costs.MindsPlaces)
            Added += costs.OfPlace(after, option, before) - costs.OfPlace(oldAfter, old, oldBefore);
        if (!mover.TryMove(option, after, new Period(ready, end)))
            return false;
        if (old.IsInOven || option.IsInOven)
            Regroup(option, oldAfter, oldBefore, random);
        return true;
    }

    /// <summary>Mends the loads. The step joins the one before it, leads the one behind, or goes alone.</summary>
    private void Regroup(MachineOption option, int oldAfter, int oldBefore, SeededRandom random)
    {
        var loads = _heads.Knots!;
        int operation = option.OperationIndex, after = _links.MachinePredecessor[operation], before = _links.MachineSuccessor[operation];
        bool shares = option.IsInOven && random.Next(5) > 0;
        bool leads = shares && !loads.Joins(before) && _order.InWindow(before) && Network.AreAlike(_heads.OptionOf(before), option);
        bool follows = shares && !(leads && random.Next(2) == 0) && _order.InWindow(after)
            && Network.AreAlike(_heads.OptionOf(after), option);
        bool joins = (loads.Joins(before) && before != oldBefore) || follows;
        loads.Regroup(operation, oldBefore, joins);
        if (leads && !joins)
            loads.SetJoins(before, true);
        if (_order.InWindow(oldAfter))
            mover.Ripple.Disturb(oldAfter);
        if (_order.InWindow(after))
            mover.Ripple.Disturb(after);
    }
}
