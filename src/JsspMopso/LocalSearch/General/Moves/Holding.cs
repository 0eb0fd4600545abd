using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>The moves of idle time: a step goes to another time, and takes along whatever is in its way.</summary>
/// <remarks>
/// Going later pushes what follows, and going earlier lowers the holds of what comes before. After each move, work that is known to
/// gain by running later does so as far as it can without pushing.
/// </remarks>
internal sealed class Holding(Timetable timetable, Mover mover, DeclaredCosts declared, long[] bestEnds)
{
    // In mean durations, how far a step may go at once: towards a known best end, and else through nights and tariffs.
    private const int NearReach = 2, FarReach = 64;

    // How far apart in the order of time a step may be from one that it waits for.
    private const int NearPlaces = 32, Draws = 12;

    private readonly Network _network = timetable.Network;
    private readonly Links _links = timetable.Links;
    private readonly Heads _heads = timetable.Heads;
    private readonly Ties _ties = timetable.Ties;
    private readonly TopologicalOrder _order = timetable.Order;
    private readonly long[] _holds = timetable.Holds!.Times;
    private readonly Stack<(int Operation, long Start)> _asked = [];
    private readonly Stack<int> _freed = [];

    // A constraint that declares no terms does not say where it is broken. So machines on which a hold has helped are tried more often.
    private readonly bool[] _matters = new bool[timetable.Network.MachineCount];
    private bool _anyMatters;
    private (int Operation, int Awaited)? _last;

    public void Begin()
    {
        Array.Clear(_matters);
        _anyMatters = false;
    }

    public void ForgetMove() => _last = null;

    /// <summary>Call when a move has lessened a breach.</summary>
    public void NoteHelp()
    {
        if (_last is var (operation, awaited))
            _anyMatters = _matters[_heads.OptionOf(operation).MachineIndex] = _matters[_heads.OptionOf(awaited).MachineIndex] = true;
    }

    /// <summary>
    /// Holds a step until there is room for its use, its best start, some overtime, another's end or any other time; or lifts its
    /// hold.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryShift(int operation, SeededRandom random)
    {
        if (!Matters(operation) && _holds[operation] == Timing.Never && random.Next(Draws) > 0)
            return false;
        long now = _heads.StartOf(operation), best = BestStart(operation);
        bool hasBest = !Timing.IsEndless(best) && bestEnds[operation] < TimeRange.MaxTime;
        double reach = _network.MeanDuration * (double)(hasBest && !_network.Pauses ? NearReach : FarReach);
        long start = random.Next(6) switch
        {
            < 5 when declared.EndOfExcess(operation) is { } room => room,
            0 or 1 when hasBest => best,
            0 => _holds[operation] == Timing.Never ? now : Timing.Never,
            1 or 3 or 4 when !hasBest => EndOfAnother(operation, random),
            2 when !_network.Overtime.IsEmpty && random.Next(2) == 0 => _network.Overtime[random.Next(_network.Overtime.Length)].Start,
            _ => now + (2 * random.Next(2) - 1) * (long)Math.Pow(reach + 1, random.NextDouble()),
        };
        if (start == now)
            return false;
        mover.Hold(operation, Math.Min(start, _network.LatestHold));
        if (start < now && start != Timing.Never)
            MakeRoom(operation, start);
        return true;
    }

    /// <summary>
    /// Gives the steps that have changed places their holds. Each pushes what follows it, or pulls what comes before, or some of
    /// both.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void HoldMoved(SeededRandom random)
    {
        double pull = Math.Clamp(2.5 * random.NextDouble() - 1, 0, 1);
        foreach (var (operation, _, _) in mover.Moved)
        {
            int after = _links.MachinePredecessor[operation], before = _links.MachineSuccessor[operation];
            long wanted = bestEnds[operation] == Timing.Never ? _holds[operation] : BestStart(operation);
            if (wanted == Timing.Never)
                continue;
            long pulled = (long)(pull * _heads.Duration[operation]);
            long latest = _links.IsOperation(before) ? _heads.StartOf(before) - pulled : _network.LatestHold;
            long start = Math.Max(Math.Min(wanted, latest), _heads.End[after] - pulled);
            mover.Hold(operation, Math.Min(start, Math.Min(wanted, _network.LatestHold)));
            MakeRoom(operation, start);
        }
    }

