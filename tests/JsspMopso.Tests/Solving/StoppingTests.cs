using static JsspMopso.Tests.Examples;

namespace JsspMopso.Tests;

public class StoppingTests
{
    [Fact]
    public void ByIterations()
    {
        var result = Solver.Builder().WithAlgorithm(Algorithm.Mopso).WithSwarmSize(10).StopAfterIterations(7).Build().Solve(Workshop);
        Assert.Equal((StopReason.IterationLimit, 7, 80, false), (result.StopReason, result.Iterations, result.SearchSteps, result.Proven));
    }

    [Fact]
    public void ByStagnation()
    {
        var result = Solver.Builder().StopAfterStagnation(3).Build().Solve(Workshop);

        Assert.Equal(StopReason.Stagnation, result.StopReason);
        Assert.InRange(result.Iterations, 3, 20);
    }

    [Fact]
    public void AtTheLowerBound()
    {
        var result = Solver.Builder().StopAfterIterations(1_000_000).Build().Solve(La05);
        Assert.Equal((StopReason.LowerBound, 0, true, 593), (result.StopReason, result.Iterations, result.Proven, result.LowerBounds[0]));
    }

    [Theory]
    [InlineData(null, 0.52)]
    [InlineData(2.5, 2.5)]
    public void ByTimeEvenWithNoLimitGiven(double? limit, double expectedSeconds)
    {
        var solver = Solver.Builder().WithThreads(1).WithTimeProvider(new MillisecondPerReading());
        if (limit is { } seconds)
            solver.StopAfter(TimeSpan.FromSeconds(seconds));

        var result = solver.Build().Solve(Workshop);

        Assert.Equal(StopReason.TimeLimit, result.StopReason);
        Assert.InRange(result.Elapsed.TotalSeconds, expectedSeconds, expectedSeconds + 0.02);
    }

    [Theory]
    [InlineData(Algorithm.Hybrid)]
    [InlineData(Algorithm.Mopso)]
    [InlineData(Algorithm.Nsga2)]
    public async Task CancellingBeforehandStillGivesASchedule(Algorithm algorithm)
    {
        var result = await Solver.Builder().WithAlgorithm(algorithm).Build().SolveAsync(Workshop, cancellationToken: new CancellationToken(canceled: true));

        Assert.Equal(StopReason.Cancelled, result.StopReason);
        result.Front[0].Schedule.AssertFeasible();
    }

    [Fact]
    public void CancellingKeepsAllThatWasReported()
    {
        using var cancellation = new CancellationTokenSource();
        var reports = new List<SolveProgress>();
        var progress = new Callback(report =>
        {
            reports.Add(report);
            if (report.Iterations >= 2)
                cancellation.Cancel();
        });

        var result = Solver.Builder().WithTimeProvider(new MillisecondPerReading()).StopAfterIterations(long.MaxValue).Build().Solve(Workshop, progress, cancellation.Token);

        Assert.Equal(StopReason.Cancelled, result.StopReason);
        Assert.Equal(result.Values(), reports[^1].Points.Select(point => point.ToArray()));
        Assert.All(reports.SelectMany(report => report.Points), point => Assert.Contains(result.Front, solution => solution.Covers(Points.Of([.. point]))));
    }
}
