using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>The window's heads and tails as tabu search keeps them: in working time only, so that a step consults no calendar.</summary>
/// <remarks>
/// Between two breaks, a job passes from one machine's working time to the next's by a fixed lag. Each arc remembers its lag and
/// the range in which it holds, and is worked out again only when its time leaves that range. An operation with ties, and an
/// arc whose lag is not fixed, are worked out every time. Clock times go stale until they are published.
/// </remarks>
internal sealed class Paths(Timetable graph, Tails tails)
{
    private readonly Links _links = graph.Links;
    private readonly Heads _heads = graph.Heads;
    private readonly Ties _ties = graph.Ties;
    private readonly TopologicalOrder _order = graph.Order;
    private readonly NodeArray<long> _end = graph.Heads.WorkEnd;
    private readonly NodeArray<long> _tail = tails.WorkTail;
    private readonly NodeArray<long> _duration = graph.Heads.Duration;
    private readonly bool _isPlain = graph.Network.IsPlain, _pauses = graph.Network.Pauses;

    // Each operation's arcs in and out. A plain network needs none.
    private readonly NodeArray<Arcs> _in = new(graph.Network.IsPlain ? 0 : graph.Links.NodeCount);
    private readonly NodeArray<Arcs> _out = new(graph.Network.IsPlain ? 0 : graph.Links.NodeCount);

    /// <summary>Times the window afresh. The heads before it and the tails after it must be up to date.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Open()
    {
        for (int place = _order.Window.First; place < _order.Window.End && !_isPlain; place++)
            _in[_order.Operations[place]] = _out[_order.Operations[place]] = default;
        Sweep(_order.Window.First, _order.Window.End - 1);
    }

