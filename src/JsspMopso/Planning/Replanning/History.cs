namespace JsspMopso;

/// <summary>Brings the old plan, the shop's own word and the news together for each step of today's shop.</summary>
internal sealed class History
{
    private readonly Shop _stated;
    private readonly ShopBuilder _today;
    private readonly News _news;
    private readonly List<string> _notes;
    private readonly OrderedDictionary<string, List<TrackedStep>> _routes = [];
    private readonly HashSet<string> _cancelled;
    private readonly HashSet<string> _replaced = [];
    private readonly List<TrackedStep> _overruled = [];

    /// <param name="stated">The shop before the news.</param>
    /// <param name="today">The shop with the news and without progress. Durations and routes are changed here to fit what has happened.</param>
    /// <param name="plan">The old plan.</param>
    /// <param name="news">The news.</param>
    /// <param name="notes">Where to say what was decided.</param>
    /// <exception cref="InvalidInputException">It is not known which of a job's steps have run.</exception>
    public History(Shop stated, ShopBuilder today, OldPlan plan, News news, List<string> notes)
    {
        (_stated, _today, _news, _notes, Plan) = (stated, today, news, notes, plan);
        _cancelled = Cancellations.WithParts(news.Cancelled, today, notes);
        Cancellations.NoteLeftParts(plan, today, _cancelled, notes);
        _replaced.UnionWith(plan.Jobs.Where(IsAnotherOrder).Select(old => old[0].Job));
        foreach (var remake in today.Jobs.Where(IsOrphan).ToList())
            today.RemoveJob(remake.Name);

        Gone = [.. plan.Gone];
        foreach (var job in today.Jobs)
            _routes.Add(job.Name, Track(job, _replaced.Contains(job.Name) ? [] : plan.Of(job.Name)));
        Gone.AddRange(plan.Jobs.Where(old => !Continues(old[0].Job)).SelectMany(old => PlanMatcher.Dropped(old, IsCancelled(old))));
        if (_overruled.Count > 0)
            notes.Add($"A newer report outranks what the shop says of {string.Join(", ", _overruled)}.");
    }

    public OldPlan Plan { get; }

    /// <summary>The old plan's steps that today's shop does not have.</summary>
    public List<Placement> Gone { get; }

    /// <summary>Each job's steps, in the order of its route.</summary>
    public IEnumerable<List<TrackedStep>> Routes => _routes.Values;

    /// <inheritdoc cref="Shop.KeepsIdleTime"/>
    public bool KeepsIdleTime
    {
        get
        {
            bool hadNone = Plan.Jobs.All(old => OldPlan.OrderOf(old)?.EarliestEnd == old.Max(work => work.End));
            return !hadNone && !_news.FreesTime && !Gone.Exists(work => work.End > Now);
        }
    }

    private long Now => _today.CurrentNow;

    public List<TrackedStep> RouteOf(string job) => _routes[job];

    /// <summary>A job's steps in the order in which the shop stated them, before any that were passed over were moved.</summary>
    public List<TrackedStep> AsStated(string job) => [.. _routes[job].OrderBy(step => step.StatedPlace)];

    /// <summary>Whether today's job of this name is the one that the old plan means by it.</summary>
    public bool Continues(string job) => _routes.ContainsKey(job) && !_replaced.Contains(job);

    /// <summary>The old plan, numbered as today's shop is. What it noted of progress has gone into the shop.</summary>
    public ImmutableArray<Placement> PreviousPlan()
    {
        var kept = Routes.SelectMany(route => route)
            .Where(step => step.Planned is not null)
            .Select(step => step.Planned!.Value with { Step = step.Place, Id = step.Definition.Id });
        return [.. kept.Concat(Gone).Select(work => work with { Work = null, Report = null, Assumed = null, Order = null, Pin = null })];
    }

    /// <summary>Finished orders drop out of a shop too. Unless the news says so, only one that had work ahead is cancelled.</summary>
    private bool IsCancelled(Placement[] old) => !PlanMatcher.IsFinishedBy(old, _cancelled.Contains(old[0].Job) ? long.MinValue : Now);

