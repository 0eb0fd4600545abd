namespace JsspMopso;

/// <summary>Working hours that repeat every week.</summary>
/// <param name="Day">The day on which the shift begins.</param>
/// <param name="From">When it begins.</param>
/// <param name="To">When it ends: on the next day, if that is not later than <paramref name="From"/>.</param>
public readonly record struct Shift(DayOfWeek Day, TimeOnly From, TimeOnly To)
{
    /// <summary>What the shop floor calls it, such as "Early", or null.</summary>
    public string? Name { get; init; }

    internal TimeSpan Length => From == To ? TimeSpan.FromDays(1) : To - From;
}
