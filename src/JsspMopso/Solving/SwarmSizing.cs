namespace JsspMopso;

/// <summary>Divides a run's budget between the number of particles and the depth of each local search.</summary>
internal static class SwarmSizing
{
    // A budget is counted in steps of local search per operation. This is about 10 seconds on two cores for 500 operations.
    private const double UsualBudget = 20_000;

    private const double WindowTrialsPerSecond = 2.2e6;

    // On each thread. One flight would do a little better, but would report nothing until the end, and cover one part of a front.
    private const double FewestFlights = 3, FewestFlightsForFront = 5, FewestFlightsForChanges = 16;

    // For each operation in one flight. Beyond the first, another flight gains more than a longer one.
    private const double MostWindowTrials = 4000, RepeatableWindowTrials = 400;
    private const double FlightsPerParticle = 12, RepeatableWindowSwarm = 4;

    public static (RunSettings Settings, double PolishShare) Settle(Shop shop, SolverOptions options, int objectives, Techniques techniques)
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

        double? seconds = settings.IsRepeatable ? null : settings.TimeLimit?.TotalSeconds;
        bool isHybrid = options.Algorithm == Algorithm.Hybrid, seeksFront = objectives > 1;
        var (particles, depth, polishShare) = isHybrid && techniques is { MostlyAnneals: true, WindowShare: > 0.5 }
            ? ForWindows(operations, seconds, settings.Threads, techniques, seeksFront)
            : ForWholeGraph(shop, operations, seconds * settings.Threads, techniques, isHybrid, seeksFront);
        settings = settings with
        {
            SwarmSize = options.SwarmSize ?? Math.Max((int)Math.Clamp(particles, 2, 100), settings.IsRepeatable ? 1 : settings.Threads),
            Effort = options.Effort ?? (int)Math.Clamp(depth * operations, 50, settings.IsRepeatable ? 20_000 : 1e8),
        };
        return (settings, isHybrid && options.MoveOperator is null ? polishShare : 0);
    }

    private static Size ForWholeGraph(Shop shop, int operations, double? coreSeconds, Techniques techniques, bool isHybrid, bool seeksFront)
    {
        bool anneals = techniques.MostlyAnneals;
        double budget = coreSeconds * StepsPerSecond(shop, anneals ? operations : techniques.TabuWindow ?? operations) / operations ?? UsualBudget;
        var (particles, depth) = !isHybrid ? (30, 10) : anneals ? ForAnnealing(budget) : ForTabuSearch(budget);

        // Each gap of a small shop's front is searched best by many short visits.
        depth *= seeksFront && !anneals ? Math.Clamp(operations / 500.0, 0.2, 1) : 1;
        return new Size(particles, depth, Math.Clamp(1.5 - budget / 1500, seeksFront ? 0.4 : 0, 1));
    }

    /// <summary>Windows gain most from a few long flights that each go on from the best. Only time to spare goes to a swarm and its moves.</summary>
    private static Size ForWindows(int operations, double? seconds, int threads, Techniques techniques, bool seeksFront)
    {
        double trialsPerDepth = Annealing.TrialsPerEffort * techniques.WindowSpeedUp;
        if (seconds * WindowTrialsPerSecond / operations is not { } trialsPerThread)
            return new Size(RepeatableWindowSwarm, RepeatableWindowTrials / trialsPerDepth, PolishShare: 0.75);

        double fewest = techniques.CountsChanges ? FewestFlightsForChanges : seeksFront ? FewestFlightsForFront : FewestFlights;
        double trials = Math.Min(trialsPerThread / fewest, MostWindowTrials);
        double flights = threads * trialsPerThread / trials;
        return new Size(flights / FlightsPerParticle, trials / trialsPerDepth, techniques.CountsChanges ? 1 : Math.Clamp(2 * FlightsPerParticle / flights, 0.25, 1));
    }

    /// <summary>A model of one core's speed, not a measurement, so that a shop and a limit always give the same settings.</summary>
    private static double StepsPerSecond(Shop shop, int operations) => 3.5e8 / (operations + 200) / (shop.HasPlainTiming && !shop.HasAlternatives ? 1 : 3);

    private static (double Particles, double Depth) ForTabuSearch(double budget) =>
        (20 * Math.Pow(budget / UsualBudget, 0.4), 10 * Math.Pow(budget / UsualBudget, 0.3));

    // Annealing gains more from a few long runs than from many short ones.
    private static (double Particles, double Depth) ForAnnealing(double budget) =>
        (Math.Pow(budget / 1000, 0.85), Math.Min(budget / 40, 10 * Math.Max(1, Math.Sqrt(budget / 100_000))));

    /// <param name="Particles">The swarm's size.</param>
    /// <param name="Depth">The effort of one local search, for each operation.</param>
    /// <param name="PolishShare">See <see cref="RunPlan.PolishShare"/>.</param>
    private readonly record struct Size(double Particles, double Depth, double PolishShare);
}
