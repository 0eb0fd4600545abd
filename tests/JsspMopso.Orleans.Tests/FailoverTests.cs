using System.Collections.Concurrent;
using Cluster;
using Microsoft.Extensions.DependencyInjection;

namespace JsspMopso.Orleans.Tests;

/// <summary>Real processes, really killed. Each wait is for an event; the time limits only keep a failure from hanging.</summary>
public class FailoverTests
{
    [RedisFact]
    public async Task KillingAWorkerAndThenTheCoordinatorLosesNoReportedPoint()
    {
        using var redis = new RedisServer();
        using var workers = new LocalWorkers(redis.Address, threads: 1);
        await workers.StartAsync(2);
        using var host = await Client.ConnectAsync(workers[0].Network);
        var cluster = host.Services.GetRequiredService<IClusterClient>();
        var solver = ClusterSolver.Builder(cluster).StopAfter(TimeSpan.FromMinutes(5)).Build();
        string runId = await solver.StartAsync(ShopGenerator.Taillard("ta41").WithDueDateFactor(1.5m));

        using var cancellation = new CancellationTokenSource();
        var reports = new ConcurrentQueue<SolveProgress>();
        var watching = solver.AttachAsync(runId, new Callback(reports.Enqueue), cancellation.Token);
        async Task UntilIslands(int count) => await Until(async () => (await cluster.GetGrain<ICoordinator>(runId).Poll([], cancel: false))?.Islands == count);

        await UntilIslands(2);
        await workers.StartAsync(1);
        await UntilIslands(3);
        await Until(() => Task.FromResult(reports.Count > 2));

        var grains = await cluster.GetGrain<IManagementGrain>(0).GetDetailedGrainStatistics();
        int coordinatorPort = grains.Single(grain => grain.GrainId.Type.ToString() == "jssp-coordinator").SiloAddress.Endpoint.Port;
        var coordinatorLast = Enumerable.Range(0, 3).Select(index => workers[index]).OrderBy(worker => worker.Network.SiloPort == coordinatorPort).ToList();
        Assert.Equal(3, grains.Where(grain => grain.GrainId.Type.ToString() == "jssp-island").Select(grain => grain.SiloAddress).Distinct().Count());

        coordinatorLast[0].Process.Kill();
        await UntilIslands(2);
        coordinatorLast[2].Process.Kill();
        await UntilIslands(1);
        await cancellation.CancelAsync();
        var result = await watching;

        // A new client has only what the cluster saved, not what the first one remembers.
        using var secondHost = await Client.ConnectAsync(workers[0].Network);
        var saved = await Client.SolverOn(secondHost).Build().AttachAsync(runId);

        Assert.Equal(StopReason.Cancelled, result.StopReason);
        Assert.Equal(result.Values(), saved.Values());
        Assert.All(reports, report => Assert.Equal(1, Indicators.Coverage(saved.Points, report.Points)));
    }

    [RedisFact]
    public async Task TheSavedFrontOutlivesEverySiloUntilItIsDeleted()
    {
        using var redis = new RedisServer();
        using var workers = new LocalWorkers(redis.Address, threads: 1);
        await workers.StartAsync(1);
        SolveResult before;
        string runId;
        using (var host = await Client.ConnectAsync(workers[0].Network))
        {
            var solver = Client.SolverOn(host).StopAfter(TimeSpan.FromMinutes(5)).Build();
            runId = await solver.StartAsync(ShopFile.Read(Folders.Sample("la05.txt")));
            before = await solver.AttachAsync(runId);
        }

        workers[0].Process.Kill();
        await workers.StartAsync(1);
        using var secondHost = await Client.ConnectAsync(workers[1].Network);
        var after = await Client.SolverOn(secondHost).Build().AttachAsync(runId);

        Assert.Equal(StopReason.LowerBound, after.StopReason);
        Assert.Equal(before.Front[0].Schedule.ToPlacements(), after.Front[0].Schedule.ToPlacements());

        Assert.NotEmpty(redis.KeysWith(runId));
        await Client.SolverOn(secondHost).Build().DeleteAsync(runId);
        Assert.Empty(redis.KeysWith(runId));
    }

    internal static async Task Until(Func<Task<bool>> condition)
    {
        using var giveUp = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (true)
        {
            try
            {
                if (await condition())
                    return;
            }
            catch (Exception fault) when (Transient.Is(fault))
            {
                // The cluster is still mending.
            }
            await Task.Delay(100, giveUp.Token);
        }
    }
}
