namespace JsspMopso;

/// <summary>
/// The plan after an <see cref="Edit"/>, with what moved and what that costs; or the reasons why it cannot be. Immutable.
/// </summary>
public sealed class EditResult
{
    private readonly Solution _before;

    internal EditResult(Solution before, Solution after) => (_before, Solution, Violations) = (before, after, []);

    internal EditResult(Solution before, IEnumerable<Violation> violations) =>
        (_before, Solution, Violations) = (before, before, [.. violations]);

    /// <summary>Whether the edit can be made.</summary>
    public bool IsAccepted => Violations.IsEmpty;

    /// <summary>The rules that stand against it. Empty if it <see cref="IsAccepted"/>.</summary>
    public ImmutableArray<Violation> Violations { get; }

    /// <summary>The retimed plan, which has passed the check. If the edit is refused, the plan as it was.</summary>
    public Solution Solution { get; }

    /// <summary>The steps whose times, machines or resources differ, the edited one too, in the order of the shop's.</summary>
    public IReadOnlyList<MovedOperation> Moved => field ??= [.. FindMoved()];

    /// <summary>By objective, the new value less the old. A gain is negative.</summary>
    public ImmutableArray<long> Costs => [.. Solution.Values.Zip(_before.Values, (after, before) => after - before)];

    private static bool IsSame(Schedule before, Schedule after, int operation)
    {
        var seats = after.Shop.HasNeeds ? after.Shop.Operations[operation].Seats : default;
        return before.Starts[operation] == after.Starts[operation]
            && before.View.Ends[operation] == after.View.Ends[operation]
            && before.View.Options[operation] == after.View.Options[operation]
            && before.View.Held.AsSpan(seats).SequenceEqual(after.View.Held.AsSpan(seats));
    }

    private IEnumerable<MovedOperation> FindMoved()
    {
        var (before, after) = (_before.Schedule, Solution.Schedule);
        return
            from step in after.Shop.Operations
            where !IsSame(before, after, step.Index)
            select new MovedOperation(PlacementMaker.Bare(before[step], before), after[step]);
    }
}