    /// <summary>Puts off what a move that has been followed lets run later. It must then be followed again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PutOff()
    {
        foreach (int node in mover.Ripple.Disturbed)
            FreeBefore(node);
        foreach (var change in mover.Ripple.Changes)
        {
            FreeBefore(change.Node);
            Free(change.Node);
        }
        while (_freed.TryPop(out int operation))
        {
            if (LatestEnd(operation) is var end && end <= _heads.End[operation])
                continue;
            var (option, calendar) = (_heads.OptionOf(operation), _heads.CalendarOf(operation));
            long start = Math.Min(Timing.LatestStart(end, option, calendar), _network.LatestHold);
            if ((end = Timing.End(start, option, calendar)) <= _heads.End[operation])
                continue;
            mover.Hold(operation, start);
            mover.Ripple.Assume(operation, end);
            FreeBefore(operation);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long BestStart(int operation) => Timing.LatestStart(bestEnds[operation], _heads.OptionOf(operation));

    private bool Matters(int operation) => !_anyMatters || _matters[_heads.OptionOf(operation).MachineIndex];

    /// <summary>The end of an operation that runs about when one starts. Started work counts too.</summary>
    private long EndOfAnother(int operation, SeededRandom random)
    {
        int other = random.Next(_network.OperationCount);
        for (int draws = 0; draws < Draws && _network.IsOpen(other) && (draws == 0 || other == operation || !Matters(other)); draws++)
        {
            int place = _order.PlaceOf[operation] + random.Next(-NearPlaces, NearPlaces) / (1 + random.Next(4));
            other = _order.Operations[Math.Clamp(place, 0, _order.Count - 1)];
        }
        _last = (operation, other);
        return _heads.End[other];
    }

    /// <summary>Lowers each hold that would keep an operation from starting by a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MakeRoom(int operation, long start)
    {
        _asked.Clear();
        for (int left = 2 * _order.Window.Length; left > 0; left--)
        {
            if (_holds[operation] > start)
                mover.Hold(operation, start);
            foreach (int slot in _ties.Of(operation))
                EndBy(_ties.Predecessor(slot), start - _ties.Lag(slot));
            int inJob = _links.JobPredecessor[operation], onMachine = _links.MachinePredecessor[operation];
            if (_links.IsOperation(inJob))
                EndBy(inJob, _heads.LatestEndBefore(inJob, operation, start));
            if (_heads.Knots?.Joins(operation) == true && _order.InWindow(onMachine))
                _asked.Push((onMachine, start));
            else
                EndBy(onMachine, Timing.Before(start, _heads.SetupBefore(_heads.SetupKey[onMachine], operation),
                    _heads.OptionOf(operation).Calendar));
            if (!_asked.TryPop(out var next))
                return;
            (operation, start) = next;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndBy(int node, long end)
    {
        if (!_order.InWindow(node) || _heads.End[node] <= end)
            return;

        // Its end is taken to be that from now on, so that no path is followed twice for nothing.
        mover.Ripple.Assume(node, end);
        _asked.Push((node, Timing.LatestStart(end, _heads.OptionOf(node), _heads.CalendarOf(node))));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FreeBefore(int node)
    {
        Free(_links.JobPredecessor[node]);
        Free(_links.MachinePredecessor[node]);
        foreach (int slot in _network.HasTies ? _ties.Of(node) : default)
            Free(_ties.Predecessor(slot));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Free(int node)
    {
        if (_order.InWindow(node) && _heads.End[node] < bestEnds[node])
            _freed.Push(node);
    }

    /// <summary>Its best end, or the latest before that at which it would push nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long LatestEnd(int operation)
    {
        (int inJob, int onMachine, long end) = (_links.JobSuccessor[operation], _links.MachineSuccessor[operation], bestEnds[operation]);
        if (_links.IsOperation(inJob))
            end = Timing.Min(end, _heads.LatestEndBefore(operation, inJob, _heads.StartOf(inJob)));
        foreach (int slot in _network.HasTies ? _ties.Of(operation) : default)
        {
            if (_ties.Successor(slot) is var tied && _links.IsOperation(tied))
                end = Timing.Min(end, _heads.StartOf(tied) - _ties.Lag(slot));
        }
        long setup = _heads.SetupBefore(_heads.SetupKey[operation], onMachine);
        return _links.IsOperation(onMachine)
            ? Timing.Min(end, Timing.Before(_heads.StartOf(onMachine), setup, _heads.OptionOf(operation).Calendar))
            : end;
    }
}
