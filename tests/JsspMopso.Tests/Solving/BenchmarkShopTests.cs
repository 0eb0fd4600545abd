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
    [InlineData("open/gp08-01", 1130)]
    [InlineData("open/ta7x7_1os", 435)]
    [InlineData("flow/flow021", 2297)]
    [InlineData("assembly/YFJS13", 405)]
    [InlineData("assembly/DAFJS04", 606)]
    public void OpenShopsFlowShopsAndAssembliesReachTheirOptimum(string name, long optimum) =>
        Assert.Equal([[optimum]], Solver.Builder().WithSwarmSize(4).StopAfterIterations(5).Build().Solve(ShopFile.Read(Folders.Instance($"{name}.json"))).Values());

    [DataFact]
    public void ACrewedFactoryIsBroughtOnTime() => Assert.Equal([[0]], Solver.Builder()
        .Minimize(Objective.TotalWeightedTardiness).StopAfterIterations(20).Build().Solve(ShopFile.Read(Folders.Instance("factories/factory-60-crewed.json"))).Values());

    [DataTheory]
    [InlineData("ft06-twk")]
    [InlineData("la03-twk")]
    public void ProvenFrontsAreFound(string name)
    {
        var result = Examples.TwoGoals.StopAfterIterations(30).Build().Solve(ShopFile.Read(Folders.Instance($"due-dates/{name}.json")));
        Assert.Equal(PointsIn(Read("fronts.json")[name]!["points"]!), result.Values());
    }

    [DataTheory]
    [InlineData("real-shops")]
    [InlineData("all-rules")]
    public void TinyRealShopsGiveTheirFronts(string folder)
    {
        var expected = Read($"{folder}/fronts.json");
        var solver = Solver.Builder().Minimize(expected["objectives"]!.AsArray().Select(name => Objective.Named((string)name!))).StopAfterIterations(15).Build();

        Assert.All(expected["fronts"]!.AsObject(), front =>
            Assert.Equal(PointsIn(front.Value!), solver.Solve(ShopFile.Read(Folders.Instance($"{folder}/{front.Key}.json"))).Values()));
    }

    private static JsonNode Read(string path) => JsonNode.Parse(File.ReadAllText(Folders.Instance(path)))!;

    private static long[][] PointsIn(JsonNode points) => [.. points.AsArray().Select(point => point!.AsArray().Select(value => (long)value!).ToArray())];
}
