namespace JsspMopso;

/// <summary>An operation that is not where, or not when, an earlier plan had it.</summary>
/// <param name="Before">Where it was.</param>
/// <param name="After">Where it is.</param>
public readonly record struct MovedOperation(Placement Before, ScheduledOperation After);

/// <summary>How a schedule differs from an earlier plan. Immutable.</summary>
/// <remarks>Steps are matched by their job's name and their id, or without ids by their machines and order.</remarks>
public sealed class ScheduleChanges
{
    /// <summary>Compares a schedule with a plan in the same ticks, such as its shop's <see cref="Shop.PreviousPlan"/>.</summary>
    public ScheduleChanges(IEnumerable<Placement> before, Schedule after)
    {
        ArgumentNullException.ThrowIfNull(after);
        var plan = PlanMatcher.Match(after.Shop, before);
        var (shop, old) = (after.Shop, new PreviousOrders(after.Shop, plan));
        var moved = new List<int>();
        Count(old, after.View, moved);
        Moved = [.. moved.Order().Select(operation => new MovedOperation(old.Placements[operation]!.Value, after[shop.Operations[operation]]))];
        Slipped = [.. SlipsOf(old, after, [.. moved])];
        Added = [.. after.Operations.Where(work => old.Placements[work.Operation.Index] is null)];
        Removed = [.. plan.Where(work => shop.Find(work) is null)];
        Cancelled = [.. Removed.Where(work => work.IsCancelled).Select(work => work.Job).Distinct()];

        var known = shop.Jobs.Select(job => (Job: job, End: job.Operations.Max(step => old.Placements[step.Index]?.End))).ToList();
        BecameLate = [.. known.Where(each => each.End <= each.Job.Due && after.Completion(each.Job) > each.Job.Due).Select(each => each.Job)];
        BecameOnTime = [.. known.Where(each => each.End > each.Job.Due && after.Completion(each.Job) <= each.Job.Due).Select(each => each.Job)];
    }

    /// <summary>What <c>changed-operations</c> counts. Work that has started, or whose times have only slipped, is not among them.</summary>
    public ImmutableArray<MovedOperation> Moved { get; }

    /// <summary>The operations that are not among <see cref="Moved"/>, but start or end earlier or later than they did.</summary>
    /// <remarks>Running work is among them. Finished work is history, and is not.</remarks>
    public ImmutableArray<MovedOperation> Slipped { get; }

    /// <summary>The operations that the earlier plan did not have.</summary>
    public ImmutableArray<ScheduledOperation> Added { get; }

    /// <summary>The earlier plan's operations that the shop no longer has.</summary>
    public ImmutableArray<Placement> Removed { get; }

    /// <summary>
    /// The names of the earlier plan's jobs that went before they were finished. Their steps are <see cref="Removed"/>.
    /// </summary>
    /// <remarks>
    /// A job that is only missing from the shop counts as finished if the earlier plan had it done by <see cref="Shop.Now"/>.
    /// A name may since have been given to a new order.
    /// </remarks>
    public ImmutableArray<string> Cancelled { get; }

    /// <summary>The jobs that the earlier plan ended by today's due date, and this schedule does not.</summary>
    public ImmutableArray<Job> BecameLate { get; }

    /// <summary>The jobs that the earlier plan ended after today's due date, and this schedule does not.</summary>
    public ImmutableArray<Job> BecameOnTime { get; }

    /// <summary>The counts, in a sentence.</summary>
    public override string ToString()
    {
        string slips = Slipped.IsEmpty ? "" : $", {Slipped.Length} slipped";
        return $"Operations: {Moved.Length} moved, {Added.Length} new, {Removed.Length} removed{slips}. "
            + $"Jobs: {BecameLate.Length} became late, {BecameOnTime.Length} on time.";
    }

    /// <summary>Counts the changed operations, and lists them if there is a list.</summary>
    internal static long Count(PreviousOrders old, ScheduleView schedule, List<int>? changed)
    {
        long count = 0;
        void Note(int operation)
        {
            count++;
            changed?.Add(operation);
        }

        int queued = 0;
        foreach (var machine in schedule.Shop.Machines)
        {
            if (machine.IsUnlimited)
                continue;
            (int previous, int listed) = (PreviousOrders.Nothing, -1);
            var load = schedule.On(machine);
            for (var order = schedule.On(machine); order.MoveNext(); queued++)
            {
                int operation = order.Current.OperationIndex;
                if (machine.Capacity is not null && order.Current.Operation.StartedAt is null)
                {
                    bool isNewLoad = listed < 0 || schedule.Ends[listed] != schedule.Ends[operation];
                    load = isNewLoad ? order : load;
                    operation = listed = NextInLoad(schedule, load, isNewLoad ? -1 : listed);
                }
                if (!old.Counts(operation))
                    continue;
                if (old.IsChanged(operation, machine.Index, previous))
                    Note(operation);
                previous = operation;
            }
        }

        // Steps of no duration, and those on unlimited machines, are in no machine's order.
        for (int operation = 0, all = schedule.Shop.Operations.Length; queued < all && operation < all; operation++)
        {
            if (old.Counts(operation) && schedule.OptionOf(operation) is { OccupiesMachine: false } option && option.MachineIndex != old.MachineOf(operation))
                Note(operation);
        }
        return count;
    }

    private static IEnumerable<MovedOperation> SlipsOf(PreviousOrders old, Schedule after, HashSet<int> moved)
    {
        foreach (var work in after.Operations.Where(work => !moved.Contains(work.Operation.Index)))
        {
            bool isFinished = work.Operation.StartedAt is not null && work.End <= after.Shop.Now;
            if (!isFinished && old.Placements[work.Operation.Index] is { } before
                && (before.Start, before.End) != (work.Start, work.End))
                yield return new MovedOperation(before, work);
        }
    }

    /// <summary>
    /// The step of a load that the shop lists next after one. A search may hold them in any order, which is no change.
    /// </summary>
    private static int NextInLoad(ScheduleView schedule, MachineOrder load, int after)
    {
        (int next, long end) = (int.MaxValue, schedule.Ends[load.Current.OperationIndex]);
        do
        {
            if (load.Current.OperationIndex > after)
                next = Math.Min(next, load.Current.OperationIndex);
        }
        while (load.MoveNext() && schedule.Ends[load.Current.OperationIndex] == end);
        return next;
    }
}
