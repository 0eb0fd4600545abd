namespace JsspMopso;

/// <summary>The front at one moment of a run. Immutable.</summary>
/// <param name="elapsed">The time since solving began.</param>
/// <param name="iterations">The iterations done.</param>
/// <param name="solutions">The solutions kept. Those that another dominates or repeats are left out.</param>
public sealed class SolveProgress(TimeSpan elapsed, long iterations, IEnumerable<Solution> solutions)
{
    /// <summary>The time since solving began.</summary>
    public TimeSpan Elapsed { get; } = elapsed;

    /// <summary>The iterations done.</summary>
    public long Iterations { get; } = iterations;

    /// <summary>The values of each point of the front, sorted.</summary>
    public ImmutableArray<ImmutableArray<long>> Points { get; } = [.. Dominance.Front(solutions).Select(solution => solution.Values)];

    /// <summary>Whether those points keep every hard rule. Until one does, they are the nearest so far.</summary>
    public bool IsFeasible { get; } = solutions.Any(solution => solution.IsFeasible);
}
