namespace JsspMopso.Cli;

/// <summary>What a person is told of a run besides its front.</summary>
internal static class RunSummary
{
    private const int MostJobsNamed = 10;

    public static IEnumerable<string> Lines(SolveResult result, Preference? preference, bool countsLateJobs)
    {
        yield return $"Stopped after {result.Elapsed.TotalSeconds:0.0} s and {result.Iterations} iterations: {Reason(result)}.";
        foreach (var (index, objective) in result.Objectives.Index())
        {
            if (result.LowerBounds[index] is not { } bound || result.Gaps[index] is not { } gap)
                continue;

            string Said(long value) => PlainWords.Value(objective, result.Shop, value);
            string best = $"{PlainWords.Heading(objective, result.Shop)}: best found {Said(bound + gap)}";
            yield return gap == 0 ? $"{best}, which no schedule can beat." : $"{best}. No schedule can beat the lower bound {Said(bound)}, which may itself be out of reach.";
        }
        if (result.Shop.Jobs.IsEmpty)
            yield return "No jobs are left, so the plan is empty.";
        if (preference is null && result.Front.Length > 1)
            yield return $"With no preference given, the chosen schedule {DefaultChoice(result, countsLateJobs)}.";
        if (result.Choice is { MeetsLimits: false } nearest)
        {
            var missed = nearest.MissedLimits.Select(limit => $"{limit.Objective.Name} at most {Objective.UnitOf(limit.Objective, result.Shop).FromTicks(limit.AtMost)}");
            yield return $"No schedule found meets the limits. The nearest is marked; it misses {string.Join(" and ", missed)}.";
        }
    }

    /// <summary>Nothing for a feasible result.</summary>
    public static IEnumerable<string> Breaches(SolveResult result)
    {
        static IEnumerable<string> Listed(IReadOnlyList<string> lines) =>
            lines.Take(MostJobsNamed).Concat(lines.Count > MostJobsNamed ? [$"And {lines.Count - MostJobsNamed} more."] : []).Select(line => $"  {line}");
        if (result.IsFeasible)
            return [];
        string[] broken = ["The plan is NOT feasible. It is the nearest that was found, and breaks these hard rules:"];
        string verdict = result.Impossibilities.Count > 0 ? "No schedule can keep them all:" : "A longer search may find a schedule that keeps them.";
        return [.. broken, .. Listed([.. result.Chosen.Breaches.Select(breach => breach.Message)]), verdict, .. Listed(result.Impossibilities)];
    }

    /// <summary>What the chosen schedule changes against the previous plan, and what that buys against the schedule that changes least.</summary>
    public static IEnumerable<string> Changes(SolveResult result)
    {
        var (shop, chosen) = (result.Shop, result.Chosen);
        var changes = new ScheduleChanges(shop.PreviousPlan, chosen.Schedule);
        yield return $"Against the old plan. {changes}";
        foreach (var (what, jobs) in new[] { ("Now late", changes.BecameLate), ("Now on time", changes.BecameOnTime) }.Where(each => !each.Item2.IsEmpty))
            yield return $"{what}: {Named(jobs)}.";
        if (!changes.Cancelled.IsEmpty)
            yield return $"Cancelled: {Named(changes.Cancelled)}.";
        if (changes.Slipped.Select(slip => slip.After.End - slip.Before.End).DefaultIfEmpty().Max() is > 0 and var longest)
            yield return $"Work that keeps its place in line ends up to {PlainWords.Length(shop, longest)} later.";

        var quietest = result.Front.MinBy(solution => solution[Objective.ChangedOperations])!;
        if (quietest != chosen && shop.HasDueDates && quietest[Objective.TardyJobs] - chosen[Objective.TardyJobs] is > 0 and var saved)
        {
            long moves = chosen[Objective.ChangedOperations] - quietest[Objective.ChangedOperations];
            yield return $"Move {moves} {(moves == 1 ? "operation" : "operations")}, and {saved} more {(saved == 1 ? "order is" : "orders are")} on time.";
        }
    }

    public static string Outlook(SolveResult result)
    {
        var (plan, outlook) = (result.Chosen.Schedule, JsspMopso.Outlook.Of(result.Chosen.Schedule, result.Uncertainty!));
        double[] chances = [.. plan.Shop.Jobs.Select(outlook.ChanceOnTime).OfType<double>()];
        string plays = $"In {result.Uncertainty!.Plays:N0} plays of the plan";
        return chances.Length == 0
            ? $"{plays}, each job ends nine times in ten by {PlainWords.Moment(plan.Shop, plan.Shop.Jobs.Select(outlook.SafeEnd).DefaultIfEmpty().Max())}."
            : $"{plays}, {chances.Count(chance => chance >= 0.9)} of {chances.Length} orders are on time nine times in ten. "
                + $"On average {chances.Sum(chance => 1 - chance):0.#} are late, against {plan.LateJobs.Count} as planned.";
    }

    /// <summary>The first few, and how many more there are.</summary>
    public static string Named<T>(IReadOnlyList<T> jobs, int most = MostJobsNamed) =>
        string.Join(", ", jobs.Take(most)) + (jobs.Count > most ? $" and {jobs.Count - most} more" : "");

    private static string DefaultChoice(SolveResult result, bool countsLateJobs)
    {
        if (result.Choice is null || (countsLateJobs && result.Front.DistinctBy(solution => solution.Schedule.LateJobs.Count).Count() == 1))
            return "is the knee: the best on average, with each goal scaled to the front's range";
        if (countsLateJobs)
            return "has the fewest late jobs, and is the best on average among those";
        return result.Objectives.Contains(Objective.ChangedOperations)
            ? "is the best once each change counts as a little lateness"
            : "has the least weighted tardiness, and then the fewest late jobs";
    }

    private static string Reason(SolveResult result) => result.StopReason switch
    {
        StopReason.LowerBound when !result.IsFeasible => "no schedule can come nearer to the hard rules, or do better",
        StopReason.LowerBound => "the lower bound was met, so this is optimal",
        StopReason.Cancelled => "interrupted",
        StopReason.Stagnation => "no new points were being found",
        StopReason.IterationLimit => "the iteration limit was reached",
        StopReason.EvaluationLimit => "the evaluation limit was reached",
        _ => "the time limit was reached",
    };
}
