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

    private readonly Links _links;
    private readonly Ties _ties;
    private readonly TopologicalOrder _order;
    private readonly Heads _heads;
    private readonly bool _isPlain;

    public Tails(Network network, Links links, Ties ties, TopologicalOrder order, Heads heads)
    {
        (_links, _ties, _order, _heads, _isPlain) = (links, ties, order, heads, network.IsPlain);
        Tail = new(_links.NodeCount);
        WorkTail = network.Pauses ? new(_links.NodeCount) : Tail;
        Array.Fill(Tail.Items, Timing.Never);
        Array.Fill(WorkTail.Items, Timing.Never);
        Tail[links.Zero] = WorkTail[links.Zero] = 0;
        Knotted = heads.Knots is not null ? new KnottedTails(network, links, ties, order, heads, this) : null;
    }

    /// <summary>Null where the plain recurrence gives them.</summary>
    public KnottedTails? Knotted { get; }

    /// <summary>Sets when a job must be complete, or with the negative of <see cref="Timing.Never"/> that it need not. A sweep must follow.</summary>
    public void SetDeadline(Job job, long deadline) => Tail[_links.NodeOf(job)] = WorkTail[_links.NodeOf(job)] = -deadline;

    /// <summary>The latest end that its job's next node allows an operation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LatestInJob(int operation) =>
        _heads.LatestEndBefore(operation, _links.JobSuccessor[operation], -Tail[_links.JobSuccessor[operation]]);

    /// <summary>The latest end that the node after a slot allows the slot's owner.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LatestBy(int slot) => -Tail[_ties.Successor(slot)] - _ties.Lag(slot);

    /// <summary>The latest end that its job and some of its ties allow an operation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Latest(int operation, Ties.Slots slots)
    {
        long latest = LatestInJob(operation);
        foreach (int slot in slots)
            latest = Timing.Min(latest, LatestBy(slot));
        return latest;
    }

    /// <summary>The same by all of those that lie outside the window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LatestBeyondWindow(int operation)
    {
        long latest = _order.InWindow(_links.JobSuccessor[operation]) ? -Timing.Never : LatestInJob(operation);
        foreach (int slot in _ties.Of(operation))
            latest = _order.InWindow(_ties.Successor(slot)) ? latest : Timing.Min(latest, LatestBy(slot));
        return latest;
    }

    /// <summary>In the working time of an option's machine: the latest end that all but that machine allow, negated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long JobTail(int operation, MachineOption option) => -Timing.WorkTime(Latest(operation, _ties.Of(operation)), option);

    /// <summary>In working time: the tail through the node <paramref name="next"/> of an operation of a given family just before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long MachineTail(int setupKey, int next) => _heads.SetupBefore(setupKey, next) + WorkTail[next];

    /// <summary>Recomputes every tail from a place in the order back to the start of the window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep(int lastPlace)
    {
        var (order, end) = (_order.Operations, _order.Window.First - 1);
        if (_isPlain)
            LongestPaths.Sweep(new PlainTiming(Tail, _heads.Duration, _links.JobSuccessor, _links.MachineSuccessor), order, lastPlace, end, step: -1);
        else if (Knotted is null)
            LongestPaths.Sweep(new Backward(this, _heads), order, lastPlace, end, step: -1);
        else
            Knotted.Sweep();
    }

    /// <summary>Sets an operation's latest start, given in working time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetLatestStart(int operation, long start, MachineOption option) =>
        (WorkTail[operation], Tail[operation]) = (-start, -Timing.StartTime(start, option));

    /// <summary>The working time by which a node's setup must be done before its latest start, so that its setter is in time for the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long SetterWait(int node) => Knotted?.SetterWaits[node] ?? 0;

    /// <summary>The timing of any network, from right to left.</summary>
    private readonly struct Backward(Tails tails, Heads heads) : ITiming
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long ByJob(int operation) => tails.JobTail(operation, heads.OptionOf(operation));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long ByMachine(int operation) => tails.MachineTail(heads.SetupKey[operation], tails._links.MachineSuccessor[operation]);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Run(int operation, long length)
        {
            var option = heads.OptionOf(operation);
            tails.SetLatestStart(operation, heads.LatestWorkStart(-length, operation, option), option);
        }
    }
}
