namespace JsspMopso;

/// <summary>Runs the old plan in today's shop up to now, to see how far each step can have got.</summary>
/// <remarks>
/// No step starts before its planned time. A machine or a resource that is free takes, of the steps that can start, the one planned first.
/// A step that is known to have begun takes its turn like any other, but no later than it is known to have, and no other may run across it.
/// </remarks>
internal sealed class Replay
{
    private readonly long _now;
    private readonly ShiftTimes _shifts;
    private readonly Dictionary<Holder, Period[]> _knownBusy;
    private readonly Dictionary<Holder, long> _free = [];
    private readonly Dictionary<Machine, PastStep> _lastOnMachine = [];
    private readonly PriorityQueue<PastStep, QueueKey> _queue = new();

    private Replay(List<PastStep> steps, ShiftTimes shifts, long now)
    {
        (_now, _shifts) = (now, shifts);
        _knownBusy = steps
            .Where(step => step.Report is not null)
            .SelectMany(step => step.Holders, (step, holder) => (Holder: holder, Time: step.KnownTime ?? default))
            .GroupBy(use => use.Holder, use => use.Time)
            .ToDictionary(uses => uses.Key, Period.Merge);
    }

    /// <summary>Gives each step that can have begun its <see cref="PastStep.Time"/>.</summary>
    public static void Run(List<PastStep> steps, ShiftTimes shifts, long now)
    {
        var replay = new Replay(steps, shifts, now);
        foreach (var step in steps.Where(step => step.Waits == 0))
            replay.Admit(step);
        while (replay._queue.TryDequeue(out var step, out var turn))
        {
            long time = replay.TurnOf(step);
            if (time >= now && step.BeganBy is null)
                replay.Drop(step);
            else if (time > turn.Time)
                replay._queue.Enqueue(step, new QueueKey(time, step));
            else
                replay.Begin(step, time);
        }
    }

    /// <summary>Its machine is looked at only when its time has come, as work that goes first may shorten its setup.</summary>
    private void Admit(PastStep step)
    {
        long time = Math.Max(step.Planned?.Start ?? long.MaxValue, step.Ready);
        _queue.Enqueue(step, new QueueKey(Math.Min(time, step.BeganBy ?? time), step));
    }

    /// <summary>A step that cannot have begun holds up all that waits for it, unless the shop no longer has it.</summary>
    private void Drop(PastStep step)
    {
        if (step.Step is null)
            Release(step);
    }

    private void Begin(PastStep step, long turn)
    {
        long start = step.Report?.Start ?? turn;
        long end = step.Step is null ? Math.Min(step.EndFrom(start), _now) : step.EndFrom(start);
        step.Time = new Period(start, end);
        foreach (var holder in step.Holders.Where(holder => holder.IsJob || end > start))
            _free[holder] = Math.Max(_free.GetValueOrDefault(holder, Timing.Never), end + (holder.IsJob ? step.WaitAfter : 0));
        if (step.Machine is { } machine && end > start && !(_lastOnMachine.GetValueOrDefault(machine)?.Time?.End > end))
            _lastOnMachine[machine] = step;
        Release(step);
    }

    private void Release(PastStep step)
    {
        foreach (var (next, wait) in step.Followers)
        {
            next.Ready = Math.Max(next.Ready, step.Time is null ? _now + wait : step.Lets(next, wait, _now));
            if (--next.Waits == 0)
                Admit(next);
        }
    }

    /// <summary>The earliest time at which a step could start as things stand.</summary>
    private long TurnOf(PastStep step)
    {
        bool isWherePlanned = step.Planned is { } planned && (step.Option is null || step.Option.Machine.Name == planned.Machine);
        if (step.Planned is null || (!isWherePlanned && step.Report?.Start is not null))
            return step.BeganBy!.Value;

        // An earlier replan has settled the times of finished work.
        if (step.Report is { State: StepState.Done } report && report.At < _now)
            return Math.Min(step.Planned.Value.Start, step.BeganBy!.Value);

        if (JoinsLoad(step) is { } loadStart)
            return loadStart;

        long time = Math.Max(Math.Max(step.Planned.Value.Start, step.Ready), Math.Max(SetUpBy(step), BlockedUntil(step)));
        foreach (var holder in step.Holders)
            time = Math.Max(time, _free.GetValueOrDefault(holder, time));
        if (step.BeganBy is { } latest)
            return Math.Min(step.FirstStart(time, _now), latest);

        long start = step.FirstStart(time, _now);
        while (start < _now && ClashEnd(step, start) is { } clashEnd)
            start = step.FirstStart(clashEnd, _now);
        return start;
    }

