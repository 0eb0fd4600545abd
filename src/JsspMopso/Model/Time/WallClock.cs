namespace JsspMopso;

/// <summary>Converts between readings of a time zone's clocks and the time that has passed since one of them. Immutable.</summary>
internal sealed class WallClock : IEquatable<WallClock>
{
    /// <summary>How long after the start the zone's changes are followed by weekly shifts.</summary>
    public const int YearsFollowed = 10;

    private static readonly TimeSpan s_day = TimeSpan.FromDays(1);

    // The start in UTC, in the ticks of DateTime. A number, as it may lie just outside the years 1 to 9999.
    private readonly long _origin;
    private readonly long _startOffset;

    /// <exception cref="InvalidInputException">The zone has no IANA name.</exception>
    public WallClock(TimeZoneInfo zone, DateTime start)
    {
        Zone = zone;
        Name = zone.HasIanaId ? zone.Id
            : TimeZoneInfo.TryConvertWindowsIdToIanaId(zone.Id, out string? name) ? name
            : throw new InvalidInputException($"The time zone '{zone.Id}' has no IANA name, such as Europe/Berlin.");
        _origin = Until(start).Ticks;
        _startOffset = start.Ticks - _origin;
    }

    public TimeZoneInfo Zone { get; }

    public string Name { get; }

    /// <summary>The stretches of elapsed time in which the zone has another offset than at the start, in order.</summary>
    public IReadOnlyList<Season> Seasons => field ??= [.. FindSeasons()];

    /// <exception cref="InvalidInputException">This machine knows no such zone.</exception>
    public static TimeZoneInfo ZoneNamed(string name) =>
        TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone) && zone.HasIanaId ? zone : throw new InvalidInputException(
            $"The time zone '{name}' is not known. Give an IANA name such as Europe/Berlin. On Linux, those need the package tzdata.");

    public TimeSpan Until(DateTimeOffset instant) => TimeSpan.FromTicks(instant.UtcTicks - _origin);

    /// <summary>The offset from before a change holds until the clocks have passed both readings that it has.</summary>
    public TimeSpan Until(DateTime reading)
    {
        if (reading.Kind != DateTimeKind.Unspecified)
            return Until(new DateTimeOffset(reading.ToUniversalTime()));
        long before = OffsetAt(reading.Ticks - s_day.Ticks), after = OffsetAt(reading.Ticks + s_day.Ticks);
        bool hasChanged = before != after && OffsetAt(reading.Ticks - Math.Max(before, after)) == after;
        return TimeSpan.FromTicks(reading.Ticks - (hasChanged ? after : before) - _origin);
    }

    public DateTime ReadingAfter(TimeSpan elapsed) => new(checked(_origin + elapsed.Ticks + OffsetAt(_origin + elapsed.Ticks)));

    public DateTimeOffset InstantAfter(TimeSpan elapsed) => new(ReadingAfter(elapsed), TimeSpan.FromTicks(OffsetAt(_origin + elapsed.Ticks)));

    public bool Equals(WallClock? other) => other?.Name == Name && other._origin == _origin;

    public override bool Equals(object? obj) => Equals(obj as WallClock);

    public override int GetHashCode() => HashCode.Combine(Name, _origin);

    private long OffsetAt(long utc) => Zone.GetUtcOffset(new DateTime(Math.Clamp(utc, 0, DateTime.MaxValue.Ticks), DateTimeKind.Utc)).Ticks;

    private IEnumerable<Season> FindSeasons()
    {
        // A start that the clocks skip has the offset from before the change, and so does the week that is laid out from it.
        long year = 366 * s_day.Ticks, usual = _startOffset, since = _origin - year;
        for (long day = since; day < _origin + YearsFollowed * year; day += s_day.Ticks)
        {
            long offset = OffsetAt(day), next = day + s_day.Ticks;
            if (OffsetAt(next) == offset && next < _origin + YearsFollowed * year)
                continue;
            long change = FirstWithout(offset, day, next);
            if (offset != usual)
                yield return new Season(TimeSpan.FromTicks(since - _origin), TimeSpan.FromTicks(change - _origin), TimeSpan.FromTicks(offset - usual));
            since = change;
        }
    }

    private long FirstWithout(long offset, long with, long without)
    {
        while (without - with > 1)
        {
            long middle = with + (without - with) / 2;
            (with, without) = OffsetAt(middle) == offset ? (middle, without) : (with, middle);
        }
        return without;
    }
}

/// <summary>A stretch of elapsed time, and how far the wall clock is then ahead of it.</summary>
internal readonly record struct Season(TimeSpan From, TimeSpan To, TimeSpan Lead);
