namespace JsspMopso;

/// <summary>Converts between the clock and shift time: the time within a week's shifts, or within overtime. Immutable.</summary>
internal sealed class ShiftLine
{
    private readonly BreakList _weeklyBreaks;

    // By period of overtime: its start on the clock and in shift time, and the shift time that overtime has added by its end.
    private readonly long[] _starts = [];
    private readonly long[] _shiftStarts = [];
    private readonly long[] _gains = [];

    /// <param name="week">A week that has breaks.</param>
    /// <param name="overtime">Sorted and merged.</param>
    public ShiftLine(WorkWeek week, Period[] overtime)
    {
        (Week, Overtime) = (week, overtime);
        var gaps = new Period[week.Working.Length + 1];
        for (int gap = 0; gap < gaps.Length; gap++)
            gaps[gap] = new Period(gap > 0 ? week.Working[gap - 1].End : 0, gap < week.Working.Length ? week.Working[gap].Start : week.Length);
        _weeklyBreaks = new BreakList(Period.MergeInPlace(gaps));
        if (overtime.Length == 0)
            return;

        (_starts, _shiftStarts, _gains) = (new long[overtime.Length], new long[overtime.Length], new long[overtime.Length]);
        long gain = 0;
        foreach (var (index, period) in overtime.Index())
        {
            (_starts[index], _shiftStarts[index]) = (period.Start, ToWeekly(period.Start) + gain);
            _gains[index] = gain = _shiftStarts[index] + period.Length - ToWeekly(period.End);
        }
    }

    public WorkWeek Week { get; }

    public Period[] Overtime { get; }

    public long ToShiftTime(long time) => LastBegun(_starts, time) switch
    {
        < 0 => ToWeekly(time),
        var last when time < Overtime[last].End => _shiftStarts[last] + time - _starts[last],
        var last => ToWeekly(time) + _gains[last],
    };

    /// <summary>The time at which the tick that follows some shift time begins.</summary>
    public long FromShiftTime(long shiftTime) => LastBegun(_shiftStarts, shiftTime) switch
    {
        < 0 => FromWeekly(shiftTime),
        var last when shiftTime < _shiftStarts[last] + Overtime[last].Length => _starts[last] + shiftTime - _shiftStarts[last],
        var last => FromWeekly(shiftTime - _gains[last]),
    };

    /// <summary>The first tick, from a time on, that is not shift time.</summary>
    public long NextBreak(long time)
    {
        while (true)
        {
            time = Math.Max(time, NextWeeklyBreak(time));
            if (LastBegun(_starts, time) is not (>= 0 and var last) || time >= Overtime[last].End)
                return time;
            time = Overtime[last].End;
        }
    }

    public IEnumerable<Period> BreaksWithin(Period range)
    {
        for (long start = NextBreak(range.Start), end; start < range.End; start = NextBreak(end))
            yield return new Period(start, end = Math.Min(range.End, FromShiftTime(ToShiftTime(start))));
    }

    private static int LastBegun(long[] starts, long point) =>
        starts.Length == 0 ? -1 : Array.BinarySearch(starts, point) is var found && found >= 0 ? found : ~found - 1;

    private static (long Whole, long Remainder) FloorDivide(long value, long divisor)
    {
        var (whole, remainder) = Math.DivRem(value, divisor);
        return remainder < 0 ? (whole - 1, remainder + divisor) : (whole, remainder);
    }

    private long NextWeeklyBreak(long time)
    {
        var (weeks, inWeek) = FloorDivide(time, Week.Length);
        long next = _weeklyBreaks.NextBreak(inWeek);
        return weeks * Week.Length + (next == long.MaxValue ? Week.Length + _weeklyBreaks.NextBreak(0) : next);
    }

    private long ToWeekly(long time)
    {
        var (weeks, inWeek) = FloorDivide(time, Week.Length);
        return weeks * Week.WorkingTime + _weeklyBreaks.WorkBefore(inWeek);
    }

    private long FromWeekly(long shiftTime)
    {
        var (weeks, inWeek) = FloorDivide(shiftTime, Week.WorkingTime);
        return weeks * Week.Length + _weeklyBreaks.TimeOf(inWeek);
    }
}
