namespace JsspMopso;

/// <summary>Divides a run's budget between the number of particles and the depth of each local search.</summary>
/// <remarks>Each engine gets the flights that suit its gait and its share of the budget. The swarm's size is the one that suits the lead.</remarks>
internal sealed class SwarmSizing
{
    // A budget is counted in steps of local search per operation. This is about 10 seconds on two cores for 500 operations.
    private const double UsualBudget = 20_000;

    private const int UsualThreads = 2;

    // Sha and Lin's swarm, and Deb's population. The depth counts only if a local search is plugged in.
    private const double PublishedSwarm = 30, PublishedPopulation = 100, PublishedDepth = 10;

    // On each thread. One flight covers one part of a front.
    private const int FewestFlightsForFront = 5, FewestFlightsForChanges = 30;

    // For each operation in one flight of the general search.
    private const int FewestTrials = 100, MostTrialsForFront = 4000, RepeatableTrials = 400;
    private const int RepeatableSwarm = 4, RepeatableSwarmForFew = 12, OperationsPerFrontTrial = 25;
    private const int FlightsPerParticle = 12, FirstFlightsPerRun = 12, SweepsOfChangesPerRun = 3;

    // A particle's move seldom keeps the limits on waiting, so where most steps have one the flights are fewer and longer.
    private const double DepthForWaits = 6;

    // Found on the shops of Dauzère-Pérès and Paulli.
    private const double FlexibleDepthFactor = 0.13;

    // Found on Lawrence's shops with due dates, and on Brandimarte's with workloads. Half or twice as much does little worse.
    private const double SweepsForSums = 15, SweepsForChoices = 40, ParticlesPerCubeRoot = 1.2;
    private const double OperationsOfBriefSweeps = 300, FewSweepFlights = 1500;
    private const double PolishShareForSums = 0.3, PolishShareForChoices = 0.7;
    private const double RepeatableSweepFlights = 10_000;

    private readonly Network _network;
    private readonly Evaluator _evaluator;
    private readonly SolverOptions _options;
    private readonly int _operations;
    private readonly int _threads;
    private readonly bool _seeksFront;

    public SwarmSizing(Network network, Evaluator evaluator, SolverOptions options, Engine lead)
    {
        (_network, _evaluator, _options, _operations) = (network, evaluator, options, Math.Max(1, network.OpenCount));
        _seeksFront = evaluator.Objectives.Length > 1 && !options.IsSteering;
        Settings = new RunSettings
        {
            Algorithm = options.Algorithm,
            Seed = options.Seed,
            Threads = options.Threads,
            C1 = options.C1,
            C2 = options.C2,
            Inertia = options.Inertia.ToString() ?? "",
            TimeLimit = options.HasLimit ? options.TimeLimit : UsualTime(_operations),
            IterationLimit = options.IterationLimit,
            StagnationLimit = options.StagnationLimit,
            EvaluationLimit = options.EvaluationLimit,
        };

        // A run that must repeat cannot be sized by its threads.
        _threads = Settings.IsRepeatable ? UsualThreads : Settings.Threads;
        int particles =
            (int)Math.Clamp(SizeOf(lead, share: 1).Particles, Settings.IsRepeatable || lead.Gait != Gait.General ? 2 : 1, 100);
        Settings = Settings with
        {
            SwarmSize = options.SwarmSize ?? Math.Max(particles, Settings.IsRepeatable ? 1 : Settings.Threads),
            Effort = PaceOf(lead, share: 1).Effort,
        };
    }

    public RunSettings Settings { get; }

    /// <summary>As a share of the run.</summary>
    private double LongestFlight =>
        1.0 / (_evaluator.ChangesIndex >= 0 ? FewestFlightsForChanges : _seeksFront ? FewestFlightsForFront : 1);

    /// <summary>How long a run takes that is given no limit.</summary>
    public static TimeSpan UsualTime(int operations) => TimeSpan.FromSeconds(Math.Clamp(operations / 50.0, 0.3, 10));

    public Pace PaceOf(Engine engine, double share)
    {
        var size = SizeOf(engine, share);
        int effort = _options.Effort ?? (int)Math.Clamp(size.Depth * _operations, 50, Settings.IsRepeatable ? 20_000 : 1e8);
        return new Pace(engine, effort, _options.MoveOperator is null ? size.PolishShare : 0) { Share = share };
    }

    /// <summary>The most of a time limit that a flight takes. The first is brief, so that there is soon a good plan to show.</summary>
    public double TimeShareOf(Pace pace, bool isFirst, bool sweepsChanges) =>
        sweepsChanges ? 1.0 / SweepsOfChangesPerRun : Math.Min(pace.Share * LongestFlight, isFirst ? 1.0 / FirstFlightsPerRun : 1);

