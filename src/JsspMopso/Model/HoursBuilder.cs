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

    public void Copy(Hours hours)
    {
        UnavailablePeriods.AddRange(hours.Unavailable);
        AvailablePeriods.AddRange(hours.Available);
        Holidays.AddRange(hours.Holidays);
        Shifts.AddRange(hours.Shifts);
    }

    public void Unavailable(long start, long end)
    {
        if (end < start)
            throw new InvalidInputException($"An unavailable period of {label} ends at {shop.Wording.Moment(end)}, before it starts at {shop.Wording.Moment(start)}.");
        TimeRange.RequireTime(start, "start of a break", label);
        TimeRange.RequireTime(end, "end of a break", label);
        UnavailablePeriods.Add(new Period(start, end));
    }

    public void Unavailable(DateTime start, DateTime end)
    {
        var clock = shop.RequiredClock;
        Unavailable(clock.ToTicks(start) == shop.CurrentNow ? shop.CurrentNow : clock.ToTicksRoundedDown(start), clock.ToTicks(end));
    }

    public void Available(long start, long end)
    {
        TimeRange.RequireTime(start, "start of an available period", label);
        TimeRange.RequireTime(end, "end of an available period", label);
        if (end < start)
        {
            throw new InvalidInputException(
                $"An available period of {label} ends at {shop.Wording.Moment(end)}, before it starts at {shop.Wording.Moment(start)}.");
        }
        AvailablePeriods.Add(new Period(start, end));
    }

    public void Available(DateTime start, DateTime end)
    {
        var (first, last) = (shop.RequiredClock.ToTicks(start), shop.RequiredClock.ToTicksRoundedDown(end));
        Available(first, end < start ? Math.Min(last, first - 1) : Math.Max(first, last));
    }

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

    public void Shift(TimeOnly from, TimeOnly to, IEnumerable<DayOfWeek> days)
    {
        ShopClock.Required(shop.CurrentClock);
        Shift[] shifts = [.. days.Select(day => new Shift(day, from, to))];
        if (shifts.Length == 0 || !shifts.All(shift => Enum.IsDefined(shift.Day)))
            throw new InvalidInputException($"A shift of {label} must name the days of the week on which it begins.");
        Shifts.AddRange(shifts);
    }

    public void Holiday(DateOnly day)
    {
        TimeRange.RequireTime(shop.RequiredClock.Day(day).End, "end of a holiday", label);
        Holidays.Add(day);
    }

    public Hours Build() => new(this, label, shop.CurrentClock);
}
