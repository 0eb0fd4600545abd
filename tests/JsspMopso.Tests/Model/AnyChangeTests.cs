namespace JsspMopso.Tests;

public class AnyChangeTests
{
    private static readonly Shop s_shop = ShopFile.Parse("""
        {
          "machines": [{ "name": "mill", "setups": [
            { "duration": 1 }, { "from": "steel", "duration": 2 }, { "to": "brass", "duration": 3 }, { "from": "lead", "to": "brass", "duration": 0 }
          ] }],
          "jobs": [{ "name": "a", "operations": [
            { "machine": "mill", "duration": 10, "family": "tin" }, { "machine": "mill", "duration": 10, "family": "tin" },
            { "machine": "mill", "duration": 10, "family": "zinc" }
          ] }]
        }
        """);

    [Theory]
    [InlineData("tin", "zinc", 1)]
    [InlineData("gold", "iron", 1)]
    [InlineData("steel", "tin", 2)]
    [InlineData("steel", "brass", 3)]
    [InlineData("lead", "brass", 0)]
    [InlineData("brass", "brass", 0)]
    [InlineData("gold", "gold", 0)]
    [InlineData(null, "brass", 0)]
    [InlineData("steel", null, 0)]
    public void TheMostExactRowCounts(string? from, string? to, long expected) => Assert.All(
        [s_shop, s_shop.ToBuilder().Build(), ShopFile.Parse(ShopFile.ToJson(s_shop))],
        shop => Assert.Equal(expected, shop.Machines[0].SetupBetween(from, to)));

    [Fact]
    public void FamiliesThatNoRowNamesAreToldApart() => Assert.Equal("mill 0-10, mill 10-20, mill 21-31", s_shop.Solved().Told());

    [Fact]
    public void ItHoldsForMoreFamiliesThanFitAMatrix()
    {
        var shop = Shop.Builder().Machine("mill", mill => mill.SetupOnChange(null, null, 5)).Job("a", job =>
        {
            for (int step = 0; step < 600; step++)
                job.On("mill", 1).Family($"part {step / 2}");
        });

        Assert.Equal(600 + 299 * 5, shop.Build().Solved().Front[0].Schedule.Makespan);
    }

    [Fact]
    public void ARowMayNotComeTwice() => Assert.Equal(
        "Machine 'mill' lists the setup from any family to 'brass' twice.",
        Assert.Throws<InvalidInputException>(() => s_shop.ToBuilder().Machine("mill", mill => mill.SetupOnChange(null, "brass", 4))).Message);
}
