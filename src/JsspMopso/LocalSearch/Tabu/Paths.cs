using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>The window's heads and tails as tabu search keeps them: in working time only, so that a step consults no calendar.</summary>
/// <remarks>
/// Between two breaks, a job passes from one machine's working time to the next's by a fixed lag. Each arc remembers its lag and
/// the range in which it holds, and is worked out again only when its time leaves that range. An operation with ties is worked
/// out every time. Clock times go stale until <see cref="Publish"/>.
/// </remarks>
internal sealed class Paths(ScheduleGraph graph, Tails tails)
{
    private readonly Links _links = graph.Links;
    private readonly Heads _heads = graph.Heads;
    private readonly Ties _ties = graph.Ties;
    private readonly TopologicalOrder _order = graph.Order;
    private readonly NodeArray<long> _end = graph.Heads.WorkEnd;
    private readonly NodeArray<long> _tail = tails.WorkTail;
    private readonly NodeArray<long> _duration = graph.Heads.Duration;
    private readonly bool _isPlain = graph.Shop.HasPlainTiming;

    // Each operation's arcs in and out. A plain shop needs none.
    private readonly NodeArray<Arcs> _in = new(graph.Shop.HasPlainTiming ? 0 : graph.Links.NodeCount);
    private readonly NodeArray<Arcs> _out = new(graph.Shop.HasPlainTiming ? 0 : graph.Links.NodeCount);

