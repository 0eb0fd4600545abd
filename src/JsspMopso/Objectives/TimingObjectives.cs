using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>An objective for which later can be better, and that can say how much later.</summary>
internal interface ITimingObjective : IObjective
{
    bool IObjective.IsTime => true;

    bool IObjective.LaterCanBeBetter => true;

    /// <summary>The end up to which an operation gains by running later, or null if it never does.</summary>
    long? BestEnd(Operation operation);

    /// <summary>An objective for which later is never better, and whose best orders are a good start for this one.</summary>
    IObjective PlainForm(Shop shop);

    /// <summary>States it as terms, for the search to judge moves by.</summary>
    void AddTerms(CostTerms terms);
}

internal sealed class EarlinessTardinessObjective : ITimingObjective
{
    public string Name => "earliness-tardiness";

    public long? BestEnd(Operation operation) => operation.Due is { EarlyWeight: > 0 } due ? due.Time
        : operation.Next is null && operation.Job.EarlyWeight > 0 ? operation.Job.Due
        : null;

    public IObjective PlainForm(Shop shop) => shop.HasDueDates ? Objective.TotalWeightedTardiness : Objective.TotalFlowTime;

    public void AddTerms(CostTerms terms)
    {
        terms.OnJobEnds((job, end) => job.Due is { } due ? Cost(end - due, job.EarlyWeight, job.Weight) : 0);
        terms.OnSteps(work => work.Operation.Due is { } due ? Cost(work.End - due.Time, due.EarlyWeight, due.Weight) : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Evaluate(ScheduleView schedule)
    {
        long sum = 0;
        foreach (var job in schedule.Shop.Jobs)
            sum += job.Due is { } due ? Cost(schedule.Completion(job) - due, job.EarlyWeight, job.Weight) : 0;
        foreach (var (step, due, earlyWeight, weight) in schedule.Shop.StepDues)
            sum += Cost(schedule.Ends[step] - due, earlyWeight, weight);
        return sum;
    }

    public long? LowerBound(Shop shop)
    {
        var alone = new LowerBounds(shop);
        return shop.Jobs.Sum(job => job.Weight * Math.Max(0, alone.Completion(job) - job.Due ?? 0))
            + shop.StepDues.Sum(due => due.Weight * Math.Max(0, alone.End(shop.Operations[due.Step]) - due.Time));
    }

    public void Validate(Shop shop)
    {
        if (shop.StepDues.IsEmpty)
            Objective.RequireDueDates(this, shop);
        double Most(long due, long weight) => weight * (Math.Abs((double)shop.LatestUsefulEnd - due) + Math.Abs((double)due - shop.Beginning));
        double most = shop.Jobs.Sum(job => job.Due is { } due ? Most(due, Math.Max(job.Weight, job.EarlyWeight)) : 0)
            + shop.StepDues.Sum(due => Most(due.Time, Math.Max(due.Weight, due.EarlyWeight)));
        if (most > long.MaxValue / 4)
            throw new InvalidInputException($"{Name} could overflow 64 bits in this shop. Use a longer tick or smaller weights.");
    }

    public override string ToString() => Name;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Cost(long lateness, long earlyWeight, long weight) => Timing.Max(lateness * weight, -lateness * earlyWeight);
}

internal sealed class LeadTimeObjective : ITimingObjective
{
    public string Name => "total-lead-time";

    public long? BestEnd(Operation operation) => operation.StepsAfter.IsEmpty ? null : TimeRange.MaxTime;

    public IObjective PlainForm(Shop shop) => Objective.TotalFlowTime;

    /// <remarks>Of a first group, the step that is listed first stands for whichever runs first.</remarks>
    public void AddTerms(CostTerms terms)
    {
        terms.OnJobEnds((job, end) => end - job.Release);
        terms.OnSteps(work => work.Option.Step == 0 ? work.Operation.Job.Release - work.Start : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Evaluate(ScheduleView schedule)
    {
        long sum = 0;
        foreach (var job in schedule.Shop.Jobs)
            sum += schedule.Completion(job) - schedule.Start(job);
        return sum;
    }

    /// <summary>A job that has not begun may run at the best of all times, so only its own work counts.</summary>
    public long? LowerBound(Shop shop)
    {
        var alone = new LowerBounds(shop);
        long Least(Operation step) => Math.Min(step.ShortestDuration, step.Next is null ? long.MaxValue : step.OverlapAfter ?? long.MaxValue);
        return shop.Jobs.Sum(job => job.Operations.Min(step => step.StartedAt) is { } start ? alone.Completion(job) - start : job.Operations.Sum(Least));
    }

    public void Validate(Shop shop)
    {
        if (((double)shop.LatestUsefulEnd - shop.Operations.Min(step => step.StartedAt ?? (long?)shop.Beginning)) * shop.Jobs.Length > long.MaxValue / 4)
            throw new InvalidInputException($"{Name} could overflow 64 bits in this shop. Use a longer tick.");
    }

    public override string ToString() => Name;
}
