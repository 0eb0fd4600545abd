using System.Text;

namespace JsspMopso.Orleans;

/// <summary>Solves a shop on every silo of a cluster. Immutable: one solver can run many solves, also at the same time.</summary>
public sealed class ClusterSolver
{
    // Orleans closes the connection on a message of over 100 MB, and the caller sees only a timeout.
    private const int MaxShopMebibytes = 90;

    private readonly IGrainFactory _cluster;
    private readonly ImmutableArray<IObjective> _objectives;
    private readonly RunRequest _request;

    internal ClusterSolver(IGrainFactory cluster, ImmutableArray<IObjective> objectives, RunRequest request) => (_cluster, _objectives, _request) = (cluster, objectives, request);

    /// <summary>Starts a solver on a connected client, or inside a silo.</summary>
    public static ClusterSolverBuilder Builder(IGrainFactory cluster) => new(cluster ?? throw new ArgumentNullException(nameof(cluster)));

    /// <summary>Runs a search to its end, then deletes it from the cluster's storage.</summary>
    /// <param name="shop">The shop.</param>
    /// <param name="progress">Told of the front as it is saved. The result covers every point that is reported.</param>
    /// <param name="cancellationToken">Ends the search on every silo. The best front so far is returned, and nothing is thrown.</param>
    /// <exception cref="InvalidInputException">An objective or plug-in is unknown to the silos, or does not suit the shop.</exception>
    /// <exception cref="InvalidOperationException">A plug-in failed on a silo.</exception>
    public async Task<SolveResult> SolveAsync(Shop shop, IProgress<SolveProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        string runId = Guid.NewGuid().ToString("N");
        var request = await StartAsync(shop, runId).ConfigureAwait(false);
        try
        {
            var front = new SharedFront(shop, request.Objectives, _objectives);
            return await new RunWatcher(Coordinator(runId), request, front, ownsRun: true).WatchAsync(progress, cancellationToken).ConfigureAwait(false);
        }
        finally
        {
            // Also after a failure, as nobody else could stop or delete this run.
            Coordinator(runId).Delete().Ignore();
        }
    }

    /// <summary>Starts a search that goes on without this client, and is kept until <see cref="DeleteAsync"/>.</summary>
    /// <returns>The run's id, for <see cref="AttachAsync"/>.</returns>
    /// <exception cref="InvalidInputException">An objective or plug-in is unknown to the silos, or does not suit the shop.</exception>
    public async Task<string> StartAsync(Shop shop)
    {
        string runId = Guid.NewGuid().ToString("N");
        await StartAsync(shop, runId).ConfigureAwait(false);
        return runId;
    }

    /// <summary>Follows a run until it ends or is deleted, or fetches the result of one that has ended.</summary>
    /// <remarks>The run keeps its own settings. This solver need only have been given those of its objectives that are not built in.</remarks>
    /// <inheritdoc cref="SolveAsync" path="/exception"/>
    public async Task<SolveResult> AttachAsync(string runId, IProgress<SolveProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        var request = await Coordinator(runId).Describe().ConfigureAwait(false) ?? throw new InvalidInputException($"The cluster has no run '{runId}'.");
        var front = new SharedFront(ShopFile.Parse(request.ShopJson), request.Objectives, _objectives);
        return await new RunWatcher(Coordinator(runId), request, front, ownsRun: false).WatchAsync(progress, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Ends a run if it is still going, and deletes it from the cluster's storage.</summary>
    public Task DeleteAsync(string runId) => Coordinator(runId).Delete();

    private ICoordinator Coordinator(string runId) =>
        string.IsNullOrWhiteSpace(runId) ? throw new InvalidInputException("A run's id is not empty.") : _cluster.GetGrain<ICoordinator>(runId);

    private async Task<RunRequest> StartAsync(Shop shop, string runId)
    {
        ArgumentNullException.ThrowIfNull(shop);
        string[] objectives = _request.Objectives.Length > 0 ? _request.Objectives : [.. Objective.DefaultsFor(shop).Select(objective => objective.Name)];
        var request = _request with
        {
            ShopJson = ShopFile.ToJson(shop),
            Objectives = objectives,
            HasDefaultObjectives = _request.Objectives is [],
        };
        if (Encoding.UTF8.GetByteCount(request.ShopJson) > MaxShopMebibytes << 20)
            throw new InvalidInputException($"As JSON the shop has more than the limit of {MaxShopMebibytes} MiB that a cluster takes. Use Solver for it.");
        return await Coordinator(runId).Start(request).ConfigureAwait(false) is { } refusal ? throw new InvalidInputException(refusal) : request;
    }
}
