using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Moves of one critical operation to its best place on another machine, or anywhere on its own to save a setup.</summary>
/// <remarks>With setups, reordering the inside of a block can shorten it, so <see cref="BlockMoves"/> would miss gains.</remarks>
internal sealed class InsertionMoves(ScheduleGraph graph, Tails tails, Paths paths, TabuList tabu, MoveChoice choice)
{
    // Moves that save less than this part of an operation's duration would crowd out those that shorten a path by much.
    private const int DurationsPerSetup = 32;

    // In mean durations. When all else is tabu, a far slower machine would be taken, and the walk would be ruined.
    private const double MostLoss = 8;

    private readonly Links _links = graph.Links;
    private readonly Heads _heads = graph.Heads;
    private readonly TopologicalOrder _order = graph.Order;
    private readonly int[] _lastAnswers = [.. graph.Shop.Machines.Select(graph.Links.NodeOf)];

    // Of a path's operations. Where it has many alternatives, half of them still hold a good move, for half the time.
    private readonly double _offeredShare = Math.Clamp(100 / (graph.Shop.Flexibility * graph.Order.Count), 0.5, 1);

    /// <summary>What a tick more of work adds to a move's estimate.</summary>
    public double WorkPrice { get; set; }

    /// <summary>Walks back along one random critical path, offering the moves of each operation on it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void OfferAlongPath(int operation, long length, SeededRandom random)
    {
        long ceiling = length + (long)Math.Min(MostLoss * graph.Shop.MeanDuration, TimeRange.MaxTime);
        for (bool holdsUpMachine = false; _order.InWindow(operation);)
        {
            long lead = paths.MachineLead(operation);
            bool waitsForMachine = lead > 0 || (lead == 0 && random.Next(2) == 0);
            var options = graph.Shop.Operations[operation].Options;
            foreach (var option in options.Length > 1 && random.Chance(_offeredShare) ? options.AsSpan() : [])
            {
                if (option.MachineIndex != _heads.OptionOf(operation).MachineIndex && graph.CrewSuits(option))
                    OfferOtherMachine(operation, option, ceiling);
            }
            if (graph.Shop.HasSetups && LiesBesideSetups(operation))
            {
                if (holdsUpMachine)
                    OfferLaterPlaces(operation);
                if (waitsForMachine)
                    OfferEarlierPlaces(operation);
            }

            holdsUpMachine = waitsForMachine;
            operation = waitsForMachine ? _links.MachinePredecessor[operation] : paths.JobCause(operation);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool LiesBesideSetups(int operation)
    {
        var (before, after) = paths.Setups(operation);
        return before + after > Math.Max(_heads.Duration[operation], graph.Shop.MeanDuration) / DurationsPerSetup;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferOtherMachine(int operation, MachineOption option, long ceiling)
    {
        long jobHead = paths.JobHead(operation, option), jobTail = paths.JobTail(operation, option);
        int oldPredecessor = _links.MachinePredecessor[operation];
        long leftBehind = _heads.WorkEnd[oldPredecessor] + tails.MachineTail(_heads.SetupKey[oldPredecessor], _links.MachineSuccessor[operation]);
        long floor = Timing.Max(leftBehind, jobHead + option.Duration + jobTail);
        long price = (long)(WorkPrice * (option.Duration - _heads.Duration[operation]));
        if (floor > ceiling || !choice.MayTake(floor + price))
            return;

        var (after, longest) = option.OccupiesMachine ? BestPlace(operation, option, jobHead, jobTail, price) : (_links.None, floor);
        long estimate = Timing.Max(longest, floor) + price;
        if (after >= 0 && choice.MayTake(estimate))
            choice.Offer(new TabuMove(operation, after, MoveKind.OtherMachine, option.Index), estimate, tabu.ForbidsOption(option.Index));
    }

    /// <summary>The node to follow that gives the shortest path through the operation and no cycle, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int After, long Longest) BestPlace(int operation, MachineOption option, long jobHead, long jobTail, long price)
    {
        (int After, long Longest) best = (-1, long.MaxValue / 2);
        int after = graph.Shop.HasSetups ? graph.Edges.LastBefore(option.MachineIndex) : LastEndingBy(jobHead, option.MachineIndex);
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
        if (!_order.InWindow(node) || _heads.OptionOf(node).MachineIndex != machine)
            node = graph.Edges.LastBefore(machine);
        while (_heads.WorkEnd[node] > time && _order.InWindow(node))
            node = _links.MachinePredecessor[node];
        for (int next; _order.InWindow(next = _links.MachineSuccessor[node]) && _heads.WorkEnd[next] <= time;)
            node = next;
        return _lastAnswers[machine] = node;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayCloseCycle(int operation, int after, int before) => paths.MayFollowFrom(operation, before) || paths.MayLeadTo(operation, after);

    /// <summary>Lets the operation's successors close up one by one, and tries it after each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferLaterPlaces(int operation)
    {
        var option = _heads.OptionOf(operation);
        int previous = _links.MachinePredecessor[operation];
        long jobHead = paths.JobHead(operation), jobTail = paths.JobTail(operation);
        long end = _heads.WorkEnd[previous], passedLongest = Timing.Never;
        bool forbidden = false;
        for (int passed = _links.MachineSuccessor[operation]; _order.InWindow(passed); previous = passed, passed = _links.MachineSuccessor[passed])
        {
            if (paths.MayLeadTo(operation, passed))
                return;
            var passedOption = _heads.OptionOf(passed);
            end += Timing.SetupTime(_heads.SetupKey[previous], passedOption);
            end = Timing.WorkEnd(Timing.Max(paths.JobHead(passed), end), passedOption);
            passedLongest = Timing.Max(passedLongest, end + paths.JobTail(passed));
            forbidden |= tabu.Forbids(passed, operation);

            long ownEnd = Timing.WorkEnd(Timing.Max(jobHead, end + Timing.SetupTime(passedOption.SetupKey, option)), option);
            long ownTail = Timing.Max(jobTail, tails.MachineTail(option.SetupKey, _links.MachineSuccessor[passed]));
            long estimate = Timing.Max(passedLongest, ownEnd + ownTail);
            if (choice.MayTake(estimate))
                choice.Offer(new TabuMove(operation, passed, MoveKind.Later), estimate, forbidden);
            else if (!choice.MayTake(Timing.Max(passedLongest, end + option.Duration + jobTail)))
                return;
        }
    }

    /// <summary>The mirror image of <see cref="OfferLaterPlaces"/>, with tails in place of heads.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferEarlierPlaces(int operation)
    {
        var option = _heads.OptionOf(operation);
        int next = _links.MachineSuccessor[operation];
        long jobHead = paths.JobHead(operation), jobTail = paths.JobTail(operation);
        long tail = tails.WorkTail[next], passedLongest = Timing.Never;
        bool forbidden = false;
        for (int passed = _links.MachinePredecessor[operation]; _order.InWindow(passed); next = passed, passed = _links.MachinePredecessor[passed])
        {
            if (paths.MayFollowFrom(operation, passed))
                return;
            var passedOption = _heads.OptionOf(passed);
            tail += _heads.SetupBefore(passedOption.SetupKey, next);
            tail = -Timing.LatestWorkStart(-Timing.Max(paths.JobTail(passed), tail), passedOption);
            passedLongest = Timing.Max(passedLongest, paths.JobHead(passed) + tail);
            forbidden |= tabu.Forbids(operation, passed);

            int after = _links.MachinePredecessor[passed];
            long ownEnd = Timing.WorkEnd(Timing.Max(jobHead, _heads.MachineHead(after, option)), option);
            long estimate = Timing.Max(passedLongest, ownEnd + Timing.Max(jobTail, _heads.SetupBefore(option.SetupKey, passed) + tail));
            if (choice.MayTake(estimate))
                choice.Offer(new TabuMove(operation, after, MoveKind.Earlier), estimate, forbidden);
            else if (!choice.MayTake(Timing.Max(passedLongest, jobHead + option.Duration + tail)))
                return;
        }
    }
}
