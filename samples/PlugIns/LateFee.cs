using JsspMopso;

namespace PlugIns;

/// <summary>A fixed fee for each late job, and one more for each tick.</summary>
internal sealed class LateFee(long fee) : ISumObjective
{
    public string Name => "late-fee";

    public long Cost(Job job, long completion) => completion > job.Due ? fee + completion - job.Due.Value : 0;
}
