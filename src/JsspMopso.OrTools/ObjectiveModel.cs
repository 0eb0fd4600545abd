using Google.OrTools.Sat;

namespace JsspMopso.OrTools;

/// <summary>States the built-in objectives over the jobs' completions.</summary>
internal sealed class ObjectiveModel(CpModel model, Shop shop, IntVar[] completions)
{
    private readonly long _earliest = shop.Jobs.Min(job => job.Release);

    /// <summary>The latest that a job can end within the box. Tight domains keep calendars small in the model.</summary>
    public static long Deadline(Shop shop, Job job, ImmutableArray<IObjective> objectives, Box box)
    {
        long deadline = shop.Horizon;
        foreach (var (index, objective) in objectives.Index().Where(each => box[each.Index] != Box.Open))
        {
            long most = Math.Min(box[index] - 1, long.MaxValue / 2);
            long? limit = objective is IMaxObjective max ? most - max.Offset(job)
                : objective == Objective.TotalFlowTime ? job.Release + most
                : objective == Objective.TotalTardiness ? job.Due + most
                : objective == Objective.TotalWeightedTardiness && job.Weight > 0 ? job.Due + most / job.Weight
                : null;
            deadline = Math.Min(deadline, limit ?? deadline);
        }
        return deadline;
    }

    /// <summary>Adds a variable that is at least the objective's value, and below <paramref name="below"/>.</summary>
    public IntVar Add(IObjective objective, long below)
    {
        var value = objective is IMaxObjective max ? Maximum(max) : Sum(objective);
        if (below != Box.Open)
            model.Add(value < below);
        return value;
    }

    private IntVar Maximum(IMaxObjective objective)
    {
        long greatestOffset = shop.Jobs.Max(objective.Offset)!.Value;
        var value = model.NewIntVar(Math.Max(objective.Floor, _earliest + greatestOffset), Math.Max(objective.Floor, shop.Horizon + greatestOffset), "");
        foreach (var job in shop.Jobs.Where(job => objective.Offset(job) is not null))
            model.Add(value >= completions[job.Index] + objective.Offset(job)!.Value);
        return value;
    }

    private IntVar Sum(IObjective objective)
    {
        var costs = shop.Jobs.Where(job => job.Due is not null || objective == Objective.TotalFlowTime).Select(job => Cost(objective, job)).ToList();
        var value = model.NewIntVar(0, costs.Sum(cost => cost.Most), "");
        model.Add(value == LinearExpr.Sum(costs.Select(cost => cost.Amount)));
        return value;
    }

    private (LinearExpr Amount, long Most) Cost(IObjective objective, Job job)
    {
        var completion = completions[job.Index];
        if (objective == Objective.TotalFlowTime)
            return (completion - job.Release, shop.Horizon - job.Release);

        long due = job.Due!.Value;
        if (objective == Objective.TardyJobs)
        {
            var tardy = model.NewBoolVar("");
            model.Add(completion <= due).OnlyEnforceIf(tardy.Not());
            return (tardy, 1);
        }

        long most = Math.Max(0, shop.Horizon - due), weight = objective == Objective.TotalWeightedTardiness ? job.Weight : 1;
        var tardiness = model.NewIntVar(0, most, "");
        model.Add(tardiness >= completion - due);
        return (tardiness * weight, most * weight);
    }
}
