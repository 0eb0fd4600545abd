using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace JsspMopso;

/// <summary>
/// Takes a lineup's steps in turn, and times those that its changes reach. Edits, pins and promises rest on it. Not thread-safe.
/// </summary>
/// <remarks>
/// Orders are kept, with two exceptions. A step that would push a pinned one goes behind it. And a step whose job has been moved
/// past its whole planned time is carried along to a turn at its new time, rather than drag all that is behind it there.
/// Neither knows of frozen work or of one order of jobs, so what comes out must be checked.
/// </remarks>
internal sealed class Retimer
{
    // Orders that do not allow the limits on waiting would take rounds without end.
    private const int MostRounds = 48, RoundsBeforeCarrying = 4;

    private readonly Shop _shop;
    private readonly Lineup _lineup;
    private readonly Timetable _timetable;
    private readonly Heads _heads;
    private readonly Knots _knots;
    private readonly int[] _ranks;
    private readonly StepFacts[] _facts;
    private readonly int[] _waits;
    private readonly long[] _turns;
    private readonly bool[] _isTimed;
    private readonly bool[] _isStale;
    private readonly bool[] _hasLeftOrder;
    private readonly bool[] _isCarried;
    private readonly PriorityQueue<int, (long Turn, int Rank)> _queue = new();
    private readonly List<int> _load = [];
    private readonly PinsAhead? _pins;

    public Retimer(Lineup lineup)
    {
        int count = lineup.Starts.Length;
        (_shop, _lineup, _timetable) = (lineup.Shop, lineup, Network.Of(lineup.Shop).Borrow());
        (_heads, _knots, _isStale) = (_timetable.Heads, _timetable.Heads.Knots!, new bool[_timetable.Links.NodeCount]);
        (_facts, _ranks, _waits, _turns) = (_shop.Facts, new int[count], new int[count], new long[count]);
        (_isTimed, _hasLeftOrder, _isCarried) = (new bool[count], new bool[count], new bool[count]);
        _pins = _shop.PinnedToTimes.IsEmpty ? null : new PinsAhead(lineup, _timetable);
        _knots.KeepsSettersOrders = _pins is null;
        for (int rank = 0; rank < lineup.Order.Length; rank++)
            _ranks[lineup.Order[rank]] = rank;
    }

    /// <summary>Whether a moved step's job is carried along. If not, all that is behind its steps is pushed.</summary>
    public bool Carries { get; init; } = true;

    /// <summary>Whether to stop at the first job that misses its deadline.</summary>
    public bool GivesUpAtDeadlines { get; init; }

    /// <summary>Whether it did so. The schedule then tells of nothing else.</summary>
    public bool HasGivenUp { get; private set; }

    /// <summary>A lineup's schedule, or null if that breaks a rule which is more than a limit.</summary>
    public static Schedule? TryTime(Lineup lineup)
    {
        var schedule = new Retimer(lineup).Run();
        return new FeasibilityCheck(schedule).FirstFault is null ? schedule : null;
    }

    /// <summary>The schedule, unchecked. That uses up the retimer and its lineup.</summary>
    public Schedule Run()
    {
        HoldForWaits(Carries);
        for (int round = 0; round < MostRounds; round++)
        {
            Begin();
            TakeTurns();
            if (!_shop.HasKnots || HasGivenUp)
                break;

            // Settling keeps every order, so it would push pinned steps.
            if (_pins is not null && HoldForWaits(Carries && round >= RoundsBeforeCarrying))
                continue;
            _timetable.Order.Window = _timetable.Order.Whole;
            _heads.Settling!.Run(only: _isStale);
            if (!HoldForWaits(Carries))
                break;
        }
        var schedule = _timetable.View.ToSchedule(mayIdle: true);
        _timetable.Network.GiveBack(_timetable);
        return schedule;
    }