    private Size SizeOf(Engine engine, double share)
    {
        if (_options.Algorithm != Algorithm.Hybrid)
            return new Size(_options.Algorithm == Algorithm.Mopso ? PublishedSwarm : PublishedPopulation, PublishedDepth, PolishShare: 0);

        // Engines that search lists spend an effort in about the time that tabu search takes for it.
        bool countsOwnSteps = engine.Gait is Gait.Paths or Gait.Sweeps or Gait.General;
        double perSecond = countsOwnSteps ? engine.StepsPerSecond(_network) : Engine.RetimingsPerSecond(_network, _operations);
        double? steps = share * (Settings.IsRepeatable ? Settings.EvaluationLimit : Settings.TimeLimit?.TotalSeconds * _threads * perSecond);
        return engine.Gait switch
        {
            Gait.Sweeps => ForSweeps(steps),
            Gait.General => ForGeneralSearch(steps, engine.StepsPerEffort(_network)),
            _ => ForWholeGraph(steps, engine),
        };
    }

    private Size ForWholeGraph(double? steps, Engine engine)
    {
        double budget = steps / _operations ?? UsualBudget;
        var (particles, depth) = engine.Anneals ? ForAnnealing(budget) : ForTabuSearch(budget);
        double longer = _network.Makeup.BackArcs > 0.5 ? DepthForWaits : 1;
        if (engine.Anneals && !Settings.IsRepeatable && !_seeksFront)
            (particles, depth) = (particles / longer, depth * longer);

        // Each gap of a small shop's front is searched best by more, shorter visits.
        depth *= _seeksFront && !engine.Anneals ? Math.Clamp(_operations / 500.0, 0.5, 1) : 1;

        // With a choice of machines, a step is dear and a walk soon settles, so the swarm's moves gain more.
        double flexibility = engine.Gait == Gait.Paths && PathSearch.WindowFor(_network) is null ? _network.Makeup.Flexibility : 0;
        depth *= Math.Pow(FlexibleDepthFactor, flexibility);
        return new Size(particles, depth, Math.Clamp(1.5 - budget / 1500, _seeksFront ? 0.4 : 0, 1));
    }

    /// <summary>Sweeps cannot change which jobs go first, so for sums they are brief, and the swarm's moves do the searching.</summary>
    private Size ForSweeps(double? steps)
    {
        // A larger shop has more to mend after a move, and too few flights to bring a large swarm together.
        double growth = _evaluator.HasSums ? Math.Max(1, _operations / OperationsOfBriefSweeps) : 1;
        double sweeps = _evaluator.HasSums ? SweepsForSums * Math.Pow(growth, 1.5) : SweepsForChoices;
        double flights = steps / sweeps / _operations ?? RepeatableSweepFlights;
        double polishShare = _evaluator.HasSums
            ? Math.Clamp(1 - flights / FewSweepFlights, _seeksFront ? PolishShareForSums : 0, 0.5)
            : PolishShareForChoices;
        return new Size(ParticlesPerCubeRoot * Math.Cbrt(flights) / Math.Sqrt(growth), sweeps / Thermostat.TrialsPerEffort, polishShare);
    }

    /// <summary>
    /// Annealing gains most from a few long flights that each go on from the best. Only time to spare goes to a swarm and its
    /// moves.
    /// </summary>
    private Size ForGeneralSearch(double? steps, double trialsPerDepth)
    {
        // For each operation: the trials beyond which another flight gains more than a longer one.
        double most = (double)_operations * _operations;
        most = Math.Max(FewestTrials, _seeksFront ? Math.Min(MostTrialsForFront, most / OperationsPerFrontTrial) : most);
        if (steps / _operations is not { } trials)
            return new Size(_operations <= GeneralSearch.FewOperations ? RepeatableSwarmForFew : RepeatableSwarm,
                Math.Min(most, RepeatableTrials) / trialsPerDepth, PolishShare: 0.75);

        double flights = Math.Max(_threads / LongestFlight, trials / most), each = Settings.IsRepeatable ? trials / flights : most;
        double polishShare = _network.Previous is not null ? 1 : Math.Clamp(2 * FlightsPerParticle / flights, 0.25, 1);
        return new Size(flights / FlightsPerParticle, each / trialsPerDepth, polishShare);
    }

    private static (double Particles, double Depth) ForTabuSearch(double budget) =>
        (20 * Math.Pow(budget / UsualBudget, 0.4), 10 * Math.Pow(budget / UsualBudget, 0.3));

    // Annealing gains more from a few long runs than from many short ones.
    private static (double Particles, double Depth) ForAnnealing(double budget) =>
        (Math.Pow(budget / 1000, 0.85), Math.Min(budget / 40, 10 * Math.Max(1, Math.Sqrt(budget / 100_000))));

    /// <param name="Particles">The swarm's size.</param>
    /// <param name="Depth">The effort of one local search, for each operation.</param>
    /// <param name="PolishShare">See <see cref="Pace.PolishShare"/>.</param>
    private readonly record struct Size(double Particles, double Depth, double PolishShare);
}
