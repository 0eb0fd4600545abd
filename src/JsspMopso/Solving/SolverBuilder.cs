using System.Globalization;

namespace JsspMopso;

/// <summary>Collects a solver's objectives, plug-ins and limits. Every setting has a default that needs no tuning. Not thread-safe.</summary>
/// <remarks>An invalid setting throws <see cref="InvalidInputException"/> at once, saying what to change.</remarks>
public sealed class SolverBuilder
{
    private const int MaxThreads = 1024;
    private const int MaxSwarmSize = 100_000;

    private SolverOptions _options;

    internal SolverBuilder(SolverOptions options) => _options = options;

    /// <summary>Sets the objectives. The default is <see cref="Objective.DefaultsFor"/> the shop.</summary>
    public SolverBuilder Minimize(params IEnumerable<IObjective> objectives)
    {
        ImmutableArray<IObjective> all = [.. objectives];
        Demand(all.Length > 0, $"Name at least one objective to minimise.");
        Demand(all.All(objective => !string.IsNullOrWhiteSpace(NotNull(objective).Name)), $"Every objective needs a name.");
        string? repeated = all.GroupBy(objective => objective.Name).FirstOrDefault(group => group.Count() > 1)?.Key;
        Demand(repeated is null, $"The objective {repeated} is named twice. Name each once.");
        return Set(_options with { Objectives = all });
    }

    /// <summary>Adds hard rules of your own. Where no schedule is found that keeps them, <see cref="SolveResult.IsFeasible"/> is false.</summary>
    public SolverBuilder Require(params IEnumerable<IConstraint> constraints)
    {
        ImmutableArray<IConstraint> all = [.. _options.Constraints, .. constraints];
        Demand(all.All(constraint => !string.IsNullOrWhiteSpace(NotNull(constraint).Name)), $"Every constraint needs a name.");
        string? repeated = all.GroupBy(constraint => constraint.Name).FirstOrDefault(group => group.Count() > 1)?.Key;
        Demand(repeated is null, $"The constraint {repeated} is named twice. Name each once.");
        return Set(_options with { Constraints = all });
    }

    /// <summary>Aims most of the search at the preferred part of the front, and fills <see cref="SolveResult.Choice"/>.</summary>
    /// <remarks>The preference may name only objectives that are minimised.</remarks>
    public SolverBuilder Prefer(Preference preference) => Set(_options with { Preference = NotNull(preference) });

    /// <summary>Chooses the default decoder, move operator and local search. A plug-in that is set is used under any algorithm.</summary>
    public SolverBuilder WithAlgorithm(Algorithm algorithm)
    {
        Demand(Enum.IsDefined(algorithm), $"There is no algorithm {algorithm}. Choose Hybrid, Mopso or Nsga2.");
        return Set(_options with { Algorithm = algorithm });
    }

    /// <summary>Sets how decoders are made: one for each worker thread of each run.</summary>
    public SolverBuilder WithDecoder(Func<Shop, IDecoder> create) => Set(_options with { Decoder = NotNull(create) });

    /// <summary>Sets how move operators are made: one for each worker thread of each run.</summary>
    public SolverBuilder WithMoveOperator(Func<Shop, IMoveOperator> create) => Set(_options with { MoveOperator = NotNull(create) });

    /// <summary>Sets how local searches are made: one for each worker thread of each run.</summary>
    public SolverBuilder WithLocalSearch(Func<Shop, ILocalSearch> create) => Set(_options with { LocalSearch = NotNull(create) });

    /// <summary>Sets how the archive is made: one for each run.</summary>
    public SolverBuilder WithArchive(Func<Shop, IArchive> create) => Set(_options with { Archive = NotNull(create) });

    /// <summary>Sets the inertia, for move operators that use velocity. The default falls from 0.9 to 0.4.</summary>
    public SolverBuilder WithInertia(IInertia inertia) => Set(_options with { Inertia = NotNull(inertia) });

    /// <summary>Sets the number of particles. The default depends on the shop's size and the time allowed.</summary>
    public SolverBuilder WithSwarmSize(int particles)
    {
        Demand(particles is >= 1 and <= MaxSwarmSize, $"The swarm size must be from 1 to {MaxSwarmSize}, not {particles}.");
        return Set(_options with { SwarmSize = particles });
    }

    /// <summary>Sets <see cref="SearchContext.Effort"/>. The default depends on the shop's size and the time allowed.</summary>
    public SolverBuilder WithEffort(int steps)
    {
        Demand(steps >= 1, $"The effort must be at least 1 step, not {steps}.");
        return Set(_options with { Effort = steps });
    }

