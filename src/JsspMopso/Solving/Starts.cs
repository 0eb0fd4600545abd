namespace JsspMopso;

/// <summary>Where the particles begin: the caller's schedules, then the dispatching rules', then at random.</summary>
internal sealed class Starts
{
    private readonly RunPlan _plan;
    private readonly Schedule[] _given;
    private readonly DispatchRule[] _rules;

    public Starts(RunPlan plan)
    {
        _plan = plan;
        var shop = plan.Shop;
        _given = [.. plan.Options.Starts.Select(start => WarmStart.Adapt(shop, start))];
        _rules = !plan.IsHybrid ? []
            : shop.HasDueDates && plan.Objectives is not [MakespanObjective]
                ? [DispatchRule.ApparentTardinessCost, DispatchRule.MostWorkRemaining, DispatchRule.EarliestDueDate, DispatchRule.ShortestProcessingTime]
                : [DispatchRule.MostWorkRemaining, DispatchRule.ShortestProcessingTime];

        // The placements are kept as they are too: packing them tighter could worsen a user's objective.
        var unchanged = plan.Options.Starts.Select(start => new FeasibilityCheck(shop, start)).Where(check => check.Violations.Count == 0);
        Given = [.. _given.Concat(unchanged.Select(check => check.ToSchedule())).Select(schedule => new Solution(schedule, plan.Objectives))];
        First = _given.Length == 0 && _rules.Length > 0 ? Dispatcher.Dispatch(shop, _rules[0]) : null;
    }

    /// <summary>The caller's schedules, which the front must cover.</summary>
    public Solution[] Given { get; }

    public Schedule? First { get; }

    /// <summary>A particle's first schedule, or null if it starts at random. Safe to call from any thread.</summary>
    public Schedule? For(Particle particle)
    {
        // Spread over all that were given, and over at most half the swarm, so that new ground is searched too.
        int fromGiven = Math.Min(_given.Length, (_plan.Settings.SwarmSize + 1) / 2);
        if (particle.Index < fromGiven)
            return _given[particle.Index * _given.Length / fromGiven];

        int rule = particle.Index - fromGiven;
        return rule == 0 && First is not null ? First : rule < _rules.Length ? Dispatcher.Dispatch(_plan.Shop, _rules[rule]) : null;
    }
}
