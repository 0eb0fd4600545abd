namespace JsspMopso;

/// <summary>The settings that a run of the swarm really used, with every default filled in.</summary>
public sealed record RunSettings
{
    internal RunSettings()
    {
    }

    /// <summary>The algorithm.</summary>
    public Algorithm Algorithm { get; internal init; }

    /// <summary>The seed.</summary>
    public long Seed { get; internal init; }

    /// <summary>The number of worker threads.</summary>
    public int Threads { get; internal init; }

    /// <summary>The number of particles.</summary>
    public int SwarmSize { get; internal init; }

    /// <summary>The chance of following the personal best.</summary>
    public double C1 { get; internal init; }

    /// <summary>The chance of following the swarm's guide.</summary>
    public double C2 { get; internal init; }

    /// <summary>The inertia, as it describes itself.</summary>
    public string Inertia { get; internal init; } = "";

    /// <summary>The time limit, if any.</summary>
    public TimeSpan? TimeLimit { get; internal init; }

    /// <summary>The iteration limit, if any.</summary>
    public long? IterationLimit { get; internal init; }

    /// <summary>The number of iterations without a gain at which to stop, if any.</summary>
    public long? StagnationLimit { get; internal init; }

    /// <summary>The limit on evaluations, if any.</summary>
    public long? EvaluationLimit { get; internal init; }

    /// <summary>What local search was given as <see cref="SearchContext.Effort"/>.</summary>
    public int Effort { get; internal init; }

    /// <summary>Whether the result may depend on nothing but the seed, unless the time limit cuts the run short.</summary>
    internal bool IsRepeatable => IterationLimit is not null || StagnationLimit is not null || EvaluationLimit is not null;
}
