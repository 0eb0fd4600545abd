using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Follows a move's effects through the window for as far as they reach, adds up what they cost, and can take them back.</summary>
/// <remarks>It runs down one machine at a time and may time an operation twice, but has no topological order to repair.</remarks>
internal sealed class Ripple(ScheduleGraph graph, Prices prices, int width)
{
    private const int MostTimingsPerOperation = 4;

    // Two operations, each leaving and joining every sequence, with two neighbours in each.
    private const int MostDisturbed = 8 * (SizeLimits.MaxNeeds + 2);

    private readonly Links _links = graph.Links;
    private readonly Heads _heads = graph.Heads;
    private readonly Ties _ties = graph.Ties;
    private readonly TopologicalOrder _order = graph.Order;
    private readonly Knots? _knots = graph.Heads.Knots;
    private readonly NodeArray<double> _costs = new(graph.Links.NodeCount);
    private readonly int _mostChanges = MostTimingsPerOperation * width + MostDisturbed;

    // The limit is tested between machines, so there must be room for one more. A knot can be noted several times, with all its arcs.
    private readonly NodeArray<Change> _changes = new((MostTimingsPerOperation + RoomFor(graph)) * width + 3 * MostDisturbed);
    private readonly NodeArray<int> _stale = new(MostTimingsPerOperation * width + RoomFor(graph) * (width + graph.Ties.None) + 3 * MostDisturbed);
    private readonly NodeArray<int> _moved = new(2);
    private readonly NodeArray<int> _relinked = new(MostDisturbed);
    private int _changeCount;
    private int _followed;
    private int _movedCount;
    private int _relinkedCount;
    private int _staleCount;

    /// <summary>Takes note of what the graph's window costs as it stands.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Open()
    {
        foreach (int operation in _order.Operations.Items.AsSpan(_order.Window.First, _order.Window.Length))
            _costs[operation] = prices.CostOf(operation, _heads.OptionOf(operation));
        for (int machine = 0; machine < graph.Network.MachineCount; machine++)
        {
            if (graph.Edges.FirstBeyond(machine) is var beyond && _links.IsOperation(beyond))
                _costs[beyond] = prices.CostOfMachineExit(beyond);
        }
    }

    /// <summary>Notes a node that has a new machine predecessor. Of two on one machine, the earlier should come first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Disturb(int node) => _stale[_staleCount++] = node;

    /// <summary>Notes an operation that has moved, so that it is timed in full even if its end in working time is the same number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void DisturbMoved(int operation)
    {
        _moved[_movedCount++] = operation;
        Disturb(operation);
    }

    /// <summary>Notes the two ends of an arc that has come or gone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void DisturbArc(int from, int to)
    {
        if (_order.InWindow(from))
            _relinked[_relinkedCount++] = from;
        if (_order.InWindow(to))
            _relinked[_relinkedCount++] = to;
    }

    /// <summary>Gives a moved operation an end to be compared by until it is timed.</summary>
    public void Assume(int operation, long end)
    {
        Note(operation);
        _heads.End[operation] = end;
    }

    /// <summary>Retimes what was disturbed if that adds no more than the allowance to the cost, and else leaves every time as it was.</summary>
    /// <param name="allowance">The most that it may add.</param>
    /// <param name="hopeless">What it may add on the way there.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TrySettle(double allowance, double hopeless)
    {
        for (int i = 0; i < _movedCount; i++)
        {
            Note(_moved[i]);
            _heads.WorkEnd[_moved[i]] = Timing.Never;
        }
        for (int i = 0; i < _relinkedCount; i++)
            Disturb(_relinked[i]);
        _followed = 0;

        double added = 0;
        int next = 0;
        for (int disturbed = _staleCount; next < _staleCount && Math.Max(_changeCount, _staleCount) <= _mostChanges && (next < disturbed || added <= hopeless); next++)
            added += RunDownMachine(_stale[next]);

        for (int i = 0; i < _relinkedCount && next == _staleCount; i++)
        {
            Note(_relinked[i]);
            added += Recost(_relinked[i], prices.CostOf(_relinked[i], _heads.OptionOf(_relinked[i])));
        }

        bool settled = next == _staleCount && added <= allowance;
        if (!settled)
            TakeBack();
        _knots?.Keep();
        _changeCount = _staleCount = _movedCount = _relinkedCount = 0;
        return settled;
    }

