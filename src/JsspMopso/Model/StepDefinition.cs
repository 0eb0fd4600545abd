namespace JsspMopso;

/// <summary>A step as its author stated it, before it is tied to one shop's machines.</summary>
internal sealed record StepDefinition(ImmutableArray<OptionDefinition> Options)
{
    public string? Family { get; init; }

    public bool Pausable { get; init; } = true;

    public long WaitAfter { get; init; }

    public long? StartedAt { get; init; }

    public string? Group { get; init; }

    /// <summary>What it waits for: a step of a job, or without a step the whole job.</summary>
    public ImmutableArray<(string Job, int? Step)> After { get; init; } = [];

    /// <summary>The lists from each of which it holds one resource, on whichever machine.</summary>
    public ImmutableArray<ImmutableArray<string>> Needs { get; init; } = [];

    /// <summary>For a step that a schedule pinned to one machine and crew: what it was before.</summary>
    public StepDefinition? BeforeStart { get; init; }
}

/// <summary>One way to run a step, as its author stated it.</summary>
internal readonly record struct OptionDefinition(string Machine, long Duration)
{
    public long Cost { get; init; }

    /// <summary>What it needs on this machine, besides what the step needs on any.</summary>
    public ImmutableArray<ImmutableArray<string>> Needs { get; init; } = [];
}
