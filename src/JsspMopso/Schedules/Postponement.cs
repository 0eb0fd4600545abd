namespace JsspMopso;

/// <summary>Moves a schedule's open work as late as it can go, with every order, load and crew kept.</summary>
/// <remarks>
/// Each end begins at its job's limit and is lowered until every rule holds. The schedule itself keeps them, so none need fall below its own.
/// A rule that it breaks is left no worse.
/// </remarks>
internal sealed class Postponement
{
    private readonly Schedule _old;
    private readonly Shop _shop;
    private readonly long[] _starts;
    private readonly long[] _ends;
    private readonly Bookings _bookings;

    // By operation: the next in its job, the first of the next load on its machine, and whatever its setter and its resources do next.
    private readonly Operation?[] _nextInJob;
    private readonly Operation?[] _nextOnMachine;
    private readonly ILookup<Operation, Use> _nextUses;
    private readonly Dictionary<Operation, Use> _afterSetups;
    private readonly ILookup<Operation, Operation> _blockedBehind;

    public Postponement(Schedule schedule)
    {
        (_old, _shop, _bookings) = (schedule, schedule.Shop, schedule.View.Bookings.Copy());
        (_starts, _ends) = ([.. schedule.Operations.Select(work => work.Start)], [.. schedule.Operations.Select(work => work.End)]);
        (_nextInJob, _nextOnMachine) = (new Operation?[_ends.Length], new Operation?[_ends.Length]);
        foreach (var (step, next) in _shop.Jobs.Select(new ScheduleAnalysis(schedule).AsRun).SelectMany(route => route.Zip(route.Skip(1))))
            _nextInJob[step.Index] = next;
        foreach (var list in _shop.Machines.Where(machine => !machine.IsUnlimited).Select(schedule.On))
        {
            for (int place = list.Count - 2; place >= 0; place--)
            {
                var (work, next) = (list[place], list[place + 1].Operation);
                bool sharesLoad = work.Option.IsInOven && work.End == list[place + 1].End;
                _nextOnMachine[work.Operation.Index] = sharesLoad ? _nextOnMachine[next.Index] : next;
            }
        }

        var turns = _shop.Resources.Zip(schedule.WorkOfEachResource(), UsesOf).SelectMany(uses => uses.Zip(uses.Skip(1))).ToList();
        _nextUses = turns.Where(turn => !turn.First.IsSetup).ToLookup(turn => turn.First.Operation, turn => turn.Second);
        _afterSetups = turns.Where(turn => turn.First.IsSetup).ToDictionary(turn => turn.First.Operation, turn => turn.Second);
        _blockedBehind = _shop.Operations.Where(step => step.AwaitsNext && _nextOnMachine[step.Index] is { StartedAt: null })
            .ToLookup(step => step.Next!, step => _nextOnMachine[step.Index]!);
    }

    /// <summary>Jobs that are still to be fitted in. Their deadlines and latest ends hold back no work that stands before them.</summary>
    public HashSet<Job> Unplaced { get; init; } = [];

    /// <param name="limit">By when a job should end, if it does not end later already. Null keeps its end, unless other work waits for it.</param>
    public Schedule Within(Func<Job, long?> limit) => Within(limit, _ => null);

    /// <param name="bestEnd">The end up to which a step is to be put off, if any. That of its last step is a job's limit.</param>
    public Schedule Towards(Func<Operation, long?> bestEnd) => Within(job => bestEnd(job.Operations[^1]) ?? Timing.Never, bestEnd);

    private Schedule Within(Func<Job, long?> limit, Func<Operation, long?> bestEnd)
    {
        var open = _shop.Operations.Where(step => step.StartedAt is null)
            .OrderByDescending(step => (_ends[step.Index], _starts[step.Index], StartOrder.AmongInstants(step))).ToList();
        long Hard(Job job, long? end) => end is { } time && !Unplaced.Contains(job) ? time : long.MaxValue;
        long[] limits = [.. _shop.Jobs.Select(job =>
            Math.Max(_old.Completion(job), Math.Min(limit(job) ?? LimitOfPart(job), Hard(job, job.Deadline))))];
        foreach (var step in open)
        {
            long latest = Math.Min(limits[step.Job.Index],
                Math.Max(_ends[step.Index], Math.Min(Hard(step.Job, _shop.Overtime.LatestEndOf(step)), bestEnd(step) ?? long.MaxValue)));
            _starts[step.Index] = _ends[step.Index] = Math.Min(latest, TimeRange.MaxTime);
            if (_bookings.SetupOf(step.Index) is { IsMade: true } booked)
                _bookings.Setups[step.Index] = booked with { Start = TimeRange.MaxTime };
        }

        for (bool changed = true; changed;)
        {
            changed = false;
            foreach (var step in open)
                changed |= Lower(step);
        }
        return new Schedule(_shop, _old.View.Options, _ends, _old.View.Held, _bookings) { HasGivenTimes = true };
    }

