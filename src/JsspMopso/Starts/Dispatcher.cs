namespace JsspMopso;

/// <summary>Schedules a shop in one pass, as a foreman would. The results start the swarm, and are the baseline that it should beat.</summary>
public static class Dispatcher
{
    /// <summary>Whenever a machine is free, it picks a waiting operation by the rule, and that goes to whichever of its machines ends it first.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The rule is not one of the enumeration's.</exception>
    public static Schedule Dispatch(Shop shop, DispatchRule rule)
    {
        var draft = new ScheduleDraft(shop);
        new ShopFloor(draft, Priorities(shop, rule), weighSlack: rule == DispatchRule.ApparentTardinessCost).Run();
        return draft.ToSchedule();
    }

    /// <summary>By operation, a key that is lower for what should go first.</summary>
    private static double[] Priorities(Shop shop, DispatchRule rule)
    {
        var priorities = new double[shop.Operations.Length];
        foreach (var job in shop.Jobs)
        {
            // Waiting makes the later steps take longer than their work: twice as long is the rule's usual estimate.
            double remaining = 0, leadTime = 0, due = job.Due ?? 4.0 * TimeRange.MaxTime;
            for (var operation = job.Operations[^1]; operation is not null; operation = operation.Previous)
            {
                long duration = operation.ShortestDuration, wait = operation.Previous?.WaitAfter ?? 0;
                priorities[operation.Index] = rule switch
                {
                    DispatchRule.ShortestProcessingTime => duration,
                    DispatchRule.MostWorkRemaining => -(remaining + duration),
                    DispatchRule.EarliestDueDate => due,
                    DispatchRule.ApparentTardinessCost => due - leadTime - duration,
                    _ => throw new ArgumentOutOfRangeException(nameof(rule)),
                };
                remaining += duration + wait;
                leadTime += 2.0 * duration + wait;
            }
        }
        return priorities;
    }
}
