namespace JsspMopso;

/// <summary>What an experiment keeps of one run.</summary>
/// <remarks>
/// The indicators compare all runs on one shop. Each objective is scaled so that its best value in any of their fronts is 0, and its worst is 1.
/// </remarks>
public sealed record ExperimentRun
{
    internal ExperimentRun()
    {
    }

    /// <summary>The shop's name in the experiment.</summary>
    public string Shop { get; internal init; } = "";

    /// <summary>The solver's name in the experiment.</summary>
    public string Solver { get; internal init; } = "";

    /// <summary>The seed.</summary>
    public long Seed { get; internal init; }

    /// <summary>How long it took.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <inheritdoc cref="SolveResult.Evaluations"/>
    public long Evaluations { get; internal init; }

    /// <summary>The values of its front.</summary>
    public ImmutableArray<ImmutableArray<long>> Points { get; internal init; } = [];

    /// <summary>The share of the box from 0 to 1.1 that its front dominates. Higher is better. Null until the experiment has ended.</summary>
    public double? Hypervolume { get; internal init; }

    /// <summary>IGD+ against the front of all the runs together. Lower is better. Null until the experiment has ended.</summary>
    public double? IgdPlus { get; internal init; }

    /// <inheritdoc cref="Trial.SetupOf"/>
    internal string Setup { get; init; } = "";
}
