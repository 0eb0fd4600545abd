using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>When a machine, a resource or a whole crew works: a week that repeats without end, with overtime, less closures.</summary>
/// <remarks>
/// Time is converted in two stages, first to shift time and then to working time, with the closures held in shift
/// time, so a closure or a plan may have any length. The times that a plan is likely to use are looked up instead.
/// </remarks>
internal sealed class WorkCalendar
{
    private readonly ShiftLine? _shifts;
    private readonly BreakList _closures;
    private readonly Period[] _closedPeriods;
    private BreakTable _byTime = new();
    private BreakTable _byWork = new();

    public WorkCalendar(Period[] closures, WorkWeek? week, Period[] overtime)
    {
        (_closedPeriods, LongestStretch) = (closures, week?.LongestStretch ?? long.MaxValue);
        _shifts = week is { NeverStops: false } ? new ShiftLine(week, overtime) : null;
        var inShiftTime = Array.ConvertAll(closures, period => new Period(ToShiftTime(period.Start), ToShiftTime(period.End)));
        _closures = new BreakList(Period.MergeInPlace(inShiftTime));
    }

    /// <summary>The longest unbroken work that fits in every week. At 0 nobody may ask this calendar for a time.</summary>
    public long LongestStretch { get; }

    /// <summary>Where <see cref="JointCalendars"/> keeps this calendar's joints with each resource's.</summary>
    public WorkCalendar?[]? Joints { get; set; }

    private Period[] Overtime => _shifts?.Overtime ?? [];

    /// <summary>The time in which both work. It is this calendar itself if the other takes nothing from it.</summary>
    public WorkCalendar Both(WorkCalendar other)
    {
        var (week, overtime) = (WorkWeek.Both(_shifts?.Week, other._shifts?.Week), Period.MergeInPlace([.. Overtime, .. other.Overtime]));

        // Where one has overtime, the other's weekly breaks become closures.
        Period[] breaks = overtime.Length == 0 ? [] : [.. overtime.SelectMany(BreaksWithin), .. overtime.SelectMany(other.BreaksWithin)];
        var closures = Period.MergeInPlace([.. _closedPeriods, .. other._closedPeriods, .. breaks]);
        bool isSame = week == _shifts?.Week && closures.SequenceEqual(_closedPeriods) && overtime.SequenceEqual(Overtime);
        return isSame ? this : new WorkCalendar(closures, week, overtime);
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
        if (_shifts is null)
            return closure;
        long weekly = _shifts.NextBreak(time);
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

    private long ToShiftTime(long time) => _shifts?.ToShiftTime(time) ?? time;

    private long FromShiftTime(long shiftTime) => _shifts?.FromShiftTime(shiftTime) ?? shiftTime;

    private IEnumerable<Period> BreaksWithin(Period range) => _shifts?.BreaksWithin(range) ?? [];
}
