namespace JsspMopso;

/// <summary>Where the particles begin: the caller's schedules, then the dispatchers' and the reconciler's, then at random.</summary>
internal sealed class StartingPoints
{
    // Ticks of urgency that a tick of lost time outweighs. The best is found by trying, and mostly lies from 20 to 80.
    private const double UsualThrift = 40;
    private static readonly double[] s_thrifts = [0, 10, 40, 160];

    // Below this size, local search soon does all that reconciling could.
    private const int FewestOperationsToReconcile = 400;

    // Dispatching by cost looks at every job for each operation.
    private const long MostCostComparisons = 10_000_000;

    private readonly RunPlan _plan;
    private readonly Schedule[] _given;
    private readonly Maker[] _makers;

    // In a replan, the old plan if no news has touched it.
    private readonly Solution? _standingPlan;

    /// <param name="plan">The run.</param>
    /// <param name="found">Schedules of its shop from an earlier stage of the search.</param>
    public StartingPoints(RunPlan plan, IEnumerable<Schedule> found)
    {
        _plan = plan;
        var shop = plan.Shop;
        var starts = shop.PreviousPlan.IsEmpty ? plan.Options.Starts : plan.Options.Starts.Insert(0, shop.PreviousPlan);
        starts = shop.KnownPlan.IsEmpty ? starts : starts.Add(shop.KnownPlan);
        _given = [.. starts.Select(start => WarmStart.Adapt(shop, start)), .. found];
        if (shop.Previous?.Placements.Contains(null) == true)
            _given = [.. _given, WarmStart.Adapt(shop, shop.PreviousPlan, newWorkWaits: true)];
        if (plan is { IsHybrid: true, Evaluator.LaterCanBeBetter: true, Shop: { StepDues.IsEmpty: false, SameOrder: false, Previous: null } })
            _given = [ByStepDues(shop), .. _given];
        _makers = plan.IsHybrid ? [.. Makers()] : [];

        // The placements are kept as they are too: packing them tighter could worsen a user's objective.
        Schedule?[] unchanged = [.. starts.Select(start => WarmStart.Unchanged(shop, start))];
        var aroundPins = starts.Where((_, place) => unchanged[place] is null && !shop.PinnedToTimes.IsEmpty)
            .Select(start => AroundPins.Carry(shop, start));
        Solution[] given = [.. unchanged.Concat(aroundPins).OfType<Schedule>().Concat(_given).Select(plan.Evaluator.Judge)];
        if (plan.Evaluator.ChangesIndex >= 0 && unchanged[0] is { } old && given[0].IsFeasible && (shop.KeepsIdleTime || !old.HasIdleTime))
            _standingPlan = given[0];
        Given = Array.FindAll(given, MayBeOffered);
        First = _given.Length == 0 && _makers.Length > 0 ? AroundPins.Mend(_makers[0](() => false)) : null;
    }

    private delegate Schedule Maker(Func<bool> runIsOver);

    /// <summary>The caller's schedules, which the front must cover.</summary>
    public Solution[] Given { get; }

    /// <summary>One dispatched schedule, made before any thread starts, so that there is an answer at once.</summary>
    public Schedule? First { get; }

    /// <summary>While the old plan stands, it alone changes nothing. Another with its orders would hide other times or people behind that 0.</summary>
    public bool MayBeOffered(Solution solution) =>
        _standingPlan is null || solution == _standingPlan || solution.Values[_plan.Evaluator.ChangesIndex] > 0;

    public bool IsStandingPlan(Solution solution) => solution == _standingPlan;

    /// <summary>A particle's first schedule, or null if it starts at random. Safe to call from any thread.</summary>
    public Schedule? For(Particle particle, Func<bool> runIsOver)
    {
        // Against an old plan, a fresh start is as far from the front as can be.
        if ((_plan.Shop.Previous is not null || _plan.Options.IsRefining) && _given.Length > 0 && _plan.IsHybrid)
            return _given[particle.Index % _given.Length];

        // Spread over all that were given, and over at most half the swarm, so that new ground is searched too.
        int fromGiven = Math.Min(_given.Length, (_plan.Settings.SwarmSize + 1) / 2);
        if (particle.Index < fromGiven)
            return _given[particle.Index * _given.Length / fromGiven];

        int rank = particle.Index - fromGiven;
        bool mendsWaits =
            _plan.Network is { Makeup.BackArcs: > 0 and < 0.5, OpenCount: > GeneralSearch.FewOperations, MovesByJob: false };
        if (mendsWaits && _plan.Portfolio.Lead.Gait == Gait.General && rank < Math.Min(_makers.Length, s_thrifts.Length))
        {
            var dispatcher = new SlackDispatcher(_plan.Shop) { IgnoresWaits = true };
            return dispatcher.Dispatch(Deadlines(DueDatesFirst()[0]), s_thrifts[^(rank + 1)]).ToSchedule();
        }
        return rank == 0 && First is not null ? First : rank < _makers.Length ? _makers[rank](runIsOver) : null;
    }