    private bool IsOverdue(int operation) => _heads.End[operation] > _shop.Jobs[_heads.OptionOf(operation).JobIndex].Deadline;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Begin()
    {
        var network = _timetable.Network;
        _timetable.TakeOrders(_lineup.Planned, _lineup.Order);
        _knots.Take(_lineup.Planned);
        _timetable.Order.Window = default;
        _pins?.Clear();
        _lineup.Turns.CopyTo(_turns, 0);
        _lineup.Held.CopyTo(_timetable.Ties.Held, 0);
        Array.Fill(_isStale, !_lineup.HoldsAsPlanned);
        Array.Clear(_hasLeftOrder);
        Array.Clear(_isTimed);
        Array.Clear(_isCarried);
        foreach (int operation in _lineup.Order)
        {
            _waits[operation] = _facts[operation].Waits;
            _isStale[operation] |= _lineup.Floors[operation] != _lineup.Starts[operation];
            _timetable.Holds!.Note(operation, _lineup.Floors[operation]);
            if (network.IsTiedToNext(operation))
                _knots.SetLoose(operation, _lineup.AwaitsLast(operation) || _lineup.MayOverwait(operation));
            if (_lineup.IsMoved[operation])
                Leave(operation);
            if (_lineup.IsMoved[operation] || (!_lineup.HoldsAsPlanned && network.IsTiedToNext(operation - 1)))
                _knots.Forget(operation);
            if (_lineup.IsMoved[operation] && _waits[operation] == 0)
                Admit(operation, long.MinValue);
        }
        _knots.Keep();
    }

    /// <summary>Takes a step out of its planned place, until it gets another turn.</summary>
    private void Leave(int operation)
    {
        if (_hasLeftOrder[operation])
            return;
        _hasLeftOrder[operation] = true;
        _timetable.MarkDependents(operation, _isStale);
        _timetable.TakeOut(operation);
        _heads.Choose(operation, _lineup.OptionOf(operation));
    }

    /// <summary>Merges the planned order with the queue of steps that have left it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeTurns()
    {
        foreach (int planned in _lineup.Order)
        {
            while (!_hasLeftOrder[planned] && _queue.TryPeek(out _, out var key)
                && key.CompareTo((_turns[planned], _ranks[planned])) < 0)
                TakeQueued();
            if (HasGivenUp)
                return;
            if (_hasLeftOrder[planned] || _isTimed[planned])
                continue;
            if (_waits[planned] > 0)
                Leave(planned);
            else
                Take(planned);
        }
        while (_queue.Count > 0)
            TakeQueued();
    }

