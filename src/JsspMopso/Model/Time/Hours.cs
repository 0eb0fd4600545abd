namespace JsspMopso;

/// <summary>When a machine or a resource works: as it was stated, and as a calendar.</summary>
internal sealed class Hours
{
    // Two calendars are joined break by break wherever either has overtime.
    private const int MostWeeksOfOvertime = 1000;

    private readonly ShopClock? _clock;
    private readonly Period[] _daysOff;

    public Hours(HoursBuilder stated, string label, ShopClock? clock)
    {
        (Unavailable, Available) = ([.. stated.UnavailablePeriods], [.. stated.AvailablePeriods]);
        (Holidays, Shifts, _clock) = ([.. stated.Holidays], [.. stated.Shifts], clock);
        var available = Period.Merge(Available);
        _daysOff = Period.Subtract(Period.Merge(Holidays.Select(day => clock!.Day(day))), available);
        Stops = Period.Merge(Unavailable.Concat(_daysOff));
        Week = Shifts.IsEmpty ? null : WorkWeek.Of(label, Shifts, clock!);
        Overtime = ExtraHours = Week is { NeverStops: false } ? available : [];
        if (Overtime.Sum(period => period.Length) / Week?.Length >= MostWeeksOfOvertime)
            throw new InvalidInputException($"The available periods of {label} reach the limit of {MostWeeksOfOvertime} weeks in all.");
        if (Week is { NeverStops: false } && SeasonalShifts.Stretches(clock!) is [_, ..] seasons)
        {
            SeasonalGaps = Period.Subtract(SeasonalShifts.Gaps(seasons, Shifts, clock!), available);
            Overtime = Period.Merge(Overtime.Concat(seasons));
        }
        Closures = SeasonalGaps.Length == 0 ? Stops : Period.Merge(Stops.Concat(SeasonalGaps));
        Calendar = Closures.Length > 0 || Week is not null ? new WorkCalendar(Closures, Week, Overtime, ExtraHours) : null;
    }

    public ImmutableArray<Period> Unavailable { get; }

    public ImmutableArray<Period> Available { get; }

    public ImmutableArray<DateOnly> Holidays { get; }

    public ImmutableArray<Shift> Shifts { get; }

    /// <summary>Unavailable periods, and what the available ones leave of the holidays, sorted and merged.</summary>
    public Period[] Stops { get; }

    /// <summary>See <see cref="SeasonalShifts"/>.</summary>
    public Period[] SeasonalGaps { get; } = [];

    /// <summary>Those two together.</summary>
    public Period[] Closures { get; }

    public WorkWeek? Week { get; }

    /// <summary>The periods in which the week's breaks do not hold, sorted and merged. Closures still do.</summary>
    public Period[] Overtime { get; }

    /// <summary>Those of them that were stated, and do not stand for a season.</summary>
    public Period[] ExtraHours { get; }

    /// <summary>Null for one that never stops.</summary>
    public WorkCalendar? Calendar { get; }

    /// <summary>A text that two have in common just if they work at the same times.</summary>
    public string Signature => string.Join(' ', Closures) + '|' + string.Join(' ', Week?.Working ?? []) + '|' + string.Join(' ', ExtraHours);

    /// <summary>Shifts, overtime and holidays, without downtime.</summary>
    public WorkCalendar UsualCalendar => field ??= new WorkCalendar(Period.Merge(_daysOff.Concat(SeasonalGaps)), Week, Overtime, ExtraHours);

    private Period[] MergedUnavailable => field ??= Period.Merge(Unavailable);

    public IEnumerable<Period> WorkingPeriods(Period within) => WorkingPeriods(Calendar, within);

    /// <summary>The parts of a period that it would work but for a breakdown, maintenance or an absence, in order.</summary>
    public IEnumerable<Period> Downtime(Period within) => Unavailable.IsEmpty
        ? []
        : Period.Intersect(MergedUnavailable, [within]).SelectMany(down => WorkingPeriods(UsualCalendar, down));

    /// <summary>The shifts that meet a period, in order.</summary>
    public IEnumerable<Shift> ShiftsIn(Period period)
    {
        var (first, last) = Shifts.IsEmpty ? default : (_clock!.ToDateTime(period.Start), _clock.ToDateTime(period.End));
        for (var day = first.Date.AddDays(first.Ticks < TimeSpan.TicksPerDay ? 0 : -1); day < last; day = day.AddDays(1))
        {
            foreach (var shift in Shifts.Where(shift => shift.Day == day.DayOfWeek).OrderBy(shift => shift.From))
            {
                if (day + shift.From.ToTimeSpan() is var start && start < last && start + shift.Length > first)
                    yield return shift;
            }
        }
    }

    /// <summary>The share of a period that is working time. It is never quite 0, so that it can be divided by.</summary>
    public double WorkingShare(Period period) =>
        Calendar is null ? 1 : Math.Max(1.0, Calendar.WorkBefore(period.End) - Calendar.WorkBefore(period.Start)) / period.Length;

    private static IEnumerable<Period> WorkingPeriods(WorkCalendar? calendar, Period within) =>
        calendar?.WorkingPeriods(within) ?? (within.Length > 0 ? [within] : []);
}
