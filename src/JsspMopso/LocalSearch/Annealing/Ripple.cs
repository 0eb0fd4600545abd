using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Follows a move's effects through the window for as far as they reach, adds up what they cost, and can take them back.</summary>
/// <remarks>It runs down one machine at a time and may time an operation twice, but has no topological order to repair.</remarks>
internal sealed class Ripple(ScheduleGraph graph, Prices prices, int width)
{
    private const int MostTimingsPerOperation = 4;

    private readonly Links _links = graph.Links;
    private readonly Heads _heads = graph.Heads;
    private readonly TopologicalOrder _order = graph.Order;
    private readonly NodeArray<double> _costs = new(graph.Links.NodeCount);
    private readonly int _mostChanges = MostTimingsPerOperation * width;

    // The limit is tested between machines, so there must be room for one more.
    private readonly NodeArray<Change> _changes = new((MostTimingsPerOperation + 1) * width + 8);
    private readonly NodeArray<int> _stale = new((MostTimingsPerOperation + 1) * width + 8);
    private int _changeCount;
    private int _staleCount;

    /// <summary>Takes note of what the graph's window costs as it stands.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Open()
    {
        foreach (int operation in _order.Operations.Items.AsSpan(_order.Window.First, _order.Window.Length))
        {
            var option = _heads.OptionOf(operation);
            bool goesOn = _order.InWindow(_links.JobSuccessor[operation]);
            _costs[operation] = goesOn ? prices.CostWithin(operation, option) : prices.CostOfJobExit(operation, option);
        }
        for (int machine = 0; machine < graph.Shop.Machines.Length; machine++)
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
        Note(operation);
        _heads.WorkEnd[operation] = Timing.Never;
        Disturb(operation);
    }

    /// <summary>Retimes what was disturbed if that adds no more than the allowance to the cost, and else leaves every time as it was.</summary>
    /// <param name="allowance">The most that it may add.</param>
    /// <param name="hopeless">What it may add on the way there.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TrySettle(double allowance, double hopeless)
    {
        double added = 0;
        int next = 0;
        for (int disturbed = _staleCount; next < _staleCount && _changeCount <= _mostChanges && (next < disturbed || added <= hopeless); next++)
            added += RunDownMachine(_stale[next]);

        bool settled = next == _staleCount && added <= allowance;
        for (int i = settled ? -1 : _changeCount - 1; i >= 0; i--)
        {
            ref var change = ref _changes[i];
            (_heads.WorkEnd[change.Node], _heads.End[change.Node], _costs[change.Node]) = (change.WorkEnd, change.End, change.Cost);
        }
        _changeCount = _staleCount = 0;
        return settled;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double RunDownMachine(int node)
    {
        double added = 0;
        for (; _order.InWindow(node); node = _links.MachineSuccessor[node])
        {
            var option = _heads.OptionOf(node);
            long workEnd = _heads.WorkEndAfter(_links.MachinePredecessor[node], node, option), oldEnd = _heads.End[node];
            if (workEnd == _heads.WorkEnd[node])
                return added;
            Note(node);
            _heads.SetEnd(node, workEnd, option);

            int successor = _links.JobSuccessor[node];
            if (!_order.InWindow(successor))
            {
                added += Recost(node, prices.CostOfJobExit(node, option));
                continue;
            }
            added += Recost(node, prices.CostWithin(node, option));

            // A step that waits for its machine either way is not affected. Without calendars, a moved operation's old end is gone.
            long ready = Timing.Max(oldEnd, _heads.End[node]) + _heads.WaitAfter[node];
            _stale[_staleCount] = successor;
            _staleCount += ready > _heads.End[_links.MachinePredecessor[successor]] | oldEnd == Timing.Never ? 1 : 0;
        }
        if (!_links.IsOperation(node))
            return added;
        Note(node);
        return added + Recost(node, prices.CostOfMachineExit(node));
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
