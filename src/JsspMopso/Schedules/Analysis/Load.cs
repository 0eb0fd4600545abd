namespace JsspMopso;

/// <summary>How a machine or a resource spends its working time, from <see cref="Shop.Now"/> to the makespan, in ticks.</summary>
/// <param name="Work">The time in which it runs operations.</param>
/// <param name="Setups">The time in which it is set up, or for a setter in which it sets machines up.</param>
/// <param name="Idle">The rest of its working time.</param>
public readonly record struct Load(long Work, long Setups, long Idle)
{
    /// <summary>The share of its working time that is not idle, from 0 to 1. The highest marks the bottleneck.</summary>
    public double BusyShare => Share(Work + Setups);

    /// <summary>The share of its working time that setups take, from 0 to 1.</summary>
    public double SetupShare => Share(Setups);

    private double Share(long part) => (double)part / Math.Max(1, Work + Setups + Idle);
}
