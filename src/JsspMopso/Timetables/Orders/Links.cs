using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>The arcs of the disjunctive graph: each operation's neighbours in its job and on its machine.</summary>
/// <remarks>
/// Nodes are the operations, then one sentinel per job, one per machine, one per resource, <see cref="None"/> and <see cref="Zero"/>.
/// Each route and each work
/// list is a ring through its sentinel, so the inner loops need no null checks. Started operations are in no ring, and
/// steps of no duration are in no machine's. The arcs that few operations have are in <see cref="Ties"/>.
/// </remarks>
internal sealed class Links
{
    public readonly NodeArray<int> JobPredecessor;
    public readonly NodeArray<int> JobSuccessor;
    public readonly NodeArray<int> MachinePredecessor;
    public readonly NodeArray<int> MachineSuccessor;

    private readonly Network _network;
    private readonly int _firstMachineNode;
    private readonly int _firstResourceNode;

    public Links(Network network)
    {
        (_network, OperationCount) = (network, network.OperationCount);
        _firstMachineNode = OperationCount + network.Jobs.Length;
        _firstResourceNode = _firstMachineNode + network.MachineCount;
        None = _firstResourceNode + network.ResourceCount;
        (JobPredecessor, JobSuccessor) = (new(NodeCount), new(NodeCount));
        (MachinePredecessor, MachineSuccessor) = (new(NodeCount), new(NodeCount));
        for (int node = 0; node < NodeCount; node++)
            MachinePredecessor[node] = MachineSuccessor[node] = node < _firstMachineNode ? None : node;

        foreach (var job in network.Jobs)
        {
            int previous = NodeOf(job);
            foreach (int operation in network.RouteOf(job).Append(NodeOf(job)))
                (JobSuccessor[previous], JobPredecessor[operation], previous) = (operation, previous, operation);
        }
    }

    public int OperationCount { get; }

    /// <summary>The machine neighbour of an operation that is on no machine.</summary>
    public int None { get; }

    /// <summary>A node that must start at time 0. An arc to it with a negative lag is a latest end.</summary>
    public int Zero => None + 1;

    public int NodeCount => Zero + 1;

    public int NodeOf(Job job) => OperationCount + job.Index;

    public int NodeOfMachine(int machine) => _firstMachineNode + machine;

    public int NodeOfResource(int resource) => _firstResourceNode + resource;

    public bool IsOperation(int node) => node < OperationCount;

    /// <summary>Whether putting an operation after a node would move one that is fixed, or pass it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool UpsetsFixed(int operation, int after) => _network.IsFixed(operation) || _network.IsFixed(MachineSuccessor[after]);

    /// <summary>Takes an operation out of its route, and puts it after another node of it. Only mates allow that.</summary>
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
