namespace JsspMopso;

/// <summary>Divides a run's budget between the number of particles and the depth of each local search.</summary>
internal static class SwarmSizing
{
    // A budget is counted in steps of local search per operation. This is about 10 seconds on two cores for 500 operations.
    private const double UsualBudget = 20_000;

    private const int UsualThreads = 2;

    // Sha and Lin's swarm, and Deb's population. The depth counts only if a local search is plugged in.
    private const double PublishedSwarm = 30, PublishedPopulation = 100, PublishedDepth = 10;

    private const double WindowTrialsPerSecond = 2.2e6;

    // On each thread. One flight would do a little better, but would report nothing until the end, and cover one part of a front.
    private const double FewestFlights = 3, FewestFlightsForFront = 5, FewestFlightsForChanges = 30;

    // For each operation in one flight. Beyond the first, another flight gains more than a longer one.
    private const double MostWindowTrials = 4000, RepeatableWindowTrials = 400;
    private const double FlightsPerParticle = 12, RepeatableWindowSwarm = 4;

    // Found on the shops of Dauzère-Pérès and Paulli.
    private const double FlexibleDepthFactor = 0.13;

    // Found on Lawrence's shops with due dates, and on Brandimarte's with workloads. Half or twice as much does little worse.
    private const double SweepsForSums = 15, SweepsForChoices = 40, ParticlesPerCubeRoot = 1.2;
    private const double OperationsOfBriefSweeps = 300, FewSweepFlights = 1500;
    private const double PolishShareForSums = 0.3, PolishShareForChoices = 0.7;
    private const double SweptOperationsPerSecond = 8e6, RepeatableSweepFlights = 10_000;

    public static (RunSettings Settings, double PolishShare) Settle(Shop shop, SolverOptions options, int objectives, Techniques techniques)
    {
        int operations = Math.Max(1, shop.Outset.OpenCount);
        bool unlimited = options is { TimeLimit: null, IterationLimit: null, StagnationLimit: null, EvaluationLimit: null };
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
            EvaluationLimit = options.EvaluationLimit,
        };

        // A run that must repeat cannot be sized by its threads.
        int threads = settings.IsRepeatable ? UsualThreads : settings.Threads;
        double? StepsAt(double perSecond) => settings.IsRepeatable ? settings.EvaluationLimit : settings.TimeLimit?.TotalSeconds * threads * perSecond;
        bool isHybrid = options.Algorithm == Algorithm.Hybrid, seeksFront = objectives > 1 && !options.IsSteering;
        var (particles, depth, polishShare) = techniques switch
        {
            _ when !isHybrid => new Size(options.Algorithm == Algorithm.Mopso ? PublishedSwarm : PublishedPopulation, PublishedDepth, PolishShare: 0),
            { MostlySweeps: true } => ForSweeps(operations, StepsAt(SweptOperationsPerSecond), techniques, seeksFront),
            { MostlyAnneals: true, WindowShare: > 0.5 } => ForWindows(operations, StepsAt(WindowTrialsPerSecond), threads, techniques, seeksFront),
            _ => ForWholeGraph(shop, operations, StepsAt(StepsPerSecond(shop, operations, techniques)), techniques, seeksFront),
        };
        settings = settings with
        {
            SwarmSize = options.SwarmSize ?? Math.Max((int)Math.Clamp(particles, 2, 100), settings.IsRepeatable ? 1 : settings.Threads),
            Effort = options.Effort ?? (int)Math.Clamp(depth * operations, 50, settings.IsRepeatable ? 20_000 : 1e8),
        };
        return (settings, options.MoveOperator is null ? polishShare : 0);
    }

    private static Size ForWholeGraph(Shop shop, int operations, double? steps, Techniques techniques, bool seeksFront)
    {
        bool anneals = techniques.MostlyAnneals;
        double budget = steps / operations ?? UsualBudget;
        var (particles, depth) = anneals ? ForAnnealing(budget) : ForTabuSearch(budget);

        // Each gap of a small shop's front is searched best by more, shorter visits.
        depth *= seeksFront && !anneals ? Math.Clamp(operations / 500.0, 0.5, 1) : 1;

        // With a choice of machines, a step is dear and a walk soon settles, so the swarm's moves gain more.
        double flexibility = !anneals && techniques is { Descent: Descent.Tabu, TabuWindow: null } ? shop.Flexibility : 0;
        depth *= Math.Pow(FlexibleDepthFactor, flexibility);
        return new Size(particles, depth, Math.Clamp(1.5 - budget / 1500, seeksFront ? 0.4 : 0, 1));
    }

    /// <summary>Sweeps cannot change which jobs go first, so for sums they are brief, and the swarm's moves do the searching.</summary>
    private static Size ForSweeps(int operations, double? steps, Techniques techniques, bool seeksFront)
    {
        // A larger shop has more to mend after a move, and too few flights to bring a large swarm together.
        double growth = techniques.MixesJobs ? Math.Max(1, operations / OperationsOfBriefSweeps) : 1;
        double sweeps = techniques.MixesJobs ? SweepsForSums * Math.Pow(growth, 1.5) : SweepsForChoices;
        double flights = steps / sweeps / operations ?? RepeatableSweepFlights;
        double polishShare = techniques.MixesJobs
            ? Math.Clamp(1 - flights / FewSweepFlights, seeksFront ? PolishShareForSums : 0, 0.5)
            : PolishShareForChoices;
        return new Size(ParticlesPerCubeRoot * Math.Cbrt(flights) / Math.Sqrt(growth), sweeps / Annealing.TrialsPerEffort, polishShare);
    }

    /// <summary>Windows gain most from a few long flights that each go on from the best. Only time to spare goes to a swarm and its moves.</summary>
    private static Size ForWindows(int operations, double? steps, int threads, Techniques techniques, bool seeksFront)
    {
        double trialsPerDepth = Annealing.TrialsPerEffort * techniques.WindowSpeedUp;
        if (steps / threads / operations is not { } trialsPerThread)
            return new Size(RepeatableWindowSwarm, RepeatableWindowTrials / trialsPerDepth, PolishShare: 0.75);

        double fewest = techniques.CountsChanges ? FewestFlightsForChanges : seeksFront ? FewestFlightsForFront : FewestFlights;
        double trials = Math.Min(trialsPerThread / fewest, MostWindowTrials);
        double flights = threads * trialsPerThread / trials;
        return new Size(flights / FlightsPerParticle, trials / trialsPerDepth, techniques.CountsChanges ? 1 : Math.Clamp(2 * FlightsPerParticle / flights, 0.25, 1));
    }

    /// <summary>A model of one core's speed, not a measurement, so that a shop and a limit always give the same settings.</summary>
    private static double StepsPerSecond(Shop shop, int operations, Techniques techniques)
    {
        int timed = techniques.MostlyAnneals ? operations : techniques.TabuWindow ?? operations;
        return 3.5e8 / (timed + 200) / (shop.HasPlainTiming && !shop.HasAlternatives ? 1 : 3);
    }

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
