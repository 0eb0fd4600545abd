namespace JsspMopso;

/// <summary>What has been said of how far a step is. Whatever is left open is taken from the old plan.</summary>
internal sealed record Progress
{
    public long? Start { get; init; }

    public long? End { get; init; }

    /// <summary>The working time that was left at some time.</summary>
    public (long Work, long At)? Remaining { get; init; }

    public bool IsDone { get; init; }

    public bool IsRunning { get; init; }

    public bool IsNotStarted { get; init; }

    public string? Machine { get; init; }

    public ImmutableArray<string> With { get; init; } = [];
}
