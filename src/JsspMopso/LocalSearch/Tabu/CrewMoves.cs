using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Moves of one critical operation to other resources, on its own machine or with another option.</summary>
/// <remarks>It joins all its new sequences at one time, and of each need's resources it takes the one that leaves the shortest path.</remarks>
internal sealed class CrewMoves(Timetable timetable, Tails tails, Paths paths, TabuList tabu, MoveChoice choice)
{
    private readonly Links _links = timetable.Links;
    private readonly Ties _ties = timetable.Ties;
    private readonly Heads _heads = timetable.Heads;
    private readonly Sequences _sequences = timetable.Sequences;
    private readonly int[] _crew = new int[SizeLimits.MaxNeeds];
    private readonly int[] _afters = new int[Sequences.Most];

    /// <summary>Offers another of a need's resources in place of the one for which an operation waits, if it does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void OfferOtherResource(int operation, int cause, long floor)
    {
        var option = _heads.OptionOf(operation);
        for (int need = 0; need < option.Needs.Length; need++)
        {
            int slot = _ties.FirstSlot(operation) + need;
            if (option.Needs[need].Length == 1 || _ties.Predecessor(slot) != cause)
                continue;
            var move = new TabuMove(operation, _links.MachinePredecessor[operation],
                TabuMoveKind.OtherCrew, option.Index, _ties.Held[option.FirstSeat + need]);
            Offer(move, floor, price: 0);
        }
    }

    public Relinking Make(TabuMove move, int tenure)
    {
        var (old, option) = (_heads.OptionOf(move.Operation), timetable.Network.Options[move.Target]);
        Seat(move);
        if (option == old)
            tabu.ForbidResource(move.Operation, move.Barred, tenure);
        else
            tabu.ForbidOption(old.Index, tenure);
        _crew.AsSpan(0, option.Needs.Length).CopyTo(_ties.Held.AsSpan(option.FirstSeat));
        _afters[Sequences.Job] = _sequences.SpotOf(_links.JobPredecessor[move.Operation], Sequences.Job);
        _afters[Sequences.Machine] = move.After;
        return timetable.Move(option, _afters);
    }

    public void Offer(TabuMove move, long floor, long price)
    {
        if (Seat(move) is { } longest && Timing.Max(longest, floor) + price is var estimate && choice.MayTake(estimate))
            choice.Offer(move, estimate, forbidden: move.Barred == Crews.Nobody && tabu.ForbidsOption(move.Target));
    }

    /// <summary>Finds a move's crew and its spots with them. Returns the longest path through the operation, or null if there is no way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long? Seat(TabuMove move)
    {
        var (operation, after, option) = (move.Operation, move.After, timetable.Network.Options[move.Target]);
        int before = _links.MachineSuccessor[after == _links.MachinePredecessor[operation] ? operation : after];
        long earliest = Math.Max(_sequences.EarliestTime(operation), Math.Max(_heads.End[after], _heads.End[_links.JobPredecessor[operation]]));
        long latest = Math.Min(_sequences.EndInWindow(before), _sequences.EndInWindow(_links.JobSuccessor[operation]));
        latest = Math.Min(latest, _sequences.LatestTime(operation));
        if (earliest >= latest)
            return null;

        var path = paths.Around(option, _ties.ArcsOf(operation));
        path = (Timing.Max(path.Head, _heads.MachineHead(after, option)), Timing.Max(path.Tail, tails.MachineTail(option.SetupKey, before)));
        long time = Math.Clamp(Timing.EndTime(path.Head + option.Duration / 2, option), earliest, latest - 1);
        for (int need = 0; need < option.Needs.Length; need++)
        {
            if (BestResource(move, need, time, path) is not { } longer)
                return null;
            path = longer;
        }
        bool canWork = Crews.Allows(timetable.Network.Crews.CalendarWith(option, _crew.AsSpan(0, option.Needs.Length)), option);
        return canWork ? path.Head + option.Duration + path.Tail : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (long Head, long Tail)? BestResource(TabuMove move, int need, long time, (long Head, long Tail) path)
    {
        var option = timetable.Network.Options[move.Target];
        (long Head, long Tail)? best = null;
        foreach (var candidate in option.Needs[need])
        {
            int resource = candidate.Index;
            if (resource == move.Barred || tabu.ForbidsResource(move.Operation, resource) || _crew.AsSpan(0, need).Contains(resource))
                continue;
            int slot = _sequences.LastSlotBy(time, timetable.Edges.LastSlotBefore(resource));
            int next = _ties.Successor(_ties.Successor(slot) == move.Operation ? _ties.Next(slot) : slot);
            slot = _ties.Owner(slot) == move.Operation ? _ties.Previous(slot) : slot;
            long head = Timing.Max(path.Head, Timing.WorkTime(_heads.End[_ties.Owner(slot)], option));
            long tail = Timing.Max(path.Tail, -Timing.WorkTime(-tails.Tail[next], option));
            if (best is not { } rival || head + tail < rival.Head + rival.Tail)
                (best, _crew[need], _afters[Sequences.FirstSeat + need]) = ((head, tail), resource, _sequences.SpotOfSlot(slot));
        }
        return best;
    }
}
