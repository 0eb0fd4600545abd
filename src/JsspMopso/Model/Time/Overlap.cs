using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>The timing of two steps of a job, of which the second may start before the first has ended.</summary>
/// <remarks>
/// Two things hold the second back: it starts after the first pieces arrive, and does its last batch after the last. Each calendar
/// is that of a step's machine and crew.
/// </remarks>
internal readonly struct Overlap(MachineOption first, WorkCalendar? firstCalendar, MachineOption second, WorkCalendar? secondCalendar)
{
    /// <summary>When a step that ends at a time has done enough for its job to go on. Without an overlap that is its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Handover(long end, MachineOption option, WorkCalendar? calendar)
    {
        if (option.WorkAfterHandover is not (> 0 and var rest))
            return end;
        return calendar is null ? end - rest
            : rest == option.Duration ? Timing.Start(end, option, calendar)
            : calendar.TimeOf(calendar.WorkBefore(end) - rest - 1) + 1;
    }

    /// <summary>The least time from which work, run as soon as it can, ends no sooner than another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long ReadyToLastUntil(long end, long work, WorkCalendar? calendar) =>
        calendar is null ? end - work : calendar.TimeOf(calendar.WorkBefore(end - 1) - work) + 1;

    /// <summary>The earliest end of work whose last pieces arrive at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long EarliestEnd(long lastPieces, MachineOption option, WorkCalendar? calendar) =>
        Timing.After(lastPieces, option.LastBatch, calendar);

    /// <summary>The least time from which work, run as soon as it can, has its last batch left when those pieces arrive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long ReadyFor(long lastPieces, MachineOption option, WorkCalendar? calendar) =>
        ReadyToLastUntil(EarliestEnd(lastPieces, option, calendar), option.Duration, calendar);

    /// <summary>When the second may start if the first ends at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Ready(long end) =>
        Timing.Max(Handover(end, first, firstCalendar) + first.WaitAfter, ReadyFor(end + first.WaitAfter, second, secondCalendar));

    /// <summary>When the first must end if the second starts at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LatestEnd(long start) => LatestEnd(start, Timing.End(start, second, secondCalendar));

    /// <summary>When the first must end if the second runs from one time to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LatestEnd(long start, long end) => Timing.Min(
        LatestEnd(start - first.WaitAfter, first, firstCalendar),
        Timing.Before(end, second.LastBatch, secondCalendar) - first.WaitAfter);

    /// <summary>The reverse of <see cref="Handover"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long LatestEnd(long handover, MachineOption option, WorkCalendar? calendar)
    {
        if (option.WorkAfterHandover is not (> 0 and var rest))
            return handover;
        return calendar is null ? handover + rest
            : calendar.TimeOf(rest == option.Duration ? calendar.WorkBefore(handover + 1) + rest - 2 : calendar.WorkBefore(handover) + rest - 1) + 1;
    }
}
