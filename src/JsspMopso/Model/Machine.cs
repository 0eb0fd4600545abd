namespace JsspMopso;

/// <summary>A station that runs one operation at a time. Immutable.</summary>
public sealed class Machine
{
    internal Machine(int index, MachineBuilder definition)
    {
        Index = index;
        Name = definition.Name;
        Hours = definition.Hours.Build();
        Setups = [.. definition.Setups];
        SetUpFor = definition.CurrentFamily;
        SetupTable = Setups.Any(setup => setup.Duration > 0) ? new SetupTable(Setups) : null;
    }

    /// <summary>The machine's place in <see cref="Shop.Machines"/>.</summary>
    public int Index { get; }

    /// <summary>The name, unique in its shop.</summary>
    public string Name { get; }

    /// <summary>One-off periods without work, as given: in any order, possibly overlapping.</summary>
    public ImmutableArray<Period> Unavailable => Hours.Unavailable;

    /// <summary>Days without work, from midnight to midnight.</summary>
    public ImmutableArray<DateOnly> Holidays => Hours.Holidays;

    /// <summary>The working hours of every week. With none, the machine works round the clock.</summary>
    public ImmutableArray<Shift> Shifts => Hours.Shifts;

    /// <summary>The changeovers between families. An unlisted pair takes no time.</summary>
    public ImmutableArray<Setup> Setups { get; }

    /// <summary>The family that it is set up for at <see cref="Shop.Now"/>, from when its next setup counts. Running work outranks it. May be null.</summary>
    public string? SetUpFor { get; }

    /// <summary>The operations that run here, in this order, before any other that has not started. Their times may slip.</summary>
    public ImmutableArray<Operation> Frozen { get; internal set; } = [];

    /// <summary>The operations that can run here, in the order of <see cref="Shop.Operations"/>.</summary>
    public ImmutableArray<MachineOption> Options { get; internal set; }

    internal Hours Hours { get; }

    internal WorkCalendar? Calendar => Hours.Calendar;

    internal SetupTable? SetupTable { get; }

    /// <summary>The working time that the machine needs between two consecutive operations.</summary>
    public long SetupTime(Operation before, Operation after)
    {
        ArgumentNullException.ThrowIfNull(before);
        ArgumentNullException.ThrowIfNull(after);
        return SetupTable is { } table ? table[table.KeyOf(before.Family), table.KeyOf(after.Family)] : 0;
    }

    /// <summary>The unbroken stretches of working time within a period, in order, after shifts, holidays and unavailable periods.</summary>
    public IEnumerable<Period> WorkingPeriods(Period within) => Hours.WorkingPeriods(within);

    /// <inheritdoc/>
    public override string ToString() => Name;
}
