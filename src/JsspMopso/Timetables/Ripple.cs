using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>What the times in a window cost. Each is a struct, so that the JIT compiles the <see cref="Ripple"/> for it.</summary>
internal interface ITimeCosts
{
    /// <summary>Whether an operation's time can cost anything. If not, it is never asked about.</summary>
    bool Concern(int operation);

    double Of(int operation, long end);

    /// <summary>The cost of when a machine is ready for its first operation beyond the window.</summary>
    double OfMachineExit(int beyond);
}

/// <summary>Follows a move's effects through the window for as far as they reach, adds up what they cost, and can take them back.</summary>
/// <remarks>
/// It has no topological order to repair. Operations are timed as a change reaches them, so a few are timed twice. Those that the
/// move itself has disturbed hold each wave up, and are set off in the order of time, a job at once. So in a line none is.
/// </remarks>
internal sealed partial class Ripple(Timetable timetable)
{
    // A circle that cannot hold would go on for ever. It passes through a moved operation, or else fills the journal.
    private const int MostTimingsPerOperation = 4, SpareTimings = 64;

    private readonly Network _network = timetable.Network;
    private readonly Links _links = timetable.Links;
    private readonly Heads _heads = timetable.Heads;
    private readonly Ties _ties = timetable.Ties;
    private readonly TopologicalOrder _order = timetable.Order;
    private readonly Knots? _knots = timetable.Heads.Knots;
    private readonly bool _isUnbroken = timetable.Network is { Pauses: false, HasOverlaps: false };
    private readonly UnbrokenTiming _unbroken = new(timetable.Links, timetable.Heads, timetable.Ties);
    private readonly Journal<int> _disturbed = new();
    private readonly Journal<(long Time, int Node)> _origins = new();
    private readonly NodeArray<long> _setups = new(timetable.Links.NodeCount);
    private Wave _wave = new(timetable.Links, timetable.Heads);
    private int _mostNoted;
    private int _mostReturns;

    /// <summary>The operations that have been timed so far, as a measure of work that needs no clock.</summary>
    public long Timings { get; private set; }

    /// <summary>Whether the move is of whole jobs. Its wave then goes from job to job, and else down one machine at a time.</summary>
    public bool MovesJobs { get; set; }

    /// <summary>What the move has added to the cost of the times, as far as it has been followed.</summary>
    public double Added => _wave.Front.Added;

    /// <summary>The nodes that the move itself has disturbed.</summary>
    public ReadOnlySpan<int> Disturbed => _disturbed.Entries;

    /// <summary>The times that operations had before each change.</summary>
    public ReadOnlySpan<Timed> Changes => _wave.Journal.Items.AsSpan(0, _wave.Front.Noted);

    private bool GoesByJob => _knots is null ? MovesJobs : _network.HasOnlyPlainKnots;

    /// <summary>Takes note of the timetable's window, and of what it costs as it stands.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Open<TCosts>(TCosts costs)
        where TCosts : struct, ITimeCosts
    {
        var (window, marks) = (_order.Window, _wave.Marks);
        Array.Fill(marks.Items, Mark.Outside);
        foreach (int operation in _order.Operations.Items.AsSpan(window.First, window.Length))
        {
            _setups[operation] = SetupOf(operation);
            bool isCosted = costs.Concern(operation);
            marks[operation] = (isCosted ? Mark.Costs : 0) | (_knots?.Involve(operation) == true ? Mark.Knotted : 0);
            _wave.Costs[operation] = isCosted ? costs.Of(operation, _heads.End[operation]) : 0;
        }
        for (int machine = 0; window.End < _order.Count && machine < _network.MachineCount; machine++)
        {
            if (timetable.Edges.FirstBeyond(machine) is var beyond && _links.IsOperation(beyond))
                (marks[beyond], _wave.Costs[beyond]) = (Mark.Exit, costs.OfMachineExit(beyond));
        }
        _knots?.Keep();
    }

    /// <summary>Notes a node that has a new predecessor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Disturb(int node)
    {
        ref var mark = ref _wave.Marks[node];
        if ((mark & Mark.Taken) != 0)
            return;
        mark |= Mark.Waiting | Mark.Relinked;
        _disturbed.Add(node);
    }

