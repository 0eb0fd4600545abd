using System.IO.Hashing;
using System.Text;
using Orleans.Placement;
using Orleans.Runtime.Placement;

namespace JsspMopso.Orleans;

/// <remarks>The solver has threads of its own. The grain only trades with the coordinator, and the solver's own limit ends it if nobody answers.</remarks>
[GrainType("jssp-island"), Immovable]
internal sealed class Island(IslandOptions options, SiloRuns runs, ILocalSiloDetails localSilo, TimeProvider time) : Grain, IIsland, IDisposable
{
    private static readonly TimeSpan s_lastReportPatience = TimeSpan.FromMinutes(2);

    private readonly CancellationTokenSource _stop = new();
    private string _runId = "";
    private ICoordinator _coordinator = null!;
    private IslandArchive? _archive;
    private Task<SolveResult>? _solving;
    private IGrainTimer? _timer;
    private long[][] _coordinatorPoints = [];
    private DateTimeOffset _giveUpAt;

    /// <summary>A key for one attempt. Just after a silo joins, its hint can be ignored, and that grain's later messages then keep going to the wrong silo.</summary>
    public static string NewKey(string runId) => $"{runId}/{Guid.NewGuid():N}";

    public async Task Enlist(string runId, SiloAddress silo)
    {
        // The hint that placed this grain must not place the coordinator too.
        RequestContext.Remove(IPlacementDirector.PlacementHintKey);
        (_runId, _coordinator) = (runId, GrainFactory.GetGrain<ICoordinator>(runId));
        bool isWanted = silo.Equals(localSilo.SiloAddress) && !runs.Has(runId);
        if (!isWanted || await _coordinator.Describe() is not { TimeLimit.Ticks: > 0 } request || !runs.TryClaim(runId, this.GetGrainId()))
        {
            DeactivateOnIdle();
            return;
        }

        _giveUpAt = time.GetUtcNow() + request.TimeLimit + s_lastReportPatience;
        _timer = this.RegisterGrainTimer(Trade, new GrainTimerCreationOptions(TimeSpan.Zero, Coordinator.Interval) { KeepAlive = true });
        _solving = SolveAsync(request);
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        runs.Release(_runId, this.GetGrainId());
        return _stop.CancelAsync();
    }

    public void Dispose() => _stop.Dispose();

    private async Task<SolveResult> SolveAsync(RunRequest request)
    {
        var front = await Task.Run(() => SharedFront.OnSilo(request, options));
        var archive = _archive = new IslandArchive(front);
        var solver = options.SolverWith(request.PlugIns);

        long seed = (long)XxHash64.HashToUInt64(Encoding.UTF8.GetBytes(localSilo.SiloAddress.ToParsableString()), request.Seed);
        solver.Minimize(front.Objectives).WithArchive(_ => archive).WithSeed(seed).WithThreads(options.Threads).StopAfter(request.TimeLimit);
        var result = await solver.Build().SolveAsync(front.Shop, cancellationToken: _stop.Token);
        _timer!.Change(TimeSpan.Zero, Coordinator.Interval);
        return result;
    }

    private async Task Trade()
    {
        if (time.GetUtcNow() > _giveUpAt)
        {
            DeactivateOnIdle();
            return;
        }

        bool isLast = _solving!.IsCompleted;
        var (points, schedules) = _archive?.Export(_coordinatorPoints) ?? ([], []);
        string? failure = _solving.Exception?.InnerException is { } fault ? $"The search failed on silo {localSilo.SiloAddress}. {fault.GetType().Name}: {fault.Message}" : null;
        var (steps, iterations) = _solving.IsCompletedSuccessfully ? (_solving.Result.SearchSteps, _solving.Result.Iterations) : (0, 0);
        var report = new IslandReport(localSilo.SiloAddress.ToParsableString(), points, schedules, steps, isLast, failure) { Iterations = iterations };
        IslandOrders orders;
        try
        {
            orders = await _coordinator.Exchange(report);
        }
        catch (Exception lost) when (Transient.Is(lost))
        {
            return;
        }

        _coordinatorPoints = orders.Points;
        if (isLast)
            Retire(runHasStopped: orders.Stop);
        else if (orders.Stop)
            await _stop.CancelAsync();
        else if (_archive is { } archive)
            await Task.Run(() => archive.Import(orders));
    }

    // An idle grain would hold the shop for 15 minutes. While the run goes on it must stay, or it would be enlisted again.
    private void Retire(bool runHasStopped)
    {
        _timer!.Dispose();
        if (runHasStopped)
            DeactivateOnIdle();
    }
}
