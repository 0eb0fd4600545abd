namespace JsspMopso;

/// <summary>Sorted, separate breaks on a line of time, and the conversion between time and work done on that line.</summary>
internal sealed class BreakList
{
    // Each has one more entry than there are breaks: the last stands for a break that never comes.
    private readonly long[] _starts;
    private readonly long[] _ends;
    private readonly long[] _idleBefore;
    private readonly long[] _workBefore;

    public BreakList(Period[] breaks)
    {
        int count = breaks.Length + 1;
        (_starts, _ends, _idleBefore, _workBefore) = (new long[count], new long[count], new long[count], new long[count]);
        for (int i = 0; i < count; i++)
        {
            (_starts[i], _ends[i]) = i < breaks.Length ? breaks[i] : new Period(long.MaxValue, long.MaxValue);
            _idleBefore[i] = i > 0 ? _idleBefore[i - 1] + breaks[i - 1].Length : 0;
            _workBefore[i] = _starts[i] - _idleBefore[i];
        }
    }

    /// <summary>The working time before <paramref name="time"/>, counted so that it equals the time until the first break.</summary>
    public long WorkBefore(long time)
    {
        int next = FirstAbove(_ends, time);
        return Math.Min(time, _starts[next]) - _idleBefore[next];
    }

    /// <summary>The time at which the tick of work that follows <paramref name="work"/> begins.</summary>
    public long TimeOf(long work) => work + _idleBefore[FirstAbove(_workBefore, work)];

    /// <summary>The start of the first break that ends after <paramref name="time"/>.</summary>
    public long NextBreak(long time) => _starts[FirstAbove(_ends, time)];

    private static int FirstAbove(long[] rising, long value)
    {
        int low = 0, high = rising.Length - 1;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            if (rising[middle] <= value)
                low = middle + 1;
            else
                high = middle;
        }
        return low;
    }
}
