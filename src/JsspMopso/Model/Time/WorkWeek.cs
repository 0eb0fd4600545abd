namespace JsspMopso;

/// <summary>Shifts as working periods within the week that begins at time 0.</summary>
internal sealed class WorkWeek
{
    private static readonly long s_week = TimeSpan.FromDays(7).Ticks;

    private WorkWeek(long length, Period[] working)
    {
        (Length, Working) = (length, working);
        long longest = working is [{ Start: 0 } first, .., var last] && last.End == length ? first.Length + last.Length : 0;
        foreach (var period in working)
            (WorkingTime, longest) = (WorkingTime + period.Length, Math.Max(longest, period.Length));
        LongestStretch = NeverStops ? long.MaxValue : longest;
    }

    public long Length { get; }

    /// <summary>Sorted, and empty only where two weeks have nothing in common. A shift that crosses the end of the week is split in two.</summary>
    public Period[] Working { get; }

    public long WorkingTime { get; }

    public bool NeverStops => WorkingTime == Length;

    public long LongestStretch { get; }

    /// <param name="label">How messages name the owner, such as "machine 'saw'".</param>
    /// <param name="shifts">At least one.</param>
    /// <param name="clock">The shop's clock.</param>
    public static WorkWeek Of(string label, ImmutableArray<Shift> shifts, ShopClock clock)
    {
        long tick = clock.Tick.Ticks;
        if (s_week % tick != 0)
            throw new InvalidInputException($"The {label} has weekly shifts, but a week is not a whole number of ticks of {clock.Tick}.");

        // Merge before rounding inwards, so that two shifts which meet inside a tick leave no gap.
        var exact = Period.Merge(shifts.SelectMany(shift => WithinWeek(shift, clock.Start)));
        var working = Period.Merge(exact.Select(period => new Period((period.Start + tick - 1) / tick, period.End / tick)));
        return working.Length > 0 ? new WorkWeek(s_week / tick, working) : throw new InvalidInputException($"No shift of {label} holds a whole tick of {clock.Tick}.");
    }

    /// <summary>The time in which both work, where null works always. It is the first itself if the second takes nothing from it.</summary>
    public static WorkWeek? Both(WorkWeek? first, WorkWeek? second)
    {
        if (first is null || second is null)
            return first ?? second;
        var shared = Period.Intersect(first.Working, second.Working);
        return shared.SequenceEqual(first.Working) ? first : new WorkWeek(first.Length, shared);
    }

    private static Period[] WithinWeek(Shift shift, DateTime origin)
    {
        var sinceOrigin = TimeSpan.FromDays(shift.Day - origin.DayOfWeek) + shift.From.ToTimeSpan() - origin.TimeOfDay;
        long start = (sinceOrigin.Ticks + s_week) % s_week;
        long end = start + shift.Length.Ticks;
        return [new Period(start, Math.Min(end, s_week)), new Period(0, end - s_week)];
    }
}
