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
