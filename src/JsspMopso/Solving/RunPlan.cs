namespace JsspMopso;

/// <summary>All that is fixed for one run: the options, with each default worked out from the shop's features. Immutable.</summary>
internal sealed class RunPlan
{
    private const int FewestRounds = 2;

    private readonly long _startedAt;
    private readonly TimeSpan _swarmStart;

    public RunPlan(Shop shop, SolverOptions options)
    {
        _startedAt = options.Time.GetTimestamp();
        (Shop, Options) = (shop, options);
        Objectives = options.Objectives ?? Objective.DefaultsFor(shop);
        foreach (var objective in Objectives)
            objective.Validate(shop);
        foreach (var constraint in options.Constraints)
            constraint.Validate(shop);
        if (options.Preference?.Objectives.FirstOrDefault(preferred => Objectives.All(objective => objective.Name != preferred.Name)) is { } stranger)
            throw new InvalidInputException($"There is a weight, limit or priority for {stranger.Name}, which is not being minimised. Add it to the objectives.");

        Evaluator = new Evaluator(shop, Objectives, new Requirements(options.Constraints));
        Portfolio = new Portfolio(Network, Evaluator, options.LeftOut);
        Goal = options.StopAtLowerBound && LowerBounds.All(bound => bound is not null) ? [.. LowerBounds.Select(bound => bound!.Value)] : null;
        Sizing = new SwarmSizing(Network, Evaluator, options, Portfolio.Lead);
        MindsLateJobs = Punctuality.IsPartOf(shop, options, Evaluator);
        SwarmEnd = Settings.TimeLimit * (MindsLateJobs ? 1 - Punctuality.TimeShare : 1);
    }

    /// <summary>What is left of a run after an earlier stage. The clock goes on.</summary>
    private RunPlan(RunPlan whole, long iterations, long steps)
    {
        (_startedAt, Shop, Options, Objectives) = (whole._startedAt, whole.Shop, whole.Options, whole.Objectives);
        (Evaluator, Portfolio, Goal, MindsLateJobs, SwarmEnd) = (whole.Evaluator, whole.Portfolio, whole.Goal, whole.MindsLateJobs, whole.SwarmEnd);
        _swarmStart = Elapsed;
        var rest = Options with
        {
            TimeLimit = TimeToSwarmEnd,
            IterationLimit = Options.IterationLimit - iterations,
            EvaluationLimit = Options.EvaluationLimit - steps,
        };
        Sizing = new SwarmSizing(Network, Evaluator, rest, Portfolio.Lead);
    }

    public Shop Shop { get; }

    public SolverOptions Options { get; }

    public Network Network => Network.Of(Shop);

    public SwarmSizing Sizing { get; }

    public RunSettings Settings => Sizing.Settings;

    public ImmutableArray<IObjective> Objectives { get; }

    public Evaluator Evaluator { get; }

    public Portfolio Portfolio { get; }

    public ImmutableArray<long?> LowerBounds => Evaluator.LowerBounds;

    /// <summary>The values that end the run, if any.</summary>
    public long[]? Goal { get; }

    /// <summary>Under a limit on evaluations, no flight may take so many that the swarm has none left to move with.</summary>
    public long MostStepsPerFlight => Settings.EvaluationLimit is not { } limit ? long.MaxValue
        : IsHybrid || Options.LocalSearch is not null ? Math.Max(1, limit / Settings.SwarmSize / FewestRounds)
        : 1;

    public TimeSpan Elapsed => Options.Time.GetElapsedTime(_startedAt);

    /// <summary>Whether the run ends with a pass of <see cref="Punctuality"/>.</summary>
    public bool MindsLateJobs { get; }

    /// <summary>The elapsed time at which the swarm stops, if there is a limit.</summary>
    public TimeSpan? SwarmEnd { get; init; }

    /// <summary>It is never quite 0, so that a stage can be sized by it.</summary>
    public TimeSpan? TimeToSwarmEnd => SwarmEnd is { } end ? TimeSpan.FromTicks(Math.Max(1, (end - Elapsed).Ticks)) : null;

    public bool IsHybrid => Options.Algorithm == Algorithm.Hybrid;

    /// <summary>Whether a particle takes whole jobs from its guides, rather than a mean of their times.</summary>
    public bool MixesJobs => Portfolio.Lead.Gait == Gait.Sweeps && Evaluator.HasSums;

    /// <inheritdoc cref="SearchContext.TimeLeft"/>
    public double TimeLeft() => !Settings.IsRepeatable && SwarmEnd is { } end ? (end - Elapsed).Ticks / Math.Max(1.0, (end - _swarmStart).Ticks) : 1;

    public RunPlan After(long iterations, long steps) => new(this, iterations, steps);

    public IDecoder CreateDecoder() => Make(Options.Decoder) ?? (IsHybrid ? new SemiActiveDecoder(Shop) : new GifflerThompsonDecoder(Shop));

    public IMoveOperator CreateMoveOperator() => Make(Options.MoveOperator) ?? Options.Algorithm switch
    {
        Algorithm.Hybrid => MixesJobs ? new JobMix(Shop) : new Blend(Shop),
        Algorithm.Mopso => new ShaHsuSwap(),
        _ => new Breeding(Shop),
    };

    /// <summary>The user's local search, or null.</summary>
    public ILocalSearch? CreateLocalSearch() => Make(Options.LocalSearch);

    public IArchive CreateArchive()
    {
        var own = new ParetoArchive(ParetoArchive.CapacityFor(Shop, Objectives.Length));
        var archive = Make(Options.Archive) ?? own;
        return !archive.RanksBreaches && (Shop.HasLimits || Evaluator.NeedsHolds) ? new ShieldedArchive(archive, own) : archive;
    }

    /// <summary>The user's plug-in, or null if none was set. A null from their factory must not pass for the default.</summary>
    private T? Make<T>(Func<Shop, T>? create)
        where T : class => create is null ? null : create(Shop) ?? throw new InvalidOperationException($"The factory of the {typeof(T).Name} returned null.");
}
