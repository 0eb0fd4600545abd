namespace JsspMopso;

/// <summary>Finds the Pareto front of a shop's schedules. Immutable: one solver can run many solves, also at the same time.</summary>
public sealed class Solver
{
    private readonly SolverOptions _options;

    internal Solver(SolverOptions options) => _options = options;

    /// <summary>The hard rules that it was given with <see cref="SolverBuilder.Require"/>.</summary>
    public IReadOnlyList<IConstraint> Constraints => _options.Constraints;

    internal SolverOptions Options => _options;

    /// <summary>Starts a solver with every setting at its default.</summary>
    public static SolverBuilder Builder() => new(new SolverOptions());

    /// <summary>Starts a solver with this one's settings.</summary>
    public SolverBuilder ToBuilder() => new(_options);

    /// <summary>Searches until a limit is reached. Every schedule returned has passed an independent feasibility check.</summary>
    /// <remarks>Where none is found that keeps every hard rule, the result holds the nearest, and <see cref="SolveResult.IsFeasible"/> is false.</remarks>
    /// <param name="shop">The shop.</param>
    /// <param name="progress">Told of the front up to ten times a second and at the end, from one worker thread at a time.</param>
    /// <param name="cancellationToken">Ends the search early. The best front so far is returned, and nothing is thrown.</param>
    /// <exception cref="InvalidInputException">An objective or a plug-in does not suit the shop.</exception>
    /// <exception cref="InvalidOperationException">A plug-in broke its contract. Its own exceptions pass through unchanged.</exception>
    public SolveResult Solve(Shop shop, IProgress<SolveProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(shop);
        if (shop.Jobs.IsEmpty)
            return NothingToPlan(shop);
        return new Stages(PlanFor(shop), progress, cancellationToken).Complete();
    }

    /// <summary>Does what <see cref="Solve"/> does, on threads of its own. A cancelled run still completes with its front.</summary>
    public Task<SolveResult> SolveAsync(Shop shop, IProgress<SolveProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(shop);
        return OnItsOwnThread(() => Solve(shop, progress, cancellationToken));
    }

    /// <summary>
    /// Does what <see cref="Solve"/> does, and gives each better front as it is found, checked. The last is the run's result.
    /// </summary>
    /// <remarks>
    /// All before the last have <see cref="StopReason.Searching"/>. The search never waits for the reader, who skips what it was too
    /// slow for. Leaving the loop ends the search. Cancelling does too, and still gives the last.
    /// </remarks>
    public IAsyncEnumerable<SolveResult> WatchAsync(Shop shop, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(shop);
        return shop.Jobs.IsEmpty
            ? new[] { NothingToPlan(shop) }.ToAsyncEnumerable()
            : Watcher.Watch(() => PlanFor(shop), cancellationToken);
    }

    internal static Task<T> OnItsOwnThread<T>(Func<T> run) =>
        Task.Factory.StartNew(run, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private RunPlan PlanFor(Shop shop)
    {
        var plan = new RunPlan(shop, _options);
        foreach (var objective in plan.Objectives.Except(Objective.BuiltIn))
            RisingCosts.Require(objective, shop);
        return plan;
    }

    /// <summary>A shop that has run out of jobs has one schedule, which is empty.</summary>
    private SolveResult NothingToPlan(Shop shop)
    {
        var only = new Solution(Schedule.From(shop, []), _options.Objectives ?? Objective.DefaultsFor(shop)).Under(_options.Constraints);
        return new SolveResult([only], StopReason.LowerBound, TimeSpan.Zero) { Choice = _options.Preference?.Choose([only]) };
    }
}
