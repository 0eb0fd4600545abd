using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Where each sequence enters and leaves the window, so that no move has to walk the rest of it.</summary>
internal sealed class WindowEdges(Network network, Links links, Ties ties, TopologicalOrder order, Heads heads)
{
    private readonly NodeArray<int> _lastBefore = new(network.MachineCount);
    private readonly NodeArray<int> _lastSlotsBefore = new(network.ResourceCount);
    private readonly NodeArray<int> _lastInJob = new(network.HasMates ? network.Jobs.Length : 0);

    // Where each was last looked into. A search goes through its window in the order of time, so the next look is near.
    private readonly NodeArray<int> _lookedAt = new(network.MachineCount);
    private readonly NodeArray<int> _slotsLookedAt = new(network.ResourceCount);
    private int _firstPlace = int.MaxValue;

    /// <summary>The machine's last operation before the window, or its sentinel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LastBefore(int machine) => _lastBefore[machine];

    /// <summary>The resource's last slot before the window, or its sentinel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LastSlotBefore(int resource) => _lastSlotsBefore[resource];

    /// <summary>From <see cref="LastBefore"/> on, the machine's last node in the window that ends by a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int LastBy(int machine, long time)
    {
        int node = _lookedAt[machine];
        if (!order.InWindow(node) || heads.OptionOf(node) is not { OccupiesMachine: true } option || option.MachineIndex != machine)
            node = _lastBefore[machine];
        while (order.InWindow(node) && heads.End[node] > time)
            node = links.MachinePredecessor[node];
        while (links.MachineSuccessor[node] is var next && order.InWindow(next) && heads.End[next] <= time)
            node = next;
        return _lookedAt[machine] = node;
    }

    /// <summary>The same among a resource's slots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LastSlotBy(int resource, long time)
    {
        int slot = _slotsLookedAt[resource], owner = ties.Owner(slot);
        bool isHeld = order.InWindow(owner) && ties.Next(slot) != ties.None && slot - ties.FirstSlot(owner) is var need
            && need < heads.OptionOf(owner).Needs.Length && ties.Held[heads.OptionOf(owner).FirstSeat + need] == resource;
        slot = isHeld ? slot : _lastSlotsBefore[resource];
        while (order.InWindow(ties.Owner(slot)) && heads.End[ties.Owner(slot)] > time)
            slot = ties.Previous(slot);
        while (ties.Successor(slot) is var next && order.InWindow(next) && heads.End[next] <= time)
            slot = ties.Next(slot);
        return _slotsLookedAt[resource] = slot;
    }

    /// <summary>The machine's first operation after the window, or its sentinel.</summary>
    public int FirstBeyond(int machine)
    {
        int node = links.MachineSuccessor[_lastBefore[machine]];
        while (order.InWindow(node))
            node = links.MachineSuccessor[node];
        return node;
    }

    /// <summary>Makes every sequence in the window follow the topological order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void LinkByOrder()
    {
        for (int place = order.Window.End - 1; place >= order.Window.First; place--)
        {
            var option = heads.OptionOf(order.Operations[place]);
            int operation = option.OperationIndex, need = 0;
            links.Move(operation, option.OccupiesMachine ? LastBefore(option.MachineIndex) : links.None);
            foreach (int slot in ties.SeatsOf(operation))
                ties.Move(slot, need < option.Needs.Length ? LastSlotBefore(ties.Held[option.FirstSeat + need++]) : ties.None);
            LinkInJob(operation);
        }
        order.NotePlaces(order.Window.First, order.Window.End - 1);
    }

    /// <summary>Makes an operation its job's first in the window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void LinkInJob(int operation)
    {
        if (network.HasMates)
            heads.MoveInJob(operation, _lastInJob[heads.OptionOf(operation).JobIndex]);
    }

    /// <summary>Takes only as long as the window has advanced. Going back starts again from the first place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(int firstPlace)
    {
        if (firstPlace < _firstPlace)
        {
            for (int machine = 0; machine < network.MachineCount; machine++)
                _lastBefore[machine] = links.NodeOfMachine(machine);
            for (int resource = 0; resource < network.ResourceCount; resource++)
                _lastSlotsBefore[resource] = ties.SentinelOf(resource);
            foreach (var job in network.HasMates ? network.Jobs : [])
                _lastInJob[job.Index] = links.NodeOf(job);
            _firstPlace = 0;
        }
        for (; _firstPlace < firstPlace; _firstPlace++)
        {
            int operation = order.Operations[_firstPlace];
            var option = heads.OptionOf(operation);
            if (option.OccupiesMachine)
                _lastBefore[option.MachineIndex] = option.IsInOven ? heads.Knots!.LastOfLoad(operation) : operation;
            if (network.HasMates)
                _lastInJob[option.JobIndex] = operation;
            for (int need = 0; need < option.Needs.Length; need++)
                _lastSlotsBefore[ties.Held[option.FirstSeat + need]] = ties.FirstSlot(operation) + need;
        }
    }
}
