using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Annealing's moves in a window: an operation goes to any place on any of its machines, or changes places with another.</summary>
/// <remarks>Ends rise along every arc, so a move closes no cycle if each operation's new predecessors end before its new successors.</remarks>
internal sealed class WindowMoves
{
    private readonly ScheduleGraph _graph;
    private readonly Links _links;
    private readonly Heads _heads;
    private readonly TopologicalOrder _order;
    private readonly Ripple _ripple;
    private readonly ImmutableArray<MachineOption> _options;
    private readonly NodeArray<int> _firstOptions;
    private readonly NodeArray<int> _places;
    private readonly double _hope;

    public WindowMoves(ScheduleGraph graph, Ripple ripple, int width)
    {
        (_graph, _links, _heads, _order, _ripple) = (graph, graph.Links, graph.Heads, graph.Order, ripple);
        (_options, _firstOptions, _places) = (graph.Shop.Options, new(_links.OperationCount + 1), new(width + 1));
        _hope = WindowTuning.Hope * graph.Shop.MeanDuration;
        foreach (var operation in graph.Shop.Operations)
            _firstOptions[operation.Index + 1] = _firstOptions[operation.Index] + operation.Options.Length;
    }

    /// <summary>Draws a move of the operation, and makes it if it adds no more than the allowance to the cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(int operation, double allowance, SeededRandom random)
    {
        var option = _options[_firstOptions[operation] + random.Next(_firstOptions[operation + 1] - _firstOptions[operation])];
        int after = option.OccupiesMachine ? DrawPlace(operation, option, random) : _links.None, before = _links.MachineSuccessor[after];
        if (after == operation || before == operation)
            return false;
        return random.Chance(WindowTuning.ExchangeShare) && OptionInExchange(before, operation) is { } otherOption
            ? TryExchange(operation, option, before, otherOption, allowance)
            : TryInsert(operation, option, after, allowance);
    }

    /// <summary>A node to follow on the option's machine, between the ends of the job's own steps before and after.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DrawPlace(int operation, MachineOption option, SeededRandom random)
    {
        long earliest = EarliestTime(operation), latest = LatestTime(operation);
        int node = _places[0] = _graph.Edges.LastBefore(option.MachineIndex), first = 0, last = 0;
        while (_order.InWindow(node = _links.MachineSuccessor[node]) && _heads.End[node] < latest)
        {
            _places[++last] = node;
            first += _heads.End[node] <= earliest ? 1 : 0;
        }
        return _places[first + random.Next(last - first + 1)];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryInsert(int operation, MachineOption option, int after, double allowance)
    {
        var old = _heads.OptionOf(operation);
        int before = _links.MachineSuccessor[after];
        int oldAfter = _links.MachinePredecessor[operation], oldBefore = _links.MachineSuccessor[operation];
        long added = TimeSpent(after, option, before) - _heads.SetupBefore(_heads.SetupKey[after], before);
        long freed = TimeSpent(oldAfter, old, oldBefore) - _heads.SetupBefore(_heads.SetupKey[oldAfter], oldBefore);
        allowance -= WindowTuning.Waste * (added - freed);
        if (allowance < -_hope || !Fits(operation, after, before))
            return false;

        Put(operation, option, after);
        bool goesLater = _heads.End[after] > _heads.End[operation];
        if (goesLater)
            _ripple.Disturb(oldBefore);
        _ripple.DisturbMoved(operation);
        if (!goesLater)
            _ripple.Disturb(oldBefore);
        if (_ripple.TrySettle(allowance, allowance + _hope))
            return true;
        Put(operation, old, oldAfter);
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryExchange(int operation, MachineOption option, int other, MachineOption otherOption, double allowance)
    {
        var (old, otherOld) = (_heads.OptionOf(operation), _heads.OptionOf(other));
        int after = _links.MachinePredecessor[other], before = _links.MachineSuccessor[other];
        int oldAfter = _links.MachinePredecessor[operation], oldBefore = _links.MachineSuccessor[operation];
        long added = TimeSpent(after, option, before) + TimeSpent(oldAfter, otherOption, oldBefore);
        long freed = TimeSpent(after, otherOld, before) + TimeSpent(oldAfter, old, oldBefore);
        allowance -= WindowTuning.Waste * (added - freed);
        if (allowance < -_hope)
            return false;

        Put(operation, option, after);
        Put(other, otherOption, oldAfter);
        bool goesLater = _heads.End[other] > _heads.End[operation];
        _ripple.DisturbMoved(goesLater ? other : operation);
        _ripple.DisturbMoved(goesLater ? operation : other);
        if (_ripple.TrySettle(allowance, allowance + _hope))
            return true;
        Put(other, otherOld, after);
        Put(operation, old, oldAfter);
        return false;
    }

    /// <summary>How another node would run in the operation's place, or null if the two cannot safely change places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private MachineOption? OptionInExchange(int other, int operation)
    {
        var old = _heads.OptionOf(operation);
        int after = _links.MachinePredecessor[operation], before = _links.MachineSuccessor[operation];
        if (!_order.InWindow(other) || other == after || other == before || !old.OccupiesMachine || _heads.OptionOf(other).JobIndex == old.JobIndex)
            return null;
        if (!Fits(other, after, before) || !Fits(operation, _links.MachinePredecessor[other], _links.MachineSuccessor[other]))
            return null;
        for (int index = _firstOptions[other]; index < _firstOptions[other + 1]; index++)
        {
            if (_options[index].MachineIndex == old.MachineIndex)
                return _options[index].OccupiesMachine ? _options[index] : null;
        }
        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put(int operation, MachineOption option, int after)
    {
        _links.Move(operation, after);
        _heads.Choose(operation, option);
    }

    /// <summary>The work and both setups of an option between two nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long TimeSpent(int after, MachineOption option, int before) =>
        Timing.SetupTime(_heads.SetupKey[after], option) + option.Duration + _heads.SetupBefore(option.SetupKey, before);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Fits(int operation, int after, int before) =>
        _heads.End[after] < LatestTime(operation) && (!_order.InWindow(before) || EarliestTime(operation) < _heads.End[before]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long EarliestTime(int operation) => _heads.End[_links.JobPredecessor[operation]];

    // No path that leaves the window comes back.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long LatestTime(int operation) =>
        _order.InWindow(_links.JobSuccessor[operation]) ? _heads.End[_links.JobSuccessor[operation]] : long.MaxValue;
}
