namespace JsspMopso;

/// <summary>The unit in which people state and read a shop's times, where that is not the tick. It changes nothing in the search.</summary>
public sealed record TimeUnit
{
    /// <summary>Makes a unit.</summary>
    /// <param name="name">What follows a number, such as "h". It may be empty.</param>
    /// <param name="ticks">How many ticks make one unit.</param>
    /// <exception cref="InvalidInputException">There is not at least one tick to the unit.</exception>
    public TimeUnit(string name, long ticks)
    {
        ArgumentNullException.ThrowIfNull(name);
        Name = name;
        Ticks = ticks >= 1 ? ticks : throw new InvalidInputException($"A time unit must hold at least 1 tick, not {ticks}.");
    }

    /// <summary>The unit of a shop that states none: one tick, without a name.</summary>
    public static TimeUnit Tick { get; } = new("", 1);

    /// <summary>What follows a number.</summary>
    public string Name { get; }

    /// <summary>How many ticks make one unit.</summary>
    public long Ticks { get; }

    /// <summary>A number of ticks in this unit, to at most six decimals.</summary>
    public decimal FromTicks(long ticks) => decimal.Round((decimal)ticks / Ticks, 6);

    /// <summary>A heading with this unit's name after it in brackets, if it has one.</summary>
    public string Label(string heading) => Name.Length > 0 ? $"{heading} ({Name})" : heading;
}
