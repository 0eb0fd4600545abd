using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>The N7 neighbourhood: an operation to the front or back of its critical block, or the block's first or last into it.</summary>
/// <remarks>A block lies on a machine, with a resource or among mates alike (Dauzère-Pérès, Roux and Lasserre, 1998).</remarks>
internal sealed class BlockMoves(Timetable timetable, Tails tails, Paths paths, TabuList tabu, MoveChoice choice)
{
    // A block ends at the last place but one, and has its sequence's nodes before and after it on either side.
    private readonly NodeArray<int> _block = new(timetable.Network.LongestSequence + 2);
    private readonly NodeArray<Stretch> _stretches = new(timetable.Network.LongestSequence + 2);
    private readonly int _last = timetable.Network.LongestSequence;
    private readonly Heads _heads = timetable.Heads;
    private readonly Sequences _sequences = timetable.Sequences;
    private readonly NodeArray<int> _machinePredecessor = timetable.Links.MachinePredecessor;
    private readonly TopologicalOrder _order = timetable.Order;
    private readonly PlainBlock _plain = new(timetable, tails);
    private readonly MachineBlock _onMachine = new(timetable.Heads, timetable.Ties, tails, paths);
    private readonly bool _hasSides = timetable.Network.HasSideSequences;
    private readonly long _earliestStart = timetable.Network.Outset.JobReady.Min();
    private readonly (long End, long WorkEnd, long Tail, long WorkTail)[] _hidden =
        new (long, long, long, long)[timetable.Network.HasSideSequences ? timetable.Network.LongestSequence + 2 : 0];

    /// <summary>The latest of the jobs' deadlines.</summary>
    public long LastDeadline { get; set; }

