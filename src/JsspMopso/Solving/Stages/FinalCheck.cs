namespace JsspMopso;

/// <summary>The last gate: nothing leaves the solver that passes for feasible and is not, or has wrong values.</summary>
internal static class FinalCheck
{
    public static ImmutableArray<Solution> Front(RunPlan plan, IEnumerable<Solution> solutions)
    {

        var front = Dominance.Front(solutions);
        foreach (var solution in front)
        {
            var check = new FeasibilityCheck(plan.Shop, solution.Schedule.ToPlacements());
            if ((solution.IsFeasible ? check.Violations.FirstOrDefault() : check.FirstFault) is { } violation)
                throw new InvalidOperationException($"The search made an infeasible schedule. {violation}");
            if (solution.IsFeasible && plan.Options.Constraints.FirstOrDefault(each => each.Breach(solution.Schedule.View) != 0) is { } fickle)
                throw PlugInFault.Of(fickle, "gave two different breaches for one schedule");
            for (int i = 0; i < plan.Objectives.Length; i++)
                CheckValue(plan.Objectives[i], solution.Values[i], solution.Excess > 0 ? null : plan.LowerBounds[i], solution.Schedule);
        }
        return front;
    }

    public static void RequireOwnMembers(RunPlan plan, IArchive archive)
    {
        if (archive.Members.Any(member => member.Schedule.Shop != plan.Shop || !member.Objectives.SequenceEqual(plan.Objectives)))
            throw PlugInFault.Of(archive, "holds a solution of another shop or other objectives");
    }

    private static void CheckValue(IObjective objective, long value, long? lowerBound, Schedule schedule)
    {
        if (objective.Evaluate(schedule.View) != value)
            throw PlugInFault.Of(objective, "gave two different values for one schedule");
        if (value < lowerBound)
        {
            RisingCosts.Require(objective, schedule.Shop, schedule);
            throw PlugInFault.Of(objective, "gave a lower bound that a schedule beats");
        }
    }
}
