using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Tells how many more operations a move changes against the previous plan, from the few whose neighbours it changes.</summary>
internal sealed class ChangeCount(ScheduleGraph graph, PreviousOrders previous)
{
    private readonly Links _links = graph.Links;
    private readonly int[] _watched = new int[4];
    private readonly int[] _machines = new int[4];
    private int _count;
    private int _before;

    /// <summary>Call before the links change, with the operation that moves and the one that it changes places with or goes before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Watch(int operation, int other)
    {
        _count = 0;
        Add(operation);
        Add(NextCounted(_links.MachineSuccessor[operation]));
        Add(NextCounted(other));
        Add(NextCounted(_links.MachineSuccessor[other]));
        _before = Changed();
    }

    /// <summary>Call once the links have changed, with the options that the one or two operations are to get.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Added(MachineOption option, MachineOption? other)
    {
        for (int i = 0; i < _count; i++)
            _machines[i] = _watched[i] == option.OperationIndex ? option.MachineIndex : _watched[i] == other?.OperationIndex ? other.MachineIndex : _machines[i];
        return Changed() - _before;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int node)
    {
        if (_links.IsOperation(node) && previous.Counts(node) && !_watched.AsSpan(0, _count).Contains(node))
            (_watched[_count], _machines[_count++]) = (node, graph.Heads.OptionOf(node).MachineIndex);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NextCounted(int node)
    {
        while (_links.IsOperation(node) && !previous.Counts(node))
            node = _links.MachineSuccessor[node];
        return node;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Changed()
    {
        int changed = 0;
        for (int i = 0; i < _count; i++)
        {
            int node = _links.MachinePredecessor[_watched[i]];
            while (_links.IsOperation(node) && !previous.Counts(node))
                node = _links.MachinePredecessor[node];
            changed += previous.IsChanged(_watched[i], _machines[i], _links.IsOperation(node) ? node : PreviousOrders.Nothing) ? 1 : 0;
        }
        return changed;
    }
}
