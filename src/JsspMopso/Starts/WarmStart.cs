namespace JsspMopso;

/// <summary>Carries an earlier schedule over to a shop that may have gained or lost jobs, steps and machines since.</summary>
internal static class WarmStart
{
    /// <summary>Keeps each known operation's machine and order, and starts it as early as they allow. New work joins when it is ready.</summary>
    public static Schedule Adapt(Shop shop, IEnumerable<Placement> placements)
    {
        var earlier = new Placement?[shop.Operations.Length];
        foreach (var placement in placements)
        {
            if (shop.FindJob(placement.Job) is { } job && placement.Step >= 0 && placement.Step < job.Operations.Length)
                earlier[job.Operations[placement.Step].Index] = placement;
        }

        var draft = new ScheduleDraft(shop);
        var queue = new PriorityQueue<Operation, long>();
        foreach (var job in shop.Jobs)
            EnqueueNext(job);
        while (queue.TryDequeue(out var operation, out _))
        {
            var kept = earlier[operation.Index] is { } placement ? operation.OptionOn(placement.Machine) : null;
            draft.Place(kept ?? draft.Quickest(operation));
            EnqueueNext(operation.Job);
        }
        return draft.ToSchedule();

        void EnqueueNext(Job job)
        {
            if (draft.Next(job) is { } next)
                queue.Enqueue(next, earlier[next.Index]?.Start ?? draft.JobReady(job.Index));
        }
    }
}
