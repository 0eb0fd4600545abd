namespace JsspMopso.OrTools;

/// <summary>Finds and proves the whole front of one or two built-in objectives, by the epsilon-constraint method on CP-SAT.</summary>
/// <remarks>Immutable: one solver can run many solves, also at the same time.</remarks>
public sealed class ExactSolver
{
    private readonly ExactOptions _options;

    internal ExactSolver(ExactOptions options) => _options = options;

    /// <summary>Starts a solver that begins from the swarm's front and has no time limit.</summary>
    public static ExactSolverBuilder Builder() => new();

    /// <summary>Solves until the front is proven or the time is up. <see cref="SolveResult.Proven"/> says which.</summary>
    /// <param name="shop">The shop, with any of the rules.</param>
    /// <param name="progress">Told of the front as it changes, from one thread at a time.</param>
    /// <param name="cancellationToken">Stops the swarm and CP-SAT. The best front so far is returned, and nothing is thrown.</param>
    /// <exception cref="InvalidInputException">An objective does not suit the shop, or its times or calendars are too large to model.</exception>
    public SolveResult Solve(Shop shop, IProgress<SolveProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(shop);
        if (shop.Jobs.IsEmpty)
            throw new InvalidInputException("The shop has no jobs left, so there is nothing to prove.");
        var run = new ExactRun(shop, _options, progress, cancellationToken);
        if (_options.IsCold)
            ColdSweep.Run(run);
        else
            new GapProver(run).Run();
        var result = run.Conclude();
        bool choosesByTardiness = _options.Objectives is null && result.Objectives.Length > 1;
        return choosesByTardiness ? result.WithChoice(Preference.LeastTardiness.Choose(result.Front)) : result;
    }

    /// <summary>Does what <see cref="Solve"/> does, on threads of its own.</summary>
    public Task<SolveResult> SolveAsync(Shop shop, IProgress<SolveProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(shop);
        return Task.Factory.StartNew(() => Solve(shop, progress, cancellationToken), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }
}
