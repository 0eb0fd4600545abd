namespace JsspMopso;

/// <summary>One solution as a result file gives it. Immutable.</summary>
public sealed class SavedSolution
{
    internal SavedSolution(ImmutableArray<long> values, ImmutableArray<Placement> placements, bool isOptimal) =>
        (Values, Placements, IsOptimal) = (values, placements, isOptimal);

    /// <summary>One value for each of <see cref="SavedResult.Objectives"/>.</summary>
    public ImmutableArray<long> Values { get; }

    /// <summary>The schedule.</summary>
    public ImmutableArray<Placement> Placements { get; }

    internal bool IsOptimal { get; }
}
