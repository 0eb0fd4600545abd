namespace JsspMopso;

/// <summary>Collects when one operator, tool or fixture works.</summary>
public sealed class ResourceBuilder
{
    internal ResourceBuilder(ShopBuilder shop, string name) => Hours = new HoursBuilder(shop, $"resource '{name}'");

    internal HoursBuilder Hours { get; }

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

    /// <summary>Adds working hours on the given days of every week. A resource with shifts works in no other hours but overtime.</summary>
    /// <inheritdoc cref="MachineBuilder.Shift" path="/param"/>
    public ResourceBuilder Shift(TimeOnly from, TimeOnly to, params IEnumerable<DayOfWeek> days)
    {
        Hours.Shift(from, to, days);
        return this;
    }

    /// <inheritdoc cref="MachineBuilder.Holiday"/>
    public ResourceBuilder Holiday(DateOnly day)
    {
        Hours.Holiday(day);
        return this;
    }
}
