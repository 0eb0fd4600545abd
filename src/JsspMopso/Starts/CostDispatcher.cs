namespace JsspMopso;

/// <summary>Always places whichever operation adds least to an objective of choices, however long the machines must wait for it.</summary>
/// <remarks>For setups that sorts the work by family. Local search would have to move a whole family on every machine at once to get there.</remarks>
internal static class CostDispatcher
{
    public static Schedule Dispatch(Shop shop, IChoiceObjective objective)
    {
        long[] costs = [.. shop.Options.Select(objective.Cost)];
        long[] leastCosts = [.. shop.Operations.Select(operation => operation.Options.Min(option => costs[option.Index]))];
        var (draft, open) = (new ScheduleDraft(shop), new List<Operation>());
        foreach (var job in shop.Jobs)
            draft.AddOpen(job, open);

        string? family = null;
        (long Cost, bool ChangesFamily, long End) Rank(MachineOption option) => (
            costs[option.Index] - leastCosts[option.OperationIndex] + objective.SetupCost * draft.GapBefore(option),
            objective.SetupCost > 0 && option.Operation.Family != family,
            draft.EarliestEnd(option));

        while (!draft.IsComplete)
        {
            var chosen = open.SelectMany(operation => operation.Options).MinBy(Rank)!;
            draft.Place(chosen);
            family = chosen.Operation.Family ?? family;
            open.Remove(chosen.Operation);
            draft.AddOpenedBy(chosen.Operation, open);
        }
        return WarmStart.Mended(draft).ToSchedule();
    }
}
