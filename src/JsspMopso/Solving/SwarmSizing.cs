namespace JsspMopso;

/// <summary>Divides a run's budget between the number of particles and the depth of each local search.</summary>
internal static class SwarmSizing
{
    // A budget is counted in steps of local search per operation. This is about 10 seconds on two cores for 500 operations.
    private const double UsualBudget = 20_000;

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

        bool anneals = !TabuSearch.Suits(shop, evaluator);
        double budget = settings is { IsRepeatable: false, TimeLimit: { } limit }
            ? limit.TotalSeconds * settings.Threads * StepsPerSecond(shop, operations) / operations
            : UsualBudget;
        var (particles, depth) = options.Algorithm == Algorithm.Mopso ? (30, 10) : anneals ? ForAnnealing(budget) : ForTabuSearch(budget);
        return settings with
        {
            SwarmSize = options.SwarmSize ?? (int)Tune.Get("pop", Math.Max(Math.Clamp(particles, 2, 100), settings.IsRepeatable ? 1 : settings.Threads)),
            Effort = options.Effort ?? (int)Tune.Get("effort", Math.Clamp(Tune.Get("eff", depth) * operations, 50, settings.IsRepeatable ? 20_000 : 1e8)),
        };
    }

    /// <summary>A model of one core's speed, not a measurement, so that a shop and a limit always give the same settings.</summary>
    private static double StepsPerSecond(Shop shop, int operations) => 3.5e8 / (operations + 200) / (shop.HasPlainTiming && !shop.HasAlternatives ? 1 : 4);

    private static (double Particles, double Depth) ForTabuSearch(double budget) =>
        (20 * Math.Pow(budget / UsualBudget, 0.4), 10 * Math.Pow(budget / UsualBudget, 0.3));

    // Annealing gains more from a few long runs than from many short ones.
    private static (double Particles, double Depth) ForAnnealing(double budget) => (Math.Pow(budget / 500, 0.6), Math.Min(budget / 40, 15));
}
