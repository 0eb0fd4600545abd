using static JsspMopso.Tests.Examples;

namespace JsspMopso.Tests;

public class Nsga2Tests
{
    private static SolverBuilder Nsga2 => Solver.Builder().WithAlgorithm(Algorithm.Nsga2);

    [Fact]
    public void WholeFrontsSurviveAndThenTheLeastCrowded()
    {
        Solution[] all = [Points.Of(2, 9), Points.Of(1, 5), Points.Of(3, 8), Points.Of(9, 9), Points.Of(4, 1), Points.Of(6, 4), Points.Of(10, 2)];

        var best = NonDominatedSorting.Best(all, count: 5);

        Assert.Equal([[1, 5], [4, 1], [2, 9], [10, 2], [6, 4]], best.Select(each => each.Solution.Values.ToArray()));
        Assert.Equal([0, 0, 1, 1, 1], best.Select(each => each.Front));
        Assert.Equal((10 - 3) / 8.0 + (8 - 2) / 7.0, best[4].Crowding, 9);
        Assert.True(best[1].Beats(best[2]) && best[2].Beats(best[4]) && !best[4].Beats(best[2]));
    }

    [Fact]
    public void AGenerationIsAHundredDecodings()
    {
        var result = Nsga2.StopAfterIterations(3).Build().Solve(Workshop);
        Assert.Equal((100, 3, 400), (result.Settings!.SwarmSize, result.Iterations, result.Evaluations));
    }

    [Fact]
    public void ItBeatsAsManyRandomSchedules()
    {
        var shop = ShopGenerator.Random(10, 10, seed: 1).WithDueDateFactor(1.3m);

        var bred = Nsga2.StopAfterEvaluations(4000).Build().Solve(shop);
        var drawn = Nsga2.WithSwarmSize(4000).StopAfterIterations(0).Build().Solve(shop);

        Assert.All(drawn.Front, point => Assert.Contains(bred.Front, solution => solution.Dominates(point)));
    }

    [SeededProperty(MaxTest = 60)]
    public void EveryAlgorithmKeepsToItsEvaluationsOnAnyNumberOfThreads(AnyShop given)
    {
        var random = given.NewRandom();
        var (algorithm, limit) = (Enum.GetValues<Algorithm>()[random.Next(3)], random.Next(1, 600));
        var solver = Solver.Builder().WithAlgorithm(algorithm).Minimize(random.SomeObjectives()).StopAtLowerBound(false).StopAfterEvaluations(limit);

        var (one, three) = (solver.WithThreads(1).Build().Solve(given.Shop), solver.WithThreads(3).Build().Solve(given.Shop));

        Assert.Equal(StopReason.EvaluationLimit, one.StopReason);
        Assert.InRange(one.Evaluations, limit, algorithm == Algorithm.Hybrid ? limit + given.Shop.Operations.Length : limit);
        Assert.Equal(one.Values(), three.Values());
        Assert.Equal(one.Evaluations, three.Evaluations);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void SweepsAndWindowsStopAtTheVeryEvaluation(bool inFactory)
    {
        var shop = inFactory ? new Factory(seed: 1).Build(orders: 200) : ShopGenerator.Random(10, 10, seed: 1).WithDueDateFactor(1.3m);

        var result = Solver.Builder().Minimize(Objective.TotalFlowTime).StopAfterEvaluations(54_321).Build().Solve(shop);

        Assert.Equal(54_321, result.Evaluations);
        Assert.Equal(result.Settings, ResultFile.Parse(ResultFile.ToJson(result)).ToResult(shop).Settings);
    }
}
