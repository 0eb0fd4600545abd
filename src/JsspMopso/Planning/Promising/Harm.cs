namespace JsspMopso;

/// <summary>By how much the orders that have dates already would end after both those and their due dates, summed.</summary>
internal sealed class Harm : ISumObjective
{
    private readonly Shop _shop;
    private readonly long?[] _limits;

    /// <param name="shop">The shop.</param>
    /// <param name="presentEnds">By name, for the orders that are not to suffer.</param>
    /// <param name="promised">Those whose present ends have just been promised, and so bind though they may be due later.</param>
    public Harm(Shop shop, IReadOnlyDictionary<string, long> presentEnds, IReadOnlySet<string> promised)
    {
        bool IsPart(Job job) => job.Due is null && job.Operations[^1].Awaiting.Any(step => presentEnds.ContainsKey(step.Job.Name));
        long? Limit(Job job) => !presentEnds.TryGetValue(job.Name, out long end) || IsPart(job) ? null
            : promised.Contains(job.Name) ? end
            : Math.Max(end, job.Due ?? end);
        (_shop, _limits) = (shop, [.. shop.Jobs.Select(Limit)]);
    }

    public string Name => "harm";

    public bool IsTime => true;

    /// <summary>The latest end that does a job no harm, if there is one.</summary>
    public long? LimitOf(Job job) => _limits[job.Index];

    public long Cost(Job job, long completion) => Math.Max(0, completion - _limits[job.Index] ?? 0);

    /// <summary>The same shop, but with harm as a hard rule, which a search ranks above any objective.</summary>
    public Shop AsDeadlines()
    {
        var builder = _shop.ToBuilder();
        foreach (var job in _shop.Jobs.Where(job => LimitOf(job) < (job.Deadline ?? long.MaxValue)))
            builder.ExistingJob(job.Name).Deadline(LimitOf(job)!.Value);
        return builder.Build();
    }

    /// <summary>The jobs that suffer, the worst first.</summary>
    public ImmutableArray<Job> Victims(Schedule plan) =>
        [.. from job in plan.Shop.Jobs let cost = Cost(job, plan.Completion(job)) where cost > 0 orderby cost descending select job];
}

/// <summary>The end of one order, in its shop or a copy.</summary>
internal sealed class OrderEnd(Job order) : ISumObjective
{
    public string Name => "order-end";

    public bool IsTime => true;

    public long Cost(Job job, long completion) => job.Index == order.Index ? completion : 0;
}
