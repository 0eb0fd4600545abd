namespace JsspMopso.Tests;

public class ObjectiveTests
{
    // The jobs end at 4, 9, 11 and 12.
    private static readonly Schedule s_schedule = Dispatcher.Dispatch(
        Shop.Builder()
            .Job("early", job => job.Due(6).Weight(9).On("m", 4))
            .Job("late", job => job.Release(1).Due(7).Weight(3).On("m", 5))
            .Job("later", job => job.Release(2).Due(8).Weight(2).On("m", 2))
            .Job("undated", job => job.Release(3).On("m", 1).WaitAfter(50))
            .Build(),
        DispatchRule.EarliestDueDate);

    [Theory]
    [InlineData("makespan", 12)]
    [InlineData("max-lateness", 3)]
    [InlineData("max-tardiness", 3)]
    [InlineData("total-tardiness", 5)]
    [InlineData("total-weighted-tardiness", 12)]
    [InlineData("tardy-jobs", 2)]
    [InlineData("total-flow-time", 30)]
    public void ValuesMatchThoseWorkedByHand(string name, long expected) => Assert.Equal(expected, Objective.Named(name).Evaluate(s_schedule.View));

    [Fact]
    public void LatenessMayBeNegativeButTardinessMayNot()
    {
        var result = Solver.Builder().Minimize(Objective.MaxLateness, Objective.MaxTardiness).StopAfterIterations(1).Build()
            .Solve(Shop.Builder().Job("a", job => job.Due(10).On("m", 4)).Build());

        Assert.Equal([[-6, 0]], result.Values());
    }

    [Fact]
    public void ASumThatCouldOverflowIsRefused()
    {
        var shop = Shop.Builder().Job("a", job => job.Due(0).Weight(1L << 40).On("m", 1L << 40)).Build();
        Assert.Contains("overflow", Examples.Refusal(() => Objective.TotalWeightedTardiness.Validate(shop)));
    }

    [Fact]
    public void TheOneMachineBoundCountsHeadsAndTails()
    {
        // No job takes over 10 and the mill carries only 8, but it cannot start before 3, and 2 must follow it.
        var shop = Shop.Builder()
            .Job("a", job => job.On("a1", 3).On("mill", 4).On("a2", 2))
            .Job("b", job => job.On("b1", 3).On("mill", 4).On("b2", 3))
            .Build();

        Assert.Equal(13, Objective.Makespan.LowerBound(shop));
        Assert.Equal(593, Objective.Makespan.LowerBound(Examples.La05));
    }

    [SeededProperty(MaxTest = 1000)]
    public void NoBoundExceedsTheEnumeratedOptimum(TightShop tight)
    {
        long[][] front = Enumeration.Front(tight.Shop, [.. TestExtensions.Regular]);
        foreach (var (index, objective) in TestExtensions.Regular.Index())
            Assert.InRange(objective.LowerBound(tight.Shop)!.Value, long.MinValue, front.Min(point => (long?)point[index]) ?? long.MaxValue);
    }
}
