using static JsspMopso.Objective;

namespace JsspMopso.Tests;

public class DefaultChoiceTests
{
    [Fact]
    public void DefaultObjectivesFollowTheShop()
    {
        static ShopBuilder Orders(long weight) =>
            Shop.Builder().Job("a", job => job.Due(5).On("saw", 1 << 30)).Job("b", job => job.Due(5).Weight(weight).On("saw", 5));
        static IObjective[] Of(ShopBuilder shop) => [.. shop.Build().Solved().Objectives];

        Assert.Equal([Makespan], Of(Examples.La05.ToBuilder()));
        Assert.Equal([Makespan, MaxLateness], Of(Orders(weight: 1)));
        Assert.Equal([Makespan, MaxLateness, TotalWeightedTardiness], Of(Orders(weight: 2)));
        Assert.Equal([Makespan, MaxLateness, TotalWeightedTardiness], Of(Orders(weight: 1).Clock(new DateTime(2027, 1, 18), TimeSpan.FromSeconds(1))));
        Assert.Equal([Makespan, MaxLateness], Of(Orders(weight: 1L << 40)));
    }

    [Fact]
    public void AHeavyOrderDoesNotGoLateForALightOne()
    {
        var result = Shop.Builder().Job("light", job => job.Due(9).On("saw", 10)).Job("heavy", job => job.Due(12).Weight(100).On("saw", 10))
            .Build().Solved();

        Assert.Equal("light saw 10-20, heavy saw 0-10", result.Chosen.Schedule.Told());
        Assert.Equal(result.Chosen.Schedule.ToPlacements(), ResultFile.Parse(ResultFile.ToJson(result)).ChosenPlan(result.Shop));
    }

    [Fact]
    public void InALargeShopTheChosenPlanIsAboutAsGoodAsTardinessAlone()
    {
        var factory = new Factory(seed: 3).Build(150);
        var overloaded = factory.ToBuilder();
        foreach (var job in factory.Jobs)
            overloaded.ChangeJob(job.Name, order => order.Due((job.Release + job.Due!.Value) / 2));
        var (shop, solver) = (overloaded.Build(), Solver.Builder().StopAfterIterations(4));

        long chosen = solver.Build().Solve(shop).Chosen[TotalWeightedTardiness];
        long alone = solver.Minimize(TotalWeightedTardiness).Build().Solve(shop).Chosen.Values[0];

        Assert.InRange(chosen, 1, 1.1 * alone);
    }

    [Fact]
    public void OfEqualTardinessTheFewestLateAreChosen()
    {
        var shop = Shop.Builder().Job("a", job => job.Due(1).On("saw", 1)).Job("b", job => job.Due(1).On("mill", 1));
        Solution[] front = [new(shop.Planned("a 0 saw 1 2", "b 0 mill 1 2"), Makespan), new(shop.Planned("a 0 saw 0 1", "b 0 mill 2 3"), Makespan)];

        Assert.Same(front[1], Preference.LeastTardiness.Choose(front).Solution);
    }

    [Theory]
    [InlineData(19_320, false, "spare")]
    [InlineData(19_320, true, "spare")]
    [InlineData(13, false, "spare")]
    [InlineData(11, false, "mill")]
    public void AChangeIsWorthATenthOfAStepInLateness(long breakdown, bool namesObjectives, string machine)
    {
        var plan = Shop.Builder().Job("a", job => job.Due(120).Weight(3).On("mill", 120).OrOn("spare", 120)).Planned("a 0 mill 0 120");
        var solver = namesObjectives ? RandomPlans.Brief.Minimize(TotalTardiness, ChangedOperations) : RandomPlans.Brief;

        var result = solver.Build().Solve(Replan.From(plan, 0).Breakdown("mill", 0, breakdown).Build());

        Assert.Equal((2, machine), (result.Front.Length, result.Chosen.Schedule.Operations.Single().Machine.Name));
    }
}
