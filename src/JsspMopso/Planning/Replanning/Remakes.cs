namespace JsspMopso;

/// <summary>Makes scrapped pieces again as a job of their own, which whatever needs the pieces waits for.</summary>
/// <remarks>Tomorrow's shop file will not have that job, so it is made anew from the plan for as long as it matters.</remarks>
internal sealed class Remakes(ShopBuilder today, History history)
{
    private readonly HashSet<(JobBuilder Remake, TrackedStep Assembly)> _linked = [];

    /// <summary>By job, the steps of other jobs that wait for it.</summary>
    private ILookup<string, TrackedStep> Waiting => field ??= history.Routes
        .SelectMany(route => route)
        .SelectMany(step => step.Definition.After, (step, wait) => (step, wait.Job))
        .ToLookup(each => each.Job, each => each.step);

    /// <summary>Adds the old plan's remakes that the shop lacks, and takes out the waits for any, as those are worked out afresh.</summary>
    public static void Restore(Shop stated, ShopBuilder today, OldPlan plan, List<string> notes)
    {
        JobBuilder? Original(string name, long since) =>
            stated.FindJob(name) is { } job && job.Release <= since && NameReuse.Reason(plan.Of(name), job, today.CurrentNow) is null
                ? today.FindJob(name)
                : null;
        foreach (var old in plan.Jobs)
        {
            if (OldPlan.OrderOf(old) is { RemakeOf: { } name } order && today.FindJob(old[0].Job) is null)
                Restore(today, old, order, Original(name, order.Release), StandsAlone(old, plan), notes);
        }

        HashSet<string> remakes = [.. today.Jobs.Where(job => job.RemakeOf is not null).Select(job => job.Name)];
        foreach (var route in today.Jobs.Select(job => job.Steps).TakeWhile(_ => remakes.Count > 0))
        {
            for (int step = 0; step < route.Count; step++)
                route[step] = route[step] with { After = route[step].After.RemoveAll(wait => remakes.Contains(wait.Job)) };
        }
    }

    /// <summary>Whether no step of the job that it is for was planned to wait for it.</summary>
    public static bool StandsAlone(Placement[] remake, OldPlan plan) =>
        OldPlan.OrderOf(remake)?.RemakeOf is not { } original || !plan.Of(original).Any(work => work.Start >= remake.Max(each => each.End));

    /// <summary>A step that can run only as it was planned: on that machine, for that long and with those resources.</summary>
    public static StepDefinition AsPlanned(StepDefinition like, Placement planned, ShopBuilder shop) => like with
    {
        Options = [new(shop.Declare(planned.Machine).Name, planned.Work ?? Math.Max(0, planned.End - planned.Start))],
        Needs = [.. planned.With.Where(shop.HasResource).Select(ImmutableArray.Create)],
    };

    /// <summary>Before the replay: what the old plan had after a remake cannot have run before it.</summary>
    public void LinkAsPlanned()
    {
        foreach (var (remake, original) in Pairs())
        {
            long? end = history.RouteOf(remake.Name).Max(step => step.Planned?.End);
            var later = history.RouteOf(original.Name).Concat(Waiting[original.Name]).Where(step => step.Planned?.Start >= end);
            var unbroken = later.Where(step => step.Report is not ({ State: StepState.Interrupted } or { ResumedWith: not null }));
            foreach (var step in unbroken.Where(step => !IsTiedToPrevious(step.Job.Steps, step.Place)))
                WaitFor(step, remake);
        }
    }

    /// <summary>Once progress is settled: adds a job for each piece of news, and lets the open work wait for all remakes.</summary>
    public void Add(List<ScrapNews> news, List<string> notes)
    {
        var pairs = Pairs().ToList();
        foreach (var scrap in news.Where(scrap => scrap.IsInOldPlan ? history.Continues(scrap.Job) : today.FindJob(scrap.Job) is not null))
        {
            var (original, steps) = (today.ExistingJob(scrap.Job), StepsToRepeat(scrap));
            if (steps.Count == 0)
            {
                notes.Add($"The scrap of job '{scrap.Job}' adds no work, as the step from which it is made again has not begun.");
                continue;
            }
            pairs.Add((Create(original, scrap.Pieces, steps), original));
            notes.Add(FormattableString.Invariant($"Job '{pairs[^1].Remake.Name}' makes {scrap.Pieces} of the pieces of job '{scrap.Job}' again."));
        }
        foreach (var (remake, original) in pairs.Where(pair => pair.Remake.Steps.Exists(step => !(step.EndedAt + step.WaitAfter <= today.CurrentNow))))
            LinkOpenWork(remake, original);
    }

    private static void Restore(ShopBuilder today, Placement[] old, PlannedOrder order, JobBuilder? original, bool standsAlone, List<string> notes)
    {
        if (original is null && old.All(work => work.WasDone))
            return;
        if (original is null && (!standsAlone || old[^1].End > today.CurrentNow))
        {
            string fate = standsAlone ? "is still planned" : "is dropped";
            notes.Add($"Job '{old[0].Job}' {fate}. Job '{order.RemakeOf}', for which it makes pieces again, is no longer in the shop.");
        }
        if (original is null && !standsAlone)
            return;

        today.Job(old[0].Job, job =>
        {
            job.Release(order.Release).RemakeOf = order.RemakeOf;
            job.Tags = original?.Tags ?? TagList.None;
            if (order.Quantity is { } pieces)
                job.Quantity(pieces);
            if (order.Due is { } due)
                job.Due(due);
            if (order.Due is not null && original?.CurrentDue is not null)
                job.TakeDueDateOf(original);
            job.Steps.AddRange(old.Select(work => Rebuilt(work, original, order.Quantity, today)));
        });
    }

