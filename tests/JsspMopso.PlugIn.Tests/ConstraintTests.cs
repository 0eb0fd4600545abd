namespace JsspMopso.PlugIn.Tests;

public class ConstraintTests
{
    private static readonly Shop s_twoOvens = Shop.Builder().Job("a", job => job.On("oven 1", 10)).Job("b", job => job.On("oven 2", 7)).Build();
    private static readonly Shop s_oneSaw = Shop.Builder().Job("long", job => job.On("saw", 10)).Job("short", job => job.On("saw", 1)).Build();

    private static SolverBuilder Short => Solver.Builder().WithSwarmSize(6).WithThreads(1).StopAfterIterations(3);

    [Fact]
    public void WorkWaitsOnAFreeMachineToKeepOne()
    {
        var result = Short.Require(new Rule(Together)).Build().Solve(s_twoOvens);

        Assert.True(result.IsFeasible);
        Assert.Equal([[17]], result.Values());
        Assert.Equal(0, Together(result.Chosen.Schedule.View));
    }

    [Fact]
    public void OneThatCannotBeKeptGivesTheNearestAndSaysSo()
    {
        var rule = new Rule(schedule => schedule.Completion(schedule.Shop.Jobs[0]));

        var result = Short.Minimize(Objective.TotalFlowTime).Require(rule).Build().Solve(s_oneSaw);

        Assert.False(result.IsFeasible || ResultFile.Parse(ResultFile.ToJson(result)).IsFeasible);
        Assert.Equal(("ours", 10), result.Chosen.Breaches.Select(breach => (breach.Rule, breach.Amount)).Single());
    }

    [Theory]
    [InlineData(Algorithm.Hybrid)]
    [InlineData(Algorithm.Mopso)]
    [InlineData(Algorithm.Nsga2)]
    public void ItOutranksTheObjectiveWithPlugInsThatKnowNothingOfIt(Algorithm algorithm)
    {
        var longFirst = new Rule(schedule => schedule.Completion(schedule.Shop.Jobs[0]) - 10);
        var solver = Short.WithAlgorithm(algorithm).WithArchive(_ => new LatestOnlyArchive()).WithLocalSearch(_ => new SwapNeighbours());

        var result = solver.Minimize(Objective.TotalFlowTime).Require(longFirst).Build().Solve(s_oneSaw);

        Assert.True(result.IsFeasible);
        Assert.Equal([[21]], result.Values());
    }

    [Fact]
    public void ANegativeBreachIsThePlugInsFault()
    {
        var fault = Assert.Throws<InvalidOperationException>(() => Short.Require(new Rule(_ => -1)).Build().Solve(s_oneSaw));

        Assert.Contains("negative breach", fault.Message);
    }

    private static long Together(ScheduleView schedule)
    {
        var (a, b) = (schedule[schedule.Shop.Operations[0]], schedule[schedule.Shop.Operations[1]]);
        return Math.Max(0, Math.Min(a.End, b.End) - Math.Max(a.Start, b.Start));
    }

    private sealed class Rule(Func<ScheduleView, long> breach) : IConstraint
    {
        public string Name => "ours";

        public long Breach(ScheduleView schedule) => breach(schedule);
    }
}
