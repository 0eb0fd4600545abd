namespace JsspMopso;

/// <summary>Divides a run's budget between the number of particles and the depth of each local search.</summary>
internal static class SwarmSizing
{
    public static RunSettings Settle(Shop shop, SolverOptions options, Evaluator evaluator)
    {
        int operations = Math.Max(1, shop.Outset.OpenCount);
        bool unlimited = options is { TimeLimit: null, IterationLimit: null, StagnationLimit: null };
        var settings = new RunSettings
        {
            Algorithm = options.Algorithm,
            Seed = options.Seed,
            Threads = options.Threads,
            C1 = options.C1,
            C2 = options.C2,
            Inertia = options.Inertia,
            TimeLimit = unlimited ? TimeSpan.FromSeconds(Math.Clamp(operations / 50.0, 0.3, 10)) : options.TimeLimit,
            IterationLimit = options.IterationLimit,
            StagnationLimit = options.StagnationLimit,
        };
        return settings with
        {
            SwarmSize = options.SwarmSize ?? (int)Tune.Get("pop", 20),
            Effort = options.Effort ?? (int)Tune.Get("effort", Math.Clamp(operations * Tune.Get("eff", 10), 50, 20000)),
        };
    }
}
