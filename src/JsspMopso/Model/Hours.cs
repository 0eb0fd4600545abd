namespace JsspMopso;

/// <summary>When a machine or a resource works: as it was stated, and as a calendar.</summary>
internal sealed class Hours
{
    public Hours(string label, ImmutableArray<Period> unavailable, ImmutableArray<DateOnly> holidays, ImmutableArray<Shift> shifts, ShopClock? clock)
    {
        (Unavailable, Holidays, Shifts) = (unavailable, holidays, shifts);
        Closures = Period.Merge(unavailable.Concat(holidays.Select(day => clock!.Day(day))));
        Week = shifts.IsEmpty ? null : WorkWeek.Of(label, shifts, clock!);
        Calendar = Closures.Length > 0 || Week is not null ? new WorkCalendar(Closures, Week) : null;
    }

    public ImmutableArray<Period> Unavailable { get; }

    public ImmutableArray<DateOnly> Holidays { get; }

    public ImmutableArray<Shift> Shifts { get; }

    /// <summary>Unavailable periods and holidays, sorted and merged.</summary>
    public Period[] Closures { get; }

    public WorkWeek? Week { get; }

    /// <summary>Null for one that never stops.</summary>
    public WorkCalendar? Calendar { get; }

    /// <summary>A text that two have in common just if they work at the same times.</summary>
    public string Signature => string.Join(' ', Closures) + '|' + string.Join(' ', Week?.Working ?? []);

    public IEnumerable<Period> WorkingPeriods(Period within)
    {
        for (long time = within.Start; time < within.End;)
        {
            long start = Calendar?.NextWorkingTime(time) ?? time;
            if (start >= within.End)
                yield break;
            time = Math.Min(Calendar?.NextBreak(start) ?? long.MaxValue, within.End);
            yield return new Period(start, time);
        }
    }

    /// <summary>The share of a period that is working time. It is never quite 0, so that it can be divided by.</summary>
    public double WorkingShare(Period period) =>
        Calendar is null ? 1 : Math.Max(1.0, Calendar.WorkBefore(period.End) - Calendar.WorkBefore(period.Start)) / period.Length;
}
