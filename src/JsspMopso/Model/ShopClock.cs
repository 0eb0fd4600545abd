namespace JsspMopso;

/// <summary>Ties a shop's ticks to dates and durations. Immutable.</summary>
/// <remarks>
/// Dates are readings of the clock on the shop's wall: <see cref="DateTime.Kind"/> is ignored and every day has 24 hours.
/// A 06:00 shift therefore stays at 06:00 when the clocks change, and work that spans the change is planned an hour
/// out. For exact elapsed time round the clock, give and read every date in UTC.
/// </remarks>
public sealed record ShopClock
{
    /// <summary>Makes a clock that reads <paramref name="start"/> at time 0 and advances by <paramref name="tick"/>.</summary>
    /// <exception cref="InvalidInputException">The tick is not positive.</exception>
    public ShopClock(DateTime start, TimeSpan tick)
    {
        if (tick <= TimeSpan.Zero)
            throw new InvalidInputException($"The length of a tick must be positive, but it is {tick}.");
        Start = DateTime.SpecifyKind(start, DateTimeKind.Unspecified);
        Tick = tick;
    }

    /// <summary>The date and time of tick 0.</summary>
    public DateTime Start { get; }

    /// <summary>The length of one tick.</summary>
    public TimeSpan Tick { get; }

    internal TimeUnit? NaturalUnit =>
        new (string Name, long Length)[] { ("s", TimeSpan.TicksPerSecond), ("min", TimeSpan.TicksPerMinute), ("h", TimeSpan.TicksPerHour), ("d", TimeSpan.TicksPerDay) }
            .Where(unit => unit.Length % Tick.Ticks == 0)
            .Select(unit => new TimeUnit(unit.Name, unit.Length / Tick.Ticks))
            .FirstOrDefault();

    /// <summary>The date and time of a tick.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It lies outside the years 1 to 9999.</exception>
    /// <exception cref="OverflowException">It lies far outside them.</exception>
    public DateTime ToDateTime(long time) => Start + ToTimeSpan(time);

    /// <summary>The length of a number of ticks.</summary>
    /// <exception cref="OverflowException">It does not fit a <see cref="TimeSpan"/>.</exception>
    public TimeSpan ToTimeSpan(long ticks) => TimeSpan.FromTicks(checked(ticks * Tick.Ticks));

    /// <summary>The first tick at or after a date and time.</summary>
    public long ToTicks(DateTime time) => ToTicks(time - Start);

    /// <summary>The ticks in a duration, rounded up.</summary>
    public long ToTicks(TimeSpan duration)
    {
        var (whole, rest) = Math.DivRem(duration.Ticks, Tick.Ticks);
        return rest > 0 ? whole + 1 : whole;
    }

    internal static ShopClock Required(ShopClock? clock) =>
        clock ?? throw new InvalidInputException("Dates, durations, shifts and holidays need the shop's start date and tick: state its clock first.");

    internal long ToTicksRoundedDown(DateTime time) => -ToTicks(Start - time);

    internal Period Day(DateOnly day)
    {
        var sinceStart = day.ToDateTime(TimeOnly.MinValue) - Start;
        return new Period(-ToTicks(-sinceStart), ToTicks(sinceStart + TimeSpan.FromDays(1)));
    }
}
