namespace JsspMopso.Tests;

public class DispatcherTests
{
    [Theory]
    [InlineData(DispatchRule.ShortestProcessingTime, "short")]
    [InlineData(DispatchRule.MostWorkRemaining, "long")]
    [InlineData(DispatchRule.EarliestDueDate, "urgent")]
    [InlineData(DispatchRule.ApparentTardinessCost, "dear")]
    public void EachRulePicksItsOwnFirstJob(DispatchRule rule, string expected)
    {
        var shop = Shop.Builder()
            .Job("undated", job => job.Weight(50).On("m", 3))
            .Job("short", job => job.Due(90).On("m", 1))
            .Job("long", job => job.Due(200).On("m", 4).On("other", 30))
            .Job("urgent", job => job.Due(4).On("m", 5))
            .Job("dear", job => job.Due(7).Weight(9).On("m", 6))
            .Build();

        Assert.Equal(expected, Dispatcher.Dispatch(shop, rule).On(shop.Machines[0])[0].Operation.Job.Name);
    }

    [SeededProperty]
    public void EveryRuleIsFeasibleUnderEveryShopRule(AnyShop any) => Assert.All(Enum.GetValues<DispatchRule>(), rule => Dispatcher.Dispatch(any.Shop, rule).AssertFeasible());

    [SeededProperty]
    public void InAClassicShopNoMachineIdlesWhileWorkWaits(ClassicShop classic) =>
        Assert.All(Enum.GetValues<DispatchRule>(), rule => Assert.Equal(ScheduleClass.NonDelay, Dispatcher.Dispatch(classic.Shop, rule).Classify()));
}
