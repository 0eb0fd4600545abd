namespace JsspMopso;

/// <summary>The part of the front that the caller's preference is about.</summary>
internal sealed class Focus(RunPlan plan, Preference preference)
{
    private const int Width = 3;

    /// <summary>The most preferred solutions, best first. The best is kept even if a bounded archive drops it.</summary>
    public ImmutableArray<Solution> Members { get; private set; } = [];

    /// <summary>Whether any solution so far meets the limits.</summary>
    public bool MeetsLimits { get; private set; }

    /// <summary>By objective, the least value that breaks a limit, or <see cref="long.MaxValue"/>.</summary>
    public long[] Ceilings { get; } =
    [
        .. plan.Objectives.Select(objective =>
            preference.Limits.Where(limit => limit.Objective.Name == objective.Name).Min(limit => (long?)Math.Clamp(limit.AtMost, long.MinValue / 8, long.MaxValue - 1) + 1) ?? long.MaxValue),
    ];

    public void Update(IEnumerable<Solution> solutions)
    {
        var ranked = preference.Rank(Dominance.Front(solutions.Concat(Members.Take(1))));
        MeetsLimits = ranked[0].MeetsLimits;
        Members = [.. ranked.Take(Width).Select(choice => choice.Solution)];
    }
}
