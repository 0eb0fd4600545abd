using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>The arcs by which paths leave the window. The longest path through the window ends in one of them.</summary>
internal sealed class Exits(ScheduleGraph graph, Tails tails)
{
    // Machine exits come first. Which operation is last on a machine changes, so they are found again from the node beyond.
    private readonly NodeArray<int> _beyond = new(graph.Shop.Machines.Length);
    private readonly NodeArray<int> _operations = new(graph.Shop.Jobs.Length + graph.Shop.Machines.Length);
    private readonly NodeArray<long> _tails = new(graph.Shop.Jobs.Length + graph.Shop.Machines.Length);
    private int _machineCount;
    private int _count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Collect()
    {
        var (order, links) = (graph.Order, graph.Links);
        var operations = order.Operations.Items.AsSpan(order.Window.First, order.Window.Length);
        _count = 0;
        foreach (int operation in operations)
        {
            int next = links.MachineSuccessor[operation];
            if (links.IsOperation(next) && !order.InWindow(next))
                (_beyond[_count], _tails[_count++]) = (next, tails.Tail[next]);
        }
        _machineCount = _count;
        foreach (int operation in operations)
        {
            if (!order.InWindow(links.JobSuccessor[operation]))
                (_operations[_count], _tails[_count++]) = (operation, tails.JobTail(operation));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Longest()
    {
        var (end, operations, exitTails) = (graph.Heads.End, _operations, _tails);
        for (int i = 0; i < _machineCount; i++)
            operations[i] = graph.Links.MachinePredecessor[_beyond[i]];

        long longest = Timing.Never;
        for (int i = 0, count = _count; i < count; i++)
            longest = Timing.Max(longest, end[operations[i]] + exitTails[i]);
        return longest;
    }

    /// <summary>The last operation of a path of the length that <see cref="Longest"/> just gave, any one if several.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Critical(long longest, SeededRandom random)
    {
        var end = graph.Heads.End;
        int exit = random.Next(_count);
        while (end[_operations[exit]] + _tails[exit] < longest)
            exit = (exit == 0 ? _count : exit) - 1;
        return _operations[exit];
    }
}
