using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>The arcs of the disjunctive graph: each operation's neighbours in its job and on its machine.</summary>
/// <remarks>
/// Nodes are the operations, then one sentinel per job, one per machine, and <see cref="None"/>. Each route and each work
/// list is a ring through its sentinel, so the inner loops need no null checks. Started operations are in no ring, and
/// steps of no duration are in no machine's.
/// </remarks>
internal sealed class Links
{
    public readonly NodeArray<int> JobPredecessor;
    public readonly NodeArray<int> JobSuccessor;
    public readonly NodeArray<int> MachinePredecessor;
    public readonly NodeArray<int> MachineSuccessor;

    private readonly int _firstMachineNode;

    public Links(Shop shop)
    {
        OperationCount = shop.Operations.Length;
        _firstMachineNode = OperationCount + shop.Jobs.Length;
        None = _firstMachineNode + shop.Machines.Length;
        (JobPredecessor, JobSuccessor) = (new(NodeCount), new(NodeCount));
        (MachinePredecessor, MachineSuccessor) = (new(NodeCount), new(NodeCount));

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

    public bool IsOperation(int node) => node < OperationCount;

    public void ClearMachines()
    {
        for (int node = 0; node < NodeCount; node++)
            MachinePredecessor[node] = MachineSuccessor[node] = node < _firstMachineNode ? None : node;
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
