using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>What must move along with an operation that gets a new place on a machine: its seats, and its place in its group.</summary>
/// <remarks>
/// The operation is given a time at which it is taken to end, and joins each sequence at that time, which keeps ends rising along
/// every arc. Of each need's resources it takes the one with the most room there, so that no move is spent on which operator is which.
/// </remarks>
internal sealed class SideMoves(ScheduleGraph graph, Ripple ripple)
{
    private readonly Links _links = graph.Links;
    private readonly Heads _heads = graph.Heads;
    private readonly Ties _ties = graph.Ties;
    private readonly Reseating _reseating = graph.Reseating;
    private readonly TopologicalOrder _order = graph.Order;
    private readonly Crews _crews = graph.Shop.Crews;
    private readonly bool _hasGroups = graph.Shop.HasGroups;

    /// <summary>The end of the last that an operation must follow wherever it goes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long EarliestTime(int operation)
    {
        long earliest = _heads.End[BeforeGroup(operation)];
        foreach (int slot in _ties.WaitsOf(operation))
            earliest = Timing.Max(earliest, _heads.End[_ties.Predecessor(slot)]);
        return earliest;
    }

    /// <summary>The end of the first that must follow it. No path that leaves the window comes back, so only the window counts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LatestTime(int operation)
    {
        int next = _links.JobSuccessor[operation];
        while (AreMates(operation, next))
            next = _links.JobSuccessor[next];
        long latest = EndInWindow(next);
        foreach (int slot in _ties.WaitsOf(operation))
            latest = Math.Min(latest, EndInWindow(_ties.Successor(slot)));
        return latest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long EndInWindow(int node) => _order.InWindow(node) ? _heads.End[node] : -Timing.Never;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool WaitsForOrIsAwaitedBy(int operation, int other)
    {
        foreach (int slot in _ties.WaitsOf(operation))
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
        _reseating.Release(operation);
    }

    /// <summary>Seats an operation that has its new place on the machine. False if there is no time or no crew for it there.</summary>
    /// <param name="option">How it is to run.</param>
    /// <param name="lateness">From 0 to 1: how long it gives way to other work, up to twice its duration.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryJoin(MachineOption option, double lateness)
    {
        int operation = option.OperationIndex;
        long ready = Timing.Max(EarliestTime(operation), _heads.End[_links.MachinePredecessor[operation]]);
        long latest = Math.Min(LatestTime(operation), EndInWindow(_links.MachineSuccessor[operation]));
        if (ready >= latest)
            return false;

        long time = Math.Min(latest - 1, Timing.EndTime(Timing.WorkTime(ready, option) + 1 + (long)(2 * lateness * option.Duration), option));
        var calendar = option.Calendar;
        for (int need = 0; need < option.Needs.Length; need++)
        {
            if (!TrySeat(option, need, new Period(ready, time), ref calendar))
                return false;
        }
        if (_hasGroups)
            PlaceInGroup(operation, time);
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
            int after = graph.Edges.LastSlotBefore(resource.Index), next;
            while (_order.InWindow(next = _ties.Successor(after)) && _heads.End[next] <= time.End)
                after = _ties.Next(after);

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
        _reseating.Seat(option, need, best.Resource, best.After);
        calendar = _crews.Join(calendar, best.Resource);
        return true;
    }

    private void PlaceInGroup(int operation, long time)
    {
        int after = BeforeGroup(operation);
        for (int next = _links.JobSuccessor[after]; AreMates(operation, next); next = _links.JobSuccessor[next])
            after = next != operation && _heads.End[next] <= time ? next : after;
        if (after != _links.JobPredecessor[operation])
            _reseating.MoveInJob(operation, after);
    }

    // What comes before it pays for what follows it out of the window, so that too must be looked at again.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void DisturbNeighbours(int operation)
    {
        foreach (int slot in _ties.SeatsOf(operation))
            ripple.DisturbArc(_ties.Predecessor(slot), _ties.Successor(slot));
        if (_hasGroups)
            ripple.DisturbArc(_links.JobPredecessor[operation], _links.JobSuccessor[operation]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BeforeGroup(int operation)
    {
        int before = _links.JobPredecessor[operation];
        while (AreMates(operation, before))
            before = _links.JobPredecessor[before];
        return before;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool AreMates(int operation, int other) =>
        _hasGroups && _order.InWindow(other) && graph.Shop.Operations[other].GroupSteps == graph.Shop.Operations[operation].GroupSteps;
}
