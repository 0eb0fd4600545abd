using Cluster;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace JsspMopso.Orleans.Tests;

/// <summary>One silo in this process, with the default localhost clustering.</summary>
public sealed class LocalSilo : IAsyncLifetime
{
    private IHost _host = null!;

    public IGrainFactory Cluster => _host.Services.GetRequiredService<IGrainFactory>();

    public Task InitializeAsync()
    {
        int[] ports = LocalWorkers.FreePorts(2);
        var builder = Host.CreateEmptyApplicationBuilder(settings: null);
        builder.UseOrleans(silo => silo.AddJsspMopso(island =>
        {
            (island.Network, island.Threads) = (new ClusterNetwork { SiloPort = ports[0], GatewayPort = ports[1] }, 1);
            island.Objectives.Add(new CompletionOf("housing"));
            island.PlugIns["brief"] = solver => solver.StopAfterIterations(3);
            island.PlugIns["late"] = solver => solver.Require(new NoEndBefore(11));
            island.PlugIns["broken"] = solver => solver.WithMoveOperator(_ => throw new NotSupportedException("No moves today."));
        }));
        _host = builder.Build();
        return _host.StartAsync();
    }

    public async Task DisposeAsync()
    {
        await _host.StopAsync();
        _host.Dispose();
    }
}

internal sealed class CompletionOf(string name) : IMaxObjective
{
    public string Name => $"completion-of-{name}";

    public long? Offset(Job job) => job.Name == name ? 0 : null;
}

/// <summary>The work must last until a time.</summary>
internal sealed class NoEndBefore(long time) : IConstraint
{
    public string Name => "no-end-before";

    public long Breach(ScheduleView schedule) => Math.Max(0, time - schedule.Completion(schedule.Shop.Jobs[0]));
}

public class ClusterSolverTests(LocalSilo silo) : IClassFixture<LocalSilo>
{
    private static readonly Shop s_workshop = ShopFile.Read(Folders.Sample("workshop.json"));

    private ClusterSolverBuilder Unhurried => ClusterSolver.Builder(silo.Cluster).StopAfter(TimeSpan.FromMinutes(2));

    [Fact]
    public async Task ItFindsTheFrontOfTheSameShopAndCanBeCancelled()
    {
        long[][] front = [[41, 21, 31], [42, 7, 21], [43, 6, 21], [43, 7, 14], [45, 0, 0]];
        using var cancellation = new CancellationTokenSource();
        var progress = new Callback(report =>
        {
            if (front.All(point => report.Points.Any(found => found.SequenceEqual(point))))
                cancellation.Cancel();
        });

        var result = await Unhurried.Build().SolveAsync(s_workshop, progress, cancellation.Token);

        Assert.Equal(front, result.Values());
        Assert.Equal((StopReason.Cancelled, s_workshop), (result.StopReason, result.Shop));
        Assert.True(result.SearchSteps > 0);
        Assert.Equal<long>([45, 0, 0], result.Chosen.Values);
    }

    [Fact]
    public async Task ARegisteredObjectiveIsMinimised()
    {
        var result = await Unhurried.Minimize(new CompletionOf("housing")).Build().SolveAsync(s_workshop);

        Assert.Equal([[31]], result.Values());
        Assert.Equal(StopReason.LowerBound, result.StopReason);
    }

    [Fact]
    public async Task ADeadlineIsKeptOrItsBreachIsReported()
    {
        Task<SolveResult> Solve(long deadline) => ClusterSolver.Builder(silo.Cluster).Minimize(Objective.TotalFlowTime).StopAfter(TimeSpan.FromSeconds(0.6)).Build()
            .SolveAsync(Shop.Builder().Job("long", job => job.Deadline(deadline).On("saw", 10)).Job("short", job => job.On("saw", 1)).Build());

        var (kept, broken) = (await Solve(10), await Solve(9));

        Assert.Equal((true, 21), (kept.IsFeasible, kept.Chosen.Values[0]));
        Assert.Equal((false, 1), (broken.IsFeasible, broken.Chosen.Breaches.Single().Amount));
    }

    [Fact]
    public async Task SettersAndIdleTimeTravelWithASchedule()
    {
        var shop = Shop.Builder().Resource("Ana").Machine("mill", mill => mill.Setters("Ana")).Job("a", job => job.Due(90).On("mill", 5).Setup(2)).Build();

        var schedule = (await Unhurried.Minimize(Objective.EarlinessTardiness).Build().SolveAsync(shop)).Chosen.Schedule;

        Assert.Equal((90, "Ana"), (schedule.Makespan, schedule.SetupOf(shop.Operations[0])?.Setter?.Name));
    }

    [Fact]
    public async Task WorkMayIdlePastTheHorizonForAConstraint()
    {
        var shop = Shop.Builder().Job("a", job => job.On("saw", 5)).Job("b", job => job.On("mill", 5)).Build();
        using var cancellation = new CancellationTokenSource();
        var progress = new Callback(report =>
        {
            if (report.Points[0][0] > shop.Horizon)
                cancellation.Cancel();
        });

        var result = await Unhurried.WithPlugIn("late").Build().SolveAsync(shop, progress, cancellation.Token);

        Assert.True(result.IsFeasible);
        Assert.InRange(result.Chosen.Schedule.Makespan, shop.Horizon + 1, long.MaxValue);
    }

