namespace JsspMopso;

/// <summary>A resource that runs one operation at a time. Immutable.</summary>
public sealed class Machine
{
    internal Machine(int index, MachineBuilder definition, ShopClock? clock)
    {
        Index = index;
        Name = definition.Name;
        Unavailable = [.. definition.Periods];
        Holidays = [.. definition.Holidays];
        Shifts = [.. definition.Shifts];
        Setups = [.. definition.Setups];
        SetupTable = Setups.Any(setup => setup.Duration > 0) ? new SetupTable(Setups) : null;
        Closures = Period.Merge(Unavailable.Concat(Holidays.Select(day => clock!.Day(day))));
        Week = Shifts.IsEmpty ? null : new WorkWeek(Name, Shifts, clock!);
        Calendar = Closures.Length > 0 || Week is not null ? new WorkCalendar(Closures, Week) : null;
    }

    /// <summary>The machine's place in <see cref="Shop.Machines"/>.</summary>
    public int Index { get; }

    /// <summary>The name, unique in its shop.</summary>
    public string Name { get; }

    /// <summary>One-off periods without work, as given: in any order, possibly overlapping.</summary>
    public ImmutableArray<Period> Unavailable { get; }

    /// <summary>Days without work, from midnight to midnight.</summary>
    public ImmutableArray<DateOnly> Holidays { get; }

    /// <summary>The working hours of every week. With none, the machine works round the clock.</summary>
    public ImmutableArray<Shift> Shifts { get; }

    /// <summary>The changeovers between families. An unlisted pair takes no time.</summary>
    public ImmutableArray<Setup> Setups { get; }

    /// <summary>The operations that can run here, in the order of <see cref="Shop.Operations"/>.</summary>
    public ImmutableArray<MachineOption> Options { get; internal set; }

    /// <summary>Unavailable periods and holidays, sorted and merged.</summary>
    internal Period[] Closures { get; }

    internal WorkWeek? Week { get; }

    internal WorkCalendar? Calendar { get; }

    internal SetupTable? SetupTable { get; }

    /// <summary>The working time that the machine needs between two consecutive operations.</summary>
    public long SetupTime(Operation before, Operation after)
    {
        ArgumentNullException.ThrowIfNull(before);
        ArgumentNullException.ThrowIfNull(after);
        return SetupTable is { } table ? table[table.KeyOf(before.Family), table.KeyOf(after.Family)] : 0;
    }

    /// <summary>The unbroken stretches of working time within a period, in order, after shifts, holidays and unavailable periods.</summary>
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

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>The share of a period in which the machine works. It is never quite 0, so that it can be divided by.</summary>
    internal double WorkingShare(Period period) =>
        Calendar is null ? 1 : Math.Max(1.0, Calendar.WorkBefore(period.End) - Calendar.WorkBefore(period.Start)) / period.Length;
}
