using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>An objective of choices, prepared for one shop. Immutable.</summary>
internal sealed class ChoiceShape
{
    public ChoiceShape(Network network, IChoiceObjective objective)
    {
        (Costs, SetupCost) = ([.. network.Options.Select(objective.Cost)], objective.SetupCost);
        double spread = Enumerable.Range(0, network.OperationCount).Average(operation => Spread(network.OptionsOf(operation)));
        PerTick = spread / network.MeanDuration + (network.LongestSetup > 0 ? SetupCost : 0);
    }

    /// <summary>By option.</summary>
    public long[] Costs { get; }

    public long SetupCost { get; }

    /// <summary>What is at stake in one operation, for each tick of a mean duration. It makes costs comparable with lateness.</summary>
    public double PerTick { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Evaluate(ScheduleView schedule)
    {
        long sum = SetupCost == 0 ? 0 : SetupCost * IChoiceObjective.SetupTime(schedule);
        foreach (int option in schedule.Options.AsSpan(0, schedule.Shop.Operations.Length))
            sum += Costs[option];
        return sum;
    }

    private double Spread(ReadOnlySpan<MachineOption> options)
    {
        var costs = Costs.AsSpan(options[0].Index, options.Length);
        (long least, long most) = (costs[0], costs[0]);
        foreach (long cost in costs)
            (least, most) = (Math.Min(least, cost), Math.Max(most, cost));
        return (double)most - least;
    }
}
