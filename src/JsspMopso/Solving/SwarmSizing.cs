namespace JsspMopso;

/// <summary>Divides a run's budget between the number of particles and the depth of each local search.</summary>
internal static class SwarmSizing
{
    // A budget is counted in steps of local search per operation. This is about 10 seconds on two cores for 500 operations.
    private const double UsualBudget = 20_000;

    public static (RunSettings Settings, double PolishShare) Settle(Shop shop, SolverOptions options, Evaluator evaluator)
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
            Inertia = options.Inertia.ToString() ?? "",
            TimeLimit = unlimited ? TimeSpan.FromSeconds(Math.Clamp(operations / 50.0, 0.3, 10)) : options.TimeLimit,
            IterationLimit = options.IterationLimit,
            StagnationLimit = options.StagnationLimit,
        };

        bool anneals = !TabuSearch.Suits(shop, evaluator);
        double budget = settings is { IsRepeatable: false, TimeLimit: { } limit }
            ? limit.TotalSeconds * settings.Threads * StepsPerSecond(shop, !anneals && WindowSweep.Suits(shop) ? WindowSweep.WidthFor(shop) : operations) / operations
            : UsualBudget;
        var (particles, depth) = options.Algorithm == Algorithm.Mopso ? (30, 10) : anneals ? ForAnnealing(budget) : ForTabuSearch(budget);

        // Each gap of a small shop's front is searched best by many short visits.
        bool seeksFront = evaluator.Objectives.Length > 1;
        depth *= seeksFront && !anneals ? Math.Clamp(operations / 500.0, 0.2, 1) : 1;
        settings = settings with
        {
            SwarmSize = options.SwarmSize ?? Math.Max((int)Math.Clamp(particles, 2, 100), settings.IsRepeatable ? 1 : settings.Threads),
            Effort = options.Effort ?? (int)Math.Clamp(depth * operations, 50, settings.IsRepeatable ? 20_000 : 1e8),
        };
        bool alwaysMoves = options.Algorithm == Algorithm.Mopso || options.MoveOperator is not null;
        return (settings, alwaysMoves ? 0 : Math.Clamp(1.5 - budget / 1500, seeksFront ? 0.4 : 0, 1));
    }

    /// <summary>A model of one core's speed, not a measurement, so that a shop and a limit always give the same settings.</summary>
    private static double StepsPerSecond(Shop shop, int operations) => 3.5e8 / (operations + 200) / (shop.HasPlainTiming && !shop.HasAlternatives ? 1 : 4);

    private static (double Particles, double Depth) ForTabuSearch(double budget) =>
        (20 * Math.Pow(budget / UsualBudget, 0.4), 10 * Math.Pow(budget / UsualBudget, 0.3));

    // Annealing gains more from a few long runs than from many short ones.
    private static (double Particles, double Depth) ForAnnealing(double budget) =>
        (Math.Pow(budget / 1000, 0.85), Math.Min(budget / 40, 10 * Math.Max(1, Math.Sqrt(budget / 100_000))));
}
