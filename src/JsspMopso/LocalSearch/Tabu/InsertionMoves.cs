using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Moves of one critical operation to its best place on another machine and, if the shop has setups or waits, on its own.</summary>
/// <remarks>With setups, reordering the inside of a block can shorten it, so <see cref="BlockMoves"/> would miss gains.</remarks>
internal sealed class InsertionMoves(ScheduleGraph graph, Tails tails, TabuList tabu, MoveChoice choice)
{
    private readonly Links _links = graph.Links;
    private readonly Heads _heads = graph.Heads;

    /// <summary>Walks back along one random critical path, offering the moves of each operation on it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void OfferAlongPath(int operation, SeededRandom random)
    {
        for (bool holdsUpMachine = false; _links.IsOperation(operation);)
        {
            long lead = _heads.MachineLead(operation);
            bool waitsForMachine = lead > 0 || (lead == 0 && random.Next(2) == 0);
            foreach (var option in graph.Shop.Operations[operation].Options)
            {
                if (option.Index != _heads.Choice[operation])
                    OfferOtherMachine(operation, option);
            }
            if (!graph.Shop.HasPlainTiming && holdsUpMachine)
                OfferLaterPlaces(operation);
            if (!graph.Shop.HasPlainTiming && waitsForMachine)
                OfferEarlierPlaces(operation);

            holdsUpMachine = waitsForMachine;
            operation = waitsForMachine ? _links.MachinePredecessor[operation] : _links.JobPredecessor[operation];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferOtherMachine(int operation, MachineOption option)
    {
        long jobHead = _heads.JobReady(operation), jobTail = tails.JobTail(operation);
        int oldPredecessor = _links.MachinePredecessor[operation];
        long leftBehind = _heads.End[oldPredecessor] + tails.MachineTail(_heads.SetupKey[oldPredecessor], _links.MachineSuccessor[operation]);
        long floor = Timing.Max(leftBehind, jobHead + option.Duration + jobTail);
        if (!choice.MayTake(floor))
            return;

        var (after, longest) = option.OccupiesMachine ? BestPlace(operation, option, jobHead, jobTail) : (_links.None, floor);
        long estimate = Timing.Max(longest, floor);
        if (after >= 0 && choice.MayTake(estimate))
            choice.Offer(new TabuMove(operation, after, MoveKind.OtherMachine, option.Index), estimate, tabu.ForbidsOption(option.Index));
    }

    /// <summary>The node to follow that gives the shortest path through the operation and no cycle, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int After, long Longest) BestPlace(int operation, MachineOption option, long jobHead, long jobTail)
    {
        (int After, long Longest) best = (-1, long.MaxValue / 2);
        for (int after = _links.NodeOf(option.Machine), before; _heads.End[after] + option.Duration + jobTail < best.Longest; after = before)
        {
            before = _links.MachineSuccessor[after];
            long longest = Timing.Max(jobHead, _heads.MachineReady(after, option)) + option.Duration + Timing.Max(jobTail, tails.MachineTail(option.SetupKey, before));
            if (longest < best.Longest && !tails.MayPrecede(before, _links.JobPredecessor[operation]) && !tails.MayPrecede(_links.JobSuccessor[operation], after))
                best = (after, longest);
            if (!_links.IsOperation(before))
                break;
        }
        return best;
    }

    /// <summary>Lets the operation's successors close up one by one, and tries it after each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferLaterPlaces(int operation)
    {
        var option = _heads.OptionOf(operation);
        int previous = _links.MachinePredecessor[operation];
        long end = _heads.End[previous], passedLongest = Timing.Never;
        bool forbidden = false;
        for (int passed = _links.MachineSuccessor[operation]; _links.IsOperation(passed); previous = passed, passed = _links.MachineSuccessor[passed])
        {
            if (tails.MayPrecede(_links.JobSuccessor[operation], passed))
                return;
            var passedOption = _heads.OptionOf(passed);
            end = Timing.PlainEnd(_heads.JobReady(passed), Timing.MachineReady(end, _heads.SetupKey[previous], passedOption), passedOption.Duration);
            passedLongest = Timing.Max(passedLongest, end + tails.JobTail(passed));
            forbidden |= tabu.Forbids(passed, operation);

            long ownEnd = Timing.PlainEnd(_heads.JobReady(operation), Timing.MachineReady(end, passedOption.SetupKey, option), option.Duration);
            long ownTail = Timing.Max(tails.JobTail(operation), tails.MachineTail(option.SetupKey, _links.MachineSuccessor[passed]));
            long estimate = Timing.Max(passedLongest, ownEnd + ownTail);
            if (choice.MayTake(estimate))
                choice.Offer(new TabuMove(operation, passed, MoveKind.Later), estimate, forbidden);
            else if (!choice.MayTake(Timing.Max(passedLongest, end + option.Duration + tails.JobTail(operation))))
                return;
        }
    }

    /// <summary>The mirror image of <see cref="OfferLaterPlaces"/>, with tails in place of heads.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferEarlierPlaces(int operation)
    {
        var option = _heads.OptionOf(operation);
        int next = _links.MachineSuccessor[operation];
        long tail = tails.Tail[next], passedLongest = Timing.Never;
        bool forbidden = false;
        for (int passed = _links.MachinePredecessor[operation]; _links.IsOperation(passed); next = passed, passed = _links.MachinePredecessor[passed])
        {
            if (tails.MayPrecede(passed, _links.JobPredecessor[operation]))
                return;
            tail = _heads.Duration[passed] + Timing.Max(tails.JobTail(passed), tails.SetupBefore(_heads.SetupKey[passed], next) + tail);
            passedLongest = Timing.Max(passedLongest, _heads.JobReady(passed) + tail);
            forbidden |= tabu.Forbids(operation, passed);

            int after = _links.MachinePredecessor[passed];
            long ownEnd = Timing.PlainEnd(_heads.JobReady(operation), _heads.MachineReady(after, option), option.Duration);
            long estimate = Timing.Max(passedLongest, ownEnd + Timing.Max(tails.JobTail(operation), tails.SetupBefore(option.SetupKey, passed) + tail));
            if (choice.MayTake(estimate))
                choice.Offer(new TabuMove(operation, after, MoveKind.Earlier), estimate, forbidden);
            else if (!choice.MayTake(Timing.Max(passedLongest, _heads.JobReady(operation) + option.Duration + tail)))
                return;
        }
    }
}
