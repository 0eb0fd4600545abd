namespace JsspMopso;

/// <summary>Lists the steps that may have run by now, each with its machine, its crew and what it waits for.</summary>
internal sealed class PastSteps
{
    private readonly Shop _shop;
    private readonly ShiftTimes _shifts;
    private readonly MeansFinder _means;

    /// <param name="shop">Today's shop, without progress.</param>
    /// <param name="steps">By operation.</param>
    /// <param name="history">The old plan.</param>
    /// <param name="shifts">The machines' shifts.</param>
    /// <param name="keepsOrders">Whether no job may pass another on a machine.</param>
    public PastSteps(Shop shop, TrackedStep[] steps, History history, ShiftTimes shifts, bool keepsOrders)
    {
        (_shop, _shifts, _means) = (shop, shifts, new MeansFinder(shop));
        ByOperation = new PastStep?[steps.Length];

        // Those whose crews are named go first, so that no other step is thought to have them.
        var due = shop.Operations.Where(operation => steps[operation.Index].HasBegun || steps[operation.Index].Planned?.Start < shop.Now);
        foreach (var operation in due.OrderBy(operation => steps[operation.Index].Report is not { With.IsEmpty: false }))
            ByOperation[operation.Index] = Present(operation, steps[operation.Index]);
        foreach (var operation in due)
            LinkRoute(operation, steps[operation.Index], history);

        var gone = history.Gone.Where(work => work.Start < shop.Now && !IsSaidNotToHaveRun(work)).Select(Gone).ToList();
        All = [.. ByOperation.OfType<PastStep>(), .. gone];
        foreach (var lost in gone.GroupBy(step => step.Planned!.Value.Job))
            LinkGone([.. lost], history.Continues(lost.Key) ? shop.FindJob(lost.Key) : null);
        LinkGoneToRemakes(history.Plan);
        LinkMachines(keepsOrders);
    }

    /// <summary>Null for an operation that was not due to begin, and is not known to have.</summary>
    public PastStep?[] ByOperation { get; }

    public List<PastStep> All { get; }

    private static bool IsSaidNotToHaveRun(Placement work) => work.Report is { HasBegun: false } report && report.At > work.Start;

    private static void Link(PastStep first, PastStep next, long wait)
    {
        first.Followers.Add((next, wait));
        next.Waits++;
    }

    /// <summary>The work that the step needs: by today's shop, but no less than it was planned with, as the plan may know of an overrun.</summary>
    private static long WorkOf(TrackedStep step, MachineOption option, WorkCalendar? calendar)
    {
        if (step.Planned is not { } planned || planned.Machine != option.Machine.Name)
            return option.Duration;
        if (step.Report?.Remainder is { } remainder)
            return option.IsInOven ? Math.Max(remainder, planned.Work ?? planned.End - planned.Start) : remainder;
        if (step.HasNewDuration || (step.Report is { HasBegun: true, Start: not null } && !option.IsInOven))
            return option.Duration;
        long span = Math.Max(0, planned.End - planned.Start);
        long work = planned.Work ?? (calendar is null ? span : option.Duration);
        if (option.Duration == 0)
            return 0;
        return planned.Assumed == StepState.Done ? Math.Min(work, span) : Math.Max(work, option.Duration);
    }

    private PastStep Present(Operation operation, TrackedStep step)
    {
        var report = step.IsReported ? step.Report : null;
        var (option, crew) = _means.Find(operation, step.Planned, report);
        var calendar = _shop.Crews.CalendarWith(option, [.. crew.Select(resource => resource.Index)]);
        if (report?.PiecesLeft is { } pieces)
        {
            long? left = Pieces.LastOnes(option.Definition, pieces, step.Job);
            report = report with { PiecesLeft = null, Remaining = left is { } work ? Math.Max(1, work) : null };
        }

        var names = MeansFinder.Taken(option, crew);
        Holder[] group = operation.GroupMates.Length > 1 ? [new Holder(operation.Job.Name, IsJob: true)] : [];
        return new PastStep
        {
            Step = step,
            Option = option,
            Crew = crew,
            Planned = step.Planned,
            Report = report,
            Machine = option.OccupiesMachine ? option.Machine : null,
            Calendar = calendar,
            SetterCalendar = SetterCalendar(step.Planned, option),
            Work = WorkOf(step, option, calendar),
            Holders = [.. names.Select(name => new Holder(name)), .. group],
        };
    }

    private WorkCalendar? SetterCalendar(Placement? planned, MachineOption option) =>
        planned is { Setter: { } name, SetupStart: not null, SetupBegan: null } && _shop.FindResource(name) is { } setter
        && _shop.Crews.Join(option.Calendar, setter.Index) is { LongestStretch: > 0 } joint ? joint : null;

