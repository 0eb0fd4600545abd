namespace JsspMopso;

/// <summary>An operator, tool or fixture, which one operation at a time holds beside its machine. Immutable.</summary>
public sealed class Resource
{
    internal Resource(int index, string name, Hours hours)
    {
        Index = index;
        Name = name;
        Hours = hours;
        Peers = [this];
    }

    /// <summary>The resource's place in <see cref="Shop.Resources"/>.</summary>
    public int Index { get; }

    /// <summary>The name, which no other resource or machine of its shop has.</summary>
    public string Name { get; }

    /// <summary>For one of the places of a resource that has a count: that resource's name, by which a step may need any of them. Else null.</summary>
    internal string? Pool { get; init; }

    /// <inheritdoc cref="Machine.Unavailable"/>
    public ImmutableArray<Period> Unavailable => Hours.Unavailable;

    /// <inheritdoc cref="Machine.Available"/>
    public ImmutableArray<Period> Available => Hours.Available;

    /// <inheritdoc cref="Machine.Holidays"/>
    public ImmutableArray<DateOnly> Holidays => Hours.Holidays;

    /// <summary>The working hours of every week. With none, the resource works round the clock.</summary>
    public ImmutableArray<Shift> Shifts => Hours.Shifts;

    internal Hours Hours { get; }

    /// <summary>The resources that can take its place in any schedule, itself among them: same hours, and named in the same needs.</summary>
    internal ImmutableArray<Resource> Peers { get; set; }

    /// <inheritdoc cref="Machine.WorkingPeriods"/>
    public IEnumerable<Period> WorkingPeriods(Period within) => Hours.WorkingPeriods(within);

    /// <summary>Those of its <see cref="Shifts"/> that meet a period, in order. Their names say who holds the place then.</summary>
    public IEnumerable<Shift> ShiftsIn(Period period) => Hours.ShiftsIn(period);

    /// <inheritdoc/>
    public override string ToString() => Name;
}
