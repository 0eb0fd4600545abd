using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace JsspMopso;

/// <summary>
/// Takes a lineup's steps in turn and times them under every rule. Edits, pins, promises and plays all rest on it. Not
/// thread-safe.
/// </summary>
/// <remarks>
/// Orders are kept, with two exceptions. A step that would push a pinned one goes behind it. And a step whose job has been moved
/// past its whole planned time is carried along to a turn at its new time, rather than drag all that is behind it there.
/// Neither knows of frozen work or of one order of jobs, so what comes out must be checked.
/// </remarks>
internal sealed class Retimer
{
    // Limits on waiting push earlier work, which takes another round. Orders that do not allow them would take rounds without end.
    private const int MostRounds = 48, RaisesBeforeCarrying = 4;

    private readonly Shop _shop;
    private readonly Lineup _lineup;
    private readonly int[] _ranks;
    private readonly StepFacts[] _facts;
    private readonly int[] _waits;
    private readonly long[] _turns;
    private readonly long[] _floors;
    private readonly bool[] _isTimed;
    private readonly bool[] _hasLeftOrder;
    private readonly bool[] _isCarried;
    private readonly int[] _raises;
    private readonly PriorityQueue<int, (long Turn, int Rank)> _queue = new();
    private readonly List<int> _load = [];
    private readonly PinsAhead? _pins;

    public Retimer(Lineup lineup)
    {
        int count = lineup.Starts.Length;
        (_shop, _lineup, Times) = (lineup.Shop, lineup, new Timekeeper(lineup));
        (_facts, _ranks, _waits, _turns, _floors) = (_shop.Facts, new int[count], new int[count], new long[count], new long[count]);
        (_isTimed, _hasLeftOrder, _isCarried) = (new bool[count], new bool[count], new bool[count]);
        _raises = new int[_shop.HasWaitLimits ? count : 0];
        _pins = _shop.PinnedToTimes.IsEmpty ? null : new PinsAhead(lineup, Times);
        for (int rank = 0; rank < lineup.Order.Length; rank++)
            _ranks[lineup.Order[rank]] = rank;
    }

    public Timekeeper Times { get; }

    /// <summary>Whether a moved step's job is carried along. If not, all that is behind its steps is pushed.</summary>
    public bool Carries { get; init; } = true;

    /// <summary>
    /// Whether it is the shop floor that works to the plan, and can neither see a pin coming nor go back to keep a wait short.
    /// </summary>
    public bool IsPlayed { get; init; }

    /// <summary>Whether to spare further rounds once a job ends after both its deadline and its planned end.</summary>
    public bool GivesUpAtDeadlines { get; init; }

    /// <summary>Whether the last <see cref="Run"/> did so. Limits on waiting may then be missed that it could have kept.</summary>
    public bool HasGivenUp { get; private set; }

    /// <summary>The schedule of the last <see cref="Run"/>, unchecked.</summary>
    public Schedule Schedule =>
        new(_shop, [.. _lineup.Options], [.. Times.Ends], [.. _lineup.Held], Times.Bookings.Copy()) { HasGivenTimes = true };

    /// <summary>A lineup's schedule, or null if that breaks a rule which is more than a limit.</summary>
    public static Schedule? TryTime(Lineup lineup)
    {
        var schedule = new Retimer(lineup).Run().Schedule;
        return new FeasibilityCheck(schedule).FirstFault is null ? schedule : null;
    }

    public Retimer Run()
    {
        _lineup.Floors.CopyTo(_floors, 0);
        Array.Clear(_raises);
        for (int round = 0; round < MostRounds; round++)
        {
            Begin(isFirstRound: round == 0);
            TakeTurns();
            if (Times.Blockers is null || !(Times.Blockers.Learn() | (!IsPlayed && HoldForWaits())))
                break;
            if (HasGivenUp = GivesUpAtDeadlines && _shop.Jobs.Any(job => IsOverdue(job, job.LastOperation)))
                break;
        }
        return this;
    }

    private bool IsOverdue(Job job, int last) => Times.Ends[last] > job.Deadline && Times.Ends[last] > _lineup.Ends[last];

