namespace JsspMopso;

/// <summary>A setup as it was stated: for one pair of families, or for any change of family that no more exact row covers.</summary>
/// <param name="From">The earlier operation's family, or null for any but the later one's.</param>
/// <param name="To">The later operation's family, or null for any but the earlier one's.</param>
/// <param name="Duration">The working time, in ticks.</param>
public readonly record struct SetupRow(string? From, string? To, long Duration)
{
    /// <summary>Whether a feasible schedule may not make this change at all. The duration is then 0.</summary>
    public bool IsForbidden { get; init; }

    internal bool IsPair => From is not null && To is not null;
}