    /// <summary>The start of the load that it was planned in, if that has begun and it was there in time.</summary>
    private long? JoinsLoad(PastStep step) =>
        step.Machine is { Capacity: not null } oven && _lastOnMachine.GetValueOrDefault(oven) is { Planned: { } other, Time.Start: var start }
        && (other.Start, other.End) == (step.Planned!.Value.Start, step.Planned.Value.End) && step.Ready <= start && start < _now ? start : null;

    /// <summary>When the job before it on its machine can have moved on, if that blocks. One that is overdue has not.</summary>
    private long BlockedUntil(PastStep step)
    {
        if (step.Machine is not { } machine || _lastOnMachine.GetValueOrDefault(machine) is not { Option.Operation: { Blocks: true, Next: { } next } } last)
            return Timing.Never;

        // The old plan had the job gone by then. Its next step is new, or has been interrupted.
        if (last.NextPlannedStart is not { } leaves || step.Planned!.Value.Start < leaves)
            return Timing.Never;
        var follower = last.Followers.Find(each => each.Step.Option?.Operation == next).Step;

        // Two jobs that swap machines wait for each other, so one that is ready is taken to leave as planned.
        return follower is null ? _now : follower == step ? Timing.Never
            : follower.Time?.Start ?? Math.Max(follower.Ready, follower.Planned?.Start ?? _now);
    }

    /// <summary>When the machine can have been set up. After the step that it was planned after, that takes no longer than was planned.</summary>
    private long SetUpBy(PastStep step)
    {
        if (step.Machine is not { SetupTable: not null } machine)
            return Timing.Never;
        var last = _lastOnMachine.GetValueOrDefault(machine);
        long setup = machine.SetupBetween(last?.Family, step.Family) + (step.Option?.Setup ?? 0), bySetter = Timing.Never;
        if (last == step.PlannedAfter && step.Planned is { SetupStart: { } setupStart } planned)
        {
            // If the shop has lost the step before it, only the old plan knows what the machine was set up for.
            long longest = last?.Option is null ? long.MaxValue : setup;
            setup = Math.Clamp(_shifts.Between(machine, setupStart, planned.SetupEnd ?? planned.Start), 0, longest);
            bySetter = step.SetterCalendar is { } calendar ? Timing.After(setupStart, setup, calendar) : bySetter;
        }
        return last is null ? bySetter : Math.Max(bySetter, Timing.After(last.Time!.Value.End, setup, machine.Calendar));
    }

    /// <summary>The end of the first reported work that a step would run across from a start, or null if there is none.</summary>
    private long? ClashEnd(PastStep step, long start)
    {
        long end = step.EndFrom(start);
        foreach (var busy in step.Holders.Select(holder => _knownBusy.GetValueOrDefault(holder, [])))
        {
            int found = busy.AsSpan().BinarySearch(new EndsAt(start));
            int next = found >= 0 ? found + 1 : ~found;
            if (next < busy.Length && busy[next].Start < end)
                return busy[next].End;
        }
        return null;
    }

    private readonly struct EndsAt(long time) : IComparable<Period>
    {
        public int CompareTo(Period other) => time.CompareTo(other.End);
    }

    /// <summary>Orders steps by when they can start, and then as the old plan did.</summary>
    private readonly struct QueueKey(long time, PastStep step) : IComparable<QueueKey>
    {
        private readonly (long Time, long Start, bool IsKnown, long End, bool HasWait, int Rank) _key = (
            time, step.Planned?.Start ?? time, step.BeganBy is not null && step.Planned?.End > step.Planned?.Start, step.Planned?.End ?? time,
            step.WaitAfter > 0, step.Option?.Operation.PrecedenceRank ?? -1);

        public long Time => _key.Time;

        public int CompareTo(QueueKey other) => _key.CompareTo(other._key);
    }
}
