using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>What must move along with an operation that gets a new place on a machine: its seats, and its place among its mates.</summary>
/// <remarks>
/// The operation is given a time at which it is taken to end, and joins each sequence at that time, which keeps ends rising along
/// every arc. Of each need's resources it takes the one with the most room there, so that no move is spent on which operator is which.
/// </remarks>
internal sealed class SideMoves(ScheduleGraph graph, Ripple ripple)
{
    private readonly Links _links = graph.Links;
    private readonly Heads _heads = graph.Heads;
    private readonly Ties _ties = graph.Ties;
    private readonly Sequences _sequences = graph.Sequences;
    private readonly Crews _crews = graph.Network.Crews;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool WaitsForOrIsAwaitedBy(int operation, int other)
    {
        foreach (int slot in _ties.ArcsOf(operation))
        {
            if (_ties.Predecessor(slot) == other || _ties.Successor(slot) == other)
                return true;
        }
        return false;
    }

    /// <summary>Frees an operation's resources. Call it before the operation gets another option.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Leave(int operation)
    {
        DisturbNeighbours(operation);
        _sequences.Release(_heads.OptionOf(operation));
    }

    /// <summary>Seats an operation that has its new place on the machine. False if there is no time or no crew for it there.</summary>
    /// <param name="option">How it is to run.</param>
    /// <param name="lateness">From 0 to 1: how long it gives way to other work, up to twice its duration.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryJoin(MachineOption option, double lateness)
    {
        int operation = option.OperationIndex;
        long ready = Timing.Max(_sequences.EarliestTime(operation), _heads.End[_links.MachinePredecessor[operation]]);
        long latest = Math.Min(_sequences.LatestTime(operation), _sequences.EndInWindow(_links.MachineSuccessor[operation]));
        if (ready >= latest)
            return false;

        long time = Math.Min(latest - 1, Timing.EndTime(Timing.WorkTime(ready, option) + 1 + (long)(2 * lateness * option.Duration), option));
        var calendar = option.Calendar;
        for (int need = 0; need < option.Needs.Length; need++)
        {
            if (!TrySeat(option, need, new Period(ready, time), ref calendar))
                return false;
        }
        if (graph.Network.HasMate(operation))
            PlaceAmongMates(operation, time);
        ripple.Assume(operation, time);
        DisturbNeighbours(operation);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TrySeat(MachineOption option, int need, Period time, ref WorkCalendar? calendar)
    {
        (int Resource, int After, double Cost) best = (Crews.Nobody, 0, double.MaxValue);
        foreach (var resource in option.Needs[need])
        {
            if (_ties.Held.AsSpan(option.FirstSeat, need).Contains(resource.Index))
                continue;
            int after = _sequences.LastSlotBy(time.End, graph.Edges.LastSlotBefore(resource.Index)), next = _ties.Successor(after);

            // What it would wait, and what it would push the resource's next work by. Of equals, the tightest fit leaves the most to others.
            long free = _heads.End[_ties.Owner(after)];
            if (_crews.EndWith(calendar, resource.Index, Timing.Max(time.Start, free), option) is not { } end)
                continue;
            long pushed = _links.IsOperation(next) ? Timing.Max(0, end - (_heads.End[next] - _heads.Duration[next])) : 0;
            double cost = end - time.Start + pushed - 1 / (2.0 + Timing.Max(0, time.Start - free));
            if (cost < best.Cost)
                best = (resource.Index, after, cost);
        }
        if (best.Resource == Crews.Nobody)
            return false;
        _sequences.Seat(option, need, best.Resource, best.After);
        calendar = _crews.Join(calendar, best.Resource);
        return true;
    }

    private void PlaceAmongMates(int operation, long time)
    {
        int after = _sequences.BeforeMates(operation);
        for (int next = _links.JobSuccessor[after]; _sequences.AreMates(operation, next); next = _links.JobSuccessor[next])
            after = next != operation && _heads.End[next] <= time ? next : after;
        if (after != _links.JobPredecessor[operation])
            _sequences.MoveInJob(operation, after);
    }

    // What comes before it pays for what follows it out of the window, so that too must be looked at again.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void DisturbNeighbours(int operation)
    {
        foreach (int slot in _ties.SeatsOf(operation))
            ripple.DisturbArc(_ties.Predecessor(slot), _ties.Successor(slot));
        if (graph.Network.HasMate(operation))
            ripple.DisturbArc(_links.JobPredecessor[operation], _links.JobSuccessor[operation]);
    }
}
