namespace JsspMopso;

/// <summary>A step as its author stated it, before it is tied to one shop's machines.</summary>
internal sealed record StepDefinition(ImmutableArray<OptionDefinition> Options)
{
    private readonly Extras _extras = Extras.None;

    public string? Family { get; init; }

    public bool Pausable { get; init; } = true;

    public long WaitAfter { get; init; }

    public long? StartedAt
    {
        get => _extras.StartedAt;
        init => _extras = value == StartedAt ? _extras : _extras with { StartedAt = value };
    }

    public long? EndedAt
    {
        get => _extras.EndedAt;
        init => _extras = value == EndedAt ? _extras : _extras with { EndedAt = value };
    }

    public long? Remaining
    {
        get => _extras.Remaining;
        init => _extras = value == Remaining ? _extras : _extras with { Remaining = value };
    }

    /// <summary>For progress that had to be filled in by guessing: what was really said of it.</summary>
    public Progress? Said
    {
        get => _extras.Said;
        init => _extras = value == Said ? _extras : _extras with { Said = value };
    }

    public string? Group
    {
        get => _extras.Group;
        init => _extras = value == Group ? _extras : _extras with { Group = value };
    }

    /// <summary>What it waits for: a step of a job, or without a step the whole job.</summary>
    public ImmutableArray<(string Job, int? Step)> After
    {
        get => _extras.After;
        init => _extras = value == After ? _extras : _extras with { After = value };
    }

    /// <summary>The lists from each of which it holds one resource, on whichever machine.</summary>
    public ImmutableArray<ImmutableArray<string>> Needs
    {
        get => _extras.Needs;
        init => _extras = value == Needs ? _extras : _extras with { Needs = value };
    }

    /// <summary>For a step that a schedule pinned to one machine and crew: what it was before.</summary>
    public StepDefinition? BeforeStart
    {
        get => _extras.BeforeStart;
        init => _extras = value == BeforeStart ? _extras : _extras with { BeforeStart = value };
    }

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

    /// <summary>What most steps leave unsaid. Those share one instance, which saves 80 MB for each million of them.</summary>
    private sealed record Extras
    {
        public static readonly Extras None = new();

        public long? StartedAt { get; init; }

        public long? EndedAt { get; init; }

        public long? Remaining { get; init; }

        public Progress? Said { get; init; }

        public string? Group { get; init; }

        public ImmutableArray<(string Job, int? Step)> After { get; init; } = [];

        public ImmutableArray<ImmutableArray<string>> Needs { get; init; } = [];

        public StepDefinition? BeforeStart { get; init; }
    }
}

/// <summary>One way to run a step, as its author stated it.</summary>
internal readonly record struct OptionDefinition(string Machine, long Duration)
{
    public long Cost { get; init; }

    /// <summary>What it needs on this machine, besides what the step needs on any.</summary>
    public ImmutableArray<ImmutableArray<string>> Needs { get; init; } = [];
}
