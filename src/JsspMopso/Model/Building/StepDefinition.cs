namespace JsspMopso;

/// <summary>A step as its author stated it, before it is tied to one shop's machines.</summary>
internal sealed record StepDefinition(ImmutableArray<OptionDefinition> Options)
{
    private readonly Extras _extras = Extras.None;

    public string? Id { get; init; }

    public string? Family { get; init; }

    public bool Pausable { get; init; } = true;

    public long WaitAfter { get; init; }

    public long? NotBefore
    {
        get => _extras.NotBefore;
        init => _extras = value == NotBefore ? _extras : _extras with { NotBefore = value };
    }

    public long? NotAfter
    {
        get => _extras.NotAfter;
        init => _extras = value == NotAfter ? _extras : _extras with { NotAfter = value };
    }

    public Pin? Pin
    {
        get => _extras.Pin;
        init => _extras = value == Pin ? _extras : _extras with { Pin = value };
    }

    public long? OverlapAfter
    {
        get => _extras.OverlapAfter;
        init => _extras = value == OverlapAfter ? _extras : _extras with { OverlapAfter = value };
    }

    /// <summary>The pieces that go on together. Building the shop turns them into times.</summary>
    public decimal? Transfer
    {
        get => _extras.Transfer;
        init => _extras = value == Transfer ? _extras : _extras with { Transfer = value };
    }

    public long? MaxWait
    {
        get => _extras.MaxWait;
        init => _extras = value == MaxWait ? _extras : _extras with { MaxWait = value };
    }

    public bool Blocks
    {
        get => _extras.Blocks;
        init => _extras = value == Blocks ? _extras : _extras with { Blocks = value };
    }

    public long Size
    {
        get => _extras.Size;
        init => _extras = value == Size ? _extras : _extras with { Size = value };
    }

    public StepDue? Due
    {
        get => _extras.Due;
        init => _extras = value == Due ? _extras : _extras with { Due = value };
    }

    public TagList Tags
    {
        get => _extras.Tags;
        init => _extras = value == Tags ? _extras : _extras with { Tags = value };
    }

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

    /// <summary>For progress that a replan worked out: the report that it rests on, and whether it goes beyond that.</summary>
    public Evidence? Evidence
    {
        get => _extras.Evidence;
        init => _extras = value == Evidence ? _extras : _extras with { Evidence = value };
    }

    public string? Group
    {
        get => _extras.Group;
        init => _extras = value == Group ? _extras : _extras with { Group = value };
    }

    public ImmutableArray<Awaited> After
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

    /// <summary>For a step that a schedule began on one machine and crew: what it was before.</summary>
    public StepDefinition? BeforeStart
    {
        get => _extras.BeforeStart;
        init => _extras = value == BeforeStart ? _extras : _extras with { BeforeStart = value };
    }

    /// <summary>For a step that a replan froze for a time: the end of that time.</summary>
    public long? FrozenUntil
    {
        get => _extras.FrozenUntil;
        init => _extras = value == FrozenUntil ? _extras : _extras with { FrozenUntil = value };
    }

    /// <summary>What has been done of its own setup, and is left out of that for as long as it is frozen as its machine's next.</summary>
    public long SetupDone
    {
        get => _extras.SetupDone;
        init => _extras = value == SetupDone ? _extras : _extras with { SetupDone = value };
    }

    /// <summary>Whether the shop floor has said how far it is. Its past is then a fact, whatever rules it broke.</summary>
    public bool IsReported => EndedAt is not null || Remaining is not null;

    /// <summary>What its own times say of it, as a report made at the shop's time now. Null if it has not started.</summary>
    public ProgressReport? StatedProgress(long now)
    {
        var state = EndedAt is not null ? StepState.Done : Remaining is not null ? StepState.Running : StepState.Started;
        return StartedAt is null ? null : new(state, now) { Start = StartedAt, End = EndedAt, Remaining = Remaining, IsFromShop = true };
    }

    public bool CanRunOn(string machine) => (BeforeStart ?? this).Options.Any(option => option.Machine == machine);

    /// <summary>The step with this duration on a machine, or else on its first, and with its other durations in proportion.</summary>
    public StepDefinition Lasting(long duration, string? machine) => Scaled(DurationOn(machine), duration);

    /// <summary>The step with every duration changed as one of them is.</summary>
    public StepDefinition Scaled(long old, long duration)
    {
        long InProportion(long time) => old == 0 ? duration : long.CreateSaturating(((Int128)time * duration + old - 1) / old);
        return this with { Options = [.. Options.Select(option => option with { Duration = InProportion(option.Duration) })] };
    }

    /// <summary>Its duration on a machine, or else on its first.</summary>
    public long DurationOn(string? machine) => Options.FirstOrDefault(option => option.Machine == machine, Options[0]).Duration;

    /// <summary>The step without its progress, on the machine and with the resources that it names.</summary>
    public StepDefinition WithoutProgress() => this with { StartedAt = null, EndedAt = null, Remaining = null, Evidence = null };

    /// <summary>The step as it was before it started.</summary>
    public StepDefinition Reopened() =>
        WithoutProgress() with { Options = (BeforeStart ?? this).Options, Needs = (BeforeStart ?? this).Needs, BeforeStart = null };

    /// <summary>The step begun on one machine, with one resource for each need.</summary>
    public StepDefinition Begun(MachineOption option, IEnumerable<string> crew, long start) => this with
    {
        Options = [option.Definition with { Setup = 0, Needs = [] }],
        Needs = [.. crew.Select(ImmutableArray.Create)],
        StartedAt = start,
        FrozenUntil = null,
        SetupDone = 0,
        BeforeStart = BeforeStart ?? this,
    };

    /// <summary>What most steps leave unsaid. Those share one instance, which saves 80 MB for each million of them.</summary>
    private sealed record Extras
    {
        public static readonly Extras None = new();

        public long? NotBefore { get; init; }

        public long? NotAfter { get; init; }

        public Pin? Pin { get; init; }

        public long? OverlapAfter { get; init; }

        public decimal? Transfer { get; init; }

        public long? MaxWait { get; init; }

        public bool Blocks { get; init; }

        public long Size { get; init; } = 1;

        public StepDue? Due { get; init; }

        public TagList Tags { get; init; } = TagList.None;

        public long? StartedAt { get; init; }

        public long? EndedAt { get; init; }

        public long? Remaining { get; init; }

        public Evidence? Evidence { get; init; }

        public string? Group { get; init; }

        public ImmutableArray<Awaited> After { get; init; } = [];

        public ImmutableArray<ImmutableArray<string>> Needs { get; init; } = [];

        public StepDefinition? BeforeStart { get; init; }

        public long? FrozenUntil { get; init; }

        public long SetupDone { get; init; }
    }
}

/// <summary>What a step waits for: a step of a job, by its place or its id, or with neither the whole job.</summary>
internal readonly record struct Awaited(string Job, int? Step = null, string? Id = null);

/// <summary>What a step's progress rests on.</summary>
/// <param name="Report">The newest report, if any.</param>
/// <param name="IsAssumed">Whether the step is taken to be further than that says.</param>
internal sealed record Evidence(ProgressReport? Report, bool IsAssumed);

/// <summary>One way to run a step, as its author stated it.</summary>
internal readonly record struct OptionDefinition(string Machine, long Duration)
{
    public long Cost { get; init; }

    public long Setup { get; init; }

    public PieceTimes Times { get; init; } = PieceTimes.None;

    /// <summary>What it needs on this machine, besides what the step needs on any.</summary>
    public ImmutableArray<ImmutableArray<string>> Needs { get; init; } = [];
}
