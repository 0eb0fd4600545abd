namespace JsspMopso.Cli;

/// <summary>What a person is told of a run besides its front.</summary>
internal static class RunSummary
{
    public static IEnumerable<string> Lines(SolveResult result)
    {
        yield return $"Stopped after {result.Elapsed.TotalSeconds:0.0} s and {result.Iterations} iterations: {Reason(result.StopReason)}.";
        foreach (var (index, objective) in result.Objectives.Index())
        {
            if (result.LowerBounds[index] is not { } bound || result.Gaps[index] is not { } gap)
                continue;

            // A lateness can be zero or negative, so a share of it means nothing.
            string share = objective == Objective.Makespan && gap > 0 && bound > 0 ? $" ({100.0 * gap / (bound + gap):0.0}%)" : "";
            var unit = Objective.UnitOf(objective, result.Shop);
            yield return $"{unit.Label(objective.Name)}: best {unit.FromTicks(bound + gap)}, lower bound {unit.FromTicks(bound)}, gap {unit.FromTicks(gap)}{share}";
        }
        if (result.Choice is { MeetsLimits: false } nearest)
        {
            var missed = nearest.MissedLimits.Select(limit => $"{limit.Objective.Name} at most {Objective.UnitOf(limit.Objective, result.Shop).FromTicks(limit.AtMost)}");
            yield return $"No schedule found meets the limits. The nearest is marked; it misses {string.Join(" and ", missed)}.";
        }
    }

    private static string Reason(StopReason reason) => reason switch
    {
        StopReason.LowerBound => "the lower bound was met, so this is optimal",
        StopReason.Cancelled => "interrupted",
        StopReason.Stagnation => "no new points were being found",
        StopReason.IterationLimit => "the iteration limit was reached",
        _ => "the time limit was reached",
    };
}
