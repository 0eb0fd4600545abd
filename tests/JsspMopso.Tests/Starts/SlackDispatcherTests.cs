using static System.DayOfWeek;

namespace JsspMopso.Tests;

public class SlackDispatcherTests
{
    [SeededProperty]
    public void ItIsFeasibleUnderEveryRuleAndCanBeUsedAgain(AnyShop any)
    {
        var (random, dispatcher) = (any.NewRandom(), new SlackDispatcher(any.Shop));
        long[] deadlines = [.. any.Shop.Jobs.Select(_ => (long)random.Next(-10, 60))];

        var first = dispatcher.Dispatch(deadlines, thrift: 3).ToSchedule();
        dispatcher.Dispatch(deadlines, thrift: 0).ToSchedule().AssertFeasible();

        first.AssertFeasible();
        Assert.Equal(first.ToPlacements(), dispatcher.Dispatch(deadlines, thrift: 3).ToSchedule().ToPlacements());
    }

    [Theory]
    [InlineData(0, "abc")]
    [InlineData(1, "acb")]
    public void ThriftLetsASavedSetupOutweighUrgency(double thrift, string expected)
    {
        var shop = Shop.Builder()
            .Machine("paint", paint => paint.Setup("black", "white", 30).Setup("white", "black", 30))
            .Job("a", job => job.On("paint", 5).Family("black"))
            .Job("b", job => job.On("paint", 5).Family("white"))
            .Job("c", job => job.On("paint", 5).Family("black"))
            .Build();

        Assert.Equal(expected, OrderOn(shop, "paint", [10, 20, 30], thrift));
    }

    [Fact]
    public void AJobIsMoreUrgentIfItsNextMachineStopsForTheWeekend()
    {
        var shop = Shop.Builder()
            .Clock(new DateTime(2027, 1, 15), TimeSpan.FromHours(1))
            .Machine("weekday", machine => machine.Shift(new TimeOnly(0, 0), new TimeOnly(8, 0), Friday))
            .Job("a", job => job.On("saw", 2).On("always", 2))
            .Job("b", job => job.On("saw", 2).On("weekday", 2))
            .Build();

        Assert.Equal("ba", OrderOn(shop, "saw", [40, 50], thrift: 0));
    }

    [Theory]
    [InlineData(0, "")]
    [InlineData(500, "ab")]
    public void AFarSlowerMachineIsUsedOnlyIfItEndsTheWorkSooner(long quickDownUntil, string expected)
    {
        var shop = Shop.Builder()
            .Machine("quick", quick => quick.Unavailable(0, quickDownUntil))
            .Job("a", job => job.On("slow", 100).OrOn("quick", 5))
            .Job("b", job => job.On("slow", 100).OrOn("quick", 5))
            .Build();

        Assert.Equal(expected, OrderOn(shop, "slow", [0, 1], thrift: 0));
    }

    private static string OrderOn(Shop shop, string machine, long[] deadlines, double thrift) => string.Concat(
        new SlackDispatcher(shop).Dispatch(deadlines, thrift).ToSchedule().On(shop.FindMachine(machine)!).Select(each => each.Operation.Job.Name));
}
