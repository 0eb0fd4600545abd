namespace JsspMopso;

/// <summary>Weighs changes to an old plan against lateness, at a rate that depends on the shop alone and never on the front.</summary>
internal static class ChangeWorth
{
    // So an order that comes in one step's time sooner repays ten changes.
    private const int ChangesForOneStep = 10;

    /// <summary>What one changed operation is worth in an objective. In one that is no time, they all only break a tie.</summary>
    public static double In(IObjective objective, Shop shop)
    {
        if (!objective.IsTime)
            return 1.0 / (shop.Operations.Length + 1);
        var weights = shop.Jobs.Where(job => job is { Due: not null, Weight: > 0 }).Select(job => job.Weight);
        long lightest = objective == Objective.TotalWeightedTardiness ? weights.DefaultIfEmpty(1).Min() : 1;
        return (double)shop.MeanDuration * lightest / ChangesForOneStep;
    }
}
