namespace JsspMopso;

/// <summary>A station that runs one operation at a time, unless it <see cref="IsUnlimited"/> or has a <see cref="Capacity"/>. Immutable.</summary>
public sealed class Machine
{
    internal Machine(int index, MachineBuilder definition, IEnumerable<string> families, Lazy<long> span, long longestOwnSetup)
    {
        Index = index;
        Name = definition.Name;
        Hours = definition.Hours.Build();
        SetupRows = [.. definition.Setups];
        Setups = [.. SetupRows.Where(row => row.IsPair && !row.IsForbidden).Select(row => new Setup(row.From!, row.To!, row.Duration))];
        (SetUpFor, IsUnlimited) = (definition.CurrentFamily, definition.IsUnlimited);
        LastFamily = definition.LastFamily;
        families = SetUpFor is null ? families : families.Append(SetUpFor);
        bool setsUp = !IsUnlimited && (longestOwnSetup > 0 || SetupRows.Any(row => row.Duration > 0 || row.IsForbidden));
        SetupTable = setsUp ? new SetupTable(SetupRows, families, span, longestOwnSetup) : null;
        (Capacity, HasOwnSetups) = (definition.CurrentCapacity, setsUp && longestOwnSetup > 0);
        if (IsUnlimited && Capacity is not null)
            throw new InvalidInputException($"Machine '{Name}' is unlimited, and has a capacity. It can be only one of the two.");
    }

    /// <summary>The machine's place in <see cref="Shop.Machines"/>.</summary>
    public int Index { get; }

    /// <summary>The name, unique in its shop.</summary>
    public string Name { get; }

    /// <summary>Whether it runs any number of operations at once, as a subcontractor or a drying rack does. It then has no setups.</summary>
    public bool IsUnlimited { get; }

    /// <summary>For an oven, how much one load holds: steps of one family whose sizes fit may share a start and an end. Else null.</summary>
    public long? Capacity { get; }

    /// <summary>The resources of which each setup here holds one, from its start to its end. Empty if setups need nobody.</summary>
    public ImmutableArray<Resource> Setters { get; internal set; } = [];

    /// <summary>One-off periods without work, as given: in any order, possibly overlapping.</summary>
    public ImmutableArray<Period> Unavailable => Hours.Unavailable;

    /// <summary>One-off periods of work outside the shifts or on holidays, as given. <see cref="Unavailable"/> outranks them.</summary>
    public ImmutableArray<Period> Available => Hours.Available;

    /// <summary>Days without work, from midnight to midnight.</summary>
    public ImmutableArray<DateOnly> Holidays => Hours.Holidays;

    /// <summary>The working hours of every week. With none, the machine works round the clock.</summary>
    public ImmutableArray<Shift> Shifts => Hours.Shifts;

    /// <summary>The changeovers that name both families. <see cref="SetupBetween"/> also knows those that hold for any change.</summary>
    public ImmutableArray<Setup> Setups { get; }

    /// <summary>Every changeover, as given.</summary>
    public ImmutableArray<SetupRow> SetupRows { get; }

    /// <summary>Whether any changeover takes time or is forbidden, or any step has a setup of its own here.</summary>
    public bool HasSetups => SetupTable is not null;

    /// <summary>The family that it is set up for at <see cref="Shop.Now"/>, from when its next setup counts. Running work outranks it. May be null.</summary>
    public string? SetUpFor { get; }

    /// <summary>In a replan, the family that it had last. <see cref="SetUpFor"/> may be one that stands for a changeover from it.</summary>
    internal string? LastFamily { get; }

    /// <summary>The operations that run here, in this order, before any other that has not started. Their times may slip.</summary>
    public ImmutableArray<Operation> Frozen { get; internal set; } = [];

    /// <summary>The operations that can run here, in the order of <see cref="Shop.Operations"/>.</summary>
    public ImmutableArray<MachineOption> Options { get; internal set; }

    internal Hours Hours { get; }

    internal WorkCalendar? Calendar => Hours.Calendar;

    internal SetupTable? SetupTable { get; }

    internal bool HasOwnSetups { get; }

    internal bool NeedsSetters => HasSetups && !Setters.IsEmpty;

    /// <summary>The working time of the changeover between two consecutive operations. A step's own setup comes on top.</summary>
    public long SetupTime(Operation before, Operation after)
    {
        ArgumentNullException.ThrowIfNull(before);
        ArgumentNullException.ThrowIfNull(after);
        return SetupBetween(before.Family, after.Family);
    }

    /// <summary>The working time that the machine needs between two families. Work without a family, null, needs none.</summary>
    public long SetupBetween(string? from, string? to) => SetupTable?.Between(from, to) ?? 0;

    /// <summary>Whether work of one family may not follow work of another here.</summary>
    public bool Forbids(string? from, string? to) => SetupTable?.Forbids(from, to) ?? false;

    /// <summary>The unbroken stretches of working time within a period, in order, after shifts, holidays and one-off periods.</summary>
    public IEnumerable<Period> WorkingPeriods(Period within) => Hours.WorkingPeriods(within);

    /// <inheritdoc/>
    public override string ToString() => Name;
}
