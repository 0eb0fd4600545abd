namespace JsspMopso;

/// <summary>Where the particles begin: the caller's schedules, then the dispatching rules' and the reconciler's, then at random.</summary>
internal sealed class Starts
{
    // Below this size, local search soon does all that reconciling could.
    private const int FewestOperationsToReconcile = 1000;

    private readonly RunPlan _plan;
    private readonly Schedule[] _given;
    private readonly DispatchRule[] _rules;
    private readonly int[] _reconciled;

    public Starts(RunPlan plan)
    {
        _plan = plan;
        var shop = plan.Shop;
        _given = [.. plan.Options.Starts.Select(start => WarmStart.Adapt(shop, start))];
        _rules = !plan.IsHybrid ? []
            : shop.HasDueDates && !plan.Evaluator.Offsets.All(offsets => offsets?.All(offset => offset == 0) == true)
                ? [DispatchRule.ApparentTardinessCost, DispatchRule.MostWorkRemaining, DispatchRule.EarliestDueDate, DispatchRule.ShortestProcessingTime]
                : [DispatchRule.MostWorkRemaining, DispatchRule.ShortestProcessingTime];
        bool reconciles = plan.IsHybrid && Reconciler.Suits(shop) && shop.Outset.OpenCount >= FewestOperationsToReconcile;
        _reconciled = [.. Enumerable.Range(0, plan.Objectives.Length).Where(i => reconciles && plan.Evaluator.Offsets[i] is not null && plan.LowerBounds[i] is not null)];

        // The placements are kept as they are too: packing them tighter could worsen a user's objective.
        var unchanged = plan.Options.Starts.Select(start => new FeasibilityCheck(shop, start)).Where(check => check.Violations.Count == 0);
        Given = [.. _given.Concat(unchanged.Select(check => check.ToSchedule())).Select(schedule => new Solution(schedule, plan.Objectives))];
        First = _given.Length == 0 && _rules.Length > 0 ? Dispatcher.Dispatch(shop, _rules[0]) : null;
    }

    /// <summary>The caller's schedules, which the front must cover.</summary>
    public Solution[] Given { get; }

    /// <summary>One rule's schedule, made before any thread starts, so that there is an answer at once.</summary>
    public Schedule? First { get; }

    /// <summary>A particle's first schedule, or null if it starts at random. Safe to call from any thread.</summary>
    public Schedule? For(Particle particle, Func<bool> runIsOver)
    {
        // Spread over all that were given, and over at most half the swarm, so that new ground is searched too.
        int fromGiven = Math.Min(_given.Length, (_plan.Settings.SwarmSize + 1) / 2);
        if (particle.Index < fromGiven)
            return _given[particle.Index * _given.Length / fromGiven];

        int rank = particle.Index - fromGiven;
        if (rank >= 1 && rank <= _reconciled.Length)
            return Reconcile(_reconciled[rank - 1], runIsOver);
        int rule = rank == 0 ? 0 : rank - _reconciled.Length;
        return rule == 0 && First is not null ? First : rule < _rules.Length ? Dispatcher.Dispatch(_plan.Shop, _rules[rule]) : null;
    }

    /// <summary>Sets each job the deadline at which the objective would meet its lower bound.</summary>
    private Schedule Reconcile(int objective, Func<bool> runIsOver)
    {
        long[] offsets = _plan.Evaluator.Offsets[objective]!;
        long bound = _plan.LowerBounds[objective]!.Value;

        // Only a job that the objective leaves out needs the makespan's bound, which is dear in a large shop.
        long? end = null;
        long Deadline(Job job) => offsets[job.Index] == Timing.Never ? end ??= Objective.Makespan.LowerBound(_plan.Shop)!.Value : bound - offsets[job.Index];
        return new Reconciler(_plan.Shop, Deadline).Run(runIsOver);
    }
}
