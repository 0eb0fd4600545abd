namespace JsspMopso;

/// <summary>Finds the jobs that do nothing but feed another. Each is as good as the start of that one's route.</summary>
internal static class Parts
{
    /// <returns>The chains of jobs that each make one route, or null if some step would still wait for another job.</returns>
    public static Job[][]? Joined(Shop shop, ImmutableArray<IObjective> objectives)
    {
        if (!shop.Operations.All(step => step.After.IsEmpty || (FollowsOnePart(step) && IsFree(step.After[0].Job, step.Job, shop, objectives))))
            return null;
        return [.. shop.Jobs.Where(job => job.Operations[^1].Awaiting.IsEmpty).Select(job => ChainUpFrom(job).Reverse().ToArray())];
    }

    private static bool FollowsOnePart(Operation step) =>
        step is { Step: 0, Group: null, After: [{ Next: null, Group: null, Awaiting.Length: 1, Job: { Deadline: null } part }] }
        && step.Job.Release <= part.Release + part.Work;

    /// <summary>Whether no objective minds when a part is complete, except through the whole.</summary>
    private static bool IsFree(Job part, Job whole, Shop shop, ImmutableArray<IObjective> objectives) => objectives.All(objective => objective switch
    {
        IMaxObjective maximum => maximum.Offset(part) is not { } offset || offset <= maximum.Offset(whole),
        ISumObjective sum => sum.Cost(part, part.Release) == 0 && sum.Cost(part, shop.Horizon) == 0,
        _ => false,
    });

    private static IEnumerable<Job> ChainUpFrom(Job whole)
    {
        for (var job = whole; job is not null; job = job.Operations[0].After.FirstOrDefault()?.Job)
            yield return job;
    }
}