    /// <summary>Runs the steps in the order of their own due dates, and puts them off towards those.</summary>
    private static Schedule ByStepDues(Shop shop)
    {
        var list = new ListDraft(shop);
        foreach (var step in shop.Operations.Reverse())
        {
            list.Choices[step.Index] = step.Quickest.Index;
            list.Keys[step.Index] = step.Due?.Time
                ?? (step.Next is { } next ? list.Keys[next.Index] - next.ShortestDuration : step.Job.Due ?? shop.Horizon);
        }
        list.TryPlace();
        return new Postponement(list.Finisher.Finish().ToSchedule()).Towards(step => step.Due?.Time);
    }

    /// <summary>The quickest first and then the strongest, as a large shop has few particles.</summary>
    private IEnumerable<Maker> Makers()
    {
        var (shop, network, offsets) = (_plan.Shop, _plan.Network, _plan.Evaluator.Offsets);
        int[] objectives = DueDatesFirst();
        DispatchRule[] rules = MindsDueDates(objectives[0])
            ? [DispatchRule.ApparentTardinessCost, DispatchRule.MostWorkRemaining, DispatchRule.EarliestDueDate, DispatchRule.ShortestProcessingTime]
            : [DispatchRule.MostWorkRemaining, DispatchRule.ShortestProcessingTime];

        var byRule = rules.Select<DispatchRule, Maker>(rule => _ => Dispatcher.Dispatch(shop, rule));
        var reconciled = objectives.Order()
            .Where(_ => network is { OpenCount: >= FewestOperationsToReconcile, HasKnots: false })
            .Where(objective => offsets[objective] is not null && _plan.LowerBounds[objective] is not null)
            .Select<int, Maker>(objective => runIsOver => Reconcile(objective, runIsOver));
        var byCost = _plan.Objectives.OfType<IChoiceObjective>()
            .Where(_ => (long)shop.Options.Length * shop.Jobs.Length <= MostCostComparisons)
            .Select<IChoiceObjective, Maker>(objective => _ => CostDispatcher.Dispatch(shop, objective));

        // With no time to lose, dispatching by slack would only repeat the classic rules.
        if (network is { LongestSetup: 0, HasChoices: false, Pauses: false, HasTies: false, Limits.HaveTimes: false })
            return [byRule.First(), .. reconciled, .. byRule.Skip(1)];

        Maker quick = runIsOver => DispatchBySlack(objectives[0], [UsualThrift], runIsOver);
        var tuned = objectives.Select<int, Maker>(objective => runIsOver => DispatchBySlack(objective, s_thrifts, runIsOver));
        return _plan.Portfolio.Lead.Anneals ? [quick, .. byCost, .. tuned, .. reconciled, .. byRule] : [quick, .. reconciled, .. tuned, .. byRule];
    }

    /// <summary>
    /// The objectives' indices. A start that ignores due dates takes long to mend, while one that heeds them costs a makespan
    /// little.
    /// </summary>
    private int[] DueDatesFirst() => [.. Enumerable.Range(0, _plan.Objectives.Length).OrderByDescending(MindsDueDates)];

    private bool MindsDueDates(int objective) =>
        _plan.Shop.HasDueDates && _plan.Evaluator.Offsets[objective]?.All(offset => offset == 0) != true;

    private Schedule DispatchBySlack(int objective, double[] thrifts, Func<bool> runIsOver)
    {
        var (dispatcher, deadlines) = (new SlackDispatcher(_plan.Shop), Deadlines(objective));
        return thrifts
            .TakeWhile((_, tried) => tried == 0 || !runIsOver())
            .Select(thrift => dispatcher.Dispatch(deadlines, thrift).ToSchedule())
            .MinBy(schedule => (Requirements.None.Excess(schedule.View), _plan.Objectives[objective].Evaluate(schedule.View)))!;
    }

    private Schedule Reconcile(int objective, Func<bool> runIsOver)
    {
        var machines = _plan.Shop.HasAlternatives ? DispatchBySlack(objective, [UsualThrift], runIsOver).View : new ScheduleDraft(_plan.Shop).View;
        return new Reconciler(machines, Deadlines(objective)).Run(runIsOver);
    }

    /// <summary>By job, the completion at which an objective would meet its lower bound, as far as can be told.</summary>
    private long[] Deadlines(int objective)
    {
        var (shop, evaluator) = (_plan.Shop, _plan.Evaluator);
        long? Deadline(Job job) => evaluator.Offsets[objective] is { } offsets ? _plan.LowerBounds[objective] - offsets[job.Index]
            : _plan.Objectives[objective] is ISumObjective { LaterCanBeBetter: false } ? evaluator.SumOf(objective)!.FreeUntil(job)
            : job.Due;

        // Only a job that the objective leaves out needs the makespan's bound, which is dear in a large shop.
        long? end = null;
        long End() => end ??= Objective.Makespan.LowerBound(shop)!.Value;
        long Aimed(Job job) => Deadline(job) is { } deadline && !Timing.IsEndless(deadline) ? deadline : End();
        return [.. shop.Jobs.Select(job => Math.Min(Aimed(job), _plan.Network.Limits.DeadlineOf(job)))];
    }
}
