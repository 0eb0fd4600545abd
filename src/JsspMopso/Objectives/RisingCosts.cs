namespace JsspMopso;

/// <summary>Holds an <see cref="ISumObjective"/> to costs that never fall. Its bound and its search rest on that.</summary>
internal static class RisingCosts
{
    private const int Samples = 6;

    /// <summary>Tries each job's cost at a few times, near its due date and at its earliest end among them.</summary>
    /// <param name="objective">Any objective.</param>
    /// <param name="shop">The shop.</param>
    /// <param name="witness">A schedule whose completions are tried too.</param>
    /// <exception cref="InvalidOperationException">A cost falls.</exception>
    public static void Require(IObjective objective, Shop shop, Schedule? witness = null)
    {
        if (objective is not ISumObjective { LaterCanBeBetter: false } sum)
            return;

        var alone = witness is null ? null : new LowerBounds(shop);
        foreach (var job in shop.Jobs)
        {
            long first = alone?.Completion(job)
                ?? Math.Min(shop.Horizon, job.Release + job.Operations.Max(step => step.ShortestDuration));
            long?[] marks = [first + 1, job.Release + job.Work, job.Due - 1, job.Due, job.Due + 1, witness?.Completion(job)];
            var spread = Enumerable.Range(0, Samples).Select(halvings => first + ((shop.Horizon - first) >> halvings));
            var times = marks.OfType<long>().Concat(spread).Where(time => time > first && time <= shop.Horizon).Order();

            (long Time, long Cost) last = (first, sum.Cost(job, first));
            foreach (long time in times)
            {
                long cost = sum.Cost(job, time);
                last = cost >= last.Cost ? (time, cost) : throw Fault(sum, job, last, (time, cost));
            }
        }
    }

    private static InvalidOperationException Fault(
        ISumObjective sum, Job job, (long Time, long Cost) early, (long Time, long Cost) late) =>
        PlugInFault.Of(sum, FormattableString.Invariant(
            $"has a cost that falls: job '{job}' costs {early.Cost} if it ends at {early.Time}, but {late.Cost} at {late.Time}. ")
            + "A cost may never fall as the completion grows, unless the objective says that LaterCanBeBetter");
}