    /// <summary>Leaves every time as it was before the move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void TakeBack()
    {
        _knots?.Undo();
        for (int i = _changeCount - 1; i >= 0; i--)
        {
            ref var change = ref _changes[i];
            (_heads.WorkEnd[change.Node], _heads.End[change.Node], _costs[change.Node]) = (change.WorkEnd, change.End, change.Cost);
        }
        _changeCount = _staleCount = _movedCount = _relinkedCount = 0;
    }

    private static int RoomFor(ScheduleGraph graph) => graph.Network.HasKnots ? 24 : 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double RunDownMachine(int node)
    {
        double added = 0;
        for (; _order.InWindow(node); node = _links.MachineSuccessor[node])
        {
            if (_knots is not null && _knots.Involve(node))
                return added + RunThroughKnot(node);
            var option = _heads.OptionOf(node);
            long workEnd = _heads.WorkEndAfter(_links.MachinePredecessor[node], node, option), oldEnd = _heads.End[node];
            if (workEnd == _heads.WorkEnd[node])
                return added;
            bool wasMoved = _heads.WorkEnd[node] == Timing.Never;
            Note(node);
            _heads.SetEnd(node, workEnd, option);

            added += Recost(node, prices.CostOf(node, option));

            // A moved operation's old end is gone.
            long later = wasMoved ? -Timing.Never : Timing.Max(oldEnd, _heads.End[node]);
            Reach(_links.JobSuccessor[node], later + _heads.LagAfter[node]);
            foreach (int slot in _ties.Of(node))
                Reach(_ties.Successor(slot), later + _ties.Lag(slot));
        }
        if (!_links.IsOperation(node))
            return added;
        Note(node);
        return added + Recost(node, prices.CostOfMachineExit(node));
    }

    /// <summary>Times a node and its load, and notes all on either side that a change may concern.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double RunThroughKnot(int node)
    {
        // What it misses by can change though its time does not.
        Note(node);
        _knots!.Relax(node, mayAdvance: false);
        double added = Recost(node, prices.CostOf(node, _heads.OptionOf(node)));
        for (; _followed < _knots.Trail.Length; _followed++)
        {
            ref readonly var old = ref _knots.Trail[_followed];
            int changed = old.Node, next = _links.MachineSuccessor[changed];
            if (!_order.InWindow(changed))
                continue;
            if (changed != node)
            {
                _changes[_changeCount++] = new Change(changed, old.End, old.WorkEnd, _costs[changed]);
                added += Recost(changed, prices.CostOf(changed, _heads.OptionOf(changed)));
            }
            if (_knots.Joins(changed) != old.State.Joins)
            {
                DisturbInWindow(changed);
                DisturbInWindow(_links.MachinePredecessor[changed]);
            }
            if (_links.IsOperation(next) && !_knots.Joins(next))
                Disturb(next);
            DisturbInWindow(_knots.HeldFor(changed));
            if (_heads.End[changed] == old.End && old.WorkEnd != Timing.Never && !_knots.IsRise(old))
                continue;

            long later = old.WorkEnd == Timing.Never ? -Timing.Never : Timing.Max(old.End, _heads.End[changed]);
            Reach(_links.JobSuccessor[changed], graph.Network.IsTiedToNext(changed) ? -Timing.Never : later + _heads.LagAfter[changed]);
            foreach (int slot in _ties.Of(changed))
                Reach(_ties.Successor(slot), later + _ties.Lag(slot));
            DisturbInWindow(_knots.BlockedFor(changed));
        }
        return added;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void DisturbInWindow(int node)
    {
        _stale[_staleCount] = node;
        _staleCount += _order.InWindow(node) ? 1 : 0;
    }

    /// <summary>Notes a successor, unless it would wait for its machine before the change and after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reach(int successor, long ready)
    {
        bool matters = ready > _heads.End[_links.MachinePredecessor[successor]] | (_knots is not null && _knots.Joins(successor));
        _stale[_staleCount] = successor;
        _staleCount += _order.InWindow(successor) & matters ? 1 : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Note(int node) => _changes[_changeCount++] = new Change(node, _heads.End[node], _heads.WorkEnd[node], _costs[node]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Recost(int node, double cost)
    {
        double added = cost - _costs[node];
        _costs[node] = cost;
        return added;
    }

    private readonly record struct Change(int Node, long End, long WorkEnd, double Cost);
}
