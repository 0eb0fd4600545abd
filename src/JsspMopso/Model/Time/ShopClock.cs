namespace JsspMopso;

/// <summary>Ties a shop's ticks to dates and durations. Immutable.</summary>
/// <remarks>
/// Without a <see cref="Zone"/>, a <see cref="DateTime"/> is a reading of the clock on the shop's wall, whatever its
/// <see cref="DateTime.Kind"/>, and every day has 24 hours, so work that spans a change of the clocks is planned an hour out.
/// With one, ticks are elapsed time. A date of the kind UTC or local is then an instant, and is converted. Any other is a reading,
/// and one that is skipped or repeated counts by the offset before the change.
/// </remarks>
public sealed record ShopClock
{
    private readonly WallClock? _wall;

    /// <summary>Makes a clock that reads <paramref name="start"/> at time 0 and advances by <paramref name="tick"/>.</summary>
    /// <exception cref="InvalidInputException">The tick is not positive.</exception>
    public ShopClock(DateTime start, TimeSpan tick)
    {
        if (tick <= TimeSpan.Zero)
            throw new InvalidInputException($"The length of a tick must be positive, but it is {tick}.");
        Start = DateTime.SpecifyKind(start, DateTimeKind.Unspecified);
        Tick = tick;
    }

    /// <summary>Makes a clock on the wall of a time zone.</summary>
    /// <exception cref="InvalidInputException">
    /// The tick is not positive; or no file could give the clock, as the zone has no IANA name or the start is an instant in the
    /// second pass of an hour that the clocks repeat.
    /// </exception>
    public ShopClock(DateTime start, TimeSpan tick, TimeZoneInfo zone)
        : this(start.Kind == DateTimeKind.Unspecified ? start : TimeZoneInfo.ConvertTimeFromUtc(start.ToUniversalTime(), zone), tick)
    {
        _wall = new WallClock(zone ?? throw new ArgumentNullException(nameof(zone)), Start);
        if (_wall.Until(start) != TimeSpan.Zero)
        {
            throw new InvalidInputException(
                "The start lies in an hour that the clocks repeat, so a file could not give it. Start an hour sooner.");
        }
    }

    /// <summary>The time zone, or null if dates are plain readings.</summary>
    public TimeZoneInfo? Zone => _wall?.Zone;

    /// <summary>The date and time of tick 0.</summary>
    public DateTime Start { get; }

    /// <summary>The length of one tick.</summary>
    public TimeSpan Tick { get; }

    internal WallClock? Wall => _wall;

    internal TimeUnit? NaturalUnit =>
        new (string Name, long Length)[] { ("s", TimeSpan.TicksPerSecond), ("min", TimeSpan.TicksPerMinute), ("h", TimeSpan.TicksPerHour), ("d", TimeSpan.TicksPerDay) }
            .Where(unit => unit.Length % Tick.Ticks == 0)
            .Select(unit => new TimeUnit(unit.Name, unit.Length / Tick.Ticks))
            .FirstOrDefault();

    private WallClock RequiredWall =>
        _wall ?? throw new InvalidInputException("An instant needs the shop's time zone. Give its clock one, or use readings of its wall clock (DateTime).");

    /// <summary>The date and time of a tick, on the shop's wall.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It lies outside the years 1 to 9999.</exception>
    /// <exception cref="OverflowException">It lies far outside them.</exception>
    public DateTime ToDateTime(long time) => _wall?.ReadingAfter(ToTimeSpan(time)) ?? Start + ToTimeSpan(time);

    /// <summary>The instant of a tick, with the zone's offset at that time.</summary>
    /// <exception cref="InvalidInputException">The clock has no <see cref="Zone"/>.</exception>
    /// <exception cref="ArgumentOutOfRangeException">It lies outside the years 1 to 9999.</exception>
    public DateTimeOffset ToDateTimeOffset(long time) => RequiredWall.InstantAfter(ToTimeSpan(time));

    /// <summary>The length of a number of ticks.</summary>
    /// <exception cref="OverflowException">It does not fit a <see cref="TimeSpan"/>.</exception>
    public TimeSpan ToTimeSpan(long ticks) => TimeSpan.FromTicks(checked(ticks * Tick.Ticks));

    /// <summary>The first tick at or after a date and time.</summary>
    public long ToTicks(DateTime time) => ToTicks(Until(time));

    /// <summary>The first tick at or after an instant.</summary>
    /// <exception cref="InvalidInputException">The clock has no <see cref="Zone"/>.</exception>
    public long ToTicks(DateTimeOffset time) => ToTicks(Until(time));

    /// <summary>The ticks in a duration, rounded up.</summary>
    public long ToTicks(TimeSpan duration)
    {
        var (whole, rest) = Math.DivRem(duration.Ticks, Tick.Ticks);
        return rest > 0 ? whole + 1 : whole;
    }

    internal static ShopClock Required(ShopClock? clock) =>
        clock ?? throw new InvalidInputException("Dates, durations, shifts and holidays need the shop's start date and tick: state its clock first.");

    /// <summary>The time that passes from tick 0.</summary>
    internal TimeSpan Until(DateTime time) => _wall?.Until(time) ?? time - Start;

    internal TimeSpan Until(DateTimeOffset time) => RequiredWall.Until(time);

    internal long ToTicksRoundedDown(TimeSpan elapsed) => -ToTicks(-elapsed);

    internal Period Day(DateOnly day)
    {
        var first = Until(day.ToDateTime(TimeOnly.MinValue));
        var last = day == DateOnly.MaxValue ? first + TimeSpan.FromDays(1) : Until(day.AddDays(1).ToDateTime(TimeOnly.MinValue));
        return new Period(ToTicksRoundedDown(first), ToTicks(last));
    }
}