    /// <summary>Times the window afresh. The heads before it and the tails after it must be up to date.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Open()
    {
        for (int place = _order.Window.First; place < _order.Window.End && !_isPlain; place++)
            Forget(_order.Operations[place]);
        Sweep(_order.Window.First, _order.Window.End - 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Retime(Relinking move)
    {
        if (!_isPlain)
            ForgetAround(move);
        Sweep(move.FirstPlace, move.LastPlace);
    }

    /// <summary>Brings the window's ends in clock time up to date, so that the graph's view may be read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Publish()
    {
        for (int place = _order.Window.First; place < _order.Window.End && graph.Shop.HasCalendars; place++)
            _heads.End[_order.Operations[place]] = ClockEnd(_order.Operations[place]);
    }

    /// <summary>When an operation's job is ready for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long JobHead(int operation) => _end[_links.JobPredecessor[operation]] + (_isPlain ? 0 : _in[operation].Job.Amount);

    /// <summary>The same on another machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long JobHead(int operation, MachineOption option)
    {
        int predecessor = _links.JobPredecessor[operation];
        return _isPlain ? _end[predecessor] : Timing.WorkTime(Timing.Max(ClockEnd(predecessor) + _heads.WaitAfter[predecessor], TiesReady(operation).Time), option);
    }

    /// <summary>The latest end that an operation's job allows it, negated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long JobTail(int operation) => _tail[_links.JobSuccessor[operation]] + (_isPlain ? 0 : _out[operation].Job.Amount);

    /// <summary>The same on another machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long JobTail(int operation, MachineOption option)
    {
        int successor = _links.JobSuccessor[operation];
        if (_isPlain)
            return _tail[successor];
        return -Timing.WorkTime(Timing.Min(LatestClockStart(successor) - _heads.WaitAfter[operation], TiesDeadline(operation, outsideOnly: false)), option);
    }

    /// <summary><see cref="JobTail(int)"/> by those of its successors only that lie outside the window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long ExitTail(int operation)
    {
        if (_ties.Of(operation).IsEmpty)
            return JobTail(operation);
        int successor = _links.JobSuccessor[operation];
        long byJob = _order.InWindow(successor) ? -Timing.Never : LatestClockStart(successor) - _heads.WaitAfter[operation];
        return -Timing.WorkTime(Timing.Min(byJob, TiesDeadline(operation, outsideOnly: true)), _heads.OptionOf(operation));
    }

    /// <inheritdoc cref="Heads.JobCause"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int JobCause(int operation)
    {
        int predecessor = _links.JobPredecessor[operation];
        if (_ties.Of(operation).IsEmpty)
            return predecessor;
        var (time, cause) = TiesReady(operation);
        return time > ClockEnd(predecessor) + _heads.WaitAfter[predecessor] ? cause : predecessor;
    }

    /// <summary>The setups before and after an operation, where it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (long Before, long After) Setups(int operation) => _isPlain ? (0, 0) : (_in[operation].Setup, _out[operation].Setup);

    /// <inheritdoc cref="Heads.MachineLead"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long MachineLead(int operation) => _end[_links.MachinePredecessor[operation]] + Setups(operation).Before - JobHead(operation);

    /// <summary>Whether a path may lead to a node from what follows an operation, its machine aside. It cannot then go after that node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayLeadTo(int operation, int node)
    {
        bool may = MayPrecede(_links.JobSuccessor[operation], node);
        foreach (int slot in _ties.Of(operation))
            may = may || MayPrecede(_ties.Successor(slot), node);
        return may;
    }

    /// <summary>The mirror image of <see cref="MayLeadTo"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayFollowFrom(int operation, int node)
    {
        bool may = MayPrecede(node, _links.JobPredecessor[operation]);
        foreach (int slot in _ties.Of(operation))
            may = may || MayPrecede(node, _ties.Predecessor(slot));
        return may;
    }

    /// <summary>False only if heads and tails prove that no path leads from one node to the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayPrecede(int from, int to) => _order.InWindow(from) && _order.InWindow(to) && (from == to || (graph.Shop.HasCalendars
        ? MayPrecedeByTheClock(from, to)
        : _end[from] <= _end[to] - _duration[to] && _tail[from] - _duration[from] >= _tail[to]));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool MayPrecedeByTheClock(int from, int to) =>
        ClockEnd(from) <= Timing.StartTime(_end[to] - _duration[to], _heads.OptionOf(to))
        && Timing.EndTime(_duration[from] - _tail[from], _heads.OptionOf(from)) <= LatestClockStart(to);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Sweep(int firstHead, int lastTail)
    {
        if (_isPlain)
        {
            _heads.Sweep(firstHead);
            tails.Sweep(lastTail);
            return;
        }

        // The inner loops call nothing, which keeps their state in registers.
        for (int place = firstHead; (place = SweepKnownHeads(place)) < _order.Window.End; place++)
            RenewHead(_order.Operations[place]);
        for (int place = lastTail; (place = SweepKnownTails(place)) >= _order.Window.First; place--)
            RenewTail(_order.Operations[place]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int SweepKnownHeads(int place)
    {
        var (order, end, duration, arcsIn) = (_order.Operations, _end, _duration, _in);
        var (jobPredecessor, machinePredecessor) = (_links.JobPredecessor, _links.MachinePredecessor);
        for (int count = _order.Window.End; place < count; place++)
        {
            int operation = order[place];
            ref var arcs = ref arcsIn[operation];
            long jobEnd = end[jobPredecessor[operation]];
            if (!arcs.Job.HoldsAt(jobEnd))
                break;
            end[operation] = Timing.PlainEnd(jobEnd + arcs.Job.Amount, end[machinePredecessor[operation]] + arcs.Setup, duration[operation]);
        }
        return place;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int SweepKnownTails(int place)
    {
        var (order, tail, duration, arcsOut) = (_order.Operations, _tail, _duration, _out);
        var (jobSuccessor, machineSuccessor) = (_links.JobSuccessor, _links.MachineSuccessor);
        for (int first = _order.Window.First; place >= first; place--)
        {
            int operation = order[place];
            ref var arcs = ref arcsOut[operation];
            long jobTail = tail[jobSuccessor[operation]];
            if (!arcs.Job.HoldsAt(jobTail))
                break;
            tail[operation] = Timing.PlainEnd(jobTail + arcs.Job.Amount, tail[machineSuccessor[operation]] + arcs.Setup, duration[operation]);
        }
        return place;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RenewHead(int operation)
    {
        int predecessor = _links.JobPredecessor[operation], before = _links.MachinePredecessor[operation];
        var option = _heads.OptionOf(operation);
        var lag = Lag.Forward(CalendarOf(predecessor), _end[predecessor], _heads.WaitAfter[predecessor], option.Calendar);
        if (!_ties.Of(operation).IsEmpty)
            lag = new Lag(JobHead(operation, option) - _end[predecessor], 0, 0);
        var arcs = _in[operation] = new Arcs(option.MustAvoidBreaks ? lag.Once : lag, Timing.SetupTime(_heads.SetupKey[before], option));
        _end[operation] = _heads.WorkEndFrom(Timing.Max(_end[predecessor] + lag.Amount, _end[before] + arcs.Setup), operation, option);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RenewTail(int operation)
    {
        int successor = _links.JobSuccessor[operation], next = _links.MachineSuccessor[operation];
        var option = _heads.OptionOf(operation);
        var lag = Lag.Backward(CalendarOf(successor), _tail[successor], _heads.WaitAfter[operation], option.Calendar);
        if (!_ties.Of(operation).IsEmpty)
            lag = new Lag(JobTail(operation, option) - _tail[successor], 0, 0);
        var arcs = _out[operation] = new Arcs(option.MustAvoidBreaks ? lag.Once : lag, _heads.SetupBefore(option.SetupKey, next));
        _tail[operation] = -_heads.LatestWorkStart(-Timing.Max(_tail[successor] + lag.Amount, _tail[next] + arcs.Setup), operation, option);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (long Time, int Cause) TiesReady(int operation)
    {
        (long Time, int Cause) latest = (Timing.Never, _links.None);
        foreach (int slot in _ties.Of(operation))
        {
            if (ClockEnd(_ties.Predecessor(slot)) + _ties.Wait(slot) is var time && time > latest.Time)
                latest = (time, _ties.Predecessor(slot));
        }
        return latest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long TiesDeadline(int operation, bool outsideOnly)
    {
        long deadline = -Timing.Never;
        foreach (int slot in _ties.Of(operation))
        {
            if (!(outsideOnly && _order.InWindow(_ties.Successor(slot))))
                deadline = Timing.Min(deadline, LatestClockStart(_ties.Successor(slot)) - _ties.Wait(slot));
        }
        return deadline;
    }

    // Each of these lies in the part of the window that is swept next.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ForgetAround(Relinking move)
    {
        int operation = move.Operation;
        Forget(operation);
        _in[move.OldSuccessor] = _in[_links.MachineSuccessor[operation]] = _in[_links.JobSuccessor[operation]] = default;
        _out[move.OldPredecessor] = _out[_links.MachinePredecessor[operation]] = _out[_links.JobPredecessor[operation]] = default;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Forget(int operation) => _in[operation] = _out[operation] = default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private WorkCalendar? CalendarOf(int node) => _links.IsOperation(node) ? _heads.OptionOf(node).Calendar : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long ClockEnd(int node) => CalendarOf(node) is { } calendar ? calendar.TimeOf(_end[node] - 1) + 1 : _end[node];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long LatestClockStart(int node) => CalendarOf(node) is { } calendar ? calendar.TimeOf(-_tail[node]) : -_tail[node];

    private readonly record struct Arcs(Lag Job, long Setup);
}
