namespace JsspMopso;

/// <summary>Carries an earlier schedule over to a shop that may have gained or lost jobs, steps, machines and resources since.</summary>
internal static class WarmStart
{
    /// <summary>Keeps each known operation's machine, resources and order, and starts it as early as they allow. New work joins when it is ready, or else last.</summary>
    public static Schedule Adapt(Shop shop, IEnumerable<Placement> placements, bool newWorkWaits = false)
    {
        var earlier = new PreviousOrders(shop, PlanMatcher.Match(shop, placements)).Placements;
        long[] turns = LatestTurns(shop, earlier);
        var draft = new ScheduleDraft(shop) { Wishes = [.. shop.Outset.Held] };
        var (queue, opened) = (new PriorityQueue<Operation, (long Start, long End, (bool, int) Tie)>(), new List<Operation>());
        foreach (var job in shop.Jobs)
            draft.AddOpen(job, opened);
        while (!draft.IsComplete)
        {
            foreach (var open in opened)
            {
                long turn = earlier[open.Index] is null && !newWorkWaits ? Math.Min(draft.JobReady(open), turns[open.Index]) : turns[open.Index];
                queue.Enqueue(open, (turn, earlier[open.Index]?.End ?? long.MaxValue,
                    shop.HasOvens && open.ShortestDuration > 0 ? (false, open.Index) : StartOrder.AmongInstants(open)));
            }
            opened.Clear();
            var operation = queue.Dequeue();
            draft.Place(earlier[operation.Index] is { } placement && Keep(placement, operation, draft) is { } kept ? kept : draft.Quickest(operation));
            draft.AddOpenedBy(operation, opened);
        }
        draft.Finisher.Joins = shop.HasOvens ? OldJoins(shop, earlier) : null;
        return AroundPins.Mend(Mended(draft).ToSchedule());
    }

    /// <summary>
    /// A plan in a shop that may have changed since: as it is if it still holds, and else with as little moved as can be.
    /// </summary>
    public static Schedule Carry(Shop shop, ImmutableArray<Placement> plan) => Unchanged(shop, plan)
        ?? (shop.Operations.All(step => shop.Previous?.Placements[step.Index] is not null) ? AroundPins.Carry(shop, plan) : null)
        ?? Adapt(shop, plan);

    /// <summary>The plan time for time, or null if it is not feasible in the shop.</summary>
    public static Schedule? Unchanged(Shop shop, ImmutableArray<Placement> plan)
    {
        // Of a setup that is under way, the shop has only what is left.
        var fromNow = PlanMatcher.Match(shop, plan).Where(work => !work.IsGone)
            .Select(work => work.SetupStart < shop.Now ? work with { SetupStart = shop.Now } : work);
        var check = new FeasibilityCheck(shop, fromNow);
        return check.Violations.Count == 0 ? check.ToSchedule() : null;
    }

    /// <summary>A complete draft's schedule. It is first made again, as near as can be, if there is one order of jobs or frozen work to keep.</summary>
    public static ScheduleView Mended(ScheduleDraft draft)
    {
        if (draft.Shop.SameOrder || draft.Shop.HasFrozenWork)
            Remake(draft.View.ToSchedule(), draft);
        return draft.Finisher.Finish();
    }

    /// <summary>By operation, whether it shared a load with one that comes before it.</summary>
    private static bool[] OldJoins(Shop shop, Placement?[] earlier)
    {
        HashSet<(string, long)> loads = [];
        return [.. shop.Operations.Select(step => step.StartedAt is null && earlier[step.Index] is { } old && !loads.Add((old.Machine, old.End)))];
    }

    private static void Remake(Schedule schedule, ScheduleDraft draft)
    {
        var position = new Position(draft.Shop);
        position.Follow(schedule);
        draft.Clear();
        new SemiActiveDecoder(draft.Shop).Decode(position, draft);
    }

    /// <summary>By operation, its old start. New work that old work waits for must be placed by then, or the old orders would be upset.</summary>
    private static long[] LatestTurns(Shop shop, Placement?[] earlier)
    {
        long[] turns = [.. earlier.Select(placement => placement?.Start ?? long.MaxValue)];
        foreach (var operation in shop.InPrecedenceOrder.Reverse().Where(operation => earlier[operation.Index] is null))
            turns[operation.Index] = operation.Successors.Min(next => (long?)turns[next.Index] - 1) ?? long.MaxValue;
        return turns;
    }

    private static MachineOption? Keep(Placement placement, Operation operation, ScheduleDraft draft)
    {
        if (operation.OptionOf(placement) is not { } option)
            return null;
        var crew = option.Needs.IsEmpty ? null : Matching.Find([.. option.Needs.Select(need => need.Where(each => placement.With.Contains(each.Name)).ToArray())]);
        foreach (var (need, resource) in (crew ?? []).Index())
            draft.Wishes![option.FirstSeat + need] = resource.Index;
        return option;
    }
}
