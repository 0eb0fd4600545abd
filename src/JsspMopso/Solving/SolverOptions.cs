namespace JsspMopso;

/// <summary>What the builder was told. Null stands for a default, which is worked out once the shop is known.</summary>
internal sealed record SolverOptions
{
    public ImmutableArray<IObjective>? Objectives { get; init; }

    public ImmutableArray<IConstraint> Constraints { get; init; } = [];

    public Preference? Preference { get; init; }

    public Algorithm Algorithm { get; init; }

    public Func<Shop, IDecoder>? Decoder { get; init; }

    public Func<Shop, IMoveOperator>? MoveOperator { get; init; }

    public Func<Shop, ILocalSearch>? LocalSearch { get; init; }

    public Func<Shop, IArchive>? Archive { get; init; }

    public IInertia Inertia { get; init; } = JsspMopso.Inertia.Linear(0.9, 0.4);

    public int? SwarmSize { get; init; }

    public int? Effort { get; init; }

    public double C1 { get; init; } = 0.4;

    public double C2 { get; init; } = 0.4;

    public long Seed { get; init; } = 1;

    public int Threads { get; init; } = Environment.ProcessorCount;

    public TimeSpan? TimeLimit { get; init; }

    public long? IterationLimit { get; init; }

    public long? StagnationLimit { get; init; }

    public long? EvaluationLimit { get; init; }

    public bool StopAtLowerBound { get; init; } = true;

    public TimeProvider Time { get; init; } = TimeProvider.System;

    public ImmutableList<ImmutableArray<Placement>> Starts { get; init; } = [];

    /// <summary>The name of an engine to do without, for measuring what it earns.</summary>
    public string? LeftOut { get; init; }

    /// <summary>Whether the front only leads the way to another. All flights then aim at the last objective, and the others break ties.</summary>
    public bool IsSteering { get; init; }

    /// <summary>
    /// Whether the starts took longer to find than this run has. Every particle then begins at one, and annealing stays cool.
    /// </summary>
    public bool IsRefining { get; init; }

    public bool HasLimit => this is not { TimeLimit: null, IterationLimit: null, StagnationLimit: null, EvaluationLimit: null };

    /// <summary>What picks from a front of these objectives, or null for the knee. Only a stated preference aims the search.</summary>
    public Preference? ChooserFor(ImmutableArray<IObjective> objectives) =>
        Preference is null && objectives.Length > 1 && (Objectives is null || objectives.Contains(Objective.ChangedOperations))
            ? Preference.LeastTardiness
            : Preference;

    /// <summary>The same with a share of each limit, but at least one of what is counted.</summary>
    public SolverOptions Scaled(double share)
    {
        long? Part(long? limit) => limit is > 0 and var whole ? Math.Max(1, (long)(share * whole)) : limit;
        return this with
        {
            TimeLimit = TimeLimit is { } time ? TimeSpan.FromTicks(Part(time.Ticks)!.Value) : null,
            IterationLimit = Part(IterationLimit),
            EvaluationLimit = Part(EvaluationLimit),
        };
    }

    /// <summary>Whether the search is the default one, with no part of it swapped.</summary>
    public bool UsesOwnSearch => this is { Algorithm: Algorithm.Hybrid, Decoder: null, MoveOperator: null, LocalSearch: null, Archive: null };
}