    private void Begin(bool isFirstRound)
    {
        Times.Clear(isFirstRound);
        _pins?.Clear();
        _lineup.Turns.CopyTo(_turns, 0);
        _lineup.IsMoved.CopyTo(_hasLeftOrder, 0);
        Array.Clear(_isTimed);
        Array.Clear(_isCarried);
        foreach (int operation in _lineup.Order)
        {
            _waits[operation] = _facts[operation].Waits;
            if (Carries && _raises.Length > 0 && _raises[operation] > RaisesBeforeCarrying && !_lineup.IsLast(operation))
                (_turns[operation], _hasLeftOrder[operation]) = (Turn.At(_floors[operation], _lineup.OptionOf(operation)), true);
            if (_hasLeftOrder[operation] && _waits[operation] == 0)
                Admit(operation, long.MinValue);
        }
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
            if (_hasLeftOrder[planned] || _isTimed[planned])
                continue;
            if (_waits[planned] > 0)
                _hasLeftOrder[planned] = true;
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
        var (option, turn) = (_lineup.OptionOf(operation), _turns[operation]);
        var load = option.IsInOven ? Gather(operation) : new ReadOnlySpan<int>(in operation);
        var slot = Times.Peek(load, _floors);
        if ((TurnBehindBlockers(option, turn) ?? TurnBehindPins(load, slot.End, turn)) is { } behind)
        {
            foreach (int member in load)
                Queue(member, behind);
            return;
        }

        Times.Place(load, slot);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Release(int operation, long now, bool carries)
    {
        _isCarried[operation] |= carries;
        if (--_waits[operation] > 0 || !(_hasLeftOrder[operation] || _isCarried[operation]))
            return;

        long ready = Times.JobReady(operation);
        _isCarried[operation] = ready > _lineup.Starts[operation];
        if (_hasLeftOrder[operation] || (_isCarried[operation] && ready >= _lineup.Ends[operation] && !_facts[operation].IsPinned))
            Admit(operation, now);
    }

    /// <summary>Queues a step for its own turn, or for when its job will be there.</summary>
    private void Admit(int operation, long now)
    {
        long turn = Math.Max(_turns[operation], now), ready = Times.JobReady(operation);
        bool comesLater = Carries && ready > Turn.TimeOf(turn) && !_facts[operation].IsPinned;
        Queue(operation, comesLater ? Turn.At(ready, _lineup.OptionOf(operation)) : turn);
    }

    private void Queue(int operation, long turn)
    {
        (_turns[operation], _hasLeftOrder[operation]) = (turn, true);
        _queue.Enqueue(operation, (turn, _ranks[operation]));
    }

    /// <summary>A step waits for the job that is still on its machine to move on.</summary>
    private long? TurnBehindBlockers(MachineOption option, long turn) =>
        option.OccupiesMachine && Times.Blockers?.TurnToLeave(option, _turns) is > long.MinValue and var leaves
            && Turn.At(Turn.TimeOf(leaves), Standing.Behind) is var behind && behind > turn
            ? behind
            : null;

    private long? TurnBehindPins(ReadOnlySpan<int> load, long end, long turn)
    {
        if (_pins is null || IsPlayed)
            return null;
        foreach (int member in load)
        {
            if (_facts[member].IsPinned)
                return null;
        }
        return _pins.TurnBehind(_lineup.OptionOf(load[0]), end, turn, _isTimed);
    }

    /// <summary>
    /// A step with those of its load that have arrived and fit. One that would hold a pinned load up is left to go alone.
    /// </summary>
    private ReadOnlySpan<int> Gather(int operation)
    {
        var mates = _lineup.Loads[operation] ?? [];
        bool HasArrived(int mate) => !_isTimed[mate] && _waits[mate] == 0 && _turns[mate] == _turns[operation];
        long? pinned = _pins is null || IsPlayed ? null : mates.Where(HasArrived).Min(mate => _shop.Operations[mate].PinnedStart);
        bool IsInTime(int mate) => _facts[mate].IsPinned || !(Math.Max(Times.JobReady(mate), _floors[mate]) > pinned);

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
        return CollectionsMarshal.AsSpan(_load);
    }

    /// <summary>
    /// Raises the floor of each step whose job would wait too long after it. A wait that was too long as planned may stay so.
    /// </summary>
    /// <returns>Whether any rose.</returns>
    private bool HoldForWaits()
    {
        bool hasRisen = false;
        for (int operation = _shop.Operations.Length - 2; operation >= 0; operation--)
        {
            if (_facts[operation] is not { LimitsWait: true, IsOpen: true, IsPinned: false } || _lineup.AwaitsLast(operation))
                continue;

            long planned = _lineup.IsLast(operation) ? 0 : _lineup.Starts[operation + 1] - _lineup.Ends[operation];
            bool isAsPlanned = !_lineup.IsMoved[operation] && !_lineup.IsMoved[operation + 1];
            long longest = Math.Max(_shop.Operations[operation].MaxWait!.Value, isAsPlanned ? planned : 0);
            long needed = Math.Max(Times.Starts[operation + 1], _floors[operation + 1]) - longest;
            if (needed <= Times.Ends[operation])
                continue;
            (_floors[operation], hasRisen) = (Times.FloorToEndAt(operation, needed), true);
            _raises[operation]++;
        }
        return hasRisen;
    }
}
