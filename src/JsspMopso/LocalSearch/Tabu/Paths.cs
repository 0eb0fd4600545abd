using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>What tabu search reads from the window's heads and tails: how long the paths are, and where one may lead.</summary>
internal sealed class Paths(Timetable timetable, Tails tails)
{
    private readonly Heads _heads = timetable.Heads;
    private readonly Ties _ties = timetable.Ties;
    private readonly TopologicalOrder _order = timetable.Order;
    private readonly NodeArray<long> _end = timetable.Heads.End;
    private readonly NodeArray<long> _tail = tails.Tail;
    private readonly bool _pauses = timetable.Network.Pauses;

    /// <summary>The head and the tail that an operation's job and some of its ties give it, in an option's working time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (long Head, long Tail) Around(MachineOption option, Ties.Slots slots) =>
        (Timing.WorkTime(_heads.Ready(option.OperationIndex, slots), option),
            -Timing.WorkTime(tails.Latest(option.OperationIndex, slots), option));

    /// <summary>Its tail by those of its successors only that lie outside the window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long ExitTail(int operation) => -Timing.WorkTime(tails.LatestBeyondWindow(operation), _heads.OptionOf(operation));

    /// <summary>Whether a path may lead to a node from one that must follow an operation. It cannot then go after that node.</summary>
    /// <param name="operation">The operation.</param>
    /// <param name="inJob">The first node of its job that it is not to pass.</param>
    /// <param name="node">The node.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayLeadTo(int operation, int inJob, int node)
    {
        bool may = MayPrecede(inJob, node);
        foreach (int slot in _ties.ArcsOf(operation))
            may = may || MayPrecede(_ties.Successor(slot), node);
        return may;
    }

    /// <summary>The mirror image of <see cref="MayLeadTo"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayFollowFrom(int operation, int inJob, int node)
    {
        bool may = MayPrecede(node, inJob);
        foreach (int slot in _ties.ArcsOf(operation))
            may = may || MayPrecede(node, _ties.Predecessor(slot));
        return may;
    }

    /// <summary>The spot that an operation's spot must follow, to be on the far side of all that may lie between it and a target.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int SpotPast(int target, int spot, TabuMoveKind direction)
    {
        var sequences = timetable.Sequences;
        int after = sequences.Previous(spot);
        while (direction == TabuMoveKind.Earlier && MayPrecede(target, sequences.Owner(after)))
            after = sequences.Previous(after);
        for (int next = sequences.Next(spot); direction == TabuMoveKind.Later && MayPrecede(sequences.Owner(next), target);
            next = sequences.Next(next))
            after = next;
        return after;
    }

    /// <summary>False only if heads and tails prove that no path leads from one node to the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayPrecede(int from, int to) => _order.InWindow(from) && _order.InWindow(to) && (from == to || (_pauses
        ? MayPrecedeByTheClock(from, to)
        : _end[from] <= _end[to] - _heads.WorkAfterPredecessors(to) && _tail[from] - _heads.WorkBeforeSuccessors(from) >= _tail[to]));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool MayPrecedeByTheClock(int from, int to) =>
        _end[from] <= Timing.StartTime(_heads.WorkEnd[to] - _heads.WorkAfterPredecessors(to), _heads.OptionOf(to))
        && Timing.EndTime(_heads.WorkBeforeSuccessors(from) - tails.WorkTail[from], _heads.OptionOf(from)) <= -_tail[to];
}
