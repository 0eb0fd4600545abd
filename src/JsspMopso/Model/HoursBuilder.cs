namespace JsspMopso;

/// <summary>Collects when a machine or a resource works.</summary>
/// <param name="shop">The shop, whose clock and time now give dates their meaning.</param>
/// <param name="label">How messages name the owner, such as "machine 'saw'".</param>
internal sealed class HoursBuilder(ShopBuilder shop, string label)
{
    private readonly List<Period> _periods = [];
    private readonly List<DateOnly> _holidays = [];
    private readonly List<Shift> _shifts = [];

    public void Copy(Hours hours)
    {
        _periods.AddRange(hours.Unavailable);
        _holidays.AddRange(hours.Holidays);
        _shifts.AddRange(hours.Shifts);
    }

    public void Unavailable(long start, long end)
    {
        if (end < start)
            throw new InvalidInputException($"An unavailable period of {label} ends at {shop.Wording.Moment(end)}, before it starts at {shop.Wording.Moment(start)}.");
        _periods.Add(new Period(TimeRange.RequireTime(start, "start of a break", label), TimeRange.RequireTime(end, "end of a break", label)));
    }

    public void Unavailable(DateTime start, DateTime end)
    {
        var clock = shop.RequiredClock;
        Unavailable(clock.ToTicks(start) == shop.CurrentNow ? shop.CurrentNow : clock.ToTicksRoundedDown(start), clock.ToTicks(end));
    }

    /// <summary>Ends at a time the unavailable periods that hold it, and any that go on from them without a gap.</summary>
    public void Resume(long time)
    {
        if (Array.FindAll(Period.Merge(_periods), period => period.Start <= time && time <= period.End) is not [var stop])
            throw new InvalidInputException($"No unavailable period of {label} holds the time {shop.Wording.Moment(time)}.");
        _periods.RemoveAll(period => period.Start >= time && period.Start < stop.End);
        for (int i = 0; i < _periods.Count; i++)
        {
            if (_periods[i].Start < time && _periods[i].End > time)
                _periods[i] = _periods[i] with { End = time };
        }
    }

    public void Shift(TimeOnly from, TimeOnly to, IEnumerable<DayOfWeek> days)
    {
        ShopClock.Required(shop.CurrentClock);
        Shift[] shifts = [.. days.Select(day => new Shift(day, from, to))];
        if (shifts.Length == 0 || !shifts.All(shift => Enum.IsDefined(shift.Day)))
            throw new InvalidInputException($"A shift of {label} must name the days of the week on which it begins.");
        _shifts.AddRange(shifts);
    }

    public void Holiday(DateOnly day)
    {
        TimeRange.RequireTime(shop.RequiredClock.Day(day).End, "end of a holiday", label);
        _holidays.Add(day);
    }

    public Hours Build() => new(label, [.. _periods], [.. _holidays], [.. _shifts], shop.CurrentClock);
}