    /// <summary>Notes an operation in the window whose cost or successors may have changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void DisturbMoved(int operation)
    {
        Disturb(operation);
        _wave.Marks[operation] |= Mark.Moved | Mark.Fresh;
    }

    /// <summary>Gives a moved operation an end to be compared by until it is timed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Assume(int operation, long end)
    {
        _wave.Reserve(1);
        _wave.Note(operation);
        DisturbMoved(operation);
        _heads.End[operation] = end;
    }

    /// <summary>Times all that was disturbed. False, with the times unfit for use, if that was given up.</summary>
    /// <param name="costs">As at <see cref="Open"/>.</param>
    /// <param name="allowance">The most that it may add. It is given up beyond that once nothing more can come earlier.</param>
    /// <param name="hopeless">What it may add on the way there.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryFollow<TCosts>(TCosts costs, double allowance, double hopeless)
        where TCosts : struct, ITimeCosts
    {
        FindOrigins();
        _mostReturns = _wave.Front.Returns + MostTimingsPerOperation * (_disturbed.Count + 2);
        _mostNoted = _wave.Front.Noted + MostTimingsPerOperation * _order.Window.Length + SpareTimings;
        _wave.Reserve(_mostNoted - _wave.Front.Noted + _order.Window.Length + 1);
        var origins = _origins.Entries;
        for (int next = 0; next < origins.Length; next++)
        {
            SetOff(origins[next].Node);
            if (!(MovesJobs && GoesByJob) && next < origins.Length - 1)
                continue;
            double most = next == origins.Length - 1 ? allowance : double.MaxValue;
            _wave.Front.OriginsEnd = _wave.Front.Tail;
            while (!_wave.IsEmpty)
            {
                if (_isUnbroken)
                    Spread(_unbroken, costs, most, hopeless);
                else
                    Spread(new Heads.Forward(_heads), costs, most, hopeless);
                if (MustGiveUp(_wave, most, hopeless))
                    return false;
            }
        }
        return Added <= allowance;
    }

