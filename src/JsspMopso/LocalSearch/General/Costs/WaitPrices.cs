using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>What it costs to miss a longest wait, or to use a machine that is blocked.</summary>
/// <remarks>
/// While the limits hold, two tied steps can only creep along together, and never pass a night. So a hot flight lets them go loose at
/// a price, which grows as it cools and in each pass that misses them. Later, moves may also keep one by holding work back.
/// </remarks>
internal sealed class WaitPrices(Timetable timetable)
{
    private readonly Network _network = timetable.Network;
    private readonly Heads _heads = timetable.Heads;
    private readonly Knots _knots = timetable.Heads.Knots!;
    private readonly TopologicalOrder _order = timetable.Order;
    private readonly NodeArray<double> _urgencies = new(timetable.Links.NodeCount);
    private bool _isGentle;
    private double _cooled;
    private double _price;

    public void Begin(bool isGentle)
    {
        (_isGentle, _cooled) = (isGentle, 0);
        Array.Fill(_urgencies.Items, 1);
    }

    /// <param name="cooled">From 0 to 1, how far the flight has come.</param>
    public void Renew(double cooled)
    {
        // However few passes there are, a limit that stays missed must grow dear before the end.
        double gain = Math.Exp(WindowTuning.WaitGain * (cooled - _cooled) * (_isGentle ? 1 : cooled * cooled));
        (_cooled, cooled) = (cooled, _isGentle ? 1 : cooled);
        _price = WindowTuning.WaitPrice * Math.Pow(WindowTuning.ColdWaitPrice / WindowTuning.WaitPrice, cooled);
        timetable.HoldsForWaits = cooled >= WindowTuning.HoldsForWaits;
        foreach (int operation in _order.Operations.Items.AsSpan(0, _order.Count))
        {
            if (_knots.Involve(operation) && _knots.MissOf(operation) > 0)
                Raise(operation, gain);
            else
                _urgencies[operation] = Math.Max(1, _urgencies[operation] * (1 - WindowTuning.UrgencyFade));
        }
    }

    /// <summary>False if every limit holds, and is sure to hold after any move that is followed to its end.</summary>
    public bool MayBeMissed()
    {
        bool may = !_network.HasOnlyPlainKnots || _network.OpenCount < _network.OperationCount;
        foreach (int operation in _order.Operations.Items.AsSpan(0, _order.Count))
            may |= _knots.IsLoose(operation);
        return may;
    }

    public void Raise(int operation, double factor) =>
        _urgencies[operation] = Math.Min(WindowTuning.DearestWait, _urgencies[operation] * factor);

    /// <summary>What an operation misses by, and what it makes work outside the window miss by.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double CostOf(int operation)
    {
        double cost = CostBefore(operation, _heads.StartOf(operation), _knots.Overwait(operation));
        if (_knots.TimeBlocked(operation) is > 0 and var blocked)
            cost += CostBefore(operation, _heads.StartOf(operation) + blocked, blocked);
        if (_knots.BlockedFor(operation) is var behind && _order.PlaceOf[behind] < _order.Window.First)
            cost += CostBefore(behind, _heads.StartOf(operation), _knots.TimeBlocked(behind));
        if (_network.LimitsWait(operation) && !_order.InWindow(operation + 1) && _knots.LikelyStartAfter(operation) is var next)
            cost += CostBefore(operation + 1, next, next - _heads.End[operation] - _network.LongestWait(operation));
        return cost;
    }

    /// <summary>The cost of a miss that lies just before a time. As in lateness, it counts mostly in working time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CostBefore(int operation, long time, long miss)
    {
        if (miss <= 0)
            return 0;
        long inWork = Timing.WorkBetween(time - miss, time, _heads.OptionOf(operation).Calendar);
        return _price * _urgencies[operation] * (inWork + WindowTuning.ClockShare * (miss - inWork));
    }
}
