namespace JsspMopso;

/// <summary>Collects when an operator, tool or fixture works, or several of one kind.</summary>
/// <remarks>
/// With a count, the shop gets a resource for each place, named "fitters 1", "fitters 2" and so on, and a step that needs "fitters"
/// takes any. The k-th place works whenever at least k are in, so work passes from one shift to the next.
/// </remarks>
public sealed class ResourceBuilder
{
    internal ResourceBuilder(ShopBuilder shop, string name) => (Name, Hours) = (name, new HoursBuilder(shop, $"resource '{name}'"));

    internal ResourceBuilder(ShopBuilder shop, Resource resource)
        : this(shop, resource.Name)
    {
        Hours.Copy(resource.Hours);
        Pool = resource.Pool;
    }

    internal ResourceBuilder(ShopBuilder shop, ResourceBuilder other)
        : this(shop, other.Name)
    {
        Hours.Copy(other.Hours);
        (Pool, Headcount) = (other.Pool, other.Headcount);
        CountedShifts.AddRange(other.CountedShifts);
    }

    internal string Name { get; }

    internal HoursBuilder Hours { get; }

    /// <inheritdoc cref="Resource.Pool"/>
    internal string? Pool { get; set; }

    internal int Headcount { get; private set; } = 1;

    internal List<(Shift Shift, int Count)> CountedShifts { get; } = [];

    /// <summary>Sets how many there are: in the shifts that have no count of their own, or without any shifts at all times. The default is 1.</summary>
    public ResourceBuilder Count(int count)
    {
        Headcount = RequireCount(count, least: 1);
        return this;
    }

    /// <summary>Adds a shift that has its own people. Where it overlaps another, both are in.</summary>
    /// <param name="name">What work lists call it, such as "Early".</param>
    /// <param name="count">How many are in.</param>
    /// <param name="from">When it begins.</param>
    /// <param name="to">When it ends: on the next day, if that is not later than <paramref name="from"/>.</param>
    /// <param name="days">The days on which it begins.</param>
    public ResourceBuilder Shift(string name, int count, TimeOnly from, TimeOnly to, params IEnumerable<DayOfWeek> days)
    {
        RequireCount(count, least: 0);
        CountedShifts.AddRange(Hours.ShiftsOf(from, to, days, ShopBuilder.RequireName(name, "shift")).Select(shift => (shift, count)));
        return this;
    }

    /// <inheritdoc cref="MachineBuilder.Unavailable(long, long)"/>
    public ResourceBuilder Unavailable(long start, long end)
    {
        Hours.Unavailable(start, end);
        return this;
    }

    /// <inheritdoc cref="MachineBuilder.Unavailable(DateTime, DateTime)"/>
    public ResourceBuilder Unavailable(DateTime start, DateTime end)
    {
        Hours.Unavailable(start, end);
        return this;
    }

    /// <inheritdoc cref="Unavailable(DateTime, DateTime)"/>
    public ResourceBuilder Unavailable(DateTimeOffset start, DateTimeOffset end)
    {
        Hours.Unavailable(start, end);
        return this;
    }

    /// <inheritdoc cref="MachineBuilder.Available(long, long)"/>
    public ResourceBuilder Available(long start, long end)
    {
        Hours.Available(start, end);
        return this;
    }

    /// <inheritdoc cref="MachineBuilder.Available(DateTime, DateTime)"/>
    public ResourceBuilder Available(DateTime start, DateTime end)
    {
        Hours.Available(start, end);
        return this;
    }

    /// <inheritdoc cref="Available(DateTime, DateTime)"/>
    public ResourceBuilder Available(DateTimeOffset start, DateTimeOffset end)
    {
        Hours.Available(start, end);
        return this;
    }

    /// <summary>Adds working hours on the given days of every week. A resource with shifts works in no other hours but overtime.</summary>
    /// <inheritdoc cref="MachineBuilder.Shift" path="/param"/>
    public ResourceBuilder Shift(TimeOnly from, TimeOnly to, params IEnumerable<DayOfWeek> days)
    {
        Hours.Shift(from, to, days);
        return this;
    }

    /// <summary>Adds a shift as it stands, with any name, such as one of another resource's.</summary>
    public ResourceBuilder Shift(Shift shift)
    {
        Hours.Shift(shift.From, shift.To, [shift.Day], shift.Name);
        return this;
    }

    /// <inheritdoc cref="MachineBuilder.Holiday"/>
    public ResourceBuilder Holiday(DateOnly day)
    {
        Hours.Holiday(day);
        return this;
    }

    private int RequireCount(int count, int least) => count >= least && count <= SizeLimits.MaxResources
        ? count
        : throw new InvalidInputException($"The count of resource '{Name}' must be from {least} to {SizeLimits.MaxResources}, not {count}.");
}
