using static JsspMopso.Objective;

namespace JsspMopso.Tests;

public class AimedSearchTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void WeightsAimTheSearchAtTheirEndOfTheFront(int favoured)
    {
        IObjective[] objectives = [Makespan, TotalFlowTime];
        long BestOverSeeds(int aimedAt) => Enumerable.Range(1, 20).Sum(seed => Solver.Builder()
            .Minimize(objectives).Prefer(Preference.ByWeights((objectives[aimedAt], 1))).WithSeed(seed).WithSwarmSize(6).WithEffort(100).StopAfterIterations(8).Build()
            .Solve(ShopGenerator.Random(12, 10, seed)).Front.Min(solution => solution.Values[favoured]));

        Assert.True(BestOverSeeds(aimedAt: favoured) < BestOverSeeds(aimedAt: 1 - favoured));
    }

    [Theory]
    [InlineData(6, 43, true)]
    [InlineData(-1, 45, false)]
    public void TheChoiceSurvivesAnArchiveThatKeepsOnlyTheExtremes(long limit, long makespan, bool met)
    {
        var solver = Solver.Builder().Prefer(Preference.ByLimit(MaxLateness, limit)).WithArchive(_ => new ParetoArchive(2)).StopAfterIterations(10).Build();

        var choice = solver.Solve(Examples.Workshop).Choice!;

        Assert.Equal((makespan, met), (choice.Solution[Makespan], choice.MeetsLimits));
    }

    [Fact]
    public void APreferenceMustBeAboutWhatIsMinimised() => Assert.Contains(
        "tardy-jobs", Examples.Refusal(() => Solver.Builder().Prefer(Preference.ByLimit(TardyJobs, 0)).Build().Solve(Examples.Workshop)));

    [Fact]
    public void TheHistoryOnlyImprovesAndEndsAtTheFront()
    {
        var result = Solver.Builder().StopAfterIterations(5).Build().Solve(Examples.Workshop);

        Assert.True(Indicators.Coverage(result.History[0].Points, result.Points) < 1);
        Assert.All(result.History.Zip(result.History.Skip(1)), pair => Assert.Equal(1, Indicators.Coverage(pair.Second.Points, pair.First.Points)));
        Assert.Equal(1, Indicators.Coverage(result.History[^1].Points, result.Points));
    }

    [Fact]
    public void GapsAreTheBestValuesLessTheBounds()
    {
        var result = Examples.TwoGoals.StopAfterIterations(5).Build().Solve(Examples.Workshop);
        Assert.Equal([(39, 2), (0, 0)], result.LowerBounds.Zip(result.Gaps));
    }
}
