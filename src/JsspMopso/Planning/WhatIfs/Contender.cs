namespace JsspMopso;

/// <summary>One shop of a <see cref="WhatIf"/>, and the plans that are known for it.</summary>
internal sealed class Contender
{
    private readonly Shop _shop;
    private readonly SolverOptions _options;
    private readonly List<Solution> _known = [];
    private readonly HashSet<Schedule> _tried = [];
    private SolveResult? _searched;

    public Contender(Shop shop, ImmutableArray<Placement> plan, SolverOptions options)
    {
        (_shop, _options) = (shop.WithPinsOf(plan), options with { Starts = [plan] });
        foreach (var objective in options.Objectives!.Value)
            objective.Validate(_shop);
    }

    public void Search(CancellationToken cancellation)
    {
        _searched = new Solver(_options).Solve(_shop, cancellationToken: cancellation);
        _known.AddRange(_searched.Front);
    }

    /// <summary>Takes another shop's plan among its own.</summary>
    public void Try(Schedule other)
    {
        if (_tried.Add(other))
            _known.AddRange(Carried(other));
    }

    public Solution Best() => Choose(_known);

    /// <summary>The best of those that are in no way worse than the base's plan is here.</summary>
    public Solution BestBeside(Schedule baseline)
    {
        var carried = Carried(baseline).ToList();
        var anchor = carried.Find(each => carried.TrueForAll(other => IsNoWorse(each, other))) ?? carried[0];
        return Choose([.. _known.Concat(carried).Where(each => IsNoWorse(each, anchor))]);
    }

    public SolveResult ResultOf(Solution plan) => new([plan], StopReasonFor(plan), _searched!.Elapsed)
    {
        LowerBounds = _searched.LowerBounds,
        Iterations = _searched.Iterations,
        SearchSteps = _searched.SearchSteps,
        Settings = _searched.Settings,
    };

    private static int Late(Solution plan) => plan.Schedule.LateJobs.Count;

    private static bool IsNoWorse(Solution one, Solution other) => one.Excess < other.Excess || (one.Covers(other) && Late(one) <= Late(other));

    /// <summary>A search's proof holds only for plans with its values.</summary>
    private StopReason StopReasonFor(Solution plan) =>
        _searched!.Proven && !plan.Covers(_searched.Front[0]) ? StopReason.Stagnation : _searched.StopReason;

    /// <summary>Of equal plans, the one with the fewest late orders and then the earliest finish.</summary>
    private Solution Choose(List<Solution> plans) =>
        (_options.Preference ?? Preference.Knee).Choose(Dominance.Front(plans.OrderBy(plan => (Late(plan), plan.Schedule.Makespan)))).Solution;

    /// <summary>With its times kept as far as they hold, which more capacity cannot make worse; and with all as early as it can be.</summary>
    private IEnumerable<Solution> Carried(Schedule other)
    {
        var plan = TickScale.Of(other.Shop).PlanFor(_shop, [.. other.ToPlacements()], "plan");
        var early = WarmStart.Adapt(_shop, plan);
        Schedule?[] schedules = [WarmStart.Unchanged(_shop, plan) ?? AroundPins.Carry(_shop, plan), early];
        return schedules.OfType<Schedule>()
            .Where(schedule => schedule != early || new FeasibilityCheck(early).FirstFault is null)
            .Select(schedule => new Solution(schedule, _options.Objectives!.Value).Under(_options.Constraints));
    }
}
