using static JsspMopso.Tests.Examples;

namespace JsspMopso.Tests;

public class SolverTests
{
    [SeededProperty(MaxTest = 400)]
    public void TinyShopsGiveTheEnumeratedFront(TinyShop tiny)
    {
        var objectives = tiny.NewRandom().SomeObjectives();
        var result = Solver.Builder().Minimize(objectives).WithSeed(tiny.Seed).WithThreads(1).StopAfterIterations(15).Build().Solve(tiny.Shop);

        Assert.Equal(Enumeration.Front(tiny.Shop, objectives), result.Values());
    }

    [Theory]
    [InlineData(Algorithm.Hybrid)]
    [InlineData(Algorithm.Mopso)]
    public void La05Takes593AndNeverLess(Algorithm algorithm)
    {
        var solver = Solver.Builder().WithAlgorithm(algorithm).StopAtLowerBound(false).StopAfterIterations(algorithm == Algorithm.Hybrid ? 2 : 100);
        Assert.All([1, 2, 3], seed => Assert.Equal([[593]], solver.WithSeed(seed).Build().Solve(La05).Values()));
    }

    [Theory]
    [InlineData(Algorithm.Hybrid, "makespan,max-lateness")]
    [InlineData(Algorithm.Hybrid, "makespan")]
    [InlineData(Algorithm.Hybrid, "total-flow-time,tardy-jobs,makespan")]
    [InlineData(Algorithm.Mopso, "makespan,max-lateness")]
    public void ASeedGivesTheSameSchedulesOnAnyNumberOfThreads(Algorithm algorithm, string objectives)
    {
        var shop = ShopGenerator.Random(12, 10, seed: 5).WithDueDateFactor(1.3m);
        var solver = Solver.Builder().WithAlgorithm(algorithm).Minimize(objectives.Split(',').Select(Objective.Named)).WithEffort(100).StopAfterIterations(4);
        Placement[] Solve(int seed, int threads) =>
            [.. solver.WithSeed(seed).WithThreads(threads).Build().Solve(shop).Front.SelectMany(solution => solution.Schedule.ToPlacements())];

        Assert.Equal(Solve(7, 1), Solve(7, 2));
        Assert.Equal(Solve(7, 1), Solve(7, 5));
        Assert.NotEqual(Solve(7, 1), Solve(8, 1));
    }

    [Fact]
    public void AllTheObjectivesGoTogether()
    {
        var front = Solver.Builder().Minimize(Objective.BuiltIn).StopAfterIterations(2).Build().Solve(Workshop).Front;

        Assert.True(front.Length > 7);
        Assert.DoesNotContain(front, solution => front.Any(other => other != solution && other.Covers(solution)));
    }

    [Fact]
    public void TimesBeyond32BitsAreExact()
    {
        const long Scale = 1_000_000_000_000;
        var shop = Shop.Builder()
            .Job("a", job => job.On("saw", 3 * Scale + 1).On("mill", 2 * Scale))
            .Job("b", job => job.On("saw", Scale).On("mill", 4 * Scale))
            .Build();

        Assert.Equal([[7 * Scale]], Solver.Builder().StopAfterIterations(2).Build().Solve(shop).Values());
    }

    [Fact]
    public async Task OneSolverRunsManySolvesAtOnce()
    {
        var solver = Solver.Builder().StopAfterIterations(3).Build();
        var shops = Enumerable.Range(0, 4).Select(seed => ShopGenerator.Random(6, 6, seed).WithDueDateFactor(1.2m)).ToArray();

        var together = await Task.WhenAll(shops.Select(shop => solver.SolveAsync(shop)));

        Assert.Equal(shops.Select(shop => solver.Solve(shop).Values()), together.Select(result => result.Values()));
    }

    [Fact]
    public void InvalidSettingsSayWhatToChange()
    {
        Assert.Contains("C1 + C2 may not exceed 1", Refusal(() => Solver.Builder().WithAttraction(0.7, 0.5)));
        Assert.Contains("from 0 to 1", Refusal(() => Solver.Builder().WithAttraction(double.NaN, 0.5)));
        Assert.Contains("swarm size", Refusal(() => Solver.Builder().WithSwarmSize(0)));
        Assert.Contains("threads", Refusal(() => Solver.Builder().WithThreads(0)));
        Assert.Contains("time limit", Refusal(() => Solver.Builder().StopAfter(TimeSpan.Zero)));
        Assert.Contains("at least one", Refusal(() => Solver.Builder().Minimize()));
        Assert.Contains("makespan is named twice", Refusal(() => Solver.Builder().Minimize(Objective.Makespan, Objective.Makespan)));
        Assert.Contains("max-lateness needs due dates", Refusal(() => Solver.Builder().Minimize(Objective.MaxLateness).Build().Solve(La05)));
        Assert.Contains("Use Annealing", Refusal(() => Solver.Builder().Minimize(Objective.TotalFlowTime).WithLocalSearch(_ => new TabuSearch()).Build().Solve(La05)));
    }
}
