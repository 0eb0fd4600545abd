using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>The latest start of each operation at which every job still meets its deadline, negated.</summary>
/// <remarks>
/// Without calendars that is the longest path from there to the end of the graph, the tail of the literature. Unlike a
/// path's length, it stays exact with calendars. A head plus a tail is how far the paths through a point miss their deadlines.
/// </remarks>
internal sealed class Tails
{
    public readonly NodeArray<long> Tail;

    /// <summary>The same in the working time of the node's machine. Without calendars it is the same array.</summary>
    public readonly NodeArray<long> WorkTail;

    private readonly ScheduleGraph _graph;
    private readonly Links _links;
    private readonly Heads _heads;

    public Tails(ScheduleGraph graph)
    {
        (_graph, _links, _heads) = (graph, graph.Links, graph.Heads);
        Tail = new(_links.NodeCount);
        WorkTail = graph.Shop.HasCalendars ? new(_links.NodeCount) : Tail;
        Array.Fill(Tail.Items, Timing.Never);
        Array.Fill(WorkTail.Items, Timing.Never);
    }

    /// <summary>Sets when a job must be complete, or with the negative of <see cref="Timing.Never"/> that it need not. A sweep must follow.</summary>
    public void SetDeadline(Job job, long deadline) => Tail[_links.NodeOf(job)] = WorkTail[_links.NodeOf(job)] = -deadline;

    /// <summary>The latest end that all but its machine would allow an operation, negated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long JobTail(int operation)
    {
        long tail = _heads.WaitAfter[operation] + Tail[_links.JobSuccessor[operation]];
        foreach (int slot in _graph.Ties.Of(operation))
            tail = Timing.Max(tail, _graph.Ties.Wait(slot) + Tail[_graph.Ties.Successor(slot)]);
        return tail;
    }

    /// <summary>The same in the working time of an option's machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long JobTail(int operation, MachineOption option) => -Timing.WorkTime(-JobTail(operation), option);

    /// <summary>In working time: the tail through the node <paramref name="next"/> of an operation of a given family just before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long MachineTail(int setupKey, int next) => _heads.SetupBefore(setupKey, next) + WorkTail[next];

    /// <summary>Recomputes every tail from a place in the order back to the start of the window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep(int lastPlace)
    {
        var (order, tail, duration) = (_graph.Order.Operations, Tail, _heads.Duration);
        var (jobSuccessor, machineSuccessor) = (_links.JobSuccessor, _links.MachineSuccessor);
        int firstPlace = _graph.Order.Window.First;
        if (!_graph.Shop.HasPlainTiming)
        {
            for (int place = lastPlace; place >= firstPlace; place--)
                Retime(order[place]);
            return;
        }

        for (int place = lastPlace; place >= firstPlace; place--)
        {
            int operation = order[place];
            tail[operation] = Timing.Max(tail[jobSuccessor[operation]], tail[machineSuccessor[operation]]) + duration[operation];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Retime(int operation)
    {
        var option = _heads.OptionOf(operation);
        long tail = Timing.Max(JobTail(operation, option), MachineTail(option.SetupKey, _links.MachineSuccessor[operation]));
        long latestStart = _heads.LatestWorkStart(-tail, operation, option);
        (WorkTail[operation], Tail[operation]) = (-latestStart, -Timing.StartTime(latestStart, option));
    }
}
