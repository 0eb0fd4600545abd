using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>The N7 neighbourhood: an operation to the front or back of its critical block, or the block's first or last into it.</summary>
/// <remarks>A block lies on one machine, so it is estimated in that machine's working time, where no calendar is left.</remarks>
internal sealed class BlockMoves(ScheduleGraph graph, Tails tails, Paths paths, TabuList tabu, MoveChoice choice)
{
    private readonly NodeArray<int> _block = new(graph.Shop.LongestMachineList + 1);
    private readonly NodeArray<Stretch> _stretches = new(graph.Shop.LongestMachineList + 1);
    private readonly Heads _heads = graph.Heads;
    private readonly NodeArray<long> _end = graph.Heads.WorkEnd;
    private readonly NodeArray<long> _duration = graph.Heads.Duration;
    private readonly NodeArray<long> _tail = tails.WorkTail;
    private readonly NodeArray<int> _jobPredecessor = graph.Links.JobPredecessor;
    private readonly NodeArray<int> _jobSuccessor = graph.Links.JobSuccessor;
    private readonly NodeArray<int> _machinePredecessor = graph.Links.MachinePredecessor;
    private readonly NodeArray<int> _machineSuccessor = graph.Links.MachineSuccessor;
    private readonly TopologicalOrder _order = graph.Order;
    private readonly long _earliestStart = graph.Shop.Outset.JobReady.Min();

    /// <summary>As a type argument, this has the JIT compile the moves twice, so that a classic shop pays nothing for the rules.</summary>
    private interface ITiming
    {
        static abstract bool IsPlain { get; }
    }

    /// <summary>The latest of the jobs' deadlines.</summary>
    public long LastDeadline { get; set; }

