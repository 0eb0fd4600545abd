namespace JsspMopso;

/// <summary>Finds the steps of an earlier plan in a shop whose routes may have changed since.</summary>
internal static class PlanMatcher
{
    /// <summary>The plan with its steps numbered as the shop's are. Those that the shop has lost are marked as gone.</summary>
    /// <remarks>Nothing is taken to have run, so of matches that are equally good any will do.</remarks>
    public static ImmutableArray<Placement> Match(Shop shop, IEnumerable<Placement> plan)
    {
        if (plan is ImmutableArray<Placement> own && own == shop.PreviousPlan)
            return own;
        StepDefinition[] RouteOf(string job) => [.. shop.FindJob(job)?.Operations.Select(step => step.Definition) ?? []];
        return [.. ByJob(plan).SelectMany(old => new RouteAlignment(old, RouteOf(old[0].Job), now: long.MinValue).Renumbered)];
    }

    /// <summary>Each job's placements, in the order of its route.</summary>
    public static IEnumerable<Placement[]> ByJob(IEnumerable<Placement> plan) =>
        plan.GroupBy(work => work.Job).Select(job => job.OrderBy(work => work.Step).ToArray());
}
