namespace JsspMopso.Tests;

public class OverlapTests
{
    [Theory]
    [InlineData(40, 0, "saw 0-20, mill 5-45")]
    [InlineData(40, 3, "saw 0-20, mill 8-48")]
    [InlineData(4, 0, "saw 0-20, mill 16-20")]
    [InlineData(4, 3, "saw 0-20, mill 19-23")]
    public void TheNextStepStartsWithTheFirstPiecesAndEndsNoSoonerThanTheLast(long milling, long wait, string plan)
    {
        var shop = Shop.Builder().Job("a", job => job.On("saw", 20).OverlapAfter(5).WaitAfter(wait).On("mill", milling)).Build();

        Assert.Equal(plan, shop.Solved().Told());
    }

    [Fact]
    public void TheFirstPiecesAreCountedInWorkingTime()
    {
        var shop = Shop.Builder().Machine("saw", saw => saw.Unavailable(2, 12)).Job("a", job => job.On("saw", 20).OverlapAfter(5).On("mill", 40)).Build();

        Assert.Equal("saw 0-30, mill 15-55", shop.Solved().Told());
    }

    [Theory]
    [InlineData(100, 90, "cook 0-180, fill 120-210")]
    [InlineData(100, 600, "cook 0-180, fill 60-660")]
    [InlineData(300, 90, "cook 0-180, fill 180-270")]
    [InlineData(200, 90, "cook 0-180, fill 120-210")]
    // The second transfer arrives at 168, and holds up the 160 pieces that are left.
    [InlineData(140, 90, "cook 0-180, fill 126-216")]
    public void NoPiecesOfATransferAreFilledBeforeTheyAreCooked(int transfer, long filling, string plan)
    {
        var shop = Shop.Builder().Job("a", job => job.On("cook", 180).Transfer(transfer).On("fill", filling).Quantity(300)).Build();

        var result = shop.Solved();

        Assert.Equal(plan, result.Told());
        Assert.Equal(result.Chosen.Schedule.Makespan, result.LowerBounds[0]);
    }

    [Fact]
    public void TheLastBatchIsCountedInWorkingTime()
    {
        var shop = Shop.Builder().Machine("fill", fill => fill.Unavailable(18, 30))
            .Job("a", job => job.On("cook", 20).OverlapAfter(5).On("fill", 9).LastBatch(3)).Build();

        var tooSoon = Schedule.Check(shop, [new("a", 0, "cook", 0, 20), new("a", 1, "fill", 11, 32)]);

        Assert.Equal("cook 0-20, fill 12-33", shop.Solved().Told());
        Assert.Contains("no time for its last pieces", Assert.Single(tooSoon).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void AnOvenWaitsForTheLastTransfer()
    {
        var shop = Shop.Builder().Job("a", job => job.Quantity(10).On("saw", 20).Transfer(2).On("oven", 8))
            .Machine("oven", oven => oven.Capacity(1)).Build();

        Assert.Equal("saw 0-20, oven 20-28", shop.Solved().Told());
    }

    [Fact]
    public void AnOverlapBeforeAGroupIsRefusedByName()
    {
        var shop = Shop.Builder().Job("a", job => job.On("saw", 20).OverlapAfter(5).On("mill", 4).Group("g").On("drill", 4).Group("g"));

        Assert.Contains("overlap", Examples.Refusal(() => shop.Build()), StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public void AnUnlimitedMachineRunsEverythingAtOnceInItsWorkingTime()
    {
        var shop = Shop.Builder().Machine("plater", plater => plater.Unlimited().Unavailable(5, 8))
            .Job("a", job => job.On("plater", 10)).Job("b", job => job.On("plater", 10)).Job("c", job => job.On("plater", 4)).Build();

        var result = shop.Solved();

        Assert.Equal("plater 0-13, plater 0-13, plater 0-4", result.Told());
        Assert.Equal(13, result.LowerBounds[0]);
    }
}
