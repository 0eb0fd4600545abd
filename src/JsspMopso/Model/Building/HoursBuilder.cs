namespace JsspMopso;

/// <summary>Collects when a machine or a resource works.</summary>
/// <param name="shop">The shop, whose clock and time now give dates their meaning.</param>
/// <param name="label">How messages name the owner, such as "machine 'saw'".</param>
internal sealed class HoursBuilder(ShopBuilder shop, string label)
{
    public List<Period> UnavailablePeriods { get; } = [];

    public List<Period> AvailablePeriods { get; } = [];

    public List<DateOnly> Holidays { get; } = [];

    public List<Shift> Shifts { get; } = [];

    private ShopClock Clock => shop.RequiredClock;

    public void Copy(Hours hours)
    {
        UnavailablePeriods.AddRange(hours.Unavailable);
        AvailablePeriods.AddRange(hours.Available);
        Holidays.AddRange(hours.Holidays);
        Shifts.AddRange(hours.Shifts);
    }

    public void Copy(HoursBuilder other)
    {
        UnavailablePeriods.AddRange(other.UnavailablePeriods);
        AvailablePeriods.AddRange(other.AvailablePeriods);
        Holidays.AddRange(other.Holidays);
        Shifts.AddRange(other.Shifts);
    }

    public void Unavailable(long start, long end) => UnavailablePeriods.Add(Checked(start, end, "unavailable", "a break"));

    public void Unavailable(DateTime start, DateTime end) => Unavailable(Clock.Until(start), Clock.Until(end));

    public void Unavailable(DateTimeOffset start, DateTimeOffset end) => Unavailable(Clock.Until(start), Clock.Until(end));

    public void Available(long start, long end) => AvailablePeriods.Add(Checked(start, end, "available", "an available period"));

    public void Available(DateTime start, DateTime end) => Available(Clock.Until(start), Clock.Until(end));

    public void Available(DateTimeOffset start, DateTimeOffset end) => Available(Clock.Until(start), Clock.Until(end));

    /// <summary>Ends at a time the unavailable periods that hold it, and any that go on from them without a gap.</summary>
    public void Resume(long time)
    {
        if (Array.FindAll(Period.Merge(UnavailablePeriods), period => period.Start <= time && time <= period.End) is not [var stop])
            throw new InvalidInputException($"No unavailable period of {label} holds the time {shop.Wording.Moment(time)}.");
        UnavailablePeriods.RemoveAll(period => period.Start >= time && period.Start < stop.End);
        for (int i = 0; i < UnavailablePeriods.Count; i++)
        {
            if (UnavailablePeriods[i].Start < time && UnavailablePeriods[i].End > time)
                UnavailablePeriods[i] = UnavailablePeriods[i] with { End = time };
        }
    }

    public void Shift(TimeOnly from, TimeOnly to, IEnumerable<DayOfWeek> days, string? name = null) => Shifts.AddRange(ShiftsOf(from, to, days, name));

    public Shift[] ShiftsOf(TimeOnly from, TimeOnly to, IEnumerable<DayOfWeek> days, string? name)
    {
        ShopClock.Required(shop.CurrentClock);
        Shift[] shifts = [.. days.Select(day => new Shift(day, from, to) { Name = name })];
        if (shifts.Length == 0 || !shifts.All(shift => Enum.IsDefined(shift.Day)))
            throw new InvalidInputException($"A shift of {label} must name the days of the week on which it begins.");
        return shifts;
    }

    public void Holiday(DateOnly day)
    {
        TimeRange.RequireTime(shop.RequiredClock.Day(day).End, "end of a holiday", label);
        Holidays.Add(day);
    }

    public Hours Build() => new(this, label, shop.CurrentClock);

    private void Unavailable(TimeSpan start, TimeSpan end) =>
        Unavailable(Clock.ToTicks(start) == shop.CurrentNow ? shop.CurrentNow : Clock.ToTicksRoundedDown(start), Clock.ToTicks(end));

    private void Available(TimeSpan start, TimeSpan end)
    {
        var (first, last) = (Clock.ToTicks(start), Clock.ToTicksRoundedDown(end));
        Available(first, end < start ? Math.Min(last, first - 1) : Math.Max(first, last));
    }

    private Period Checked(long start, long end, string kind, string noun)
    {
        TimeRange.RequireTime(start, $"start of {noun}", label);
        TimeRange.RequireTime(end, $"end of {noun}", label);
        return end >= start ? new Period(start, end) : throw new InvalidInputException(
            $"An {kind} period of {label} ends at {shop.Wording.Moment(end)}, before it starts at {shop.Wording.Moment(start)}.");
    }
}
