using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Dispatches by latest start plus lost time, and so knows of calendars, setups, slow machines and busy operators.</summary>
/// <remarks>Lost time is the setup or any wait, and what a machine is slower than the operation's quickest.</remarks>
internal sealed class SlackDispatcher(Shop shop) : ShopFloor(shop)
{
    // In a longer queue, only the most urgent this many are weighed.
    private const int Candidates = 32;

    private readonly LatestTimes _latest = new(shop) { MindsLatestEnds = shop.HasLatestEnds };
    private readonly List<(MachineOption Option, double Priority)> _weighed = [];
    private double _thrift;

    /// <param name="deadlines">By job, when it should be complete.</param>
    /// <param name="thrift">How many ticks of urgency a tick of lost time outweighs.</param>
    /// <returns>The schedule, until the next call.</returns>
    public ScheduleView Dispatch(ReadOnlySpan<long> deadlines, double thrift)
    {
        _thrift = thrift;
        _latest.CountBack(deadlines);
        return Run();
    }

    /// <summary>An idle machine takes whatever it is offered, so a far slower one is asked only if it would still end the work sooner.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double? Priority(MachineOption option)
    {
        var quickest = option.Operation.Quickest;
        long slower = option.Duration - quickest.Duration;
        bool isWorthAsking = slower <= Math.Max(quickest.Duration, Shop.MeanDuration) || Draft.EarliestEnd(option) < Draft.EarliestEnd(quickest);
        return isWorthAsking ? _latest.Starts[option.OperationIndex] + _thrift * slower : null;
    }

    /// <summary>Goes down the queue for as long as an operation that loses no time could still be the best.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override (MachineOption Option, double Priority) Take(PriorityQueue<MachineOption, double> queue, long time)
    {
        (int Place, double Key) best = (0, double.MaxValue);
        _weighed.Clear();
        while (_weighed.Count < Candidates && queue.TryPeek(out var option, out double priority) && priority < best.Key)
        {
            if (Draft.IsPlaced(queue.Dequeue()))
                continue;
            double key = priority + _thrift * Draft.LostTime(option, time);
            best = key < best.Key ? (_weighed.Count, key) : best;
            _weighed.Add((option, priority));
        }
        for (int place = 0; place < _weighed.Count; place++)
        {
            if (place != best.Place)
                queue.Enqueue(_weighed[place].Option, _weighed[place].Priority);
        }
        return _weighed[best.Place];
    }
}
