namespace JsspMopso.Tables;

/// <summary>Builds the shop with its progress, and lays a contradiction to the cell of the step that shows it.</summary>
internal sealed class ShopFinisher(ShopPlan plan)
{
    /// <param name="builder">Makes the shop, with or without pinning the steps that have started.</param>
    public Shop Finish(Func<bool, ShopBuilder> builder)
    {
        try
        {
            return (plan.ReportsFacts ? null : TryStarted(builder(true))) ?? WithFacts(builder(false).Build());
        }
        catch (InvalidInputException fault) when (StepOf(fault) is { } step)
        {
            throw (step.News?.Source ?? step.Options[0].Source).Error(fault.Cause);
        }
    }

    private StepPlan? StepOf(InvalidInputException fault) => fault is { Job: { } job, Step: { } step } ? plan.Jobs[job].Steps[step] : null;

    private Shop? TryStarted(ShopBuilder builder)
    {
        try
        {
            return builder.Build();
        }
        catch (InvalidInputException fault) when (StepOf(fault)?.News is not null)
        {
            plan.Reading.Note($"Actual starts are taken as facts, though some break the shop's rules. {fault.Cause}");
            return null;
        }
    }

    private Shop WithFacts(Shop shop)
    {
        var steps = plan.Jobs.Values.SelectMany(job => job.Steps.Select((step, index) => (job.Name, Index: index, step.News))).Where(step => step.News is not null).ToList();
        if (steps.Count == 0)
            return shop;
        var replan = Replan.From(shop, [], shop.Now);
        foreach (var (job, index, news) in steps)
            news!.Tell(replan, job, index, shop.Now, plan.Scale.Ticks);
        return replan.Build();
    }
}
