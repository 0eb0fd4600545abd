using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>The greatest of the machines' sums of durations. Like an <see cref="IChoiceObjective"/>, it depends on no time.</summary>
internal interface IPeakLoadObjective : IObjective;

internal sealed class MaxWorkloadObjective : IPeakLoadObjective
{
    public string Name => "max-workload";

    public bool IsTime => true;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Evaluate(ScheduleView schedule)
    {
        long heaviest = 0;
        foreach (var machine in schedule.Shop.Machines)
        {
            long load = 0;
            foreach (var option in machine.Options)
                load += schedule.Options[option.OperationIndex] == option.Index ? option.Duration : 0;
            heaviest = Math.Max(heaviest, load);
        }
        return heaviest;
    }

    /// <summary>The longest operation, the work that has no choice, and an even share of it all.</summary>
    public long? LowerBound(Shop shop)
    {
        long longest = shop.Operations.Max(operation => operation.ShortestDuration);
        long bound = shop.Machines.Max(machine => machine.Options.Where(option => option.Operation.Options.Length == 1).Sum(option => option.Duration));
        long share = (shop.Jobs.Sum(job => job.Work) + shop.Machines.Length - 1) / shop.Machines.Length;
        return Math.Max(longest, Math.Max(bound, share));
    }

    public override string ToString() => Name;
}
