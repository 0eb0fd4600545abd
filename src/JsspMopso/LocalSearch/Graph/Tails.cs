using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>The longest path from the start of each operation to the end of the graph.</summary>
/// <remarks>
/// A job's sentinel carries the job's offset under the aim. That turns any mix of max-type objectives into one makespan,
/// so a single search serves every part of the front.
/// </remarks>
internal sealed class Tails
{
    public readonly NodeArray<long> Tail;

    private readonly ScheduleGraph _graph;

    public Tails(ScheduleGraph graph)
    {
        _graph = graph;
        Tail = new(graph.Links.NodeCount);
        Array.Fill(Tail.Items, Timing.Never);
    }

    /// <summary>The shortest tail that any job ends with.</summary>
    public long LeastOffset { get; private set; }

    public void AimAt(Aim aim, Evaluator evaluator)
    {
        LeastOffset = long.MaxValue;
        foreach (var job in _graph.Shop.Jobs)
            LeastOffset = Math.Min(LeastOffset, Tail[_graph.Links.NodeOf(job)] = aim.OffsetOf(job, evaluator));
        Sweep(_graph.Order.Count - 1);
    }

    /// <summary>The longest path from an operation's end through its job's next step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long JobTail(int operation) => _graph.Heads.WaitAfter[operation] + Tail[_graph.Links.JobSuccessor[operation]];

    /// <summary>The longest path through the node <paramref name="next"/> from the end of an operation of a given family just before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long MachineTail(int setupKey, int next) => SetupBefore(setupKey, next) + Tail[next];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long SetupBefore(int setupKey, int next) =>
        setupKey != SetupTable.NoFamily && _graph.Links.IsOperation(next) ? Timing.SetupTime(setupKey, _graph.Heads.OptionOf(next)) : 0;

    /// <summary>False only if heads and tails prove that no path leads from one node to the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayPrecede(int from, int to)
    {
        var (order, end, duration) = (_graph.Order, _graph.Heads.End, _graph.Heads.Duration);
        return order.InWindow(from) && order.InWindow(to)
            && (from == to || (end[from] <= end[to] - duration[to] && Tail[from] - duration[from] >= Tail[to]));
    }

    /// <summary>Recomputes every tail from a place in the order back to the start of the window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep(int lastPlace)
    {
        var (order, tail, duration) = (_graph.Order.Operations, Tail, _graph.Heads.Duration);
        var (jobSuccessor, machineSuccessor) = (_graph.Links.JobSuccessor, _graph.Links.MachineSuccessor);
        int firstPlace = _graph.Order.Window.First;
        if (!_graph.Shop.HasPlainTiming)
        {
            for (int place = lastPlace; place >= firstPlace; place--)
            {
                int operation = order[place];
                tail[operation] = Timing.Max(JobTail(operation), MachineTail(_graph.Heads.SetupKey[operation], machineSuccessor[operation])) + duration[operation];
            }
            return;
        }

        for (int place = lastPlace; place >= firstPlace; place--)
        {
            int operation = order[place];
            tail[operation] = Timing.Max(tail[jobSuccessor[operation]], tail[machineSuccessor[operation]]) + duration[operation];
        }
    }
}