    /// <summary>Sets the chances of following the personal best and the swarm's guide. Their sum may not exceed 1; each is 0.4 by default.</summary>
    public SolverBuilder WithAttraction(double c1, double c2)
    {
        Demand(c1 >= 0 && c2 >= 0, $"C1 and C2 are chances, so they must be from 0 to 1, not {c1} and {c2}.");
        Demand(c1 + c2 <= 1 + 1e-12, $"C1 + C2 may not exceed 1, but C1 is {c1} and C2 is {c2}. Lower one of them.");
        return Set(_options with { C1 = c1, C2 = c2 });
    }

    /// <summary>Sets the seed, which is 1 by default. With any limit but time, it fixes the result on any number of threads.</summary>
    public SolverBuilder WithSeed(long seed) => Set(_options with { Seed = seed });

    /// <summary>Sets the number of worker threads. The default is one for each core.</summary>
    public SolverBuilder WithThreads(int threads)
    {
        Demand(threads is >= 1 and <= MaxThreads, $"The number of threads must be from 1 to {MaxThreads}, not {threads}.");
        return Set(_options with { Threads = threads });
    }

    /// <summary>Sets the clock that the time limit is read from, for tests.</summary>
    public SolverBuilder WithTimeProvider(TimeProvider time) => Set(_options with { Time = NotNull(time) });

    /// <summary>Adds a schedule to start from, matched to the shop by names. Jobs may have been added or removed since.</summary>
    /// <remarks>If it is still feasible, the front will hold a schedule that is no worse in any objective.</remarks>
    public SolverBuilder StartFrom(IEnumerable<Placement> schedule) => Set(_options with { Starts = _options.Starts.Add([.. schedule]) });

    /// <inheritdoc cref="StartFrom(IEnumerable{Placement})"/>
    public SolverBuilder StartFrom(Schedule schedule) => StartFrom(NotNull(schedule).ToPlacements());

    /// <summary>Stops after this much time. With no limit of any kind, a run takes from 0.3 to 10 seconds, by the shop's size.</summary>
    public SolverBuilder StopAfter(TimeSpan time)
    {
        Demand(time > TimeSpan.Zero, $"The time limit must be positive, not {time.TotalSeconds} seconds.");
        return Set(_options with { TimeLimit = time });
    }

    /// <summary>Stops once every particle has moved this many times from its start.</summary>
    public SolverBuilder StopAfterIterations(long iterations)
    {
        Demand(iterations >= 0, $"The iteration limit must be at least 0, not {iterations}.");
        return Set(_options with { IterationLimit = iterations });
    }

    /// <summary>Stops once the front has gained no point for this many iterations.</summary>
    public SolverBuilder StopAfterStagnation(long iterations)
    {
        Demand(iterations >= 1, $"The stagnation limit must be at least 1 iteration, not {iterations}.");
        return Set(_options with { StagnationLimit = iterations });
    }

    /// <summary>Stops after this many <see cref="SolveResult.Evaluations"/>, to give algorithms equal budgets.</summary>
    /// <remarks>A local search that asks <see cref="SearchContext.ShouldStop"/> only now and then may pass the limit by the steps in between.</remarks>
    public SolverBuilder StopAfterEvaluations(long evaluations)
    {
        Demand(evaluations >= 1, $"The evaluation limit must be at least 1, not {evaluations}.");
        return Set(_options with { EvaluationLimit = evaluations });
    }

    /// <summary>Sets whether to stop once a schedule meets every objective's lower bound. The default is to stop.</summary>
    public SolverBuilder StopAtLowerBound(bool stop) => Set(_options with { StopAtLowerBound = stop });

    /// <summary>Makes the solver. The builder can be used again.</summary>
    public Solver Build() => new(_options);

    /// <inheritdoc cref="SolverOptions.LeftOut"/>
    internal SolverBuilder Without(Engine engine) => Set(_options with { LeftOut = engine.Name });

    private static void Demand(bool condition, FormattableString cause)
    {
        if (!condition)
            throw new InvalidInputException(cause.ToString(CultureInfo.InvariantCulture));
    }

    private static T NotNull<T>(T value, [System.Runtime.CompilerServices.CallerArgumentExpression(nameof(value))] string? name = null)
        where T : class => value ?? throw new ArgumentNullException(name);

    private SolverBuilder Set(SolverOptions options)
    {
        _options = options;
        return this;
    }
}
