namespace JsspMopso.Tests;

public class ScrapTests
{
    [Fact]
    public void ARemakeScalesEachStepAsItsMachineWorks()
    {
        var shop = Shop.Builder().Machine("furnace", oven => oven.Capacity(100)).Machine("plater", outside => outside.Unlimited())
            .Job("a", job => job.Quantity(100)
                .On("saw", 100).On("mill", 130).Fixed(30).On("press", 210).Fixed(10).Batch(4).On("furnace", 480).Size(100).On("plater", 900))
            .Build();

        var today = shop.Solved().Then(shop, 2000).Scrap("a", 0, pieces: 5).Solved();

        Assert.All([today.Shop, today.Then(shop, 2000).Build()], replanned => Assert.Equal(
            [(5, 1), (35, 1), (26, 1), (480, 5), (900, 1)],
            replanned.Jobs[1].Operations.Select(step => (step.Options[0].Duration, step.Size))));
    }

    [Fact]
    public void PiecesThatAreLeftDoNotShortenACycle()
    {
        var plan = Shop.Builder().Machine("furnace", oven => oven.Capacity(100))
            .Job("a", job => job.Quantity(100).On("furnace", 480)).Job("b", job => job.Quantity(100).On("mill", 130).Fixed(30))
            .Planned("a 0 furnace 0 480", "b 0 mill 0 130");

        Assert.Equal("furnace 0-480 running, mill 0-105 running", Replan.From(plan, 100).PiecesLeft("a", 0, 5).PiecesLeft("b", 0, 5).Told());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void GoodPiecesThatCannotWaitGoOnAndTheRemakeFollowsThem(bool blocks)
    {
        var plan = Shop.Builder()
            .Job("a", job => (blocks ? job.On("cook", 10).Blocks() : job.On("cook", 10).MaxWait(0)).On("fill", 10).On("pack", 10).Quantity(10))
            .Planned("a 0 cook 0 10", "a 1 fill 10 20", "a 2 pack 20 30");

        var today = Replan.From(plan, 10).Scrap("a", 0, pieces: 5).Solved();

        Assert.True(today.IsFeasible);
        Assert.Equal($"cook 0-10 done, fill 10-20, pack 25-35, cook {(blocks ? "10-15" : "15-20")}, fill 20-25", today.Told());
        Assert.Equal(today.Told(), today.Then(plan.Shop, 10).Told());
    }
}
