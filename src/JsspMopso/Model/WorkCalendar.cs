using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>When a machine, a resource or a whole crew works: a week that repeats without end, less one-off closures.</summary>
/// <remarks>
/// Time is converted in two stages, first to shift time and then to working time, with the closures held in shift
/// time, so a closure or a plan may have any length. The times that a plan is likely to use are looked up instead.
/// </remarks>
internal sealed class WorkCalendar
{
    private readonly WorkWeek? _week;
    private readonly BreakList? _weeklyBreaks;
    private readonly BreakList _closures;
    private readonly Period[] _closedPeriods;
    private BreakTable _byTime = new();
    private BreakTable _byWork = new();

    public WorkCalendar(Period[] closures, WorkWeek? week)
    {
        (_closedPeriods, LongestStretch) = (closures, week?.LongestStretch ?? long.MaxValue);
        if (week is { NeverStops: false })
        {
            _week = week;
            var gaps = new Period[week.Working.Length + 1];
            for (int gap = 0; gap < gaps.Length; gap++)
                gaps[gap] = new Period(gap > 0 ? week.Working[gap - 1].End : 0, gap < week.Working.Length ? week.Working[gap].Start : week.Length);
            _weeklyBreaks = new BreakList(Period.MergeInPlace(gaps));
        }
        var inShiftTime = Array.ConvertAll(closures, period => new Period(ToShiftTime(period.Start), ToShiftTime(period.End)));
        _closures = new BreakList(Period.MergeInPlace(inShiftTime));
    }

    /// <summary>The longest unbroken work that fits in every week. At 0 nobody may ask this calendar for a time.</summary>
    public long LongestStretch { get; }

    /// <summary>Where <see cref="JointCalendars"/> keeps this calendar's joints with each resource's.</summary>
    public WorkCalendar?[]? Joints { get; set; }

    /// <summary>The time in which both work. It is this calendar itself if the other takes nothing from it.</summary>
    public WorkCalendar Both(WorkCalendar other)
    {
        var (closures, week) = (Period.MergeInPlace([.. _closedPeriods, .. other._closedPeriods]), WorkWeek.Both(_week, other._week));
        return week == _week && closures.SequenceEqual(_closedPeriods) ? this : new WorkCalendar(closures, week);
    }

    /// <summary>Makes the tables, for as much of a range as a number of breaks reaches. No other thread may have the calendar yet.</summary>
    public void Tabulate(Period range, int mostBreaks)
    {
        TabledBreak[] breaks = [.. BreaksFrom(range.Start).TakeWhile(each => each.Start < range.End).Take(mostBreaks)];
        long end = Math.Min(range.End, breaks[^1].NextStart);
        _byTime = new BreakTable(new Period(range.Start, end), breaks, each => each.Start + each.Length);
        _byWork = new BreakTable(
            new Period(ReckonWorkBefore(range.Start), ReckonWorkBefore(end)), Array.ConvertAll(breaks, each => each.InWorkingTime), each => each.Start);
    }

    /// <summary>Working time: the ticks of work before a time, counted from an arbitrary origin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long WorkBefore(long time)
    {
        ref readonly var near = ref _byTime.At(time);
        return near.Covers(time) ? near.WorkBefore(time) : ReckonWorkBefore(time);
    }

    /// <summary>The time at which the tick of work that follows <paramref name="work"/> begins.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long TimeOf(long work)
    {
        ref readonly var near = ref _byWork.At(work);
        return near.Covers(work) ? near.TimeOf(work) : ReckonTimeOf(work);
    }

    /// <summary><see cref="WorkBefore"/>, and a range around the time in which it keeps step with the clock.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (long Work, Room Room) WorkWithRoom(long time)
    {
        ref readonly var near = ref _byTime.At(time);
        return near.Covers(time) ? (near.WorkBefore(time), near.RoomAt(time, near.Start + near.Length)) : (ReckonWorkBefore(time), default);
    }

    /// <summary><see cref="TimeOf"/>, and a range around the working time in which the clock keeps step with it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (long Time, Room Room) TimeWithRoom(long work)
    {
        ref readonly var near = ref _byWork.At(work);
        return near.Covers(work) ? (near.TimeOf(work), near.RoomAt(work, near.Start)) : (ReckonTimeOf(work), default);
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

    /// <summary>In working time: the earliest start, from <paramref name="start"/> on, of work that may not pause.</summary>
    /// <remarks>The work must fit in the week's longest stretch.</remarks>
    public long FirstUnbrokenStart(long start, long work)
    {
        for (long stop; (stop = WorkAtNextBreak(start)) < start + work;)
            start = stop;
        return start;
    }

    /// <summary>In working time: the latest start, up to <paramref name="start"/>, of work that may not pause.</summary>
    public long LastUnbrokenStart(long start, long work)
    {
        for (long stop; (stop = WorkAtNextBreak(start)) < start + work;)
            start = stop - work;
        return start;
    }

    // The first is what is left of a break at that time, and so may be empty.
    private IEnumerable<TabledBreak> BreaksFrom(long start)
    {
        for (long previousEnd = start; !Timing.IsEndless(start);)
        {
            long work = ReckonWorkBefore(start), end = ReckonTimeOf(work), nextStart = Math.Min(NextBreak(end), -Timing.Never);
            yield return new TabledBreak(previousEnd, start, nextStart, end - start, start - work);
            (previousEnd, start) = (end, nextStart);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long WorkAtNextBreak(long work)
    {
        ref readonly var near = ref _byWork.At(work);
        return !near.Covers(work) ? ReckonWorkAtNextBreak(work) : work < near.Start ? near.Start : near.NextStart;
    }

    private long ReckonWorkAtNextBreak(long work) =>
        !Timing.IsEndless(work) && NextBreak(ReckonTimeOf(work)) is var stop and < long.MaxValue ? ReckonWorkBefore(stop) : long.MaxValue;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private long ReckonWorkBefore(long time) => Timing.IsEndless(time) ? time : _closures.WorkBefore(ToShiftTime(time));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private long ReckonTimeOf(long work) => Timing.IsEndless(work) ? work : FromShiftTime(_closures.TimeOf(work));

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
