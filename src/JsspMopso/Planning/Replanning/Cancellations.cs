namespace JsspMopso;

/// <summary>Cancels the parts that were being made only for cancelled orders.</summary>
internal static class Cancellations
{
    /// <returns>The names of the orders, and of the parts that went with them.</returns>
    public static HashSet<string> WithParts(IEnumerable<JobBuilder> orders, ShopBuilder today, List<string> notes)
    {
        var waiting = new Queue<JobBuilder>(orders);
        HashSet<string> cancelled = [.. waiting.Select(order => order.Name)];
        var users = (waiting.Count > 0 ? today.Jobs : [])
            .SelectMany(WaitsOf, (job, wait) => (User: job, Part: wait.Job))
            .ToLookup(use => use.Part, use => use.User);
        while (waiting.TryDequeue(out var order))
        {
            foreach (var part in PartsOf(order, today).Where(part => users[part.Name].All(user => today.FindJob(user.Name) is null)))
            {
                if ((part.CurrentDue ?? part.CurrentDeadline) is not null)
                {
                    notes.Add($"Job '{part.Name}' is still planned, as it is due by itself and not only for job '{order.Name}'.");
                    continue;
                }
                notes.Add($"Job '{part.Name}' is cancelled too, as it was a part of job '{order.Name}' alone.");
                today.RemoveJob(part.Name);
                cancelled.Add(part.Name);
                waiting.Enqueue(part);
            }
        }
        return cancelled;
    }

    /// <summary>Names the parts that the shop still lists, though their order has been deleted from it. They may be wanted for stock.</summary>
    public static void NoteLeftParts(OldPlan plan, ShopBuilder today, HashSet<string> cancelled, List<string> notes)
    {
        var left = (
            from old in plan.Jobs
            let order = OldPlan.OrderOf(old)?.PartOf
            where order is not null && today.FindJob(order) is null && !cancelled.Contains(order)
            where today.FindJob(old[0].Job) is not null && !PlanMatcher.IsFinishedBy(old, today.CurrentNow)
            select (Part: old[0].Job, Order: order)).ToList();
        HashSet<string> awaited = [.. (left.Count > 0 ? today.Jobs : []).SelectMany(WaitsOf).Select(wait => wait.Job)];
        foreach (var (part, order) in left.Where(each => !awaited.Contains(each.Part)))
            notes.Add($"Job '{part}' is still planned, but job '{order}', of which it was a part, has gone. Delete it too if it is not wanted.");
    }

    private static IEnumerable<Awaited> WaitsOf(JobBuilder job) => job.Steps.SelectMany(step => step.After);

    /// <summary>A job that goes on after the step that is waited for is more than a part.</summary>
    private static IEnumerable<JobBuilder> PartsOf(JobBuilder order, ShopBuilder today) => (
        from wait in WaitsOf(order)
        let part = today.FindJob(wait.Job)
        where part is not null && (wait.Id is { } id ? part.Steps[^1].Id == id : !(wait.Step < part.Steps.Count - 1))
        select part).Distinct();
}
