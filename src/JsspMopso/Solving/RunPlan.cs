namespace JsspMopso;

/// <summary>All that is fixed for one run: the options, with each default worked out from the shop's features. Immutable.</summary>
internal sealed class RunPlan
{
    private const int FewestRounds = 2;

    private readonly long _startedAt;

    public RunPlan(Shop shop, SolverOptions options)
    {
        _startedAt = options.Time.GetTimestamp();
        (Shop, Options) = (shop, options);
        Objectives = options.Objectives ?? Objective.DefaultsFor(shop);
        foreach (var objective in Objectives)
            objective.Validate(shop);
        if (options.Preference?.Objectives.FirstOrDefault(preferred => Objectives.All(objective => objective.Name != preferred.Name)) is { } stranger)
            throw new InvalidInputException($"There is a weight, limit or priority for {stranger.Name}, which is not being minimised. Add it to the objectives.");

        Evaluator = new Evaluator(shop, Objectives);
        Techniques = new Techniques(shop, Evaluator);
        Goal = options.StopAtLowerBound && LowerBounds.All(bound => bound is not null) ? [.. LowerBounds.Select(bound => bound!.Value)] : null;
        (Settings, PolishShare) = SwarmSizing.Settle(shop, options, Objectives.Length, Techniques);
    }

    public Shop Shop { get; }

    public SolverOptions Options { get; }

    public RunSettings Settings { get; }

    /// <summary>The share of flights that search on from a member of the front without a move, as there is no time to mend what a move upsets.</summary>
    public double PolishShare { get; }

    public ImmutableArray<IObjective> Objectives { get; }

    public Evaluator Evaluator { get; }

    public Techniques Techniques { get; }

    public ImmutableArray<long?> LowerBounds => Evaluator.LowerBounds;

    /// <summary>The values that end the run, if any.</summary>
    public long[]? Goal { get; }

    /// <summary>Under a limit on evaluations, no flight may take so many that the swarm has none left to move with.</summary>
    public long MostStepsPerFlight => Settings.EvaluationLimit is not { } limit ? long.MaxValue
        : IsHybrid || Options.LocalSearch is not null ? Math.Max(1, limit / Settings.SwarmSize / FewestRounds)
        : 1;

    public TimeSpan Elapsed => Options.Time.GetElapsedTime(_startedAt);

    public bool IsHybrid => Options.Algorithm == Algorithm.Hybrid;

    /// <inheritdoc cref="SearchContext.TimeLeft"/>
    public double TimeLeft() => Settings is { IsRepeatable: false, TimeLimit: { } limit } ? 1 - Elapsed / limit : 1;

    public IDecoder CreateDecoder() => Make(Options.Decoder) ?? (IsHybrid ? new SemiActiveDecoder(Shop) : new GifflerThompsonDecoder(Shop));

    public IMoveOperator CreateMoveOperator() => Make(Options.MoveOperator) ?? Options.Algorithm switch
    {
        Algorithm.Hybrid => Techniques.MixesJobs ? new JobMix(Shop) : new Blend(Shop),
        Algorithm.Mopso => new ShaHsuSwap(),
        _ => new Breeding(Shop),
    };

    public ILocalSearch? CreateLocalSearch() => Make(Options.LocalSearch) ?? (IsHybrid ? new DefaultSearch() : null);

    public IArchive CreateArchive() => Make(Options.Archive) ?? new ParetoArchive(ParetoArchive.CapacityFor(Shop, Objectives.Length));

    /// <summary>The user's plug-in, or null if none was set. A null from their factory must not pass for the default.</summary>
    private T? Make<T>(Func<Shop, T>? create)
        where T : class => create is null ? null : create(Shop) ?? throw new InvalidOperationException($"The factory of the {typeof(T).Name} returned null.");
}
