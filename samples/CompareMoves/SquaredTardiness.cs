using JsspMopso;

namespace CompareMoves;

/// <summary>Counts one long delay as worse than several short ones.</summary>
internal sealed class SquaredTardiness : IObjective
{
    public string Name => "squared-tardiness";

    public long Evaluate(ScheduleView schedule)
    {
        long sum = 0;
        foreach (var job in schedule.Shop.Jobs)
        {
            long tardiness = Math.Max(0, schedule.Completion(job) - job.Due ?? 0);
            sum = checked(sum + tardiness * tardiness);
        }
        return sum;
    }
}
