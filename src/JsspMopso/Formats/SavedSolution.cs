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

    internal ImmutableArray<IConstraint> Constraints { get; init; } = [];
}

/// <summary>Stands in for a user's constraint that a saved solution broke, so that it does not come back as feasible.</summary>
internal sealed record RecordedBreach(string Name, long Amount) : IConstraint
{
    public long Breach(ScheduleView schedule) => Amount;
}