    /// <summary>A step that has been queued again, or timed with its load, leaves a stale entry.</summary>
    private void TakeQueued()
    {
        if (_queue.TryDequeue(out int queued, out var key) && !_isTimed[queued] && key.Turn == _turns[queued])
            Take(queued);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Take(int operation)
    {
        long turn = _turns[operation];
        var load = _heads.OptionOf(operation).IsInOven ? Gather(operation) : new ReadOnlySpan<int>(in operation);
        bool mayChange = _isStale[operation] || _hasLeftOrder[operation] || _heads.OptionOf(operation).IsInOven
            || _timetable.Network.HasMate(operation);
        _timetable.MakeNext(load);
        if (mayChange && !TryTime(load, turn))
            return;

        _timetable.MoveOn();
        foreach (int member in load)
        {
            ref readonly var facts = ref _facts[member];
            bool carries = Carries && (_hasLeftOrder[member] || _isCarried[member]);
            _isTimed[member] = true;
            for (int next = facts.FirstNext; next < facts.FirstNext + facts.NextCount; next++)
                Release(next, turn, carries);
            foreach (var next in facts.IsPart ? _shop.Operations[member].Awaiting : [])
                Release(next.Index, turn, carries);
        }
    }

    /// <summary>False if the steps must go behind others, and have been queued for that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryTime(ReadOnlySpan<int> load, long turn)
    {
        _knots.Keep();
        _timetable.TimeNext();
        if ((TurnBehindBlockers(load[0], turn) ?? TurnBehindPins(load, turn)) is { } behind)
        {
            _knots.Undo();
            foreach (int member in load)
            {
                _hasLeftOrder[member] = false;
                Queue(member, behind);
            }
            return false;
        }

        if (_hasLeftOrder[load[^1]])
            _timetable.MarkDependents(load[^1], _isStale);
        foreach (ref readonly var change in _knots.Trail)
        {
            _isStale[change.Node] = true;
            _timetable.MarkDependents(change.Node, _isStale);
        }
        foreach (int member in load)
        {
            _isStale[member] = false;
            HasGivenUp |= GivesUpAtDeadlines && IsOverdue(member);
        }
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Release(int operation, long now, bool carries)
    {
        _isCarried[operation] |= carries;
        if (--_waits[operation] > 0 || !(_hasLeftOrder[operation] || _isCarried[operation]))
            return;

        long ready = _timetable.ArrivalOf(operation);
        _isCarried[operation] = ready > _lineup.Starts[operation];
        if (_hasLeftOrder[operation] || (_isCarried[operation] && ready >= _lineup.Ends[operation] && !_facts[operation].IsPinned))
            Admit(operation, now);
    }

    /// <summary>Queues a step for its own turn, or for when its job will be there.</summary>
    private void Admit(int operation, long now)
    {
        long turn = Math.Max(_turns[operation], now), ready = _timetable.ArrivalOf(operation);
        bool comesLater = Carries && ready > Turn.TimeOf(turn) && !_facts[operation].IsPinned;
        Queue(operation, comesLater ? Turn.At(ready, _lineup.OptionOf(operation)) : turn);
    }

    private void Queue(int operation, long turn)
    {
        Leave(operation);
        _turns[operation] = turn;
        _queue.Enqueue(operation, (turn, _ranks[operation]));
    }

    /// <summary>A step waits for the job that is still on its machine to move on.</summary>
    private long? TurnBehindBlockers(int operation, long turn)
    {
        if (!_shop.HasWaitLimits || !_knots.Involve(operation))
            return null;
        long behind = long.MinValue;
        foreach (int next in _knots.BlockersOf(operation).Select(blocker => blocker + 1))
            behind = _isTimed[next] || next == operation ? behind : Math.Max(behind, Turn.At(Turn.TimeOf(_turns[next]), Standing.Behind));
        return behind > turn ? behind : null;
    }

    private long? TurnBehindPins(ReadOnlySpan<int> load, long turn)
    {
        foreach (int member in load)
        {
            if (_facts[member].IsPinned)
                return null;
        }
        return _pins?.TurnBehind(_heads.OptionOf(load[0]), turn, _isTimed);
    }

    /// <summary>
    /// A step with those of its load that have arrived and fit. One that would hold a pinned load up is left to go alone.
    /// </summary>
    private ReadOnlySpan<int> Gather(int operation)
    {
        var mates = _lineup.Loads[operation] ?? [];
        bool HasArrived(int mate) => !_isTimed[mate] && _waits[mate] == 0 && _turns[mate] == _turns[operation];
        long? pinned = _pins is null ? null : mates.Where(HasArrived).Min(mate => _shop.Operations[mate].PinnedStart);
        bool IsInTime(int mate) => _facts[mate].IsPinned || !(Math.Max(_timetable.ArrivalOf(mate), _lineup.Floors[mate]) > pinned);

        var option = _lineup.OptionOf(operation);
        var shape = LoadShape.Of(option);
        _load.Clear();
        _load.Add(operation);
        foreach (int mate in IsInTime(operation) ? CollectionsMarshal.AsSpan(mates) : [])
        {
            if (mate == operation || !HasArrived(mate) || !IsInTime(mate) || shape.With(_lineup.OptionOf(mate), option) is not { } grown)
                continue;
            _load.Add(mate);
            shape = grown;
        }

        // The step that has the load's setter leads it.
        int Rank(int member) => _heads.Bookings.SetupOf(member).IsMade ? -1 : member;
        _load.Sort((one, other) => Rank(one).CompareTo(Rank(other)));
        return CollectionsMarshal.AsSpan(_load);
    }

    /// <summary>Raises the floor of each step whose job would wait too long after it. False if none rose.</summary>
    /// <param name="carries">Whether they also get a turn at that time.</param>
    private bool HoldForWaits(bool carries)
    {
        bool hasRisen = false;
        for (int operation = _shop.HasWaitLimits ? _shop.Operations.Length - 2 : -1; operation >= 0; operation--)
        {
            if (_facts[operation] is not { LimitsWait: true, IsOpen: true, IsPinned: false } || _lineup.AwaitsLast(operation))
                continue;
            long next = Math.Max(_lineup.Floors[operation + 1], _isTimed[operation + 1] ? _heads.StartOf(operation + 1) : Timing.Never);
            long needed = next - _lineup.LongestWaitOf(operation);
            if (needed <= (_isTimed[operation] ? _heads.End[operation] : _lineup.Ends[operation]))
                continue;

            var option = _lineup.OptionOf(operation);
            long length = Math.Max(option.Duration, (_isTimed[operation] ? _heads.Bookings : _lineup.Bookings).LengthOf(option));
            long floor = _lineup.Floors[operation] =
                Overlap.ReadyToLastUntil(needed, length, _shop.Crews.CalendarOf(option, _lineup.Held));
            if (carries && !_lineup.IsLast(operation))
                _lineup.Move(operation, Turn.At(floor, option), floor);
            hasRisen = true;
        }
        return hasRisen;
    }
}