    /// <summary>Walks back along one random critical path, offering the moves of each block on it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void OfferAlongPath(int operation, SeededRandom random)
    {
        if (timetable.Network.IsPlain && !_hasSides)
            OfferAlongPath(in _plain, operation, random);
        else
            OfferAlongPath(in _onMachine, operation, random);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferAlongPath<T>(in T timing, int operation, SeededRandom random)
        where T : struct, IBlockTiming
    {
        while (_order.InWindow(operation))
        {
            int first = _last;
            long lead;
            _block[first] = operation;
            while (WaitsInWindow(operation, lead = _heads.MachineLead(operation), random))
                _block[--first] = operation = _machinePredecessor[operation];
            if (first < _last)
            {
                (_block[first - 1], _block[_last + 1]) = (_machinePredecessor[operation], timetable.Links.MachineSuccessor[_block[_last]]);
                OfferBlock(in timing, first);
            }
            if (lead > 0)
                return;
            operation = _hasSides ? OfferSideBlock(operation) : _heads.CauseOf(operation);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool WaitsInWindow(int operation, long lead, SeededRandom random) =>
        lead >= 0 && _order.InWindow(_machinePredecessor[operation])
        && (lead > 0 || random.Next(2) == 0 || (_hasSides && _heads.CauseOf(operation) == _machinePredecessor[operation]));

    /// <summary>Offers the block that ends with an operation in a sequence other than its machine's, if there is one.</summary>
    /// <returns>The node from which the path goes on.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int OfferSideBlock(int operation)
    {
        int cause = _heads.CauseOf(operation), first = _last;
        if (_sequences.SpotBehind(cause, operation) is not { } spot)
            return cause;

        bool isInJob = spot == _sequences.SpotOf(operation, Sequences.Job);
        (_block[_last], _block[_last + 1]) = (operation, _sequences.Owner(_sequences.Next(spot)));
        do
            _block[--first] = operation = _sequences.Owner(spot = _sequences.Previous(spot));
        while (_heads.MachineLead(operation) <= 0 && _sequences.SpotBehind(_heads.CauseOf(operation), operation) == spot);
        _block[first - 1] = _sequences.Owner(_sequences.Previous(spot));
        OfferBlock(new SideBlock(timetable, tails, paths, _heads.OptionOf(operation), isInJob), first);
        return operation;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferBlock<T>(in T timing, int first)
        where T : struct, IBlockTiming
    {
        if (_hasSides)
            Hide(first);
        for (int i = first; i <= _last; i++)
            _stretches[i] = timing.Alone(_block[i]);
        if (_hasSides)
            Reveal(first);

        // Nothing can start before the earliest release, so a block that begins there needs no new front; likewise at the end.
        int leader = _block[first], trailer = _block[_last];
        bool front = _heads.End[leader] - _heads.Duration[leader] > _earliestStart;
        bool back = -tails.Tail[trailer] + _heads.Duration[trailer] < LastDeadline;
        if (front)
            OfferNewFronts(in timing, first);
        if (back)
            OfferNewBacks(in timing, front ? first + 1 : first);
    }

    /// <summary>Takes out the block's own times. Operations that share a second sequence change places there too, so no path runs between them.</summary>
    private void Hide(int first)
    {
        for (int i = first; i <= _last; i++)
        {
            int node = _block[i];
            _hidden[i] = (_heads.End[node], _heads.WorkEnd[node], tails.Tail[node], tails.WorkTail[node]);
            _heads.End[node] = _heads.WorkEnd[node] = tails.Tail[node] = tails.WorkTail[node] = Timing.Never;
        }
    }

    private void Reveal(int first)
    {
        for (int i = first; i <= _last; i++)
            (_heads.End[_block[i]], _heads.WorkEnd[_block[i]], tails.Tail[_block[i]], tails.WorkTail[_block[i]]) = _hidden[i];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferNewFronts<T>(in T timing, int first)
        where T : struct, IBlockTiming
    {
        int before = _block[first - 1], leader = _block[first], second = _block[first + 1];
        long followersHead = timing.Head(before, second);
        Stretch alone = _stretches[first], followers = _stretches[first + 1];
        long estimate = followers.Then(timing.Behind(second, leader, alone)).Longest(followersHead, timing.Tail(leader, _block[first + 2]));
        if (choice.MayTake(estimate))
            Offer(first, first + 1, estimate);

        for (int i = first + 2; i <= _last; i++)
        {
            int previous = _block[i - 1], operation = _block[i], next = _block[i + 1];
            var passed = timing.Behind(operation, leader, alone.Then(timing.Behind(leader, second, followers)));
            estimate = _stretches[i].Then(passed).Longest(timing.Head(before, operation), timing.Tail(previous, next));
            if (choice.MayTake(estimate))
                Offer(i, first, estimate);

            followers = followers.Then(timing.Behind(previous, operation, _stretches[i]));
            estimate = followers.Then(timing.Behind(operation, leader, alone)).Longest(followersHead, timing.Tail(leader, next));
            if (choice.MayTake(estimate))
                Offer(first, i, estimate);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferNewBacks<T>(in T timing, int lowest)
        where T : struct, IBlockTiming
    {
        if (_last - 1 < lowest)
            return;
        int after = _block[_last + 1], trailer = _block[_last], lastButOne = _block[_last - 1];
        long forerunnersTail = timing.Tail(lastButOne, after);
        Stretch alone = _stretches[_last], forerunners = _stretches[_last - 1];
        long estimate = alone.Then(timing.Behind(trailer, lastButOne, forerunners)).Longest(timing.Head(_block[_last - 2], trailer), forerunnersTail);
        if (choice.MayTake(estimate))
            Offer(_last - 1, _last, estimate);

        for (int i = _last - 2; i >= lowest; i--)
        {
            int previous = _block[i - 1], operation = _block[i], next = _block[i + 1];
            var passed = forerunners.Then(timing.Behind(lastButOne, trailer, alone));
            estimate = passed.Then(timing.Behind(trailer, operation, _stretches[i])).Longest(timing.Head(previous, next), timing.Tail(operation, after));
            if (choice.MayTake(estimate))
                Offer(i, _last, estimate);

            forerunners = _stretches[i].Then(timing.Behind(operation, next, forerunners));
            estimate = alone.Then(timing.Behind(trailer, operation, forerunners)).Longest(timing.Head(previous, trailer), forerunnersTail);
            if (choice.MayTake(estimate))
                Offer(_last, i, estimate);
        }
    }

    /// <summary>Offers moving the operation at one place of the block just past the one at another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Offer(int from, int to, long estimate)
    {
        var (operation, target, kind) = (_block[from], _block[to], from < to ? TabuMoveKind.Later : TabuMoveKind.Earlier);
        bool mayCloseCycle = kind == TabuMoveKind.Later
            ? paths.MayLeadTo(operation, _sequences.AfterMates(operation), target)
            : paths.MayFollowFrom(operation, _sequences.BeforeMates(operation), target);
        if (mayCloseCycle)
            return;

        bool forbidden = false;
        for (int i = from + 1; i <= to && !forbidden; i++)
            forbidden = tabu.Forbids(_block[i], operation);
        for (int i = to; i < from && !forbidden; i++)
            forbidden = tabu.Forbids(operation, _block[i]);
        int after = _hasSides ? paths.SpotPast(target, operation, kind) : _block[kind == TabuMoveKind.Later ? to : to - 1];
        choice.Offer(new TabuMove(operation, after, kind, target), estimate, forbidden);
    }
}
