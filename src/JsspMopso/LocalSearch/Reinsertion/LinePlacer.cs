using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Places jobs in the one order of a plain flow shop, for objectives that are maxima.</summary>
internal sealed class LinePlacer(Timetable timetable) : IJobPlacer
{
    // More jobs leave deep valleys sooner, but settle less well.
    private const int JobsTakenOut = 6;

    private readonly InsertionScan _scan = new(timetable.Network);
    private readonly ListDraft _draft = new(timetable.Shop);
    private readonly int[] _current = new int[timetable.Network.Jobs.Length];
    private readonly int[] _turns = new int[timetable.Network.Jobs.Length];
    private readonly long[] _deadlines = new long[timetable.Network.Jobs.Length];
    private double _record;

    public double Heat => 0.12;

    private int[] Order => _draft.Jobs;

    /// <remarks>A score is by how far an order misses the deadlines that would just beat the first.</remarks>
    public double Begin(SearchContext context)
    {
        _draft.ChooseAsIn(timetable.View);
        JobOrders.KeptBy(timetable.View)!.Jobs.CopyTo(_current, 0);
        _current.CopyTo(_turns, 0);
        context.Aim.SetDeadlines(timetable.View, context.Evaluator, _deadlines);
        _scan.AimAt(_deadlines);
        return _record = context.Aim.Weights.Max();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double? TryRebuild(double most, SearchContext context)
    {
        _current.CopyTo(Order, 0);
        (int count, long miss) = (Order.Length, 0);
        for (; count > Math.Max(0, Order.Length - JobsTakenOut); count--)
            Lists.Shift(Order, context.Stream.Next(count), count - 1);
        for (; count < Order.Length; count++)
            miss = _scan.MoveBest(Order.AsSpan(0, count + 1), [Order[count]], context);

        double score = context.Aim.Weights.Max() * Descend(miss, context);
        if (score < _record && _draft.TryPlace())
            context.Offer(_draft.View);
        _record = Math.Min(_record, score);
        if (score > most)
            return null;
        Order.CopyTo(_current, 0);
        return score;
    }

    /// <summary>Tries each job in turn at its best place, until a whole round has gained nothing.</summary>
    private long Descend(long miss, SearchContext context)
    {
        context.Stream.Shuffle(_turns);
        for (int turn = 0, fruitless = 0; fruitless < _turns.Length && !context.ShouldStop;)
        {
            int tried = Math.Min(InsertionScan.Lanes, _turns.Length - turn);
            long moved = _scan.MoveBest(Order, _turns.AsSpan(turn, tried), context);
            (fruitless, miss) = (moved < miss ? 0 : fruitless + tried, Math.Min(moved, miss));
            turn = (turn + tried) % _turns.Length;
        }
        return miss;
    }
}
