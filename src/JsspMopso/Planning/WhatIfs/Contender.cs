namespace JsspMopso;

/// <summary>One shop of a <see cref="WhatIf"/>, and the plans that are known for it.</summary>
internal sealed class Contender
{
    private readonly Shop _shop;
    private readonly SolverOptions _options;
    private readonly List<Solution> _known = [];
    private readonly HashSet<Schedule> _tried = [];
    private readonly List<SolveResult> _searches = [];

    public Contender(Shop shop, ImmutableArray<Placement> plan, SolverOptions options)
    {
        (_shop, _options) = (shop.WithPinsOf(plan), options with { Starts = [plan], IsRefining = true });
        foreach (var objective in Objectives)
            objective.Validate(_shop);
    }

    private ImmutableArray<IObjective> Objectives => _options.Objectives!.Value;

    /// <summary>Searches on from its best plan, for a share of the solver's limits.</summary>
    /// <param name="round">The round, from 0. The first starts from the present plan.</param>
    /// <param name="share">The share.</param>
    /// <param name="baseline">For a variant after the first round, the base's plan.</param>
    /// <param name="time">Ends it early. Only the first round is searched even with none left.</param>
    public void Search(int round, double share, Schedule? baseline, Allowance time)
    {
        if (round > 0 && time.IsSpent)
            return;
        var options = _options.Scaled(share) with { Seed = new SeededRandom(_options.Seed, round).Next() };
        if (round > 0)
            options = options with { Starts = [[.. Best().Schedule.ToPlacements()]] };

        // A gain that makes more orders late than the base has cannot be shown, so those are brought in first.
        var punctual = baseline is null || Objectives.Contains(Objective.TardyJobs) ? null : BestBeside(baseline);
        if (punctual is not null && Late(Best()) > Late(punctual))
            options = Mending(options, punctual);

        var result = time.Solve(_shop, options);
        _known.AddRange(result.Front.Select(found => Judge(found.Schedule)));
        _searches.Add(result);
    }

    /// <summary>Takes the other shops' best plans among its own.</summary>
    public void Try(Contender[] all, Allowance time)
    {
        var others = all.Where(other => other != this).TakeWhile(_ => !time.IsSpent);
        _known.AddRange(others.Select(other => other.Best().Schedule).Where(_tried.Add).SelectMany(Carried));
    }

    public Solution Best() => Choose(_known);

    /// <summary>The best of those that are in no way worse than the base's plan is here.</summary>
    public Solution BestBeside(Schedule baseline)
    {
        var carried = Carried(baseline).ToList();
        var anchor = carried.Find(each => carried.TrueForAll(other => IsNoWorse(each, other))) ?? carried[0];
        return Choose([.. _known.Concat(carried).Where(each => IsNoWorse(each, anchor))]);
    }

    public SolveResult ResultOf(Solution plan, bool isCancelled)
    {
        var first = _searches[0];
        bool isProven = plan.IsFeasible && plan.Values.Select(value => (long?)value).SequenceEqual(first.LowerBounds);
        var reason = isProven ? StopReason.LowerBound
            : isCancelled ? StopReason.Cancelled
            : _searches[^1].StopReason is StopReason.LowerBound ? StopReason.Stagnation
            : _searches[^1].StopReason;
        return new([plan], reason, TimeSpan.FromTicks(_searches.Sum(search => search.Elapsed.Ticks)))
        {
            LowerBounds = first.LowerBounds,
            Iterations = _searches.Sum(search => search.Iterations),
            SearchSteps = _searches.Sum(search => search.SearchSteps),
        };
    }

    private static int Late(Solution plan) => plan.Schedule.LateJobs.Count;

    private static bool IsNoWorse(Solution one, Solution other) =>
        one.Excess < other.Excess || (one.Covers(other) && Late(one) <= Late(other));

    private SolverOptions Mending(SolverOptions options, Solution punctual) => options with
    {
        Objectives = Objectives.Add(Objective.TardyJobs),
        Preference = Preference.ByLimit(Objective.TardyJobs, Late(punctual)),
        Starts = options.Starts.Add([.. punctual.Schedule.ToPlacements()]),
    };

    private Solution Judge(Schedule plan) => new Solution(plan, Objectives).Under(_options.Constraints);

    /// <summary>Of equal plans, the one with the fewest late orders and then the earliest finish.</summary>
    private Solution Choose(List<Solution> plans) =>
        (_options.Preference ?? Preference.Knee)
            .Choose(Dominance.Front(plans.OrderBy(plan => (Late(plan), plan.Schedule.Makespan)))).Solution;

    /// <summary>
    /// With its times kept as far as they hold, which more capacity cannot make worse; and with all as early as it can be.
    /// </summary>
    private IEnumerable<Solution> Carried(Schedule other)
    {
        var plan = TickScale.Of(other.Shop).PlanFor(_shop, [.. other.ToPlacements()], "plan");
        var early = WarmStart.Adapt(_shop, plan);
        Schedule?[] schedules = [WarmStart.Unchanged(_shop, plan) ?? AroundPins.Carry(_shop, plan), early];
        return schedules.OfType<Schedule>()
            .Where(schedule => schedule != early || new FeasibilityCheck(early).FirstFault is null)
            .Select(Judge);
    }
}
