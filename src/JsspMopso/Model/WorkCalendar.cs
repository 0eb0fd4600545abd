using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>When one machine works: a week that repeats without end, less one-off closures.</summary>
/// <remarks>
/// Time is converted in two stages, first to shift time and then to working time, with the closures held in shift
/// time. Nothing is unrolled, so a closure or a plan of any length costs the same.
/// </remarks>
internal sealed class WorkCalendar
{
    private readonly WorkWeek? _week;
    private readonly BreakList? _weeklyBreaks;
    private readonly BreakList _closures;

    public WorkCalendar(Period[] closures, WorkWeek? week)
    {
        if (week is { NeverStops: false })
        {
            _week = week;
            long[] gapStarts = [0, .. week.Working.Select(period => period.End)];
            long[] gapEnds = [.. week.Working.Select(period => period.Start), week.Length];
            _weeklyBreaks = new BreakList(Period.Merge(gapStarts.Zip(gapEnds, (start, end) => new Period(start, end))));
        }
        _closures = new BreakList(Period.Merge(closures.Select(period => new Period(ToShiftTime(period.Start), ToShiftTime(period.End)))));
    }

    public long NextWorkingTime(long time) => TimeOf(WorkBefore(time));

    /// <summary>The end of the stretch of working time that holds <paramref name="time"/>; in a break, a time that is no later.</summary>
    public long NextBreak(long time)
    {
        long closure = _closures.NextBreak(ToShiftTime(time));
        if (_week is null)
            return closure;

        var (weeks, inWeek) = FloorDivide(time, _week.Length);
        long weekly = _weeklyBreaks!.NextBreak(inWeek);
        if (weekly == long.MaxValue)
            weekly = _week.Length + _weeklyBreaks.NextBreak(0);
        weekly += weeks * _week.Length;
        return closure == long.MaxValue ? weekly : Math.Min(weekly, FromShiftTime(closure - 1) + 1);
    }

    /// <summary>When a positive amount of work ends if it may pause and begins as soon as it can from <paramref name="ready"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long EndOfPausable(long ready, long work) =>
        _week is null ? _closures.EndOfWork(ready, work) : FromShiftTime(_closures.EndOfWork(ToShiftTime(ready), work) - 1) + 1;

    /// <summary>When work that needs one unbroken stretch ends. The work must fit in the week's longest stretch.</summary>
    public long EndOfUnpausable(long ready, long work)
    {
        while (true)
        {
            long stop = NextBreak(ready);
            if (ready + work <= stop)
                return ready + work;
            ready = NextWorkingTime(Math.Max(ready, stop));
        }
    }

    /// <summary>When a positive amount of work that ends at <paramref name="end"/> began.</summary>
    public long StartOf(long end, long work) => TimeOf(WorkBefore(end) - work);

    private long WorkBefore(long time) => _closures.WorkBefore(ToShiftTime(time));

    private long TimeOf(long work) => FromShiftTime(_closures.TimeOf(work));

    private long ToShiftTime(long time)
    {
        if (_week is null)
            return time;
        var (weeks, inWeek) = FloorDivide(time, _week.Length);
        return weeks * _week.WorkingTime + _weeklyBreaks!.WorkBefore(inWeek);
    }

    private long FromShiftTime(long shiftTime)
    {
        if (_week is null)
            return shiftTime;
        var (weeks, inWeek) = FloorDivide(shiftTime, _week.WorkingTime);
        return weeks * _week.Length + _weeklyBreaks!.TimeOf(inWeek);
    }

    private static (long Whole, long Remainder) FloorDivide(long value, long divisor)
    {
        var (whole, remainder) = Math.DivRem(value, divisor);
        return remainder < 0 ? (whole - 1, remainder + divisor) : (whole, remainder);
    }
}
