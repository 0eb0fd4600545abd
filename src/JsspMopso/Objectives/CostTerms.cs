namespace JsspMopso;

/// <summary>An objective that is a sum of <see cref="CostTerms"/>.</summary>
/// <remarks>Declaring them gives an objective its value, and a search whose trials cost the same in a shop of any size.</remarks>
public interface ITermObjective : IObjective
{
    /// <summary>States the terms for one shop. They are shared between threads, and must keep no changing state.</summary>
    void AddTerms(CostTerms terms);

    /// <inheritdoc/>
    long IObjective.Evaluate(ScheduleView schedule) => new CostTerms(schedule.Shop, AddTerms).Total(schedule);
}

/// <summary>A hard rule whose breach is a sum of <see cref="CostTerms"/>, none of them negative.</summary>
/// <remarks>Declaring them gives a constraint its breach, and a search whose trials cost the same in a shop of any size.</remarks>
public interface ITermConstraint : IConstraint
{
    /// <inheritdoc cref="ITermObjective.AddTerms"/>
    void AddTerms(CostTerms terms);

    /// <inheritdoc/>
    long IConstraint.Breach(ScheduleView schedule) => new CostTerms(schedule.Shop, AddTerms).Total(schedule);
}

/// <summary>A cost stated in parts, so that the search need look only at those that a move changes. All that are stated add up.</summary>
public sealed class CostTerms
{
    internal CostTerms(Shop shop, Action<CostTerms> declare)
    {
        Shop = shop;
        declare(this);
    }

    /// <summary>The shop that the terms are for.</summary>
    public Shop Shop { get; }

    internal Func<Job, long, long>? OfJobEnd { get; private set; }

    internal Func<ScheduledOperation, long>? OfStep { get; private set; }

    internal Func<MachineOption, MachineOption, long>? OfNeighbours { get; private set; }

    internal Func<MachineOption, long>? OfOption { get; private set; }

    /// <summary>Each limit, with every option's use by its index.</summary>
    internal List<(long Limit, long[] Uses)> UseLimits { get; } = [];

    /// <summary>Adds what each job costs, given when it is complete.</summary>
    public void OnJobEnds(Func<Job, long, long> cost) =>
        OfJobEnd = OfJobEnd is { } old ? (job, end) => old(job, end) + cost(job, end) : cost;

    /// <summary>Adds what each step costs, given its machine and times. Work that has started counts too.</summary>
    public void OnSteps(Func<ScheduledOperation, long> cost) => OfStep = OfStep is { } old ? work => old(work) + cost(work) : cost;

    /// <summary>Adds what each step costs, given the option that is chosen for it.</summary>
    public void OnOptions(Func<MachineOption, long> cost) => OfOption = OfOption is { } old ? option => old(option) + cost(option) : cost;

    /// <summary>
    /// Adds what it costs that a step, the second, follows another on its machine. Ovens and unlimited machines have no
    /// neighbours.
    /// </summary>
    public void OnNeighbours(Func<MachineOption, MachineOption, long> cost) =>
        OfNeighbours = OfNeighbours is { } old ? (first, second) => old(first, second) + cost(first, second) : cost;

    /// <summary>Adds, for each tick, by how much the steps that are then under way use more than a limit together, as of power.</summary>
    /// <param name="limit">What is free. Never negative.</param>
    /// <param name="use">What an option uses from its start to its end. Never negative.</param>
    /// <exception cref="ArgumentOutOfRangeException">One of them is negative.</exception>
    public void OnUseAbove(long limit, Func<MachineOption, long> use)
    {
        long[] uses = [.. Shop.Options.Select(use)];
        ArgumentOutOfRangeException.ThrowIfNegative(limit);
        ArgumentOutOfRangeException.ThrowIfNegative(uses.DefaultIfEmpty().Min(), nameof(use));
        UseLimits.Add((limit, uses));
    }

    internal static bool HasNeighbours(MachineOption option) => option is { OccupiesMachine: true, IsInOven: false };

    internal long Total(ScheduleView schedule)
    {
        long total = 0;
        foreach (var job in OfJobEnd is null ? [] : Shop.Jobs)
            total = checked(total + OfJobEnd!(job, schedule.Completion(job)));
        foreach (var step in OfStep is null && OfOption is null ? [] : Shop.Operations)
            total = checked(total + (OfStep?.Invoke(schedule[step]) ?? 0) + (OfOption?.Invoke(schedule.OptionOf(step.Index)) ?? 0));
        foreach (var machine in OfNeighbours is null ? [] : Shop.Machines)
        {
            MachineOption? previous = null;
            foreach (var option in schedule.On(machine))
            {
                total = checked(total + (previous is not null && HasNeighbours(option) ? OfNeighbours!(previous, option) : 0));
                previous = option;
            }
        }
        foreach (var (limit, uses) in UseLimits)
            total = checked(total + new UseProfile(schedule, limit, uses).Excess);
        return total;
    }
}
