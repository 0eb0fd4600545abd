namespace JsspMopso;

/// <summary>A step as its author stated it, before it is tied to one shop's machines.</summary>
internal sealed record StepDefinition(ImmutableArray<(string Machine, long Duration)> Options)
{
    public string? Family { get; init; }

    public bool Pausable { get; init; } = true;

    public long WaitAfter { get; init; }

    public long? StartedAt { get; init; }

    /// <summary>For a step that a schedule pinned to one machine: the options that it had before.</summary>
    public ImmutableArray<(string Machine, long Duration)>? OptionsBeforeStart { get; init; }
}
