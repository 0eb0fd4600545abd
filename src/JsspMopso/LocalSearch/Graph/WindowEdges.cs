using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Where each machine's order enters and leaves the window, so that no move has to walk the rest of it.</summary>
internal sealed class WindowEdges(Shop shop, Links links, TopologicalOrder order, Heads heads)
{
    private readonly NodeArray<int> _lastBefore = new(shop.Machines.Length);
    private int _firstPlace = int.MaxValue;

    /// <summary>The machine's last operation before the window, or its sentinel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LastBefore(int machine) => _lastBefore[machine];

    /// <summary>The machine's first operation after the window, or its sentinel.</summary>
    public int FirstBeyond(int machine)
    {
        int node = links.MachineSuccessor[_lastBefore[machine]];
        while (order.InWindow(node))
            node = links.MachineSuccessor[node];
        return node;
    }

    /// <summary>Takes only as long as the window has advanced. Going back starts again from the first place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(int firstPlace)
    {
        if (firstPlace < _firstPlace)
        {
            foreach (var machine in shop.Machines)
                _lastBefore[machine.Index] = links.NodeOf(machine);
            _firstPlace = 0;
        }
        for (; _firstPlace < firstPlace; _firstPlace++)
        {
            int operation = order.Operations[_firstPlace];
            if (heads.OptionOf(operation) is { OccupiesMachine: true } option)
                _lastBefore[option.MachineIndex] = operation;
        }
    }
}