    /// <summary>Makes the times final.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Keep()
    {
        foreach (int node in _disturbed.Entries)
            _setups[node] = SetupOf(node);
        Forget();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long SetupOf(int operation) =>
        _network.LongestSetup == 0
            ? 0
            : Timing.GapAfter(_heads.SetupKey[_links.MachinePredecessor[operation]], _heads.OptionOf(operation));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Forget()
    {
        var marks = _wave.Marks;
        Timings += _wave.Front.Timings;
        for (; !_wave.IsEmpty; _wave.Front.Head++)
            marks[_wave.Next] &= ~Mark.Queued;
        foreach (int node in _disturbed.Entries)
            marks[node] &= ~(Mark.Waiting | Mark.Moved | Mark.Fresh | Mark.Relinked);
        _knots?.Keep();
        _disturbed.Clear();
        (_wave.Front, _followed) = (default, 0);
    }

    /// <summary>Leaves every time as it was before the move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void TakeBack()
    {
        _knots?.Undo();
        _wave.Restore();
        Forget();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MustGiveUp(in Wave wave, double allowance, double hopeless) =>
        (wave.Front.Added > allowance
            && wave.Front.Head >= (wave.Front.Added > hopeless ? wave.Front.OriginsEnd : wave.Front.OnlyDelaysFrom))
        || wave.Front.Noted >= _mostNoted || wave.Front.Returns > _mostReturns || wave.IsFull;

    /// <summary>Lists, by time, the first of each stretch of a job that is disturbed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FindOrigins()
    {
        var marks = _wave.Marks;
        _origins.Clear();
        foreach (int node in _disturbed.Entries)
        {
            if ((marks[node] & Mark.Waiting) == 0 || (marks[_links.JobPredecessor[node]] & Mark.Waiting) != 0)
                continue;
            long time = (marks[node] & Mark.Exit) != 0 ? long.MaxValue : _heads.End[node];
            _origins.Add(default);
            var origins = _origins.Entries;
            int place = origins.Length - 1;
            for (; place > 0 && origins[place - 1].Time > time; place--)
                origins[place] = origins[place - 1];
            origins[place] = (time, node);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetOff(int node)
    {
        for (; (_wave.Marks[node] & Mark.Waiting) != 0; node = _links.JobSuccessor[node])
        {
            _wave.Marks[node] &= ~Mark.Waiting;
            _wave.Enqueue(node);
        }
        _wave.Front.OnlyDelaysFrom = _wave.Front.Tail;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Spread<TTiming, TCosts>(in TTiming timing, TCosts costs, double allowance, double hopeless)
        where TTiming : struct, IForwardTiming
        where TCosts : struct, ITimeCosts
    {
        if (GoesByJob)
            SpreadByJob(timing, costs, allowance, hopeless);
        else if ((_wave.Marks[_wave.Next] & Mark.Knotted) != 0)
            Relax(costs);
        else
            SpreadByMachine(timing, costs, allowance, hopeless);
    }

    /// <summary>Runs down one machine at a time, until the wave is spent or must be given up, or comes to a knot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void SpreadByMachine<TTiming, TCosts>(in TTiming forward, TCosts costs, double allowance, double hopeless)
        where TTiming : struct, IForwardTiming
        where TCosts : struct, ITimeCosts
    {
        // Copies, which the JIT keeps in registers.
        var wave = _wave;
        var timing = forward;
        var (inJob, onMachine, ends, workEnds) = (_links.JobSuccessor, _links.MachineSuccessor, _heads.End, _heads.WorkEnd);
        var setups = _setups;
        var ties = _ties.Exist ? _ties : null;
        for (int node = -1; ;)
        {
            if (node < 0)
            {
                if (wave.IsEmpty || (wave.Marks[node = wave.Next] & Mark.Knotted) != 0)
                    break;
                wave.Front.Head++;
            }
            var mark = wave.Marks[node];
            wave.Marks[node] = mark & ~(Mark.Queued | Mark.Fresh);
            if ((mark & Mark.Exit) != 0)
            {
                wave.Leave(node, costs);
                node = -1;
                if (MustGiveUp(wave, allowance, hopeless))
                    break;
                continue;
            }

            long workEnd = timing.WorkEndOf(node, (mark & Mark.Relinked) != 0 ? SetupOf(node) : setups[node]);
            long oldEnd = (mark & Mark.Fresh) != 0 ? -Timing.Never : ends[node];
            wave.Front.Timings++;
            if (workEnd == workEnds[node] && (mark & Mark.Fresh) == 0)
            {
                node = -1;
                continue;
            }

            wave.Note(node);
            wave.Front.Returns += (int)(mark & Mark.Moved);
            long end = timing.SetEnd(node, workEnd);
            if ((mark & Mark.Costs) != 0)
                wave.Recost(node, costs.Of(node, end));
            PassOn(ref wave, node, inJob[node], ties, Timing.Max(oldEnd, end));

            node = onMachine[node];
            if ((wave.Marks[node] & (Mark.Outside | Mark.Knotted)) != 0)
            {
                wave.Enqueue(node);
                node = -1;
            }
            wave.Front.OnlyDelaysFrom += (wave.Front.Tail - wave.Front.OnlyDelaysFrom) & (int)((end - oldEnd) >> 63);
            if (MustGiveUp(wave, allowance, hopeless) && (end > oldEnd || node < 0 || wave.Front.Noted >= _mostNoted))
            {
                wave.Enqueue(node < 0 ? _links.None : node);
                break;
            }
        }
        _wave.Front = wave.Front;
    }

    /// <summary>Queues all but its machine's next that comes after an operation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PassOn(ref Wave wave, int node, int inJob, Ties? ties, long laterEnd)
    {
        if ((wave.Marks[inJob] & (Mark.Taken | Mark.Exit)) == 0 && MayWait(wave.Marks[inJob], inJob, laterEnd + _heads.LagAfter[node]))
            wave.Enqueue(inJob);
        foreach (int slot in ties is null ? default : ties.Of(node))
        {
            int next = ties!.Successor(slot);
            if ((wave.Marks[next] & (Mark.Taken | Mark.Exit)) == 0 && MayWait(wave.Marks[next], next, laterEnd + ties.Lag(slot)))
                wave.Enqueue(next);
        }
    }

    /// <summary>False for an operation that would wait for its machine rather than until a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayWait(Mark mark, int operation, long ready) =>
        ready > _heads.End[_links.MachinePredecessor[operation]] || (mark & Mark.Knotted) != 0;
}
