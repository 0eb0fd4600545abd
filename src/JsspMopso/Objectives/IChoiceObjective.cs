using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>An objective that depends on no time: the costs of the options chosen, plus a price on setups.</summary>
/// <remarks>Declaring this form gives an objective its value, its lower bound, and a search whose steps cost the same in a shop of any size.</remarks>
public interface IChoiceObjective : IObjective
{
    /// <summary>What each tick of setup costs, before an operation that has not started. Never negative.</summary>
    long SetupCost => 0;

    /// <summary>What is paid if an option is chosen.</summary>
    long Cost(MachineOption choice);

    /// <inheritdoc/>
    long IObjective.Evaluate(ScheduleView schedule)
    {
        long sum = SetupCost == 0 ? 0 : checked(SetupCost * SetupTime(schedule));
        for (int operation = 0; operation < schedule.Shop.Operations.Length; operation++)
            sum = checked(sum + Cost(schedule.OptionOf(operation)));
        return sum;
    }

    /// <inheritdoc/>
    long? IObjective.LowerBound(Shop shop) => shop.Operations.Sum(operation => operation.Options.Min(Cost));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static long SetupTime(ScheduleView schedule)
    {
        long sum = 0;
        foreach (var machine in schedule.Shop.Machines)
        {
            if (machine.SetupTable is null)
                continue;
            for (var order = schedule.On(machine); order.MoveNext();)
                sum += order.Setup;
        }
        return sum;
    }
}
