namespace JsspMopso;

/// <summary>A step as its author stated it, before it is tied to one shop's machines.</summary>
internal sealed record StepDefinition(ImmutableArray<OptionDefinition> Options)
{
    public string? Family { get; init; }

    public bool Pausable { get; init; } = true;

    public long WaitAfter { get; init; }

    public long? StartedAt { get; init; }

    public long? EndedAt { get; init; }

    public long? Remaining { get; init; }

    /// <summary>For progress that had to be filled in by guessing: what was really said of it.</summary>
    public Progress? Said { get; init; }

    public string? Group { get; init; }

    /// <summary>What it waits for: a step of a job, or without a step the whole job.</summary>
    public ImmutableArray<(string Job, int? Step)> After { get; init; } = [];

    /// <summary>The lists from each of which it holds one resource, on whichever machine.</summary>
    public ImmutableArray<ImmutableArray<string>> Needs { get; init; } = [];

    /// <summary>For a step that a schedule pinned to one machine and crew: what it was before.</summary>
    public StepDefinition? BeforeStart { get; init; }

    /// <summary>Whether the shop floor has said how far it is. Its past is then a fact, whatever rules it broke.</summary>
    public bool IsReported => EndedAt is not null || Remaining is not null;

    /// <summary>The step without its progress, on the machine and with the resources that it names.</summary>
    public StepDefinition WithoutProgress() => this with { StartedAt = null, EndedAt = null, Remaining = null, Said = null };

    /// <summary>The step as it was before it started.</summary>
    public StepDefinition Unpinned() =>
        WithoutProgress() with { Options = (BeforeStart ?? this).Options, Needs = (BeforeStart ?? this).Needs, BeforeStart = null };

    /// <summary>The step begun on one machine, with one resource for each need.</summary>
    public StepDefinition Pinned(MachineOption option, IEnumerable<string> crew, long start) => this with
    {
        Options = [new(option.Machine.Name, option.Duration) { Cost = option.Cost }],
        Needs = [.. crew.Select(ImmutableArray.Create)],
        StartedAt = start,
        BeforeStart = BeforeStart ?? this,
    };
}

/// <summary>One way to run a step, as its author stated it.</summary>
internal readonly record struct OptionDefinition(string Machine, long Duration)
{
    public long Cost { get; init; }

    /// <summary>What it needs on this machine, besides what the step needs on any.</summary>
    public ImmutableArray<ImmutableArray<string>> Needs { get; init; } = [];
}
