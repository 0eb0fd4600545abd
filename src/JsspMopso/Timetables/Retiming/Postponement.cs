namespace JsspMopso;

/// <summary>Moves a schedule's open work as late as it can go, with every order, load and crew kept: each step to its tail.</summary>
/// <remarks>No step starts sooner than it did, and a rule that the schedule breaks is left no worse.</remarks>
internal sealed class Postponement(Schedule schedule)
{
    /// <summary>Jobs that are still to be fitted in. Their deadlines and latest ends hold back no work that stands before them.</summary>
    public HashSet<Job> Unplaced { get; init; } = [];

    /// <param name="limit">By when a job should end, if it does not end later already. Null keeps its end, unless other work waits for it.</param>
    public Schedule Within(Func<Job, long?> limit) => Within(limit, _ => null);

    /// <param name="bestEnd">The end up to which a step is to be put off, if any. That of its last step is a job's limit.</param>
    public Schedule Towards(Func<Operation, long?> bestEnd) => Within(job => bestEnd(job.Operations[^1]) ?? Timing.Never, bestEnd);

    private static long LimitOfPart(Job job) => job.Operations[^1].Awaiting.Any(step => step.StartedAt is null) ? TimeRange.MaxTime : Timing.Never;

    private Schedule Within(Func<Job, long?> limit, Func<Operation, long?> bestEnd)
    {
        var (shop, timetable) = (schedule.Shop, Timetable.ForPlans(schedule.Shop));
        timetable.TakeOrders(schedule.View, order: []);
        timetable.Heads.Knots!.Take(schedule.View);
        long Hard(Job job, long? end) => end is { } time && !Unplaced.Contains(job) ? time : TimeRange.MaxTime;
        long LatestEnd(Operation step) => step.PinnedStart is not null ? Timing.Never
            : Math.Min(Hard(step.Job, shop.Overtime.LatestEndOf(step)), bestEnd(step) ?? long.MaxValue);

        // The search's latest ends give way to these.
        var tails = timetable.NewTails();
        foreach (int slot in timetable.Ties.Of(timetable.Links.Zero))
            timetable.Ties.SetLag(slot, Timing.Never);
        tails.Knotted!.LatestEnds = [.. shop.Operations.Select(LatestEnd)];
        foreach (var job in shop.Jobs)
            tails.SetDeadline(job, Math.Max(schedule.Completion(job), Math.Min(limit(job) ?? LimitOfPart(job), Hard(job, job.Deadline))));
        tails.Knotted.Sweep();
        return AtTails(timetable, tails);
    }

    private static Schedule AtTails(Timetable timetable, Tails tails)
    {
        var (heads, bookings) = (timetable.Heads, timetable.Heads.Bookings);
        foreach (int operation in timetable.Network.Open)
        {
            var option = heads.OptionOf(operation);
            heads.End[operation] = Timing.After(-tails.Tail[operation], bookings.LengthOf(option), heads.CalendarOf(operation));
            if (bookings.SetupOf(operation) is { IsMade: true } booked)
                bookings.Setups[operation] = heads.Knots!.Slid(booked, tails.Knotted!.SetupStarts[operation]);
        }
        return timetable.View.ToSchedule(mayIdle: true);
    }
}
