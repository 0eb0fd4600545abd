namespace JsspMopso;

/// <summary>A setup as it was stated: for one pair of families, or for any change of family that no more exact row covers.</summary>
public readonly record struct SetupRow
{
    internal SetupRow(string? from, string? to, long duration) => (From, To, Duration) = (from, to, duration);

    /// <summary>The earlier operation's family, or null for any but the later one's.</summary>
    public string? From { get; internal init; }

    /// <summary>The later operation's family, or null for any but the earlier one's.</summary>
    public string? To { get; internal init; }

    /// <summary>The working time, in ticks.</summary>
    public long Duration { get; internal init; }

    /// <summary>Whether a feasible schedule may not make this change at all. The duration is then 0.</summary>
    public bool IsForbidden { get; internal init; }

    internal bool IsPair => From is not null && To is not null;
}
