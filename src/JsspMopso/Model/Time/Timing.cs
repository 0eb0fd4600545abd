using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>The one answer to "when can this operation start and end here?", for decoders and local search alike.</summary>
/// <remarks>
/// In a machine's working time its calendar vanishes: setups and durations simply add up. So each rule is stated there,
/// and only a job that comes or goes is converted from or to clock time.
/// </remarks>
internal static class Timing
{
    /// <summary>Earlier than any real time, yet safe to add to itself.</summary>
    public const long Never = long.MinValue / 4;

    /// <summary>The maximum without a branch, which in the search's loops would be mispredicted half the time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Max(long a, long b)
    {
        long difference = a - b;
        return a - (difference & (difference >> 63));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Min(long a, long b)
    {
        long difference = a - b;
        return b + (difference & (difference >> 63));
    }

    /// <summary>Whether a time stems from <see cref="Never"/> or its negative, and so is the same on every calendar.</summary>
    public static bool IsEndless(long time) => time is < Never / 2 or > -Never / 2;

    /// <summary>When a machine that ended an operation at <paramref name="free"/> has been set up for <paramref name="next"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long MachineReady(long free, int previousSetupKey, MachineOption next)
    {
        if (!next.OccupiesMachine)
            return Never;
        long setup = SetupTime(previousSetupKey, next);
        return setup == 0 ? free : EndTime(WorkTime(free, next) + setup, next);
    }

    /// <summary>The working time of a changeover and the step's own setup. A forbidden changeover takes none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long SetupTime(int previousSetupKey, MachineOption next) =>
        GapAfter(previousSetupKey, next) is var gap && gap == next.Deterrent ? next.Setup : gap;

    /// <summary>The same as a search reads it. There a forbidden one takes longer than a whole schedule, so that each engine shuns it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long GapAfter(int previousSetupKey, MachineOption next) =>
        next.Setup + (next.GapsByPreviousKey is { } gaps ? gaps[previousSetupKey] : next.Machine.SetupTable![previousSetupKey, next.SetupKey]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsForbidden(int previousSetupKey, MachineOption next) => GapAfter(previousSetupKey, next) == next.Deterrent;

    /// <summary>The earliest end of an operation whose job and machine are both ready at <paramref name="ready"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long End(long ready, MachineOption option) => End(ready, option, option.Calendar);

    /// <summary>The start that belongs to an end. The search keeps only ends.</summary>
    public static long Start(long end, MachineOption option) => Start(end, option, option.Calendar);

    /// <summary>The latest start of an operation that must end by <paramref name="deadline"/>.</summary>
    public static long LatestStart(long deadline, MachineOption option) => LatestStart(deadline, option, option.Calendar);

    /// <summary><see cref="End(long, MachineOption)"/> in the calendar that the machine has in common with a crew.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long End(long ready, MachineOption option, WorkCalendar? joint)
    {
        if (joint is null)
            return ready + option.Duration;
        long start = joint.WorkBefore(ready);
        return joint.TimeOf((option.Pausable ? start : joint.FirstUnbrokenStart(start, option.Duration)) + option.Duration - 1) + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Start(long end, MachineOption option, WorkCalendar? joint) =>
        joint?.TimeOf(joint.WorkBefore(end) - option.Duration) ?? end - option.Duration;

    public static long LatestStart(long deadline, MachineOption option, WorkCalendar? joint)
    {
        if (joint is null)
            return deadline - option.Duration;
        long start = joint.WorkBefore(deadline) - option.Duration;
        return joint.TimeOf(option.Pausable ? start : joint.LastUnbrokenStart(start, option.Duration));
    }

    /// <summary>The earliest end of a load in an option's oven.</summary>
    public static long EndOfLoad(long ready, LoadShape load, MachineOption option)
    {
        long start = WorkTime(ready, option);
        return EndTime((load.MustAvoidBreaks ? option.Calendar!.FirstUnbrokenStart(start, load.Length) : start) + load.Length, option);
    }

    /// <summary>The latest start of a load in an option's oven that must end by a time.</summary>
    public static long LatestStartOfLoad(long deadline, LoadShape load, MachineOption option)
    {
        long start = WorkTime(deadline, option) - load.Length;
        return StartTime(load.MustAvoidBreaks ? option.Calendar!.LastUnbrokenStart(start, load.Length) : start, option);
    }

    /// <summary>The end of some working time that begins at a clock time, and pauses over every break.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long After(long time, long work, WorkCalendar? calendar) =>
        calendar is null || work == 0 ? time + work : calendar.TimeOf(calendar.WorkBefore(time) + work - 1) + 1;

    /// <summary>The latest beginning of some working time that ends by a clock time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Before(long time, long work, WorkCalendar? calendar) =>
        calendar is null || work == 0 ? time - work : calendar.TimeOf(calendar.WorkBefore(time) - work);

    public static long WorkBetween(long from, long to, WorkCalendar? calendar) => calendar?.WorkBefore(to) - calendar?.WorkBefore(from) ?? to - from;

    /// <summary>A clock time in the working time of the option's machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long WorkTime(long time, MachineOption option) => option.Calendar is { } calendar ? calendar.WorkBefore(time) : time;

    /// <summary>The clock time of a start that is given in working time: after any break that lies there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long StartTime(long work, MachineOption option) => option.Calendar is { } calendar ? calendar.TimeOf(work) : work;

    /// <summary>The clock time of an end that is given in working time: before any break that lies there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long EndTime(long work, MachineOption option) => StartTime(work - 1, option) + 1;

    /// <summary><see cref="End(long, MachineOption)"/> in working time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long WorkEnd(long ready, MachineOption option) =>
        (option.MustAvoidBreaks ? option.Calendar!.FirstUnbrokenStart(ready, option.Duration) : ready) + option.Duration;

    /// <summary><see cref="LatestStart(long, MachineOption)"/> in working time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long LatestWorkStart(long deadline, MachineOption option) =>
        option.MustAvoidBreaks ? option.Calendar!.LastUnbrokenStart(deadline - option.Duration, option.Duration) : deadline - option.Duration;
}
