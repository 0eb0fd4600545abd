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

        IEnumerable<Placement> Matched(Placement[] old) => shop.FindJob(old[0].Job) is not { } job
            ? Dropped(old, isCancelled: !IsFinishedBy(old, shop.Now))
            : new RouteAlignment(old, [.. job.Operations.Select(step => step.Definition)], now: long.MinValue).Renumbered;
        return [.. ByJob(plan).SelectMany(Matched)];
    }

    /// <summary>The placements of an order that the shop no longer has.</summary>
    public static IEnumerable<Placement> Dropped(Placement[] route, bool isCancelled) =>
        route.Select(work => work with { IsGone = true, IsCancelled = isCancelled });

    /// <summary>Whether each step of an order is known to be done, or was to end by a time.</summary>
    public static bool IsFinishedBy(Placement[] route, long time) =>
        route.MaxBy(work => work.End).WasDone || route.All(work => work.WasDone || work.End <= time);

    /// <summary>Each job's placements, in the order of its route.</summary>
    public static IEnumerable<Placement[]> ByJob(IEnumerable<Placement> plan) =>
        plan.GroupBy(work => work.Job).Select(job => job.OrderBy(work => work.Step).ToArray());
}
