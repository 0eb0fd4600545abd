using System.Text;

namespace JsspMopso.Tests;

public class ShopJsonTests
{
    [SeededProperty]
    public void ShopsRoundTrip(AnyShop any)
    {
        var copy = ShopFile.Parse(ShopFile.ToJson(any.Shop));

        Assert.Equal(ShopFile.ToJson(any.Shop), ShopFile.ToJson(copy));
        Assert.Equal(any.Shop.Jobs.Select(job => (job.Release, job.Due, job.Weight)), copy.Jobs.Select(job => (job.Release, job.Due, job.Weight)));
        Assert.Equal(any.Shop.RandomSchedule(any.NewRandom()).ToPlacements(), copy.RandomSchedule(any.NewRandom()).ToPlacements());
    }

    [Fact]
    public void HandWrittenJsonIsAccepted()
    {
        var shop = ShopFile.Parse("""
            // Fields in any order, a numbered machine, a null, a whole number with a point, and trailing commas.
            { "jobs": [{ "operations": [{ "duration": 30.0, "machine": 7 },], "due": null, "name": "</script> & \"Ñ\"" }], "machines": [{ "name": "idle" }] }
            """);

        Assert.Equal(["idle", "7"], shop.Machines.Select(machine => machine.Name));
        Assert.Equal(("</script> & \"Ñ\"", null, 30), (shop.Jobs[0].Name, shop.Jobs[0].Due, shop.Jobs[0].Work));
        Assert.NotNull(ShopFile.Parse(ShopFile.ToJson(shop)).FindJob(shop.Jobs[0].Name));
    }

    [Theory]
    [InlineData("""{ "name": "a", "dew": 5, "operations": [{ "machine": "m", "duration": 1 }] }""", "no field 'dew'")]
    [InlineData("""{ "name": "a", "due": 5, "due": 6 }""", "'due' is given twice")]
    [InlineData("""{ "name": "a", "due": "soon" }""", "whole number for 'due'")]
    [InlineData("""{ "name": "a", "operations": [{ "machine": "m", "duration": 1.5 }] }""", "'duration' must be a whole number")]
    [InlineData("""{ "name": "a", "operations": [{ "machine": "m", "duration": 1e-40 }] }""", "'duration' must be a whole number")]
    [InlineData("""{ "name": "a", "operations": [{ "machine": "m", "duration": -1 }] }""", "may not be negative")]
    [InlineData("""{ "name": "a", "operations": [{ "machine": "m" }] }""", "no 'duration'")]
    [InlineData("""{ "name": "a", "operations": [{ "machine": "m", "duration": 1, "options": [] }] }""", "either")]
    [InlineData("""{ "name": "a", "operations": [] }""", "'a' has no operations")]
    [InlineData("""{ "operations": [{ "machine": "m", "duration": 1 }] }""", "no 'name'")]
    [InlineData("""{ "name": "a" "due": 5 }""", "not valid JSON")]
    [InlineData("""{ "name": "\ud800" }""", "not valid JSON")]
    public void ErrorsNameTheLineAndCause(string job, string cause)
    {
        var error = Assert.Throws<InvalidInputException>(() => ShopFile.Parse($"{{\n  \"jobs\": [\n    {job}\n  ]\n}}"));

        Assert.Equal(3, error.Line);
        Assert.Contains(cause, error.Cause);
    }

    [Theory]
    [InlineData(new byte[] { 0xCF, 0xE5, 0xF2, 0xF3 })]
    [InlineData(new byte[] { 0xC3, 0xA9, 0x41, 0xFF })]
    public void AnotherCodePageOrDamagedUtf8IsRefusedRatherThanGarbled(byte[] name)
    {
        using var folder = new ScratchFolder();
        Assert.Contains("line 2: The text is neither", Examples.Refusal(() => ShopFile.Read(folder.Write("shop", [.. "A 0 1\n"u8, .. name, .. " 0 1"u8]))));
    }

    [Fact]
    public void ANewerFormatIsRefused() => Assert.Contains("format version 2", Examples.Refusal(() => ShopFile.Parse("""{ "formatVersion": 2, "new": 1 }""")));

    [Theory]
    [InlineData(65001, true, "\r\n")]
    [InlineData(1200, true, "\r\n")]
    [InlineData(1201, true, "\n")]
    [InlineData(1200, false, "\r")]
    [InlineData(12000, true, "\n")]
    [InlineData(1252, false, "\r\n")]
    public void EveryEncodingGivesTheSameShop(int codePage, bool withMark, string lineEnd)
    {
        using var folder = new ScratchFolder();
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        string Save(string text) => folder.Write("shop", [.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text.ReplaceLineEndings(lineEnd))]);

        Assert.Equal("Ménsula€", ShopFile.Read(Save("{ \"jobs\":\n[{ \"name\": \"Ménsula€\", \"operations\": [{ \"machine\": \"m\", \"duration\": 1 }] }] }")).Jobs[0].Name);
        Assert.Equal(["Ménsula€", "b"], ShopFile.Read(Save("# two\nMénsula€ 0 5\nb 0 6\n")).Jobs.Select(job => job.Name));
    }

    [Fact]
    public void PlainTicksBesideAClockAreKept()
    {
        var shop = Shop.Builder().Clock(new DateTime(2027, 1, 18), TimeSpan.FromMinutes(15)).Unit(TimeUnit.Tick).Job("a", job => job.On("m", 1)).Build();

        Assert.Equal(TimeUnit.Tick, ShopFile.Parse(ShopFile.ToJson(shop.ToBuilder().Build())).Unit);
    }

    [Fact]
    public void TheCensusCountsOnlyTheJobsOperationsAndOptionsWhereverTheFileIsCut()
    {
        byte[] json = Encoding.UTF8.GetBytes($$"""
            { "name": "jobs", "machines": [{ "name": "m", "setups": [{}, {}] }], // [[{
              "jobs": /**/ [{ "name": "\"[{", //{{'\r'}} "operations": [{}, /* {}, */ { "options": [{}, {}, {}] }] }] }
            """);

        Assert.All(Enumerable.Range(0, json.Length + 1), cut =>
        {
            var census = new JsonCensus();
            Assert.True(census.Add([.. census.Add(json.AsSpan(..cut)), .. json[cut..]]).IsEmpty);
            Assert.Equal((2, 3), (census.Operations, census.Options));
        });
    }

    [Fact]
    public void TheCensusReadsOnlyTheTopOfAFileThatIsNotJson()
    {
        using var file = new MemoryStream(Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat("0 5 1 7\n", 500_000))));

        JsonCensus.Preview(file);

        Assert.Equal(1 << 20, file.Position);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3_000_000)]
    public void AFileOfSeveralMebibytesIsReadWhole(int nameLength)
    {
        using var folder = new ScratchFolder();
        string json = ShopFile.ToJson(ShopGenerator.Random(600, 100, seed: 1).ToBuilder().Named(new string('n', nameLength)).Build());

        Assert.InRange(json.Length, 2 << 20, int.MaxValue);
        Assert.Equal(json, ShopFile.ToJson(ShopFile.Read(folder.Write("shop.json", json))));
    }
}
