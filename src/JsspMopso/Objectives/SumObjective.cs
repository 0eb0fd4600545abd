using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>What one job costs. It never falls as the completion grows.</summary>
internal interface IJobCost
{
    static abstract long Of(Job job, long completion);
}

/// <summary>A cost summed over jobs. The cost is a type argument so that the JIT inlines it.</summary>
internal sealed class SumObjective<TCost>(string name, bool needsDueDates, bool isTime = true) : ISumObjective
    where TCost : struct, IJobCost
{
    public string Name => name;

    public bool IsTime => isTime;

    public long Cost(Job job, long completion) => TCost.Of(job, completion);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Evaluate(ScheduleView schedule)
    {
        long sum = 0;
        foreach (var job in schedule.Shop.Jobs)
            sum += TCost.Of(job, schedule.Completion(job));
        return sum;
    }

    public void Validate(Shop shop)
    {
        if (needsDueDates)
            Objective.RequireDueDates(this, shop);
        try
        {
            _ = shop.Jobs.Sum(job => TCost.Of(job, shop.Horizon));
        }
        catch (OverflowException overflow)
        {
            throw new InvalidInputException($"{Name} could overflow 64 bits in this shop. Use a longer tick or smaller weights.", innerException: overflow);
        }
    }

    public override string ToString() => Name;
}
