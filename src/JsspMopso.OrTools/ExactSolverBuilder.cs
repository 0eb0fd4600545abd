namespace JsspMopso.OrTools;

/// <summary>Collects an exact solver's settings. Not thread-safe.</summary>
/// <remarks>An invalid setting throws <see cref="InvalidInputException"/> at once.</remarks>
public sealed class ExactSolverBuilder
{
    private ExactOptions _options = new();

    internal ExactSolverBuilder()
    {
    }

    /// <summary>Sets one or two of <see cref="Objective.BuiltIn"/>. The default is <see cref="Objective.DefaultsFor"/> the shop.</summary>
    public ExactSolverBuilder Minimize(params IEnumerable<IObjective> objectives)
    {
        ImmutableArray<IObjective> all = [.. objectives];
        if (all.FirstOrDefault(objective => !Objective.BuiltIn.Contains(objective)) is { } custom)
            throw new InvalidInputException($"The exact solver cannot model the objective '{custom.Name}'. Use Solver for it.");
        if (all.Length is < 1 or > 2 || all.Distinct().Count() < all.Length)
            throw new InvalidInputException($"The exact solver takes one objective or two different ones, not [{string.Join(", ", all)}].");
        return Set(_options with { Objectives = all });
    }

    /// <summary>Stops after this much time, with the best front and what was proven.</summary>
    public ExactSolverBuilder StopAfter(TimeSpan time) =>
        time > TimeSpan.Zero ? Set(_options with { TimeLimit = time }) : throw new InvalidInputException("The time limit must be positive.");

    /// <summary>Sets the number of threads. The default is one for each core.</summary>
    public ExactSolverBuilder WithThreads(int threads) =>
        threads is >= 1 and <= 1024 ? Set(_options with { Threads = threads }) : throw new InvalidInputException($"The number of threads must be from 1 to 1024, not {threads}.");

    /// <summary>Sets the seed of the swarm and of CP-SAT. It changes which schedules are returned, never a proven front's values.</summary>
    public ExactSolverBuilder WithSeed(long seed) => Set(_options with { Seed = seed });

    /// <summary>Sets the solver that finds the starting front. It is given this solver's objectives, and keeps its own other settings.</summary>
    public ExactSolverBuilder StartWith(Solver solver)
    {
        ArgumentNullException.ThrowIfNull(solver);
        return Set(_options with { Swarm = solver, IsCold = false });
    }

    /// <summary>Runs CP-SAT alone, with its default parameters: the peer for benchmarks.</summary>
    /// <remarks>If it finds nothing in the time, the result holds a dispatching rule's schedule and its <see cref="SolveResult.SearchSteps"/> is 0.</remarks>
    public ExactSolverBuilder Cold() => Set(_options with { IsCold = true });

    /// <summary>Makes the solver. The builder can be used again.</summary>
    public ExactSolver Build() => new(_options);

    private ExactSolverBuilder Set(ExactOptions options)
    {
        _options = options;
        return this;
    }
}
