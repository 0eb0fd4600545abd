using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Where each machine's and each resource's order enters and leaves the window, so that no move has to walk the rest of it.</summary>
internal sealed class WindowEdges(Shop shop, Links links, Ties ties, TopologicalOrder order, Heads heads)
{
    private readonly NodeArray<int> _lastBefore = new(shop.Machines.Length);
    private readonly NodeArray<int> _lastSlotsBefore = new(shop.Resources.Length);
    private int _firstPlace = int.MaxValue;

    /// <summary>The machine's last operation before the window, or its sentinel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LastBefore(int machine) => _lastBefore[machine];

    /// <summary>The resource's last slot before the window, or its sentinel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LastSlotBefore(int resource) => _lastSlotsBefore[resource];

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
            foreach (var resource in shop.Resources)
                _lastSlotsBefore[resource.Index] = ties.SentinelOf(resource.Index);
            _firstPlace = 0;
        }
        for (; _firstPlace < firstPlace; _firstPlace++)
        {
            int operation = order.Operations[_firstPlace];
            var option = heads.OptionOf(operation);
            if (option.OccupiesMachine)
                _lastBefore[option.MachineIndex] = operation;
            for (int need = 0; need < option.Needs.Length; need++)
                _lastSlotsBefore[ties.Held[option.FirstSeat + need]] = ties.FirstSlot(operation) + need;
        }
    }
}