    /// <summary>From the original's step while the shop has that, with its other machines and its rules. Else from the plan alone.</summary>
    private static StepDefinition Rebuilt(Placement work, JobBuilder? original, decimal? pieces, ShopBuilder today)
    {
        if (original?.Steps.FindAll(step => step.Id == work.Id && step.CanRunOn(work.Machine)) is not [var like])
            return AsPlanned(new StepDefinition([]) { Id = work.Id, Family = work.Family }, work, today);

        // Scaling the other machines from the planned duration would round them up a second time.
        long planned = work.Work ?? work.End - work.Start;
        var share = pieces is { } count && count <= original.CurrentQuantity && count > 0 ? Pieces.ForLot(Bare(like), count, original) : null;
        bool isInLoad = today.Declare(work.Machine).CurrentCapacity is not null;
        bool isAsPlanned = share?.Options.Any(option => option.Machine == work.Machine && (isInLoad || option.Duration == planned)) == true;
        return isAsPlanned ? share! : (share ?? Bare(like)).Lasting(planned, work.Machine);
    }

    private static StepDefinition Bare(StepDefinition step) =>
        step.Reopened() with { After = [], NotAfter = null, Due = null, Pin = null, FrozenUntil = null };

    /// <summary>Whether a step has not begun, and is not bound to follow one that has by blocking or a longest wait.</summary>
    private static bool CanWait(TrackedStep step)
    {
        var route = step.Job.Steps;
        int first = step.Place;
        while (route[first].StartedAt is null && IsTiedToPrevious(route, first))
            first--;
        return route[first].StartedAt is null && !step.IsInterrupted;
    }

    private static bool IsTiedToPrevious(List<StepDefinition> route, int step) =>
        step > 0 && route[step - 1] is { Blocks: true } or { MaxWait: not null };

    private static void WaitFor(TrackedStep step, JobBuilder remake)
    {
        if (!step.Definition.After.Contains(new Awaited(remake.Name)))
            step.Definition = step.Definition with { After = step.Definition.After.Add(new Awaited(remake.Name)) };
    }

    /// <summary>A job that was released after a remake is a new order with the name of the one that it was for.</summary>
    private IEnumerable<(JobBuilder Remake, JobBuilder Original)> Pairs() =>
        from job in today.Jobs
        where job.RemakeOf is { } name && history.Continues(name)
        let original = today.ExistingJob(job.RemakeOf!)
        where !(original.StatedRelease > (job.StatedRelease ?? 0))
        select (job, original);

    /// <summary>The steps that have begun, from the one named on. Finished ones that the shop has just lost are taken from the old plan.</summary>
    private List<StepDefinition> StepsToRepeat(ScrapNews scrap)
    {
        var route = history.RouteOf(scrap.Job);
        var from = scrap.IsInOldPlan ? route.Find(step => step.Planned?.Step == scrap.Step) : history.AsStated(scrap.Job)[scrap.Step];
        var begun = route.Where(step => !CanWait(step))
            .Where(step => step.Place >= from?.Place || (from is null && !(step.Planned?.Step < scrap.Step)));
        var lost = history.Gone.Where(work => from is null && work.Job == scrap.Job && work.Step >= scrap.Step && work.Start < today.CurrentNow);
        if (from is { Definition.StartedAt: null, IsInterrupted: false })
            return [];
        return [.. lost.Select(work => Rebuilt(work, original: null, pieces: null, today)), .. begun.Select(step => Bare(step.Definition))];
    }

    private JobBuilder Create(JobBuilder original, decimal pieces, List<StepDefinition> steps)
    {
        string name = Enumerable.Range(1, int.MaxValue)
            .Select(number => number == 1 ? $"{original.Name} (remake)" : $"{original.Name} (remake {number})")
            .First(each => today.FindJob(each) is null && history.Plan.Of(each).Length == 0);
        today.Job(name, job =>
        {
            job.Release(today.CurrentNow).Quantity(pieces).RemakeOf = original.Name;
            job.Tags = original.Tags;
            job.Steps.AddRange(steps.Select(step => Pieces.ForLot(step, pieces, original)));
        });
        return today.ExistingJob(name);
    }

    /// <summary>A job's first step from a place on that can wait for the pieces does so. If none can, the remake is what is due.</summary>
    private void LinkOpenWork(JobBuilder remake, JobBuilder job, int from = 0)
    {
        long? plannedEnd = history.Plan.Of(remake.Name).Max(work => (long?)work.End);
        var open = history.RouteOf(job.Name).FindAll(step => step.Place >= from && CanWait(step) && !(step.Planned?.Start < plannedEnd));
        if (open.Count == 0 && (job.CurrentDue ?? job.CurrentDeadline) is not null && !(remake.CurrentDue < job.CurrentDue))
            remake.TakeDueDateOf(job);
        foreach (var step in open.TakeWhile(step => step.Place < Groups.EndOf(job.Steps, open[0].Place)))
            WaitFor(step, remake);
        if (job.Name != remake.RemakeOf && open.Count > 0)
            return;
        foreach (var assembly in Waiting[job.Name].Where(step => _linked.Add((remake, step))))
            LinkOpenWork(remake, assembly.Job, assembly.Place);
    }
}