    /// <summary>Forgets the arcs of an operation that is about to move, or has just moved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ForgetAround(int operation)
    {
        if (_isPlain)
            return;
        _in[operation] = _in[_links.MachineSuccessor[operation]] = _in[_links.JobSuccessor[operation]] = default;
        _out[operation] = _out[_links.MachinePredecessor[operation]] = _out[_links.JobPredecessor[operation]] = default;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Retime(int operation, Relinking move)
    {
        ForgetAround(operation);
        Sweep(move.FirstPlace, move.LastPlace);
    }

    /// <summary>Brings the window's ends in clock time up to date, so that the graph's view may be read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Publish()
    {
        for (int place = _order.Window.First; place < _order.Window.End && _pauses; place++)
            PublishEnd(_order.Operations[place]);
    }

    /// <summary>When its job and its ties are ready for an operation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long JobHead(int operation) => _end[_links.JobPredecessor[operation]] + (_isPlain ? 0 : _in[operation].Job.Amount);

    /// <summary>The latest end that they allow it, negated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long JobTail(int operation) => _tail[_links.JobSuccessor[operation]] + (_isPlain ? 0 : _out[operation].Job.Amount);

    /// <summary>From nothing that is remembered: the earliest start and the latest end that an operation's job and some of its ties allow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (long Ready, long Latest) ByTheClock(int operation, Ties.Slots slots) => (Ready(operation, slots), Latest(operation, slots));

    /// <summary>The same as a head and a tail, in an option's working time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (long Head, long Tail) Around(MachineOption option, Ties.Slots slots) =>
        (Timing.WorkTime(Ready(option.OperationIndex, slots), option), -Timing.WorkTime(Latest(option.OperationIndex, slots), option));

    /// <summary><see cref="JobTail"/> by those of its successors only that lie outside the window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long ExitTail(int operation)
    {
        if (_ties.Of(operation).IsEmpty)
            return JobTail(operation);
        long latest = _order.InWindow(_links.JobSuccessor[operation]) ? -Timing.Never : tails.LatestInJob(operation);
        foreach (int slot in _ties.Of(operation))
            latest = _order.InWindow(_ties.Successor(slot)) ? latest : Timing.Min(latest, tails.LatestBy(slot));
        return -Timing.WorkTime(latest, _heads.OptionOf(operation));
    }

    /// <inheritdoc cref="Heads.CauseOf"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int JobCause(int operation) =>
        _ties.Of(operation).IsEmpty ? _links.JobPredecessor[operation] : _heads.CauseOf(operation, Ready(operation, _ties.Of(operation)));

    /// <inheritdoc cref="Heads.MachineLead"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long MachineLead(int operation) => _end[_links.MachinePredecessor[operation]] + (_isPlain ? 0 : _in[operation].Setup) - JobHead(operation);

    /// <summary>Whether a path may lead to a node from one that must follow an operation. It cannot then go after that node.</summary>
    /// <param name="operation">The operation.</param>
    /// <param name="inJob">The first node of its job that it is not to pass.</param>
    /// <param name="node">The node.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayLeadTo(int operation, int inJob, int node)
    {
        bool may = MayPrecede(inJob, node);
        foreach (int slot in _ties.ArcsOf(operation))
            may = may || MayPrecede(_ties.Successor(slot), node);
        return may;
    }

    /// <summary>The mirror image of <see cref="MayLeadTo"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayFollowFrom(int operation, int inJob, int node)
    {
        bool may = MayPrecede(node, inJob);
        foreach (int slot in _ties.ArcsOf(operation))
            may = may || MayPrecede(node, _ties.Predecessor(slot));
        return may;
    }

    /// <summary>The spot that an operation's spot must follow, to be on the far side of all that may lie between it and a target.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int SpotPast(int target, int spot, TabuMoveKind direction)
    {
        var sequences = graph.Sequences;
        int after = sequences.Previous(spot);
        while (direction == TabuMoveKind.Earlier && MayPrecede(target, sequences.Owner(after)))
            after = sequences.Previous(after);
        for (int next = sequences.Next(spot); direction == TabuMoveKind.Later && MayPrecede(sequences.Owner(next), target); next = sequences.Next(next))
            after = next;
        return after;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long ClockEnd(int node) => CalendarOf(node) is { } calendar ? calendar.TimeOf(_end[node] - 1) + 1 : _end[node];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LatestClockStart(int node) => CalendarOf(node) is { } calendar ? calendar.TimeOf(-_tail[node]) : -_tail[node];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Ready(int operation, Ties.Slots slots)
    {
        PublishEnd(_links.JobPredecessor[operation]);
        foreach (int slot in slots)
            PublishEnd(_ties.Predecessor(slot));
        return _heads.Ready(operation, slots);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Latest(int operation, Ties.Slots slots)
    {
        PublishTail(_links.JobSuccessor[operation]);
        foreach (int slot in slots)
            PublishTail(_ties.Successor(slot));
        return tails.Latest(operation, slots);
    }

    /// <summary>False only if heads and tails prove that no path leads from one node to the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayPrecede(int from, int to) => _order.InWindow(from) && _order.InWindow(to) && (from == to || (_pauses
        ? MayPrecedeByTheClock(from, to)
        : _end[from] <= _end[to] - _heads.WorkAfterPredecessors(to) && _tail[from] - _heads.WorkBeforeSuccessors(from) >= _tail[to]));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool MayPrecedeByTheClock(int from, int to) =>
        ClockEnd(from) <= Timing.StartTime(_end[to] - _heads.WorkAfterPredecessors(to), _heads.OptionOf(to))
        && Timing.EndTime(_heads.WorkBeforeSuccessors(from) - _tail[from], _heads.OptionOf(from)) <= LatestClockStart(to);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Sweep(int firstHead, int lastTail)
    {
        if (_isPlain)
        {
            _heads.Sweep(firstHead);
            tails.Sweep(lastTail);
            return;
        }

        var forward = new Remembered(_end, _duration, _links.JobPredecessor, _links.MachinePredecessor, _in);
        for (int place = firstHead, end = _order.Window.End; (place = SweepKnown(forward, place, end, step: 1)) != end; place++)
            RenewHead(_order.Operations[place]);
        var backward = new Remembered(_tail, _duration, _links.JobSuccessor, _links.MachineSuccessor, _out);
        for (int place = lastTail, end = _order.Window.First - 1; (place = SweepKnown(backward, place, end, step: -1)) != end; place--)
            RenewTail(_order.Operations[place]);
    }

    /// <summary>Goes on for as long as the lags hold. It calls nothing, which keeps its state in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int SweepKnown(in Remembered given, int place, int end, int step)
    {
        var (timing, order) = (given, _order.Operations);
        for (; place != end && timing.Holds(order[place]); place += step)
            LongestPaths.Retime(timing, order[place]);
        return place;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RenewHead(int operation)
    {
        int predecessor = _links.JobPredecessor[operation], before = _links.MachinePredecessor[operation];
        var option = _heads.OptionOf(operation);
        var lag = _ties.Of(operation).IsEmpty && !_heads.Overlaps(operation)
            ? Lag.Forward(CalendarOf(predecessor), _end[predecessor], _heads.LagAfter[predecessor], option.Calendar)
            : new Lag(Timing.WorkTime(Ready(operation, _ties.Of(operation)), option) - _end[predecessor], 0, 0);
        var arcs = _in[operation] = new Arcs(option.MustAvoidBreaks ? lag.Once : lag, Timing.GapAfter(_heads.SetupKey[before], option));
        _end[operation] = _heads.WorkEndFrom(Timing.Max(_end[predecessor] + lag.Amount, _end[before] + arcs.Setup), operation, option);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RenewTail(int operation)
    {
        int successor = _links.JobSuccessor[operation], next = _links.MachineSuccessor[operation];
        var option = _heads.OptionOf(operation);
        var lag = _ties.Of(operation).IsEmpty && !_heads.Overlaps(successor)
            ? Lag.Backward(CalendarOf(successor), _tail[successor], _heads.LagAfter[operation], option.Calendar)
            : new Lag(-Timing.WorkTime(Latest(operation, _ties.Of(operation)), option) - _tail[successor], 0, 0);
        var arcs = _out[operation] = new Arcs(option.MustAvoidBreaks ? lag.Once : lag, _heads.SetupBefore(option.SetupKey, next));
        _tail[operation] = -_heads.LatestWorkStart(-Timing.Max(_tail[successor] + lag.Amount, _tail[next] + arcs.Setup), operation, option);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PublishEnd(int node)
    {
        if (_pauses && _order.InWindow(node))
            _heads.End[node] = ClockEnd(node);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PublishTail(int node)
    {
        if (_pauses && _order.InWindow(node))
            tails.Tail[node] = -LatestClockStart(node);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private WorkCalendar? CalendarOf(int node) => _pauses && _links.IsOperation(node) ? _heads.OptionOf(node).Calendar : null;

    private readonly record struct Arcs(Lag Job, long Setup);

    /// <summary>The timing by what the arcs remember, which is the same in both directions.</summary>
    private readonly struct Remembered(
        NodeArray<long> lengths, NodeArray<long> durations, NodeArray<int> inJob, NodeArray<int> onMachine, NodeArray<Arcs> arcs) : ITiming
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Holds(int operation) => arcs[operation].Job.HoldsAt(lengths[inJob[operation]]);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long ByJob(int operation) => lengths[inJob[operation]] + arcs[operation].Job.Amount;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long ByMachine(int operation) => lengths[onMachine[operation]] + arcs[operation].Setup;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Run(int operation, long length) => lengths[operation] = length + durations[operation];
    }
}
