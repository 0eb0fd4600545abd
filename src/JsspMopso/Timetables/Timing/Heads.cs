using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>The longest path into each node of the graph, held as the earliest end of its operation.</summary>
/// <remarks>A job's sentinel ends when the job is ready, and a machine's or a resource's when its started work is done.</remarks>
internal sealed class Heads
{
    public readonly NodeArray<long> End;

    /// <summary>The same in the working time of the node's machine. Without calendars it is the same array.</summary>
    public readonly NodeArray<long> WorkEnd;

    public readonly NodeArray<long> Duration;
    public readonly NodeArray<int> SetupKey;

    /// <summary>The elapsed time before the next node of its job. The last has none. With an overlap, it is only the most that this can be.</summary>
    public readonly NodeArray<long> LagAfter;

    /// <summary>By operation, the index of its chosen option.</summary>
    public readonly NodeArray<int> Choice;

    private readonly Network _network;
    private readonly Links _links;
    private readonly Ties _ties;
    private readonly Crews _crews;
    private readonly NodeArray<WorkCalendar?> _jointCalendars;
    private readonly TopologicalOrder _order;
    private readonly NodeArray<MachineOption> _options;
    private readonly bool _isPlain;
    private readonly bool _hasOverlaps;

    public Heads(Network network, Links links, Ties ties, TopologicalOrder order, bool hasKnots)
    {
        (_network, _links, _ties, _order, _crews) = (network, links, ties, order, network.Crews);
        _jointCalendars = new(_crews.HaveCalendars ? links.OperationCount : 0);
        (End, Duration, LagAfter) = (new(links.NodeCount), new(links.NodeCount), new(links.NodeCount));
        (SetupKey, Choice) = (new(links.NodeCount), new(links.OperationCount));
        (_options, _isPlain, _hasOverlaps) = (new(links.OperationCount), network.IsPlain && !ties.Exist, network.HasOverlaps);
        WorkEnd = network.Pauses ? new(links.NodeCount) : End;

        var outset = network.Outset;
        outset.Ends.CopyTo(End.Items, 0);
        long[] sentinels = [.. outset.JobReady, .. outset.MachineFree, .. outset.ResourceFree, Timing.Never, 0];
        sentinels.CopyTo(End.Items, links.OperationCount);
        End.Items.CopyTo(WorkEnd.Items, 0);
        outset.SetupKey.CopyTo(SetupKey.Items, links.NodeOfMachine(0));
        foreach (int operation in network.Open)
            NoteLag(operation);
        for (int machine = 0; machine < network.MachineCount; machine++)
            WorkEnd[links.NodeOfMachine(machine)] = network.WorkFreeAt(machine);
        Bookings = Bookings.For(network.Shop);
        Knots = hasKnots ? new Knots(network, links, ties, this) : null;
        Settling = Knots is null ? null : new Settling(links, ties, order, this, Knots);
    }

    public Bookings Bookings { get; }

    /// <summary>Null where the plain recurrence times everything, and so is <see cref="Settling"/>.</summary>
    public Knots? Knots { get; }

