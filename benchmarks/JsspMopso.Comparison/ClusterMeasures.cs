using System.Diagnostics;
using Cluster;
using JsspMopso.Orleans;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Serialization;

namespace JsspMopso.Comparison;

/// <summary>Measures on real worker processes, over loopback.</summary>
internal static class ClusterMeasures
{
    private const int Exchanges = 300;

    public static SolveResult SolveOnTwoWorkers(Shop shop, IObjective[] objectives, TimeSpan time, int seed) =>
        OnWorkers(2, services => ClusterSolver.Builder(services.GetRequiredService<IClusterClient>()).Minimize(objectives).StopAfter(time).WithSeed(seed).Build().SolveAsync(shop));

    public static IEnumerable<string[]> ExchangeRows() => OnWorkers(1, async services =>
    {
        var rows = new List<string[]>();
        foreach (var (jobs, machines, schedules) in new[] { (30, 20, 0), (30, 20, 1), (100, 100, 1) })
        {
            var (bytes, milliseconds) = await Exchange(services, ShopGenerator.Random(jobs, machines, seed: 1).WithDueDateFactor(1.5m), schedules);
            rows.Add([$"{jobs}x{machines}", $"{schedules}", $"{bytes:N0}", $"{milliseconds:0.00} ms"]);
        }
        return rows;
    });

    /// <summary>The payload and the median time of a call that has the coordinator check some schedules and send as many back.</summary>
    private static async Task<(int Bytes, double Milliseconds)> Exchange(IServiceProvider services, Shop shop, int schedules)
    {
        // The run's own island soon stops, but the run stays open for as long as this stand-in for another keeps reporting.
        var coordinator = services.GetRequiredService<IClusterClient>().GetGrain<ICoordinator>(Guid.NewGuid().ToString("N"));
        var schedule = SharedFront.Pack(new Solution(Dispatcher.Dispatch(shop, DispatchRule.MostWorkRemaining), Objective.Makespan));
        var report = new IslandReport("probe", [], [.. Enumerable.Repeat(schedule, schedules)], Steps: 0, IsLast: false, Failure: null);
        await coordinator.Start(new RunRequest(ShopFile.ToJson(shop), ["makespan", "max-lateness"], [], Seed: 1, TimeLimit: TimeSpan.FromSeconds(1)));
        long[][] points = [];
        for (int wait = 0; wait < 8; wait++)
        {
            points = (await coordinator.Exchange(report)).Points;
            await Task.Delay(Coordinator.Interval);
        }

        report = report with { Points = points[schedules..] };
        var times = new List<double>();
        IslandOrders? orders = null;
        for (int i = 0; i < Exchanges; i++)
        {
            long began = Stopwatch.GetTimestamp();
            orders = await coordinator.Exchange(report);
            times.Add(Stopwatch.GetElapsedTime(began).TotalMilliseconds);
        }
        if (orders!.Schedules.Length != schedules)
            throw new InvalidOperationException($"The coordinator sent {orders.Schedules.Length} schedules back, not {schedules}.");

        var serializer = services.GetRequiredService<Serializer>();
        return (serializer.SerializeToArray(report).Length + serializer.SerializeToArray(orders).Length, times.Order().ElementAt(Exchanges / 2));
    }

    private static T OnWorkers<T>(int count, Func<IServiceProvider, Task<T>> use) => Task.Run(async () =>
    {
        using var workers = new LocalWorkers(redis: null, threads: 1);
        await workers.StartAsync(count);
        using var host = await Client.ConnectAsync(workers[0].Network);
        return await use(host.Services);
    }).GetAwaiter().GetResult();
}
