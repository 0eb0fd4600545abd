using System.Runtime.CompilerServices;

namespace JsspMopso;

internal enum TabuMoveKind
{
    None,
    Later,
    Earlier,
    OtherMachine,
    OtherCrew,
}

/// <summary>One move of tabu search.</summary>
/// <param name="Operation">What moves.</param>
/// <param name="After">The node that it comes to follow on its machine.</param>
/// <param name="Kind">How.</param>
/// <param name="Target">The last operation that it passes; or, with another machine or crew, the index of its option.</param>
/// <param name="Barred">With another crew, the resource that it gives up, if any.</param>
internal readonly record struct TabuMove(int Operation, int After, TabuMoveKind Kind, int Target, int Barred = Crews.Nobody);

/// <summary>Picks a tabu step's move: the allowed one with the lowest estimate, or any at random if all are forbidden.</summary>
internal sealed class MoveChoice(Links links)
{
    private SeededRandom _random = null!;
    private long _record;
    private long _lowest;
    private int _ties;
    private int _forbiddenCount;

    public TabuMove Move { get; private set; }

    /// <param name="record">A forbidden move is allowed if its estimate beats this.</param>
    /// <param name="random">Breaks ties.</param>
    public void Reset(long record, SeededRandom random) =>
        (_record, _random, _lowest, _ties, _forbiddenCount, Move) = (record, random, long.MaxValue, 0, 0, default);

    /// <summary>Whether a move is worth the dearer tests for cycles and tabu.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayTake(long estimate) => estimate <= _lowest;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(TabuMove move, long estimate, bool forbidden)
    {
        if (links.UpsetsFixed(move.Operation, move.After))
            return;
        if (forbidden && estimate >= _record)
        {
            if (_ties == 0 && _random.Next(++_forbiddenCount) == 0)
                Move = move;
            return;
        }

        _ties = estimate < _lowest ? 1 : _ties + 1;
        _lowest = estimate;
        if (_ties == 1 || _random.Next(_ties) == 0)
            Move = move;
    }
}
