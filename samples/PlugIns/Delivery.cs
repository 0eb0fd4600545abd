using JsspMopso;

namespace PlugIns;

/// <summary>When the last job reaches its customer.</summary>
internal sealed class Delivery(Func<Job, long> travelTime) : IMaxObjective
{
    public string Name => "last-delivery";

    public long? Offset(Job job) => travelTime(job);
}