    private static long LimitOfPart(Job job) => job.Operations[^1].Awaiting.Any(step => step.StartedAt is null) ? TimeRange.MaxTime : Timing.Never;

    private List<Use> UsesOf(Resource resource, IReadOnlyList<ScheduledOperation> work) =>
    [
        .. work.Select(each => (each.Start, Use: new Use(each.Operation, IsSetup: false)))
            .Concat(_old.SetupsBy(resource).Select(setup => (setup.Start, Use: new Use(setup.Operation, IsSetup: true))))
            .OrderBy(each => each.Start)
            .Select(each => each.Use),
    ];

    /// <returns>Whether any time fell.</returns>
    private bool Lower(Operation step)
    {
        var (was, load) = (_old[step], _old.LoadWith(step));
        var calendar = CalendarOf(step);
        var shape = _old.ShapeOfLoad(step);
        long latestEnd = load.Min(LatestEnd), latestStart = load.Min(LatestStart);
        if (latestStart < latestEnd)
            latestEnd = Math.Min(latestEnd, Timing.After(latestStart + 1, shape.Length, calendar) - 1);
        latestEnd = shape.Length == 0 ? Math.Min(latestEnd, latestStart) : latestEnd;

        long start = was.Option.IsInOven ? Timing.LatestStartOfLoad(latestEnd, shape, was.Option) : Timing.LatestStart(latestEnd, was.Option, calendar);
        start = Math.Max(start, was.Start);
        var before = (_starts[step.Index], _ends[step.Index], _bookings.SetupOf(step.Index));
        (_starts[step.Index], _ends[step.Index]) = (start, Timing.After(start, shape.Length, calendar));
        if (_old.View.Bookings.SetupOf(step.Index) is { IsMade: true } booked)
        {
            var joint = _shop.Crews.Join(was.Option.Calendar, booked.Setter);
            long end = Math.Min(start, _afterSetups.TryGetValue(step, out var use) ? StartOf(use) : start);
            long setupStart = Math.Max(booked.Start, Timing.Before(end, booked.Work, joint));
            _bookings.Setups[step.Index] = booked with { Start = setupStart, End = Timing.After(setupStart, booked.Work, joint) };
        }
        return before != (_starts[step.Index], _ends[step.Index], _bookings.SetupOf(step.Index));
    }

    private long LatestEnd(Operation step)
    {
        long latest = _ends[step.Index];
        if (_nextInJob[step.Index] is { } next)
        {
            long start = _starts[next.Index];
            var overlap = new Overlap(_old[step].Option, CalendarOf(step), _old[next].Option, CalendarOf(next));
            latest = Math.Min(latest, next.Overlapped == step ? overlap.LatestEnd(start, _ends[next.Index]) : start - step.WaitAfter);
        }
        if (_nextOnMachine[step.Index] is { } behind)
            latest = Math.Min(latest, SetupStart(behind));
        foreach (var awaiting in step.Awaiting)
            latest = Math.Min(latest, _starts[awaiting.Index] - step.WaitAfter);
        return _nextUses[step].Select(StartOf).Append(latest).Min();
    }

    private long LatestStart(Operation step)
    {
        long latest = step.Previous is { MaxWait: { } wait } before ? _ends[before.Index] + wait : TimeRange.MaxTime;
        latest = Math.Min(latest, step.PinnedStart ?? latest);
        return _blockedBehind[step].Where(behind => behind != step).Select(SetupStart).Append(latest).Min();
    }

    private long SetupStart(Operation step) => _bookings.SetupOf(step.Index) is { IsMade: true } booked
        ? booked.Start
        : Timing.Before(_starts[step.Index], _old.SetupBefore(step), _old[step].Option.Calendar);

    private long StartOf(Use use) => use.IsSetup ? SetupStart(use.Operation) : _starts[use.Operation.Index];

    private WorkCalendar? CalendarOf(Operation step) => _shop.Crews.CalendarOf(_old[step].Option, _old.View.Held);

    /// <summary>A resource's turn at an operation, or at the setup before it.</summary>
    private readonly record struct Use(Operation Operation, bool IsSetup);
}
