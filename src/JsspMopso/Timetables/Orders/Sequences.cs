using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Jobs, machines and resources as sequences of one kind, so that a move can treat them alike.</summary>
/// <remarks>
/// A spot is a node's place in one sequence. Ends rise along every arc, so an operation closes no cycle if it joins all its sequences at one time.
/// </remarks>
internal sealed class Sequences(Network network, Links links, Ties ties, TopologicalOrder order, Heads heads)
{
    /// <summary>The indices of an operation's sequences. Its seats follow.</summary>
    public const int Job = 0, Machine = 1, FirstSeat = 2, Most = FirstSeat + SizeLimits.MaxNeeds;

    // A spot on a machine is the node itself.
    private readonly int _firstInJob = links.NodeCount, _firstSlot = 2 * links.NodeCount;

    private readonly Journal<(int Spot, int After, int Seat, int Resource)> _log = new();

    public int CountOf(int operation) => FirstSeat + heads.OptionOf(operation).Needs.Length;

    public int SpotOfSlot(int slot) => _firstSlot + slot;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SpotOf(int node, int sequence) => sequence switch
    {
        Job => _firstInJob + node,
        Machine => node,
        _ => SpotOfSlot(ties.FirstSlot(node) + sequence - FirstSeat),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Owner(int spot) => spot < _firstInJob ? spot : spot < _firstSlot ? spot - _firstInJob : ties.Owner(spot - _firstSlot);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int spot) => spot < _firstInJob ? links.MachineSuccessor[spot]
        : spot < _firstSlot ? _firstInJob + links.JobSuccessor[spot - _firstInJob]
        : _firstSlot + ties.Next(spot - _firstSlot);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Previous(int spot) => spot < _firstInJob ? links.MachinePredecessor[spot]
        : spot < _firstSlot ? _firstInJob + links.JobPredecessor[spot - _firstInJob]
        : _firstSlot + ties.Previous(spot - _firstSlot);

    /// <summary>Puts a spot just after another of its kind. It times nothing.</summary>
    public void Move(int spot, int after)
    {
        if (spot < _firstInJob)
            links.Move(spot, after);
        else if (spot < _firstSlot)
            heads.MoveInJob(Owner(spot), Owner(after));
        else
            ties.Move(spot - _firstSlot, after - _firstSlot);
    }

    /// <summary>Begins a move whose changes to seats and to jobs' orders can be undone.</summary>
    public void Begin() => _log.Clear();

    /// <summary>Takes an operation out of the orders of its resources.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Release(MachineOption option)
    {
        for (int need = 0; need < option.Needs.Length; need++)
            Seat(option, need, ties.Held[option.FirstSeat + need], ties.None);
    }

    /// <summary>Gives one need of an option to a resource, just after a slot of that resource's order.</summary>
    public void Seat(MachineOption option, int need, int resource, int after)
    {
        int spot = SpotOf(option.OperationIndex, FirstSeat + need), seat = option.FirstSeat + need;
        _log.Add((spot, Previous(spot), seat, ties.Held[seat]));
        Move(spot, SpotOfSlot(after));
        ties.Held[seat] = resource;
    }

    public void MoveInJob(int operation, int after)
    {
        _log.Add((SpotOf(operation, Job), Previous(SpotOf(operation, Job)), Seat: -1, Crews.Nobody));
        heads.MoveInJob(operation, after);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Undo()
    {
        for (int i = _log.Count - 1; i >= 0; i--)
        {
            var (spot, after, seat, resource) = _log.Entries[i];
            Move(spot, after);
            if (seat >= 0)
                ties.Held[seat] = resource;
        }
        _log.Clear();
    }

    /// <summary>An operation's spot just behind a node that it could change places with, its machine aside; or null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int? SpotBehind(int node, int operation)
    {
        if (links.JobPredecessor[operation] == node)
            return AreMates(operation, node) ? SpotOf(operation, Job) : null;
        foreach (int slot in ties.SeatsOf(operation))
        {
            if (ties.Predecessor(slot) == node && order.InWindow(node))
                return SpotOfSlot(slot);
        }
        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AreMates(int operation, int node) => network.HasMates && order.InWindow(node) && network.AreMates(operation, node);

    /// <summary>The last node of its job that an operation cannot pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int BeforeMates(int operation) => BeyondMates(operation, links.JobPredecessor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AfterMates(int operation) => BeyondMates(operation, links.JobSuccessor);

    /// <summary>The end of the last that an operation must follow wherever it goes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long EarliestTime(int operation)
    {
        long earliest = heads.End[BeforeMates(operation)];
        foreach (int slot in ties.ArcsOf(operation))
            earliest = Timing.Max(earliest, heads.End[ties.Predecessor(slot)]);
        return earliest;
    }

    /// <summary>The end of the first that must follow it. No path that leaves the window comes back, so only the window counts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LatestTime(int operation)
    {
        int next = AfterMates(operation);
        while (network.IsDetached(next))
            next = links.JobSuccessor[next];
        long latest = EndInWindow(next);
        foreach (int slot in ties.ArcsOf(operation))
            latest = Math.Min(latest, EndInWindow(ties.Successor(slot)));
        return latest;
    }

    /// <summary>Both of those for an operation that keeps its place among its mates. Its job's next does not count if that moves too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Period RoomInJob(int operation, bool nextMoves)
    {
        long earliest = heads.End[links.JobPredecessor[operation]];
        long latest = nextMoves ? -Timing.Never : EndInWindow(links.JobSuccessor[operation]);
        foreach (int slot in ties.ArcsOf(operation))
        {
            earliest = Timing.Max(earliest, heads.End[ties.Predecessor(slot)]);
            latest = Math.Min(latest, EndInWindow(ties.Successor(slot)));
        }
        return new Period(earliest, latest);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long EndInWindow(int node) => order.InWindow(node) ? heads.End[node] : -Timing.Never;

    /// <summary>From a resource's slot on, the last whose operation ends by a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LastSlotBy(long time, int slot)
    {
        while (EndInWindow(ties.Successor(slot)) <= time)
            slot = ties.Next(slot);
        return slot;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BeyondMates(int operation, NodeArray<int> neighbours)
    {
        int node = neighbours[operation];
        while (AreMates(operation, node))
            node = neighbours[node];
        return node;
    }
}