    /// <summary>A step that the shop has lost still had its machine, and passed its delays on.</summary>
    private PastStep Gone(Placement work)
    {
        var machine = work.End > work.Start ? _shop.FindMachine(work.Machine) : null;
        var calendar = machine?.Calendar;
        foreach (var resource in work.With.Select(_shop.FindResource).OfType<Resource>())
            calendar = _shop.Crews.Join(calendar, resource.Index) is not { LongestStretch: 0 } and var joint ? joint : calendar;
        return new PastStep
        {
            Planned = work,
            Report = work.Report is { HasBegun: true } ? work.Report : null,
            Machine = machine,
            Calendar = calendar,
            Work = Math.Clamp(work.Work ?? _shifts.Between(machine, work.Start, work.End), 0, Math.Max(0, work.End - work.Start)),
            Holders = work.End > work.Start
                ? [.. (IsUnlimited(work) ? work.With : work.With.Insert(0, work.Machine)).Select(name => new Holder(name))] : [],
        };
    }

    private bool IsUnlimited(Placement work) => _shop.FindMachine(work.Machine) is { IsUnlimited: true };

    private void LinkRoute(Operation operation, TrackedStep tracked, History history)
    {
        var (step, job) = (ByOperation[operation.Index]!, operation.Job);
        step.Ready = Math.Max(job.IsReleaseStated ? job.Release : Timing.Never, tracked.Report is { HasBegun: false } report ? report.At : Timing.Never);
        if (operation.Blocks)
            step.NextPlannedStart = history.RouteOf(job.Name).Skip(operation.Step + 1).Min(later => later.Planned?.Start);
        step.Ready = tracked.HasBegun ? step.Ready : Math.Max(step.Ready, operation.OwnRelease);
        if (!tracked.HasBegun && (step.Option!.Machine.Name != tracked.Planned?.Machine || NameReuse.MayBeAnother(history.Plan.Of(job.Name), job)))
            step.Waits++;
        foreach (var before in operation.Predecessors)
        {
            if (ByOperation[before.Index] is { } earlier)
                Link(earlier, step, before.WaitAfter);
            else
                step.Waits++;
        }
    }

    /// <summary>A job's lost steps keep their place in its route. Work that is known to have begun never waits for work that may not have.</summary>
    private void LinkGone(List<PastStep> lost, Job? job)
    {
        foreach (var step in lost)
            step.Ready = job is { IsReleaseStated: true } ? job.Release : Timing.Never;
        var remaining = job?.Operations.Select(operation => ByOperation[operation.Index]).OfType<PastStep>().Where(step => step.Planned is not null) ?? [];
        var inTurn = lost.Concat(remaining).OrderBy(step => (step.Planned!.Value.Start, step.Planned.Value.End, step.Planned.Value.Step)).ToList();
        int lastKnown = inTurn.FindLastIndex(step => step.BeganBy is not null);
        foreach (var (place, (first, next)) in inTurn.Zip(inTurn.Skip(1)).Index())
        {
            bool isLink = first.Step is null || (next.Step is null && place >= lastKnown);
            if (isLink && first.Planned!.Value.End <= next.Planned!.Value.Start)
                Link(first, next, wait: 0);
        }
    }

    /// <summary>Today's steps carry their own waits for a remake. A lost step has only its planned time to show that it waited.</summary>
    private void LinkGoneToRemakes(OldPlan plan)
    {
        var byJob = All.Where(step => step.Planned is not null).ToLookup(step => step.Planned!.Value.Job);
        foreach (var remake in plan.Jobs.Where(old => OldPlan.OrderOf(old)?.RemakeOf is not null))
        {
            var last = byJob[remake[0].Job].FirstOrDefault(step => step.Planned!.Value.Step == remake[^1].Step);
            var next = byJob[OldPlan.OrderOf(remake)!.RemakeOf!].Where(step => step.Planned!.Value.Start >= remake[^1].End).ToList();
            bool cannotStall = last is { Step: null } or { BeganBy: not null } || next.TrueForAll(step => step.BeganBy is null);
            if (last is not null && cannotStall && next.Find(step => step.Step is null) is { } lost)
                Link(last, lost, wait: 0);
        }
    }

    private void LinkMachines(bool keepsOrders)
    {
        var queued = All.Where(step => step.Planned is { } planned && planned.End > planned.Start && !IsUnlimited(planned));
        foreach (var order in queued.OrderBy(step => step.Planned!.Value.Start).GroupBy(step => step.Planned!.Value.Machine))
        {
            foreach (var (first, next) in order.Zip(order.Skip(1)))
                next.PlannedAfter = first;

            // A job that is not released has passed no machine, so it can still go last.
            var inOrder = order.Where(step => keepsOrders && step.Step is not null && step.Ready < _shop.Now).ToList();
            foreach (var (first, next) in inOrder.Zip(inOrder.Skip(1)).Where(pair => pair.Second.BeganBy is null))
                Link(first, next, wait: Timing.Never);
        }
    }
}