    public Settling? Settling { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long StartOf(int operation) => Timing.Before(End[operation], Bookings.LengthOf(_options[operation]), CalendarOf(operation));

    /// <summary>When its ties would let an operation start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long TiesReady(int operation)
    {
        long ready = Timing.Never;
        foreach (int slot in _ties.Of(operation))
            ready = Timing.Max(ready, ReadyBy(slot));
        return ready;
    }

    /// <summary>When the step listed after an open one could start, were that to end at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long ReadyAfter(int operation, long end) => Overlaps(operation + 1) ? OverlapOf(operation, operation + 1).Ready(end) : end + LagAfter[operation];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WorkCalendar? CalendarOf(int operation) => _crews.HaveCalendars ? _jointCalendars[operation] : _options[operation].Calendar;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MachineOption OptionOf(int operation) => _options[operation];

    /// <summary>Gives an operation its option. It must already hold its resources.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Choose(int operation, MachineOption option)
    {
        _options[operation] = option;
        (Choice[operation], Duration[operation], SetupKey[operation]) = (option.Index, option.Duration, option.SetupKey);
        if (_crews.HaveCalendars)
            _jointCalendars[operation] = _crews.CalendarOf(option, _ties.Held);
    }

    /// <summary><see cref="Links.MoveInJob"/>, after which another step may be the last, whose lag does not count.</summary>
    public void MoveInJob(int operation, int after)
    {
        int oldPredecessor = _links.JobPredecessor[operation];
        _links.MoveInJob(operation, after);
        foreach (int node in (ReadOnlySpan<int>)[oldPredecessor, operation, after])
            NoteLag(node);
    }

    /// <summary><see cref="Timing.WorkEnd"/> with the operation's crew.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long WorkEndFrom(long ready, int operation, MachineOption option) => NarrowerCalendar(operation, option) is { } joint
        ? Timing.WorkTime(Timing.End(Timing.StartTime(ready, option), option, joint), option)
        : Timing.WorkEnd(ready, option);

    /// <summary><see cref="Timing.LatestWorkStart"/> with the operation's crew.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LatestWorkStart(long deadline, int operation, MachineOption option) => NarrowerCalendar(operation, option) is { } joint
        ? Timing.WorkTime(Timing.LatestStart(Timing.EndTime(deadline, option), option, joint), option)
        : Timing.LatestWorkStart(deadline, option);

    /// <summary>When all but its machine would let an operation start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long JobReady(int operation) => Ready(operation, _ties.Of(operation));

    /// <summary>When its job and some of its ties would.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Ready(int operation, Ties.Slots slots)
    {
        int predecessor = _links.JobPredecessor[operation];
        long ready = Overlaps(operation) ? ReadyInOverlap(operation, Duration[operation]) : End[predecessor] + LagAfter[predecessor];
        foreach (int slot in slots)
            ready = Timing.Max(ready, ReadyBy(slot));
        return ready;
    }

    /// <summary>When the step listed ahead of it lets an operation that <see cref="Overlaps"/> start, if it or its load takes so long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long ReadyInOverlap(int operation, long length)
    {
        // If that step has started, the job's sentinel ends when its first pieces arrive.
        int predecessor = _links.JobPredecessor[operation];
        long lag = _network.LagAfter(operation - 1);
        var calendar = CalendarOf(operation);
        long firstPieces = _links.IsOperation(predecessor)
            ? Overlap.Handover(End[predecessor], _options[predecessor], CalendarOf(predecessor)) + lag
            : End[predecessor];
        long earliestEnd = Overlap.EarliestEnd(End[operation - 1] + lag, _options[operation], calendar);
        return Timing.Max(firstPieces, Overlap.ReadyToLastUntil(earliestEnd, length, calendar));
    }

    /// <summary>The latest end that lets the next node of its job start at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LatestEndBefore(int operation, int successor, long start) =>
        Overlaps(successor) ? LatestEndInOverlap(operation, successor, start) : start - LagAfter[operation];

    /// <inheritdoc cref="Network.Overlaps"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Overlaps(int node) => _hasOverlaps && _network.Overlaps(node);

    /// <summary>The working time before its end by which all that leads to an operation has surely ended.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long WorkAfterPredecessors(int operation) => Overlaps(operation) ? 0 : Duration[operation];

    /// <summary>The working time after its start before which nothing that follows an operation can start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long WorkBeforeSuccessors(int operation) => Overlaps(operation + 1) ? 0 : Duration[operation];

    /// <summary>The node that sets an operation's <see cref="JobReady"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CauseOf(int operation)
    {
        long jobReady = _ties.Exist ? JobReady(operation) : 0;
        foreach (int slot in _ties.Of(operation))
        {
            if (ReadyBy(slot) == jobReady)
                return _ties.Predecessor(slot);
        }
        return _links.JobPredecessor[operation];
    }

    /// <summary><see cref="JobReady"/> in the working time of an option's machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long JobHead(int operation, MachineOption option) => Timing.WorkTime(JobReady(operation), option);

    /// <summary>In working time: when the machine would be ready for an option that followed the node <paramref name="after"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long MachineHead(int after, MachineOption option) => WorkEnd[after] + Timing.GapAfter(SetupKey[after], option);

    /// <summary>The setup that the node <paramref name="next"/> would need after an operation of a given family.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long SetupBefore(int setupKey, int next) => _links.IsOperation(next) ? Timing.GapAfter(setupKey, OptionOf(next)) : 0;

    /// <summary>How much later an operation's machine is ready for it than its job is. From 0 up, it waits for the machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long MachineLead(int operation)
    {
        int predecessor = _links.MachinePredecessor[operation];
        return _isPlain
            ? End[predecessor] - End[_links.JobPredecessor[operation]]
            : MachineHead(predecessor, OptionOf(operation)) - JobHead(operation, OptionOf(operation));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetEnd(int operation, long workEnd, MachineOption option) =>
        (WorkEnd[operation], End[operation]) = (workEnd, Timing.EndTime(workEnd, option));

    /// <summary>Recomputes one end.</summary>
    public void Retime(int operation)
    {
        if (Knots is null)
            LongestPaths.Retime(new Forward(this), operation);
        else
            Knots.Relax(operation);
    }

    /// <summary>Recomputes every end from a place in the order to the end of the window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep(int firstPlace)
    {
        var (order, end) = (_order.Operations, _order.Window.End);
        if (_isPlain)
            LongestPaths.Sweep(new PlainTiming(End, Duration, _links.JobPredecessor, _links.MachinePredecessor), order, firstPlace, end, step: 1);
        else if (Settling is null)
            LongestPaths.Sweep(new Forward(this), order, firstPlace, end, step: 1);
        else
            Settling.Run();
    }

    /// <summary>The calendar of an operation whose crew works less than its machine does, else null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private WorkCalendar? NarrowerCalendar(int operation, MachineOption option) =>
        _crews.HaveCalendars && _jointCalendars[operation] is var joint && joint != option.Calendar ? joint : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Overlap OverlapOf(int first, int second) => new(_options[first], CalendarOf(first), _options[second], CalendarOf(second));

    private long LatestEndInOverlap(int first, int second, long start)
    {
        var (option, calendar) = (_options[second], CalendarOf(second));
        long end = option.IsInOven ? Timing.After(start, Bookings.LengthOf(option), calendar) : Timing.End(start, option, calendar);
        return OverlapOf(first, second).LatestEnd(start, end);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long ReadyBy(int slot) => End[_ties.Predecessor(slot)] + _ties.Lag(slot);

    private void NoteLag(int node) =>
        LagAfter[node] = _links.IsOperation(node) && _links.IsOperation(_links.JobSuccessor[node]) ? _network.LagAfter(node) : 0;

    /// <summary>The timing of any network, from left to right.</summary>
    internal readonly struct Forward(Heads heads) : ITiming, IForwardTiming
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long WorkEndOf(int operation, long setup) => heads.WorkEndFrom(
            Timing.Max(ByJob(operation), heads.WorkEnd[heads._links.MachinePredecessor[operation]] + setup),
                operation, heads.OptionOf(operation));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long SetEnd(int operation, long workEnd)
        {
            heads.WorkEnd[operation] = workEnd;
            return heads.End[operation] = Timing.EndTime(workEnd, heads.OptionOf(operation));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long ByJob(int operation) => heads.JobHead(operation, heads.OptionOf(operation));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long ByMachine(int operation) => heads.MachineHead(heads._links.MachinePredecessor[operation], heads.OptionOf(operation));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Run(int operation, long length)
        {
            var option = heads.OptionOf(operation);
            heads.SetEnd(operation, heads.WorkEndFrom(length, operation, option), option);
        }
    }
}