    /// <summary>Walks back along one random critical path, offering the moves of each block on it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void OfferAlongPath(int operation, SeededRandom random)
    {
        if (graph.Shop.HasPlainTiming)
            OfferAlongPath<Plain>(operation, random);
        else
            OfferAlongPath<Ruled>(operation, random);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferAlongPath<T>(int operation, SeededRandom random)
        where T : struct, ITiming
    {
        int last = _block.Items.Length - 1;
        while (_order.InWindow(operation))
        {
            int first = last;
            long lead;
            _block[first] = operation;
            while (WaitsInWindow(operation, lead = MachineLead<T>(operation), random))
                _block[--first] = operation = _machinePredecessor[operation];
            if (first < last)
                OfferBlock<T>(first, last);
            if (lead > 0)
                return;
            operation = T.IsPlain ? _jobPredecessor[operation] : paths.JobCause(operation);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool WaitsInWindow(int operation, long lead, SeededRandom random) =>
        lead >= 0 && _order.InWindow(_machinePredecessor[operation]) && (lead > 0 || random.Next(2) == 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferBlock<T>(int first, int last)
        where T : struct, ITiming
    {
        for (int i = first; i <= last; i++)
            _stretches[i] = Alone<T>(_block[i]);

        // Nothing can start before the earliest release, so a block that begins there needs no new front; likewise at the end.
        int leader = _block[first], trailer = _block[last];
        long start = _end[leader] - _duration[leader], latestEnd = _duration[trailer] - _tail[trailer];
        bool front = (T.IsPlain ? start : Timing.StartTime(start, _heads.OptionOf(leader))) > _earliestStart;
        bool back = (T.IsPlain ? latestEnd : Timing.EndTime(latestEnd, _heads.OptionOf(trailer))) < LastDeadline;
        if (front)
            OfferNewFronts<T>(first, last);
        if (back)
            OfferNewBacks<T>(last, front ? first + 1 : first);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferNewFronts<T>(int first, int last)
        where T : struct, ITiming
    {
        int before = _machinePredecessor[_block[first]];
        long followersHead = Head<T>(before, first + 1);
        Stretch leader = _stretches[first], followers = _stretches[first + 1];
        long estimate = Join<T>(followers, first + 1, first, leader).Longest(followersHead, Tail<T>(first, _machineSuccessor[_block[first + 1]]));
        if (choice.MayTake(estimate))
            OfferLater(first, first + 1, estimate);

        for (int i = first + 2; i <= last; i++)
        {
            int next = _machineSuccessor[_block[i]];
            var passed = Join<T>(leader, first, first + 1, followers);
            estimate = Join<T>(_stretches[i], i, first, passed).Longest(Head<T>(before, i), Tail<T>(i - 1, next));
            if (choice.MayTake(estimate))
                OfferEarlier(i, first, estimate);

            followers = Join<T>(followers, i - 1, i, _stretches[i]);
            estimate = Join<T>(followers, i, first, leader).Longest(followersHead, Tail<T>(first, next));
            if (choice.MayTake(estimate))
                OfferLater(first, i, estimate);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferNewBacks<T>(int last, int lowest)
        where T : struct, ITiming
    {
        if (last - 1 < lowest)
            return;
        int next = _machineSuccessor[_block[last]];
        long forerunnersTail = Tail<T>(last - 1, next);
        Stretch trailer = _stretches[last], forerunners = _stretches[last - 1];
        long estimate = Join<T>(trailer, last, last - 1, forerunners).Longest(Head<T>(_machinePredecessor[_block[last - 1]], last), forerunnersTail);
        if (choice.MayTake(estimate))
            OfferLater(last - 1, last, estimate);

        for (int i = last - 2; i >= lowest; i--)
        {
            int before = _machinePredecessor[_block[i]];
            var passed = Join<T>(forerunners, last - 1, last, trailer);
            estimate = Join<T>(passed, last, i, _stretches[i]).Longest(Head<T>(before, i + 1), Tail<T>(i, next));
            if (choice.MayTake(estimate))
                OfferLater(i, last, estimate);

            forerunners = Join<T>(_stretches[i], i, i + 1, forerunners);
            estimate = Join<T>(trailer, last, i, forerunners).Longest(Head<T>(before, last), forerunnersTail);
            if (choice.MayTake(estimate))
                OfferEarlier(last, i, estimate);
        }
    }

    /// <summary>Offers moving the operation at <paramref name="from"/> to just after the one at <paramref name="to"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferLater(int from, int to, long estimate)
    {
        int operation = _block[from], target = _block[to];
        if (paths.MayLeadTo(operation, target))
            return;
        bool forbidden = false;
        for (int i = from + 1; i <= to && !forbidden; i++)
            forbidden = tabu.Forbids(_block[i], operation);
        choice.Offer(new TabuMove(operation, target, MoveKind.Later), estimate, forbidden);
    }

    /// <summary>Offers moving the operation at <paramref name="from"/> to just before the one at <paramref name="to"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferEarlier(int from, int to, long estimate)
    {
        int operation = _block[from], target = _block[to];
        if (paths.MayFollowFrom(operation, target))
            return;
        bool forbidden = false;
        for (int i = to; i < from && !forbidden; i++)
            forbidden = tabu.Forbids(operation, _block[i]);
        choice.Offer(new TabuMove(operation, _machinePredecessor[target], MoveKind.Earlier), estimate, forbidden);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long MachineLead<T>(int operation)
        where T : struct, ITiming =>
        T.IsPlain ? _end[_machinePredecessor[operation]] - _end[_jobPredecessor[operation]] : paths.MachineLead(operation);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Stretch Alone<T>(int operation)
        where T : struct, ITiming => T.IsPlain
            ? Stretch.Of(_end[_jobPredecessor[operation]], _duration[operation], _tail[_jobSuccessor[operation]])
            : Stretch.Of(paths.JobHead(operation), _duration[operation], paths.JobTail(operation));

    /// <summary>Two stretches in a row, which meet at the block's places <paramref name="end"/> and <paramref name="start"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Stretch Join<T>(Stretch earlier, int end, int start, Stretch later)
        where T : struct, ITiming =>
        earlier.Then(T.IsPlain ? later : later.After(Timing.SetupTime(_heads.SetupKey[_block[end]], _heads.OptionOf(_block[start]))));

    /// <summary>When the machine is ready for the operation at a place of the block, were it to follow a node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Head<T>(int before, int place)
        where T : struct, ITiming => T.IsPlain ? _end[before] : _heads.MachineHead(before, _heads.OptionOf(_block[place]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Tail<T>(int place, int next)
        where T : struct, ITiming => T.IsPlain ? _tail[next] : tails.MachineTail(_heads.SetupKey[_block[place]], next);

    private readonly struct Plain : ITiming
    {
        public static bool IsPlain => true;
    }

    private readonly struct Ruled : ITiming
    {
        public static bool IsPlain => false;
    }
}
