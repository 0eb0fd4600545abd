namespace JsspMopso;

/// <summary>The front at one moment of a run. Immutable.</summary>
/// <param name="elapsed">The time since solving began.</param>
/// <param name="iterations">The iterations done.</param>
/// <param name="front">The front's solutions, in order of values.</param>
public sealed class SolveProgress(TimeSpan elapsed, long iterations, IEnumerable<Solution> front)
{
    /// <summary>The time since solving began.</summary>
    public TimeSpan Elapsed { get; } = elapsed;

    /// <summary>The iterations done.</summary>
    public long Iterations { get; } = iterations;

    /// <summary>The values of each point of the front, sorted.</summary>
    public ImmutableArray<ImmutableArray<long>> Points { get; } = [.. front.Select(solution => solution.Values)];
}
