using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>The times at which a calendar and one of the resources' hours both work. Safe to share between threads.</summary>
/// <remarks>
/// Most shops need few such calendars, and keep them all. Operators with hours of their own give millions, so past a budget only the latest are kept.
/// Threads that race make equal calendars, so it does not matter whose is kept.
/// </remarks>
/// <param name="hours">Each different calendar that a resource has.</param>
/// <param name="likelyTime">The time for which the first calendars get tables.</param>
internal sealed class JointCalendars(WorkCalendar?[] hours, Period likelyTime)
{
    // Tables take memory, so joint calendars beyond this many go without.
    public const int MostTabulated = 500, BreaksTabulated = 250;

    // A calendar takes a few kilobytes, and a kept one also a reference for each of the hours.
    private const int MostKept = 4000, MostReferences = 2_000_000, RecentBits = 13;

    // Hours that have not given the work its time after this many stretches may never do so.
    private const int MostStretches = 64;

    private readonly int _mostKept = Math.Min(MostKept, MostReferences / Math.Max(1, hours.Length));
    private int _keptCount;

    private Recent?[] Recents => field ??= new Recent?[1 << RecentBits];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WorkCalendar? Join(WorkCalendar? calendar, int index) => calendar is null ? hours[index] : calendar.Joints?[index] ?? Make(calendar, index);

    /// <summary>
    /// The earliest end of some work in a joint calendar, or null if it no longer fits there. It makes no calendar that would
    /// not be kept.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long? End(WorkCalendar? calendar, int index, long ready, MachineOption option)
    {
        bool isUnkept = _keptCount >= _mostKept && calendar is not null && calendar.Joints?[index] is null;
        if (isUnkept && hours[index] is { } other && Walk(calendar!, other, ready, option) is { } end)
            return end;
        var joint = Join(calendar, index);
        if (Crews.AllowsWeekly(joint, option))
            return Timing.End(ready, option, joint);
        return Crews.Allows(joint, option) && Timing.End(ready, option, joint) is var inOvertime && inOvertime <= joint!.Span.End
            ? inOvertime
            : null;
    }

    /// <summary>Goes through the stretches in which both work. Null if it gives up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long? Walk(WorkCalendar one, WorkCalendar other, long time, MachineOption option)
    {
        long left = option.Duration;
        for (int stretch = 0; stretch < MostStretches; stretch++)
        {
            long start = one.NextWorkingTime(time);
            if ((time = other.NextWorkingTime(start)) > start)
                continue;
            time = Math.Min(one.NextBreak(start), other.NextBreak(start));
            if (time >= start + left)
                return start + left;
            left -= option.Pausable ? time - start : 0;
        }
        return null;
    }

    private WorkCalendar Make(WorkCalendar calendar, int index)
    {
        if (hours[index] is not { } other)
            return _keptCount < _mostKept ? Keep(calendar, index, calendar) : calendar;
        if (_keptCount < _mostKept)
            return Keep(calendar, index, calendar.Both(other));

        ref var slot = ref Recents[(uint)HashCode.Combine(calendar, index) >> (32 - RecentBits)];
        if (Volatile.Read(ref slot) is { } recent && recent.Calendar == calendar && recent.Index == index)
            return recent.Joint;
        var joint = calendar.Both(other);
        Volatile.Write(ref slot, new Recent(calendar, index, joint));
        return joint;
    }

    private WorkCalendar Keep(WorkCalendar calendar, int index, WorkCalendar joint)
    {
        if (joint != calendar && Interlocked.Increment(ref _keptCount) <= MostTabulated && joint.LongestStretch > 0)
            joint.Tabulate(likelyTime, BreaksTabulated);
        Volatile.Write(ref (calendar.Joints ??= new WorkCalendar?[hours.Length])[index], joint);
        return joint;
    }

    private sealed record Recent(WorkCalendar Calendar, int Index, WorkCalendar Joint);
}
