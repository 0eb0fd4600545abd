using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>The N7 neighbourhood: an operation to the front or back of its critical block, or the block's first or last into it.</summary>
internal sealed class BlockMoves(ScheduleGraph graph, Tails tails, TabuList tabu, MoveChoice choice)
{
    private readonly NodeArray<int> _block = new(graph.Order.Count + 1);
    private readonly NodeArray<Stretch> _stretches = new(graph.Order.Count + 1);
    private readonly NodeArray<long> _end = graph.Heads.End;
    private readonly NodeArray<long> _duration = graph.Heads.Duration;
    private readonly NodeArray<long> _tail = tails.Tail;
    private readonly NodeArray<int> _jobPredecessor = graph.Links.JobPredecessor;
    private readonly NodeArray<int> _jobSuccessor = graph.Links.JobSuccessor;
    private readonly NodeArray<int> _machinePredecessor = graph.Links.MachinePredecessor;
    private readonly NodeArray<int> _machineSuccessor = graph.Links.MachineSuccessor;
    private readonly TopologicalOrder _order = graph.Order;
    private readonly long _earliestStart = graph.Shop.Outset.JobReady.Min();

    /// <summary>Walks back along one random critical path, offering the moves of each block on it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void OfferAlongPath(int operation, SeededRandom random)
    {
        int last = _block.Items.Length - 1;
        while (_order.InWindow(operation))
        {
            int first = last;
            _block[first] = operation;
            while (WaitsForMachine(operation, random))
                _block[--first] = operation = _machinePredecessor[operation];
            if (first < last)
                OfferBlock(first, last);
            operation = _jobPredecessor[operation];
            if (_end[operation] < _end[_machinePredecessor[_block[first]]])
                return;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool WaitsForMachine(int operation, SeededRandom random)
    {
        int predecessor = _machinePredecessor[operation];
        long lead = _end[predecessor] - _end[_jobPredecessor[operation]];
        return lead >= 0 && _order.InWindow(predecessor) && (lead > 0 || random.Next(2) == 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferBlock(int first, int last)
    {
        for (int i = first; i <= last; i++)
        {
            int operation = _block[i];
            _stretches[i] = Stretch.Of(_end[_jobPredecessor[operation]], _duration[operation], _tail[_jobSuccessor[operation]]);
        }

        // Nothing can start before the earliest release, so a block that begins there needs no new front; likewise at the end.
        bool front = _end[_block[first]] - _duration[_block[first]] > _earliestStart;
        bool back = _tail[_block[last]] - _duration[_block[last]] > tails.LeastOffset;
        if (front)
            OfferNewFronts(first, last);
        if (back)
            OfferNewBacks(last, front ? first + 1 : first);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void OfferNewFronts(int first, int last)
    {
        int leader = _block[first];
        long head = _end[_machinePredecessor[leader]];
        Stretch leaderAlone = _stretches[first], followers = _stretches[first + 1];
        long estimate = followers.Then(leaderAlone).Longest(head, _tail[_machineSuccessor[_block[first + 1]]]);
        if (choice.MayTake(estimate))
            OfferLater(first, first + 1, estimate);

        for (int i = first + 2; i <= last; i++)
        {
            long tail = _tail[_machineSuccessor[_block[i]]];
            estimate = _stretches[i].Then(leaderAlone.Then(followers)).Longest(head, tail);
            if (choice.MayTake(estimate))
                OfferEarlier(i, first, estimate);

            followers = followers.Then(_stretches[i]);
            estimate = followers.Then(leaderAlone).Longest(head, tail);
            if (choice.MayTake(estimate))
                OfferLater(first, i, estimate);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void OfferNewBacks(int last, int lowest)
    {
        if (last - 1 < lowest)
            return;
        long tail = _tail[_machineSuccessor[_block[last]]];
        Stretch trailerAlone = _stretches[last], forerunners = _stretches[last - 1];
        long estimate = trailerAlone.Then(forerunners).Longest(_end[_machinePredecessor[_block[last - 1]]], tail);
        if (choice.MayTake(estimate))
            OfferLater(last - 1, last, estimate);

        for (int i = last - 2; i >= lowest; i--)
        {
            long head = _end[_machinePredecessor[_block[i]]];
            estimate = forerunners.Then(trailerAlone).Then(_stretches[i]).Longest(head, tail);
            if (choice.MayTake(estimate))
                OfferLater(i, last, estimate);

            forerunners = _stretches[i].Then(forerunners);
            estimate = trailerAlone.Then(forerunners).Longest(head, tail);
            if (choice.MayTake(estimate))
                OfferEarlier(last, i, estimate);
        }
    }

    /// <summary>Offers moving the operation at <paramref name="from"/> to just after the one at <paramref name="to"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferLater(int from, int to, long estimate)
    {
        int operation = _block[from], target = _block[to];
        if (tails.MayPrecede(_jobSuccessor[operation], target))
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
        if (tails.MayPrecede(target, _jobPredecessor[operation]))
            return;
        bool forbidden = false;
        for (int i = to; i < from && !forbidden; i++)
            forbidden = tabu.Forbids(operation, _block[i]);
        choice.Offer(new TabuMove(operation, _machinePredecessor[target], MoveKind.Earlier), estimate, forbidden);
    }
}