    [Fact]
    public async Task AShopWithNoJobsHasItsEmptySchedule()
    {
        var shop = Shop.Builder().Now(5).Build();
        var solver = Unhurried.Minimize(Objective.Makespan, Objective.MaxWorkload).Build();

        SolveResult[] results = [await solver.SolveAsync(shop), await solver.AttachAsync(await solver.StartAsync(shop))];

        Assert.All(results, result => Assert.Equal([[0, 0]], result.Values()));
        Assert.All(results, result => Assert.True(result.Proven));
    }

    [Fact]
    public async Task UnknownNamesFailAtOnce()
    {
        async Task<string> Refusal(Task solving) => (await Assert.ThrowsAsync<InvalidInputException>(() => solving)).Message;

        Assert.Contains("'completion-of-gear'", await Refusal(Unhurried.Minimize(new CompletionOf("gear")).Build().StartAsync(s_workshop)));
        Assert.Contains("'drift'", await Refusal(Unhurried.WithPlugIn("drift").Build().StartAsync(s_workshop)));
        Assert.Contains("no run 'nothing'", await Refusal(Unhurried.Build().AttachAsync("nothing")));
    }

    [Fact]
    public async Task ARegisteredPlugInIsUsedAndItsFailureReachesTheClient() =>
        Assert.Contains("No moves today.", (await Assert.ThrowsAsync<InvalidOperationException>(() => Unhurried.WithPlugIn("broken").Build().SolveAsync(s_workshop))).Message);

    [Fact]
    public async Task AnAbandonedRunEndsAtItsLimitAndIsKeptUntilDeleted()
    {
        var solver = ClusterSolver.Builder(silo.Cluster).StopAfter(TimeSpan.FromSeconds(0.3)).Build();
        string runId = await solver.StartAsync(s_workshop);

        await FailoverTests.Until(async () => (await silo.Cluster.GetGrain<ICoordinator>(runId).Poll([], cancel: false))!.StopReason is not null);

        Assert.Equal(StopReason.TimeLimit, (await solver.AttachAsync(runId)).StopReason);
        await solver.DeleteAsync(runId);
        await Assert.ThrowsAsync<InvalidInputException>(() => solver.AttachAsync(runId));
    }

    [Fact]
    public async Task DeletingARunEndsItsWatchersAndFreesItsGrains()
    {
        var solver = Unhurried.Build();
        string runId = await solver.StartAsync(s_workshop);
        var reported = new TaskCompletionSource();
        var watching = solver.AttachAsync(runId, new Callback(_ => reported.TrySetResult()));
        async Task<bool> HasIsland() => (await IslandsOf(runId)).Length > 0;
        await reported.Task;
        await FailoverTests.Until(HasIsland);

        await solver.DeleteAsync(runId);

        Assert.Equal(StopReason.Cancelled, (await watching).StopReason);
        await FailoverTests.Until(async () => !await HasIsland());
        await Assert.ThrowsAsync<InvalidInputException>(() => solver.AttachAsync(runId));
    }

    [Fact]
    public async Task AShopNearTheLimitIsStoredThoughEscapingWouldDoubleIt()
    {
        var shop = Shop.Builder().Named(new string('\\', 44 << 20)).Job("a", job => job.On("saw", 3)).Build();
        Assert.Equal([[3]], (await Unhurried.Build().SolveAsync(shop)).Values());
    }

    [Fact]
    public async Task AResultCountsTheIslandsIterations()
    {
        var solver = Unhurried.WithPlugIn("brief").Build();
        string runId = await solver.StartAsync(s_workshop);
        var coordinator = silo.Cluster.GetGrain<ICoordinator>(runId);
        while ((await coordinator.Poll([], cancel: false))!.Steps == 0)
            await Task.Delay(Coordinator.Interval);

        var result = await solver.AttachAsync(runId, cancellationToken: new CancellationToken(canceled: true));

        Assert.Equal(3, result.Iterations);
    }

    [Fact]
    public async Task AShopTooLargeForOneMessageIsRefusedBeforeItIsSent()
    {
        var shop = s_workshop.ToBuilder().Named(new string('x', 91 << 20)).Build();

        Assert.Contains("limit of 90 MiB", (await Assert.ThrowsAsync<InvalidInputException>(() => Unhurried.Build().StartAsync(shop))).Message);
    }

    [Fact]
    public async Task EachAttemptToEnlistIsANewGrainYetASiloKeepsOneIsland()
    {
        var solver = Unhurried.Build();
        string runId = await solver.StartAsync(s_workshop);
        await FailoverTests.Until(async () => (await silo.Cluster.GetGrain<ICoordinator>(runId).Poll([], cancel: false))!.Islands == 1);
        var first = (await IslandsOf(runId))[0];
        string[] keys = [Island.NewKey(runId), Island.NewKey(runId)];

        foreach (string key in keys)
            await silo.Cluster.GetGrain<IIsland>(key).Enlist(runId, first.SiloAddress);
        await FailoverTests.Until(async () => (await IslandsOf(runId)).Length == 1);

        Assert.Distinct(keys);
        await solver.DeleteAsync(runId);
    }

    private async Task<DetailedGrainStatistic[]> IslandsOf(string runId) =>
        Array.FindAll(await silo.Cluster.GetGrain<IManagementGrain>(0).GetDetailedGrainStatistics(), grain => grain.GrainId.ToString().StartsWith($"jssp-island/{runId}", StringComparison.Ordinal));
}
