namespace JsspMopso;

/// <summary>Takes the progress out of today's shop, and turns it into reports. What was only worked out is dropped, to be worked out again.</summary>
internal static class ShopStatements
{
    public static void TakeOver(Shop shop, ShopBuilder today, OldPlan plan, News news)
    {
        foreach (var operation in shop.Operations.Where(each => each.StartedAt is not null || each.Definition.Evidence is not null))
        {
            today.ExistingJob(operation.Job.Name).Steps[operation.Step] = operation.Definition.Reopened();
            news.Of(operation.Job.Name, operation.Step).Stated = ReportOn(operation, shop, plan);
        }
    }

    /// <summary>The same for a job that comes in as news.</summary>
    public static void TakeOver(JobBuilder job, long now, News news)
    {
        foreach (var (place, step) in job.Steps.Index().Where(step => step.Item.StartedAt is not null).ToList())
            (job.Steps[place], news.Of(job.Name, place).Stated) = (step.Reopened(), step.StatedProgress(now));
    }

    private static ProgressReport? ReportOn(Operation operation, Shop shop, OldPlan plan)
    {
        var evidence = operation.Definition.Evidence;

        // A replan without a plan is how a table's progress gets into its shop.
        if (evidence is not null && shop.PreviousPlan.IsEmpty)
            return (evidence.Report?.AsSaid ?? evidence.Report) is { } said ? said with { IsFromShop = true } : null;
        if (evidence is not null && (operation.StartedAt is null || IsAsPlanned(operation, shop, plan)))
            return evidence.Report;

        var option = operation.Options[0];
        return operation.Definition.StatedProgress(shop.Now)! with
        {
            Machine = option.Machine.Name,
            With = [.. option.Needs.Where(need => need.Length == 1).Select(need => need[0].Name)],
        };
    }

    /// <summary>Other times than the plan's were typed into the saved shop, and are its word whatever it notes beside them.</summary>
    private static bool IsAsPlanned(Operation operation, Shop shop, OldPlan plan) =>
        plan.Find(operation.Job.Name, operation.Step) is { } planned
        && (planned.Start, planned.End) == (operation.StartedAt, shop.Outset.Ends[operation.Index]);
}
