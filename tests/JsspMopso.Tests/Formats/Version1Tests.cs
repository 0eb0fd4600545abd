using System.Text.Json.Nodes;

namespace JsspMopso.Tests;

/// <summary>The files in Version1 use every field of the format. They must open whole in every release, so they are never edited.</summary>
public class Version1Tests
{
    private static readonly Shop s_shop = ShopFile.Read(Fixture("shop.json"));

    public static string Fixture(string name) => Path.Combine(Folders.Repository, "tests", "JsspMopso.Tests", "Formats", "Version1", name);

    [Fact]
    public void TheShopOpensWhole()
    {
        AssertKeeps(Fixture("shop.json"), ShopFile.ToJson(s_shop));
        Assert.Equal(new DateTime(2027, 1, 18, 16, 0, 0), s_shop.Clock!.ToDateTime(s_shop.Jobs[0].Due!.Value));
        Assert.Equal([new Period(0, 32), new Period(192, 224)], s_shop.FindMachine("paint")!.WorkingPeriods(new Period(0, 250)));
    }

    [Fact]
    public void AShopWithOvertimeAndMaterialDatesOpensWhole()
    {
        var shop = ShopFile.Read(Fixture("week-shop.json"));

        AssertKeeps(Fixture("week-shop.json"), ShopFile.ToJson(shop));
        Assert.Equal("mill 6-11, mill 31-35", shop.Solved().Told());
    }

    [Fact]
    public void TimesByPiecesOpenWhole()
    {
        var shop = ShopFile.Read(Fixture("pieces-shop.json"));

        AssertKeeps(Fixture("pieces-shop.json"), ShopFile.ToJson(shop));
        Assert.Equal("cook 0-180, fill 110-210", shop.Solved().Told());
    }

    [Fact]
    public void AResultIsTakenUpAtItsOwnTimeInTheShopsTicks()
    {
        var saved = ResultFile.Read(Fixture("timed-result.json"));
        var shop = Shop.Builder().Clock(new DateTime(2027, 1, 18), TimeSpan.FromMinutes(30)).Job("old", job => job.On("m", 200));

        Assert.Equal(2 * (6 + 48), saved.ToReplan(shop.Build()).Build().Now);
        Assert.Equal(150, saved.ToReplan(shop.Now(150).Build()).Build().Now);
    }

    [Fact]
    public void TagsOpenWholeAndStayThroughAReplan()
    {
        var shop = ShopFile.Read(Fixture("tagged-shop.json"));
        var later = shop.Solved().Then(shop, now: 2).Build();

        AssertKeeps(Fixture("tagged-shop.json"), ShopFile.ToJson(shop));
        Assert.Equal(("SH-200", "Cut <b>"), (later.Jobs[0].Tags["Part no"], later.Operations[0].Tags["Step text"]));
    }

    [Fact]
    public void SavedPinsStillBindWhetherTheShopOrTheResultBringsThem()
    {
        var pinned = ShopFile.Read(Fixture("pinned-shop.json"));
        var saved = ResultFile.Read(Fixture("pinned-result.json"));
        var free = saved.ToResult(pinned).Chosen.Schedule.Unpin(pinned.Operations).Shop;

        Assert.Equal(55, free.Solved().Chosen.Schedule.Makespan);
        Assert.All([pinned, saved.ToResult(free).Shop], shop =>
            Assert.Equal("shaft spare 0-30, shaft mill 40-50, bush mill 50-95", shop.Solved().Chosen.Schedule.Told()));
    }

    [Theory]
    [InlineData("result.json")]
    [InlineData("proven.json")]
    public void AResultOpensWhole(string name) => AssertKeeps(Fixture(name), ResultFile.ToJson(ResultFile.Read(Fixture(name)).ToResult(s_shop)));

    [Fact]
    public void TheResultsValuesAreStillTheShopsFront()
    {
        var saved = ResultFile.Read(Fixture("result.json")).ToResult(s_shop);

        Assert.Equal(Enumeration.Front(s_shop, [.. saved.Objectives]), saved.Values());
    }

    [Theory]
    [InlineData("replan-shop.json", "replan-result.json")]
    [InlineData("reported-shop.json", "reported-result.json")]
    [InlineData("limits-shop.json", "limits-result.json")]
    [InlineData("plant-shop.json", "plant-result.json")]
    [InlineData("pinned-shop.json", "pinned-result.json")]
    [InlineData("interrupted-shop.json", "interrupted-result.json")]
    public void AShopAndItsResultOpenWhole(string shopFile, string resultFile)
    {
        var shop = ShopFile.Read(Fixture(shopFile));

        AssertKeeps(Fixture(shopFile), ShopFile.ToJson(shop));
        AssertKeeps(Fixture(resultFile), ResultFile.ToJson(ResultFile.Read(Fixture(resultFile)).ToResult(shop)));
    }

    /// <summary>A later release may add fields, at any depth.</summary>
    private static bool Keeps(JsonNode? before, JsonNode? after) => (before, after) switch
    {
        (JsonObject fields, JsonObject kept) => fields.All(field => Keeps(field.Value, kept[field.Key])),
        (JsonArray items, JsonArray kept) => items.Count == kept.Count && items.Zip(kept).All(pair => Keeps(pair.First, pair.Second)),
        _ => JsonNode.DeepEquals(before, after),
    };

    private static void AssertKeeps(string fixture, string rewritten)
    {
        var (before, after) = (JsonNode.Parse(File.ReadAllText(fixture))!.AsObject(), JsonNode.Parse(rewritten)!);
        Assert.All(before.Where(field => field.Key != "version"), field => Assert.True(Keeps(field.Value, after[field.Key]), $"{field.Key} became {after[field.Key]}"));
    }
}
