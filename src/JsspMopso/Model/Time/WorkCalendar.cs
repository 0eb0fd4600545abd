using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>When a machine, a resource or a whole crew works: a week that repeats without end, with overtime, less closures.</summary>
/// <remarks>
/// Time is converted in two stages, first to shift time and then to working time, with the closures held in shift
/// time, so a closure or a plan may have any length. The times that a plan is likely to use are looked up instead.
/// A search must be able to time any order of the work. So work that only overtime can hold, and that comes too late for it, is put off
/// beyond the <see cref="Span"/>. There it pauses whether it may or not and does without its crew's hours, which is a breach.
/// </remarks>
internal sealed class WorkCalendar
{
    private readonly ShiftLine? _shifts;
    private readonly BreakList _closures;
    private readonly Period[] _closedPeriods;
    private readonly Period[] _extraHours;

    // In working time and in order: the unbroken stretches that extra hours make longer than any of the week's.
    private readonly Period[] _longStretches = [];
    private BreakTable _byTime = new();
    private BreakTable _byWork = new();

    public WorkCalendar(Period[] closures, WorkWeek? week, Period[] overtime, Period[]? extraHours = null)
        : this(closures, week, overtime, extraHours ?? [], week?.LongestStretch ?? long.MaxValue)
    {
    }

    private WorkCalendar(Period[] closures, WorkWeek? week, Period[] overtime, Period[] extraHours, long weeklyStretch)
    {
        (_closedPeriods, _extraHours) = (closures, extraHours);
        _shifts = week is { NeverStops: false } ? new ShiftLine(week, overtime) : null;
        var inShiftTime = Array.ConvertAll(closures, period => new Period(ToShiftTime(period.Start), ToShiftTime(period.End)));
        _closures = new BreakList(Period.MergeInPlace(inShiftTime));
        LongestStretch = WeeklyStretch = weeklyStretch;
        if (extraHours.Length == 0)
            return;
        _longStretches = [.. FindLongStretches()];
        LongestStretch = _longStretches.Max(stretch => (long?)stretch.Length) ?? weeklyStretch;
    }

    /// <summary>The longest unbroken work that fits in every week. It is 0 for a crew whose shifts never meet.</summary>
    public long WeeklyStretch { get; }

    /// <summary>The longest that fits at some time, overtime included.</summary>
    public long LongestStretch { get; }

    /// <summary>The time that holds all overtime and any likely plan. Its shop sets it, if some work may need overtime.</summary>
    public Period Span { get; set; } = new(-2 * TimeRange.MaxTime, 2 * TimeRange.MaxTime);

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
        long weeklyStretch = Math.Min(WeeklyStretch, week?.LongestStretch ?? long.MaxValue);
        if (week is { WorkingTime: 0 })
        {
            // They meet only in overtime. Beyond the span this one works alone.
            Period[] apart = [.. Period.Intersect(closures, [Span]), .. Period.Subtract([Span], overtime)];
            closures = Period.MergeInPlace([.. apart, .. _closedPeriods, .. overtime.SelectMany(BreaksWithin)]);
            week = _shifts!.Week;
        }
        bool isSame = week == _shifts?.Week && closures.SequenceEqual(_closedPeriods) && overtime.SequenceEqual(Overtime);
        if (isSame && weeklyStretch == WeeklyStretch)
            return this;
        var extraHours = Period.MergeInPlace([.. _extraHours, .. other._extraHours]);
        return new WorkCalendar(closures, week, overtime, extraHours, weeklyStretch) { Span = Span };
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

    /// <summary>The unbroken stretches of working time within a period, in order.</summary>
    public IEnumerable<Period> WorkingPeriods(Period within)
    {
        for (long start = NextWorkingTime(within.Start), end; start < within.End; start = NextWorkingTime(end))
            yield return new Period(start, end = Math.Min(NextBreak(start), within.End));
    }

    /// <summary>In working time: the earliest start, from <paramref name="start"/> on, of work that may not pause.</summary>
    public long FirstUnbrokenStart(long start, long work)
    {
        if (work > WeeklyStretch)
            return FirstStartInOvertime(start, work);
        for (long stop; (stop = WorkAtNextBreak(start)) < start + work;)
            start = stop;
        return start;
    }

    /// <summary>In working time: the latest start, up to <paramref name="start"/>, of work that may not pause.</summary>
    public long LastUnbrokenStart(long start, long work)
    {
        if (work > WeeklyStretch)
            return LastStartInOvertime(start, work);
        for (long stop; (stop = WorkAtNextBreak(start)) < start + work;)
            start = stop - work;
        return start;
    }

    private long FirstStartInOvertime(long start, long work)
    {
        if (Timing.IsEndless(start))
            return start;
        foreach (var stretch in _longStretches)
        {
            if (Math.Max(start, stretch.Start) is var first && first + work <= stretch.End)
                return first;
        }
        return Math.Max(start, WorkBefore(Span.End));
    }

    private long LastStartInOvertime(long start, long work)
    {
        if (Timing.IsEndless(start) || start >= WorkBefore(Span.End))
            return start;

        // If nothing fits so soon, a time before all work stands for none.
        long last = Math.Min(start, WorkBefore(Span.Start) - work);
        foreach (var stretch in _longStretches)
            last = Math.Min(start, stretch.End - work) is var latest && latest >= stretch.Start ? latest : last;
        return last;
    }

    // Extra hours may run on from a shift, and into one.
    private IEnumerable<Period> FindLongStretches() =>
        from near in Period.Merge(_extraHours.Select(period => new Period(period.Start - WeeklyStretch, period.End + WeeklyStretch)))
        from stretch in WorkingPeriods(near)
        where stretch.Length > WeeklyStretch
        select new Period(WorkBefore(stretch.Start), WorkBefore(stretch.End));

    // The first is what is left of a break at that time, and so may be empty.
    private IEnumerable<TabledBreak> BreaksFrom(long start)
    {
        while (!Timing.IsEndless(start))
        {
            long work = ReckonWorkBefore(start), end = ReckonTimeOf(work), nextStart = Math.Min(NextBreak(end), -Timing.Never);
            yield return new TabledBreak(start, nextStart, end - start, start - work);
            start = nextStart;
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
