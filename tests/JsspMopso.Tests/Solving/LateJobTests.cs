using static JsspMopso.Objective;

namespace JsspMopso.Tests;

public class LateJobTests
{
    [Theory]
    [InlineData(false, "makespan")]
    [InlineData(false, "makespan,max-lateness")]
    [InlineData(true, "makespan,max-lateness")]
    [InlineData(true, "total-workload")]
    public void NoPointLeavesAJobLateThatCouldBeOnTimeAtNoCost(bool withRules, string names)
    {
        IObjective[] objectives = [.. names.Split(',').Select(Named)];
        for (int seed = 0; seed < 40; seed++)
        {
            var shop = new RandomShop(seed, withRules).Build(maxJobs: 5, maxSteps: 2, maxOperations: 7);
            long[][] truth = Enumeration.Front(shop, [.. objectives, TardyJobs]);

            foreach (var point in Solver.Builder().Minimize(objectives).WithSwarmSize(4).StopAfterIterations(10).Build().Solve(shop).Front)
            {
                long fewest = truth.Where(each => Dominance.Covers(each.AsSpan(..^1), point.Values.AsSpan())).Min(each => each[^1]);
                Assert.Equal((seed, fewest), (seed, point[TardyJobs]));
            }
        }
    }

    [Theory]
    [InlineData("makespan,max-lateness")]
    [InlineData("max-tardiness")]
    [InlineData("tardy-jobs")]
    public void EveryObjectiveAboutDueDatesBringsAFactoryOnTime(string names)
    {
        var solver = Solver.Builder().Minimize(names.Split(',').Select(Named)).WithSwarmSize(2).StopAfterIterations(12).Build();

        var result = solver.Solve(new Factory(seed: 4).Build(orders: 60));

        Assert.Empty(Preference.FewestLateJobs.Choose(result.Front).Solution.Schedule.LateJobs);
    }

    [Fact]
    public void OnlyAGreatestLatenessWithNoSumBesideItIsSteered()
    {
        var factory = new Factory(seed: 4).Build(orders: 200);
        string[]? Searched(Shop shop, params IObjective[] objectives) =>
            Steering.Of(shop, new Evaluator(shop, [.. objectives]))?.Objectives.Select(objective => objective.Name).ToArray();

        Assert.Equal(["makespan", "steering"], Searched(factory, Makespan, MaxLateness)!);
        Assert.Null(Searched(factory, Makespan));
        Assert.Null(Searched(factory, MaxLateness, TotalTardiness));
        Assert.Null(Searched(Examples.Workshop, Makespan, MaxLateness));
    }

    [Fact]
    public void TheFewestLateJobsOutrankTheKneeWhichSettlesTies()
    {
        Solution[] front = [Point(late: 3, 10, 100), Point(late: 2, 12, 10), Point(late: 1, 30, 8), Point(late: 1, 50, 0)];

        Assert.Same(front[1], Preference.Knee.Choose(front).Solution);
        Assert.Same(front[2], Preference.FewestLateJobs.Choose(front).Solution);
        Assert.Same(front[1], Preference.FewestLateJobs.WithLimit(Makespan, 20).Choose(front).Solution);
    }

    private static Solution Point(int late, long makespan, long lateness) => new(WithLateJobs(late), [Makespan, MaxLateness], [makespan, lateness]);

    private static Schedule WithLateJobs(int late)
    {
        var builder = Shop.Builder();
        for (int job = 0; job < 4; job++)
            builder.Job($"J{job}", described => described.Due(job < late ? 0 : 100).On("saw", 1));
        return Dispatcher.Dispatch(builder.Build(), DispatchRule.EarliestDueDate);
    }
}
