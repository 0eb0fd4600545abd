namespace JsspMopso.Cli.Tests;

public sealed class SearchTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void WithObjectivesAndNoPreferenceTheFewestLateJobsAreChosenAndSaved()
    {
        string[] solve = ["solve", Folders.Sample("workshop.json"), "--objectives", "makespan,max-lateness", "--iterations", "20"];
        string path = _folder.PathOf("result.json");

        var run = Jssp.Run([.. solve, "--output", path]);
        var saved = ResultFile.Read(path).ToResult(ShopFile.Read(solve[1]));

        Assert.Empty(saved.Chosen.Schedule.LateJobs);
        Assert.Contains("has the fewest late jobs", run.Messages);
        Assert.Equal(Chosen(run), Chosen(Jssp.Run([.. solve, "--choose", "punctual"])));
        Assert.Equal("2", Chosen(Jssp.Run([.. solve, "--choose", "knee"])));
    }

    [Fact]
    public void WithNoObjectivesTheLeastWeightedTardinessIsChosenFromAShortTable()
    {
        var shop = ShopGenerator.Taillard("ta01").WithDueDateFactor(1.3m).ToBuilder().ChangeJob("J0", job => job.Weight(4)).Build();
        string[] solve = ["solve", _folder.Write("shop.json", ShopFile.ToJson(shop)), "--evaluations", "200000"];
        string path = _folder.PathOf("result.json");

        var run = Jssp.Run([.. solve, "--output", path]);
        var saved = ResultFile.Read(path).ToResult(shop);

        Assert.Equal(saved.Front.Min(solution => solution.Values[2]), saved.Chosen[Objective.TotalWeightedTardiness]);
        Assert.Equal(($"{saved.Front.IndexOf(saved.Chosen) + 1}", 10), (Chosen(run), run.Rows.Length - 1));
        Assert.Contains($"The front has {saved.Front.Length - 10} more schedules", run.Messages);
        Assert.Equal("1", Chosen(Jssp.Run([.. solve, "--weights", "1,0"])));
    }

    [Theory]
    [InlineData("makespan", true)]
    [InlineData("total-weighted-tardiness", false)]
    public void ASeedGivesOneResultOnAnyVectorWidth(string objective, bool sameOrder)
    {
        var random = new Random(1);
        var builder = Shop.Builder().SameOrder(sameOrder);
        for (int job = 0; job < 30; job++)
            builder.Job($"J{job}", route => _ = Enumerable.Range(0, 10).Aggregate(route.Due(700), (step, i) => step.On($"M{i}", random.Next(1, 100))));
        string shop = _folder.PathOf("shop.json");
        ShopFile.Write(builder.Build(), shop);

        IEnumerable<Placement> Solve(string useAvx2)
        {
            string result = _folder.PathOf($"{useAvx2}.json");
            ToolProcess.Run(["solve", shop, "--objectives", objective, "--evaluations", "20000", "--output", result], ("DOTNET_EnableAVX2", useAvx2));
            return ResultFile.Read(result).Solutions[0].Placements;
        }

        Assert.Equal(Solve("1"), Solve("0"));
    }

    [DataFact]
    public void OperatorsWithHoursOfTheirOwnFitASmallHeap()
    {
        var run = ToolProcess.Run(["solve", Folders.Instance("factories/crew-200.json"), "--evaluations", "20000"], ToolProcess.HeapOf(300));

        Assert.Equal((0, true), (run.ExitCode, run.Output.Contains("makespan", StringComparison.Ordinal)));
    }

    private static string Chosen(Jssp run) => Assert.Single(run.Rows, row => row.Contains("<-"))[0];
}
