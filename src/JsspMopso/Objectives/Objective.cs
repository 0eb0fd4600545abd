namespace JsspMopso;

/// <summary>The built-in objectives. A job with no due date counts in no lateness or tardiness.</summary>
public static class Objective
{
    /// <summary><c>makespan</c>: the end of the last operation.</summary>
    public static IObjective Makespan { get; } = new MakespanObjective();

    /// <summary><c>max-lateness</c>: the greatest completion minus due date. It is negative when every job is early.</summary>
    public static IObjective MaxLateness { get; } = new MaxLatenessObjective("max-lateness", long.MinValue);

    /// <summary><c>max-tardiness</c>: the greatest lateness, or 0 if no job is late.</summary>
    public static IObjective MaxTardiness { get; } = new MaxLatenessObjective("max-tardiness", 0);

    /// <summary><c>total-tardiness</c>: the lateness of the late jobs, summed.</summary>
    public static IObjective TotalTardiness { get; } = new SumObjective<Tardiness>("total-tardiness", needsDueDates: true);

    /// <summary><c>total-weighted-tardiness</c>: the lateness of the late jobs times their weights, summed.</summary>
    public static IObjective TotalWeightedTardiness { get; } = new SumObjective<WeightedTardiness>("total-weighted-tardiness", needsDueDates: true);

    /// <summary><c>tardy-jobs</c>: the number of late jobs.</summary>
    public static IObjective TardyJobs { get; } = new SumObjective<Tardy>("tardy-jobs", needsDueDates: true, isTime: false);

    /// <summary><c>total-flow-time</c>: completion minus release, summed.</summary>
    public static IObjective TotalFlowTime { get; } = new SumObjective<FlowTime>("total-flow-time", needsDueDates: false);

    /// <summary><c>total-setup-time</c>: the setups before operations that have not started, summed.</summary>
    public static IObjective TotalSetupTime { get; } = new ChoiceObjective("total-setup-time", _ => 0, setupCost: 1);

    /// <summary><c>total-workload</c>: the durations on the machines chosen, summed.</summary>
    public static IObjective TotalWorkload { get; } = new ChoiceObjective("total-workload", option => option.Duration);

    /// <summary><c>max-workload</c>: that sum on the busiest machine.</summary>
    public static IObjective MaxWorkload { get; } = new MaxWorkloadObjective();

    /// <summary><c>total-cost</c>: the costs of the options chosen, summed.</summary>
    public static IObjective TotalCost { get; } = new ChoiceObjective("total-cost", option => option.Cost, isTime: false);

    /// <summary><c>earliness-tardiness</c>: over every job and step with a due date, how early or late it ends times its weight for that.</summary>
    public static IObjective EarlinessTardiness { get; } = new EarlinessTardinessObjective();

    /// <summary><c>total-lead-time</c>: completion minus the job's first start, summed.</summary>
    public static IObjective TotalLeadTime { get; } = new LeadTimeObjective();

    /// <summary><c>changed-operations</c>: the operations of <see cref="Shop.PreviousPlan"/>, not yet started, that are on another machine or follow another of them.</summary>
    public static IObjective ChangedOperations { get; } = new ChangeObjective();

    /// <summary>All of them but <see cref="ChangedOperations"/>, which needs a previous plan.</summary>
    public static ImmutableArray<IObjective> BuiltIn { get; } =
    [
        Makespan, MaxLateness, MaxTardiness, TotalTardiness, TotalWeightedTardiness, TardyJobs, TotalFlowTime,
        TotalSetupTime, TotalWorkload, MaxWorkload, TotalCost, EarlinessTardiness, TotalLeadTime,
    ];

    /// <summary>The built-in objective with this name, in any letter case.</summary>
    /// <exception cref="InvalidInputException">There is none. The message lists the names.</exception>
    public static IObjective Named(string name) =>
        BuiltIn.Append(ChangedOperations).FirstOrDefault(objective => objective.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InvalidInputException($"There is no objective '{name}'. Choose from {string.Join(", ", BuiltIn.Append(ChangedOperations))}.");

    /// <summary>
    /// What is minimised when nothing is named: makespan; max-lateness if the shop has due dates; and then the total weighted
    /// tardiness too, if it has a clock or unequal weights.
    /// </summary>
    /// <remarks>With a previous plan, it is the changed operations and the total weighted tardiness, or without due dates the makespan.</remarks>
    public static ImmutableArray<IObjective> DefaultsFor(Shop shop)
    {
        if (shop.Previous is not null)
            return [ChangedOperations, shop.HasDueDates ? TotalWeightedTardiness : Makespan];
        if (!shop.HasDueDates)
            return [Makespan];
        bool weighsOrders = shop.Clock is not null || shop.Jobs.Any(job => job.Weight != shop.Jobs[0].Weight);
        bool fits = WeightedLateness(shop, _ => shop.Horizon) < long.MaxValue / 2;
        return weighsOrders && fits ? [Makespan, MaxLateness, TotalWeightedTardiness] : [Makespan, MaxLateness];
    }

    /// <summary>The unit in which an objective's values are shown: the shop's for a time, else a plain count.</summary>
    public static TimeUnit UnitOf(IObjective objective, Shop shop) => objective.IsTime ? shop.Unit : TimeUnit.Tick;

    internal static void RequireDueDates(IObjective objective, Shop shop)
    {
        if (!shop.HasDueDates && !shop.Jobs.IsEmpty)
            throw new InvalidInputException($"{objective.Name} needs due dates, but no job has one. Give jobs due dates, set a due date factor, or drop the objective.");
    }

    /// <summary>The total weighted tardiness, also in a shop where it could overflow.</summary>
    internal static double WeightedLateness(Shop shop, Func<Job, long> completion) =>
        shop.Jobs.Sum(job => (double)Late(job, completion(job)) * job.Weight);

    private static long Late(Job job, long completion) => job.Due is { } due ? Timing.Max(0, completion - due) : 0;

    private readonly struct Tardiness : IJobCost
    {
        public static long Of(Job job, long completion) => Late(job, completion);
    }

    private readonly struct WeightedTardiness : IJobCost
    {
        public static long Of(Job job, long completion) => checked(Late(job, completion) * job.Weight);
    }

    private readonly struct Tardy : IJobCost
    {
        public static long Of(Job job, long completion) => Math.Sign(Late(job, completion));
    }

    private readonly struct FlowTime : IJobCost
    {
        public static long Of(Job job, long completion) => completion - job.Release;
    }
}
