using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>The arcs of the disjunctive graph: each operation's neighbours in its job and on its machine.</summary>
/// <remarks>
/// Nodes are the operations, then one sentinel per job, one per machine, one per resource, and <see cref="None"/>. Each route and each work
/// list is a ring through its sentinel, so the inner loops need no null checks. Started operations are in no ring, and
/// steps of no duration are in no machine's. The arcs that few operations have are in <see cref="Ties"/>.
/// </remarks>
internal sealed class Links
{
    public readonly NodeArray<int> JobPredecessor;
    public readonly NodeArray<int> JobSuccessor;
    public readonly NodeArray<int> MachinePredecessor;
    public readonly NodeArray<int> MachineSuccessor;

    // By node; null in a shop without frozen work.
    private readonly bool[]? _isFrozen;
    private readonly int _firstMachineNode;
    private readonly int _firstResourceNode;

    public Links(Shop shop)
    {
        OperationCount = shop.Operations.Length;
        _firstMachineNode = OperationCount + shop.Jobs.Length;
        _firstResourceNode = _firstMachineNode + shop.Machines.Length;
        None = _firstResourceNode + shop.Resources.Length;
        (JobPredecessor, JobSuccessor) = (new(NodeCount), new(NodeCount));
        (MachinePredecessor, MachineSuccessor) = (new(NodeCount), new(NodeCount));
        _isFrozen = shop.HasFrozenWork ? [.. Enumerable.Range(0, NodeCount).Select(node => IsOperation(node) && shop.Operations[node].FrozenPlace is not null)] : null;

        foreach (var job in shop.Jobs)
        {
            int previous = NodeOf(job);
            foreach (var operation in job.Operations.Where(operation => operation.StartedAt is null))
            {
                (JobSuccessor[previous], JobPredecessor[operation.Index]) = (operation.Index, previous);
                previous = operation.Index;
            }
            (JobSuccessor[previous], JobPredecessor[NodeOf(job)]) = (NodeOf(job), previous);
        }
    }

    public int OperationCount { get; }

    /// <summary>The machine neighbour of an operation that is on no machine.</summary>
    public int None { get; }

    public int NodeCount => None + 1;

    public int NodeOf(Job job) => OperationCount + job.Index;

    public int NodeOf(Machine machine) => _firstMachineNode + machine.Index;

    public int NodeOf(Resource resource) => _firstResourceNode + resource.Index;

    public bool IsOperation(int node) => node < OperationCount;

    /// <summary>Whether putting an operation after a node would move frozen work, or pass it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool UpsetsFrozen(int operation, int after) => _isFrozen is { } frozen && (frozen[operation] || frozen[MachineSuccessor[after]]);

    public void ClearMachines()
    {
        for (int node = 0; node < NodeCount; node++)
            MachinePredecessor[node] = MachineSuccessor[node] = node < _firstMachineNode ? None : node;
    }

    /// <summary>Takes an operation out of its route, and puts it after another node of it. Only a group allows that.</summary>
    public void MoveInJob(int operation, int after)
    {
        int predecessor = JobPredecessor[operation], successor = JobSuccessor[operation];
        (JobSuccessor[predecessor], JobPredecessor[successor]) = (successor, predecessor);

        int before = JobSuccessor[after];
        (JobPredecessor[operation], JobSuccessor[operation]) = (after, before);
        JobSuccessor[after] = JobPredecessor[before] = operation;
    }

    /// <summary>Takes an operation out of its work list, and puts it after another node, or on no machine after <see cref="None"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Move(int operation, int after)
    {
        int predecessor = MachinePredecessor[operation], successor = MachineSuccessor[operation];
        (MachineSuccessor[predecessor], MachinePredecessor[successor]) = (successor, predecessor);

        int before = MachineSuccessor[after];
        (MachinePredecessor[operation], MachineSuccessor[operation]) = (after, before);
        MachineSuccessor[after] = MachinePredecessor[before] = operation;
        MachineSuccessor[None] = MachinePredecessor[None] = None;
    }
}
