namespace JsspMopso;

/// <summary>A machine's shifts as working periods within the week that begins at time 0.</summary>
internal sealed class WorkWeek
{
    private static readonly long s_week = TimeSpan.FromDays(7).Ticks;

    public WorkWeek(string machine, ImmutableArray<Shift> shifts, ShopClock clock)
    {
        long tick = clock.Tick.Ticks;
        if (s_week % tick != 0)
            throw new InvalidInputException($"Machine '{machine}' has weekly shifts, but a week is not a whole number of ticks of {clock.Tick}.");
        Length = s_week / tick;

        // Merge before rounding inwards, so that two shifts which meet inside a tick leave no gap.
        var exact = Period.Merge(shifts.SelectMany(shift => WithinWeek(shift, clock.Start)));
        Working = Period.Merge(exact.Select(period => new Period((period.Start + tick - 1) / tick, period.End / tick)));
        if (Working.Length == 0)
            throw new InvalidInputException($"No shift of machine '{machine}' holds a whole tick of {clock.Tick}.");
        WorkingTime = Working.Sum(period => period.Length);
    }

    public long Length { get; }

    /// <summary>Sorted and never empty. A shift that crosses the end of the week is split in two.</summary>
    public Period[] Working { get; }

    public long WorkingTime { get; }

    public bool NeverStops => WorkingTime == Length;

    public long LongestStretch
    {
        get
        {
            if (NeverStops)
                return long.MaxValue;
            long acrossWeeks = Working[0].Start == 0 && Working[^1].End == Length ? Working[0].Length + Working[^1].Length : 0;
            return Math.Max(acrossWeeks, Working.Max(period => period.Length));
        }
    }

    private static Period[] WithinWeek(Shift shift, DateTime origin)
    {
        var sinceOrigin = TimeSpan.FromDays(shift.Day - origin.DayOfWeek) + shift.From.ToTimeSpan() - origin.TimeOfDay;
        long start = (sinceOrigin.Ticks + s_week) % s_week;
        long end = start + shift.Length.Ticks;
        return [new Period(start, Math.Min(end, s_week)), new Period(0, end - s_week)];
    }
}
