using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Moves of one critical operation to its best place under another of its options, or to another resource.</summary>
internal sealed class InsertionMoves(Timetable timetable, Tails tails, Paths paths, TabuList tabu, MoveChoice choice, CrewMoves crews)
{
    // In mean durations. When all else is tabu, a far slower machine would be taken, and the walk would be ruined.
    private const double MostLoss = 8;

    private readonly Network _network = timetable.Network;
    private readonly Links _links = timetable.Links;
    private readonly Heads _heads = timetable.Heads;
    private readonly TopologicalOrder _order = timetable.Order;
    private readonly int[] _lastAnswers = [.. Enumerable.Range(0, timetable.Network.MachineCount).Select(timetable.Links.NodeOfMachine)];

    // Of a path's operations. Where it has many alternatives, half of them still hold a good move, for half the time.
    private readonly double _offeredShare = Math.Clamp(100 / (timetable.Network.Makeup.Flexibility * timetable.Order.Count), 0.5, 1);

    /// <summary>What a tick more of work adds to a move's estimate.</summary>
    public double WorkPrice { get; set; }

    /// <summary>Walks back along one random critical path, offering the moves of each operation on it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void OfferAlongPath(int operation, long length, SeededRandom random)
    {
        long ceiling = length + (long)Math.Min(MostLoss * _network.MeanDuration, TimeRange.MaxTime);
        while (_order.InWindow(operation))
        {
            long lead = _heads.MachineLead(operation);
            bool waitsForMachine = lead > 0 || (lead == 0 && random.Next(2) == 0);
            int cause = waitsForMachine ? _links.MachinePredecessor[operation] : _heads.CauseOf(operation);
            var options = _network.OptionsOf(operation);
            if (options.Length > 1 && random.Chance(_offeredShare))
                OfferOptions(operation, options, ceiling);
            if (!waitsForMachine && !timetable.Ties.SeatsOf(operation).IsEmpty)
                crews.OfferOtherResource(operation, cause, floor: length - _heads.Duration[operation]);
            operation = cause;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferOptions(int operation, ReadOnlySpan<MachineOption> options, long ceiling)
    {
        var own = _heads.OptionOf(operation);
        int oldPredecessor = _links.MachinePredecessor[operation];
        long leftBehind = _heads.WorkEnd[oldPredecessor] + tails.MachineTail(_heads.SetupKey[oldPredecessor], _links.MachineSuccessor[operation]);
        long ready = _heads.Ready(operation, timetable.Ties.ArcsOf(operation));
        long latest = tails.Latest(operation, timetable.Ties.ArcsOf(operation));
        foreach (var option in options)
        {
            long jobHead = Timing.WorkTime(ready, option), jobTail = -Timing.WorkTime(latest, option);
            long floor = Timing.Max(leftBehind, jobHead + option.Duration + jobTail), price = (long)(WorkPrice * (option.Duration - own.Duration));
            if (option == own || floor > ceiling || !choice.MayTake(floor + price))
                continue;

            var (after, longest) = !option.OccupiesMachine ? (_links.None, floor)
                : option.MachineIndex == own.MachineIndex && own.OccupiesMachine ? (oldPredecessor, floor)
                : BestPlace(operation, option, jobHead, jobTail, price);
            long estimate = Timing.Max(longest, floor) + price;
            if (after < 0 || !choice.MayTake(estimate))
                continue;
            if (option.Needs.IsEmpty && own.Needs.IsEmpty)
                choice.Offer(new TabuMove(operation, after, TabuMoveKind.OtherMachine, option.Index),
                    estimate, tabu.ForbidsOption(option.Index));
            else
                crews.Offer(new TabuMove(operation, after, TabuMoveKind.OtherCrew, option.Index), floor, price);
        }
    }

    /// <summary>The node to follow that gives the shortest path through the operation and no cycle, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int After, long Longest) BestPlace(int operation, MachineOption option, long jobHead, long jobTail, long price)
    {
        (int After, long Longest) best = (-1, long.MaxValue / 2);
        int after = _network.LongestSetup > 0 ? timetable.Edges.LastBefore(option.MachineIndex) : LastEndingBy(jobHead, option.MachineIndex);
        for (int before; _heads.WorkEnd[after] + option.Duration + jobTail < best.Longest; after = before)
        {
            before = _links.MachineSuccessor[after];
            long end = Timing.WorkEnd(Timing.Max(jobHead, _heads.MachineHead(after, option)), option);
            long longest = end + Timing.Max(jobTail, tails.MachineTail(option.SetupKey, before));
            if (longest < best.Longest && choice.MayTake(longest + price) && !MayCloseCycle(operation, after, before))
                best = (after, longest);
            if (!_order.InWindow(before) || !choice.MayTake(end + jobTail + price))
                break;
        }
        return best;
    }

    /// <summary>Without setups no earlier place can be better. Along a path the time changes little, so this walks on from its last answer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LastEndingBy(long time, int machine)
    {
        int node = _lastAnswers[machine];
        if (!_order.InWindow(node) || _heads.OptionOf(node).MachineIndex != machine || _links.MachineSuccessor[node] == _links.None)
            node = timetable.Edges.LastBefore(machine);
        while (_heads.WorkEnd[node] > time && _order.InWindow(node))
            node = _links.MachinePredecessor[node];
        for (int next; _order.InWindow(next = _links.MachineSuccessor[node]) && _heads.WorkEnd[next] <= time;)
            node = next;
        return _lastAnswers[machine] = node;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayCloseCycle(int operation, int after, int before) =>
        paths.MayFollowFrom(operation, _links.JobPredecessor[operation], before) || paths.MayLeadTo(operation, _links.JobSuccessor[operation], after);
}
