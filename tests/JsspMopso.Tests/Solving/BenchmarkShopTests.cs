using System.Text.Json.Nodes;

namespace JsspMopso.Tests;

public class BenchmarkShopTests
{
    [DataTheory]
    [InlineData("ft06", 55)]
    [InlineData("ft10", 930)]
    [InlineData("orb07", 397)]
    public void ClassicShopsReachTheirOptimum(string name, long optimum) =>
        Assert.Equal([[optimum]], Solver.Builder().StopAfterIterations(30).Build().Solve(ShopFile.Read(Folders.Instance($"jobshop/{name}.txt"))).Values());

    [DataTheory]
    [InlineData("ft06-twk")]
    [InlineData("la03-twk")]
    public void ProvenFrontsAreFound(string name)
    {
        var result = Solver.Builder().StopAfterIterations(30).Build().Solve(ShopFile.Read(Folders.Instance($"due-dates/{name}.json")));
        Assert.Equal(PointsIn(Read("fronts.json")[name]!["points"]!), result.Values());
    }

    [DataFact]
    public void TinyRealShopsGiveTheirFronts()
    {
        var expected = Read("real-shops/fronts.json");
        var solver = Solver.Builder().Minimize(expected["objectives"]!.AsArray().Select(name => Objective.Named((string)name!))).StopAfterIterations(15).Build();

        Assert.All(expected["fronts"]!.AsObject(), front =>
            Assert.Equal(PointsIn(front.Value!), solver.Solve(ShopFile.Read(Folders.Instance($"real-shops/{front.Key}.json"))).Values()));
    }

    private static JsonNode Read(string path) => JsonNode.Parse(File.ReadAllText(Folders.Instance(path)))!;

    private static long[][] PointsIn(JsonNode points) => [.. points.AsArray().Select(point => point!.AsArray().Select(value => (long)value!).ToArray())];
}
