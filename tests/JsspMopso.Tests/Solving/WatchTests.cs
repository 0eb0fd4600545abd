using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace JsspMopso.Tests;

public class WatchTests
{
    private static readonly Shop s_shop = ShopGenerator.Random(12, 8, seed: 3).WithDueDateFactor(1.3m);
    private static readonly Solver s_solver = Solver.Builder().WithEffort(100).StopAfterIterations(6).Build();
    private static readonly Solver s_endless = s_solver.ToBuilder().StopAfterIterations(long.MaxValue / 1000).WithThreads(1).Build();

    [Fact]
    public async Task WatchingChangesNothingAndEndsWithTheResult()
    {
        var seen = await s_solver.WatchAsync(s_shop).ToListAsync();

        Assert.Equal(s_solver.Solve(s_shop).Values(), seen[^1].Values());
        Assert.Equal([.. seen.Skip(1).Select(_ => StopReason.Searching), StopReason.IterationLimit],
            seen.Select(each => each.StopReason));
    }

    [Fact]
    public async Task EachFrontIsCheckedAndBetterAndLeavingEndsTheSearch()
    {
        var seen = await s_endless.WatchAsync(s_shop).Take(1).ToListAsync();
        seen.AddRange(await s_solver.WatchAsync(s_shop).SkipLast(1).ToListAsync());

        Assert.Equal(StopReason.Searching, seen[0].StopReason);
        Assert.All(seen.SelectMany(result => result.Front), solution => solution.Schedule.AssertFeasible());
        Assert.All(seen.Skip(1).Zip(seen.Skip(2)), pair =>
        {
            Assert.All(pair.First.Front, old => Assert.Contains(pair.Second.Front, point => point.Covers(old)));
            Assert.NotEqual(pair.First.Values(), pair.Second.Values());
        });
    }

    [Fact]
    public async Task CancellingStillGivesTheResultAndAFaultReachesTheReader()
    {
        using var stop = new CancellationTokenSource();
        List<StopReason> reasons = [];
        await foreach (var result in s_endless.WatchAsync(s_shop).WithCancellation(stop.Token))
        {
            reasons.Add(result.StopReason);
            await stop.CancelAsync();
        }
        var faulty = s_solver.ToBuilder().WithDecoder(_ => null!).Build();

        Assert.Equal(StopReason.Cancelled, reasons[^1]);
        await Assert.ThrowsAsync<InvalidOperationException>(async () => await faulty.WatchAsync(s_shop).ToListAsync());
    }

    [Fact]
    public void ASolveIsTracedAndCounted()
    {
        // Other tests solve at the same time, so only what happens within this activity counts.
        using var test = new Activity("test").Start();
        var (stages, sums) = (new ConcurrentQueue<Activity>(), new ConcurrentDictionary<string, long>());
        using var traces = new ActivityListener
        {
            ShouldListenTo = source => source.Name == "JsspMopso",
            Sample = (ref options) =>
                options.Parent.TraceId == test.TraceId ? ActivitySamplingResult.AllData : ActivitySamplingResult.None,
            ActivityStopped = stages.Enqueue,
        };
        using var meters = new MeterListener();
        meters.InstrumentPublished = (instrument, listener) => listener.EnableMeasurementEvents(instrument);
        meters.SetMeasurementEventCallback<long>((instrument, value, _, _) =>
        {
            if (Activity.Current?.TraceId == test.TraceId)
                sums.AddOrUpdate(instrument.Name, value, (_, sum) => sum + value);
        });
        ActivitySource.AddActivityListener(traces);
        meters.Start();

        var result = s_solver.ToBuilder().Minimize(Objective.TotalTardiness).Build().Solve(s_shop);

        Assert.Equal(["jsspmopso.starts", "jsspmopso.swarm", "jsspmopso.check", "jsspmopso.solve"],
            stages.Select(stage => stage.OperationName));
        Assert.Equal("IterationLimit", stages.Last().GetTagItem("jsspmopso.stop_reason"));
        Assert.Equal(result.Evaluations, sums["jsspmopso.evaluations"]);
        Assert.InRange(sums["jsspmopso.front.gains"], 2, 1000);
    }
}
