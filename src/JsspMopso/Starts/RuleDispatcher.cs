namespace JsspMopso;

/// <summary>Dispatches by a classic rule. What a machine picks goes to whichever of its machines ends it first.</summary>
internal sealed class RuleDispatcher(Shop shop, DispatchRule rule) : ShopFloor(shop)
{
    // The cost changes with time, so it is worked out afresh; in a longer queue only about the most urgent this many are looked at.
    private const int CostedCandidates = 256;
    private const double LookAhead = 3;

    private readonly double[] _priorities = Priorities(shop, rule);
    private readonly double _slackScale = LookAhead * Math.Max(1, shop.Operations.Average(operation => (double)operation.ShortestDuration));

    public ScheduleView Dispatch() => Run();

    protected override double? Priority(MachineOption option) => _priorities[option.OperationIndex];

    protected override (MachineOption Option, double Priority) Take(PriorityQueue<MachineOption, double> queue, long time)
    {
        var operation = (rule == DispatchRule.ApparentTardinessCost ? TakeCostliest(queue, time) : queue.Dequeue()).Operation;
        return (Draft.Quickest(operation), _priorities[operation.Index]);
    }

    /// <summary>By operation, a key that is lower for what should go first. A part counts the work and the due date of its assembly.</summary>
    private static double[] Priorities(Shop shop, DispatchRule rule)
    {
        var (priorities, ahead) = (new double[shop.Operations.Length], new Ahead[shop.Operations.Length]);
        long[] groupWork = new long[shop.Operations.Length];
        foreach (var operation in shop.Operations)
            groupWork[operation.GroupMates[0].Index] += operation.ShortestDuration;
        foreach (var operation in shop.InPrecedenceOrder.Reverse())
        {
            var (remaining, leadTime, due) = new Ahead(0, 0, operation.Job.Due ?? 4.0 * TimeRange.MaxTime);
            due = Math.Min(due, operation.Job.Deadline ?? due);
            foreach (var next in (ReadOnlySpan<Operation>)[.. operation.StepsAfter, .. operation.Awaiting])
            {
                remaining = Math.Max(remaining, ahead[next.Index].Work + operation.WaitAfter);
                leadTime = Math.Max(leadTime, ahead[next.Index].LeadTime + operation.WaitAfter);
                due = Math.Min(due, ahead[next.Index].Due);
            }

            long duration = operation.ShortestDuration, inGroup = groupWork[operation.GroupMates[0].Index];
            priorities[operation.Index] = rule switch
            {
                DispatchRule.ShortestProcessingTime => duration,
                DispatchRule.MostWorkRemaining => -(remaining + inGroup),
                DispatchRule.EarliestDueDate => due,
                DispatchRule.ApparentTardinessCost => due - leadTime - inGroup,
                _ => throw new ArgumentOutOfRangeException(nameof(rule)),
            };

            // Waiting makes the later steps take longer than their work: twice as long is the rule's usual estimate.
            ahead[operation.Index] = new Ahead(remaining + inGroup, leadTime + 2.0 * inGroup, due);
        }
        return priorities;
    }

    private MachineOption TakeCostliest(PriorityQueue<MachineOption, double> queue, long time)
    {
        var costliest = queue.Peek();
        double highest = double.NegativeInfinity;
        int seen = 0;
        foreach (var (option, latestStart) in queue.UnorderedItems)
        {
            if (++seen > CostedCandidates)
                break;
            if (Draft.IsPlaced(option))
                continue;

            // The logarithm of the cost, which ranks alike and does not underflow when there is much slack.
            double weightPerTick = (double)option.Operation.Job.Weight / (option.Duration + Draft.GapBefore(option));
            double cost = Math.Log(weightPerTick) - Math.Max(0, latestStart - time) / _slackScale;
            if (cost > highest)
                (costliest, highest) = (option, cost);
        }
        queue.Remove(costliest, out _, out _);
        return costliest;
    }

    /// <summary>What lies ahead from the start of an operation.</summary>
    private readonly record struct Ahead(double Work, double LeadTime, double Due);
}