    private bool IsAnotherOrder(Placement[] old)
    {
        string name = old[0].Job;
        if (_cancelled.Contains(name) || _news.IsNew(name))
            return true;
        if (_stated.FindJob(name) is not { } job)
            return false;

        string? reason = NameReuse.Reason(old, job, Now);
        if (reason is not null)
            _notes.Add($"Job '{name}' is taken as a new order that has none of the old plan's progress: {reason}.");
        else if (NameReuse.IsDoubtful(old, job, Now))
            _notes.Add($"Job '{name}' is reported as finished, but has a new due date. If it is a new order, give it its release or its own name.");
        return reason is not null;
    }

    /// <summary>A remake goes with the order that it was for, unless that was complete without it.</summary>
    private bool IsOrphan(JobBuilder job) => job.RemakeOf is { } original
        && (_cancelled.Contains(original) || (_replaced.Contains(original) && !Remakes.StandsAlone(Plan.Of(job.Name), Plan)));

    private List<TrackedStep> Track(JobBuilder job, Placement[] old)
    {
        var planned = Align(job, old);
        List<TrackedStep> route = [.. job.Steps.Select((_, place) => new TrackedStep(job, place) { Planned = planned[place] })];
        foreach (var step in route)
            Settle(step, _news.Find(job.Name, step.Place));
        foreach (var step in route.Where(step => step.Report is { State: StepState.NotStarted } report && report.At == Now))
            RestartAfter(step, route);
        return route;
    }

    /// <returns>By step, its line of the old plan.</returns>
    private Placement?[] Align(JobBuilder job, Placement[] old)
    {
        var planned = new Placement?[job.Steps.Count];
        if (old.Length == 0)
            return planned;
        var alignment = new RouteAlignment(old, job.Steps, Now);
        if (alignment.DoubtfulStep is { } doubt)
        {
            throw InvalidInputException.At(job.Name, doubt, $"The route of job '{job.Name}' has changed, and {job.Describe(doubt)} could be "
                + "more than one of the old plan's steps, so it is not known whether it has run. Give the steps ids, or keep the finished ones in the route.");
        }
        if (alignment.IdsHaveShifted)
            _notes.Add($"The steps of job '{job.Name}' have been numbered afresh, so they are matched to the old plan's by their machines.");

        foreach (var (before, today) in old.Zip(alignment.Renumbered))
        {
            if (today.IsGone)
                Gone.Add(today);
            else
                planned[today.Step] = before;
        }
        return planned;
    }

    private void Settle(TrackedStep step, StepNews? news)
    {
        var known = ReportMerging.Newest(step.Planned?.Report, news?.Stated);
        step.Report = news?.Told?.Over(known) ?? known;
        if (news?.Stated is { IsFromShop: true } stated && known!.Overrules(stated))
            _overruled.Add(step);
        if (step.Planned is { HadBegun: true } planned && step.Report is not ({ HasBegun: false } or { Machine: not null }))
            KeepMachine(step, planned);
        if (news?.Duration is { } duration)
            ChangeDuration(step, duration, news.RemainingKnowsDuration);
    }

    /// <summary>Work stays where it was done, whatever the route says now.</summary>
    private void KeepMachine(TrackedStep step, Placement planned)
    {
        if (!step.Definition.CanRunOn(planned.Machine))
            step.Definition = Remakes.AsPlanned(step.Definition, planned, _today) with { BeforeStart = step.Definition };
    }

    private static void ChangeDuration(TrackedStep step, long duration, bool remainingKnowsIt)
    {
        string? machine = step.Report?.Machine ?? step.Planned?.Machine;
        long growth = duration - step.Definition.DurationOn(machine);
        (step.Definition, step.HasNewDuration) = (step.Definition.Lasting(duration, machine), true);
        if (step.Report is { Remaining: { } left } report && !remainingKnowsIt)
            step.Report = report with { Remaining = Math.Max(1, left + growth) };
    }

    /// <summary>A step that must be done again takes with it the steps that followed it, unless there is word of them that is as new.</summary>
    private static void RestartAfter(TrackedStep step, List<TrackedStep> route)
    {
        var restart = step.Report!;
        bool IsOlder(ProgressReport report) => report.At < restart.At || (report.IsFromShop && !restart.IsFromShop);
        foreach (var later in Groups.StepsAfter(step.Job.Steps, step.Place).Select(place => route[place]))
        {
            bool followedIt = route.TrueForAll(each => each.Planned is null) || step.Planned?.Step < (later.Planned?.Step ?? int.MaxValue);
            if (later.Report is { State: not StepState.NotStarted } report && IsOlder(report) && followedIt)
                later.Report = restart;
        }
    }
}
