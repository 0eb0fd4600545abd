namespace JsspMopso;

/// <summary>Carries an earlier schedule over to a shop that may have gained or lost jobs, steps, machines and resources since.</summary>
internal static class WarmStart
{
    /// <summary>Keeps each known operation's machine, resources and order, and starts it as early as they allow. New work joins when it is ready.</summary>
    public static Schedule Adapt(Shop shop, IEnumerable<Placement> placements)
    {
        var earlier = new Placement?[shop.Operations.Length];
        foreach (var placement in placements)
        {
            if (shop.FindJob(placement.Job) is { } job && placement.Step >= 0 && placement.Step < job.Operations.Length)
                earlier[job.Operations[placement.Step].Index] = placement;
        }

        var draft = new ScheduleDraft(shop) { Wishes = [.. shop.Outset.Held] };
        var (queue, opened) = (new PriorityQueue<Operation, (long Start, long End, (bool, int) Tie)>(), new List<Operation>());
        foreach (var job in shop.Jobs)
            draft.AddOpen(job, opened);
        while (!draft.IsComplete)
        {
            foreach (var open in opened)
                queue.Enqueue(open, (earlier[open.Index]?.Start ?? draft.JobReady(open), earlier[open.Index]?.End ?? long.MaxValue, StartOrder.AmongInstants(open)));
            opened.Clear();
            var operation = queue.Dequeue();
            draft.Place(earlier[operation.Index] is { } placement && Keep(placement, operation, draft) is { } kept ? kept : draft.Quickest(operation));
            draft.AddOpenedBy(operation, opened);
        }
        return InOneOrder(draft).ToSchedule();
    }

    /// <summary>A complete draft's schedule. In a shop with <see cref="Shop.SameOrder"/>, it is first made again in the nearest single order.</summary>
    public static ScheduleView InOneOrder(ScheduleDraft draft)
    {
        if (!draft.Shop.SameOrder)
            return draft.View;
        var position = new Position(draft.Shop);
        position.Follow(draft.View.ToSchedule());
        draft.Clear();
        new SemiActiveDecoder(draft.Shop).Decode(position, draft);
        return draft.View;
    }

    private static MachineOption? Keep(Placement placement, Operation operation, ScheduleDraft draft)
    {
        if (operation.OptionOn(placement.Machine) is not { } option)
            return null;
        var crew = option.Needs.IsEmpty ? null : Matching.Find([.. option.Needs.Select(need => need.Where(each => placement.With.Contains(each.Name)).ToArray())]);
        foreach (var (need, resource) in (crew ?? []).Index())
            draft.Wishes![option.FirstSeat + need] = resource.Index;
        return option;
    }
}
