namespace JsspMopso.Tests;

public class MutationTests
{
    private static readonly Dictionary<ShopFormat, string> s_samples = new()
    {
        [ShopFormat.Json] = File.ReadAllText(Version1Tests.Fixture("shop.json")),
        [ShopFormat.Standard] = "# a title\n3 3\n0 3 1 3 2 3\n0 2 2 3 -1 -1\n1 3 0 3 2 1\n",
        [ShopFormat.Labelled] = "bracket: 0 3 1 3\nhinge - 1 2 0 4\nshaft 1 5\n",
        [ShopFormat.OrLibrary] = "+++\ninstance a\n+++\nA note\n2 2\n0 3 1 2\n1 4 0 1\n+++\ninstance b\n+++\n1 1\n0 5\n+++\n",
        [ShopFormat.Taillard] = "Nb of jobs, Nb of Machines\n2 2 840612802\nTimes\n3 2\n4 1\nMachines\n1 2\n2 1\n1 1\nTimes\n5\nMachines\n1\n",
        [ShopFormat.Flexible] = "2 3 1.5\n2 2 1 3 2 4 1 3 5\n2 1 2 2 2 1 6 3 1\n",
        [ShopFormat.Tuples] = "jobs = [ # (duration, machine)\n[[(3, 0), (1, 1)], [(2, 1)]],\n[[(4, 1)]],\n]\n",
        [ShopFormat.Titled] = "2 2\nProcessing times:\n3 2\n4 1\nRoutes:\n1 2\n2 1\nDue dates: [7, 9]\nWeights\n1\n2\n",
        [ShopFormat.JobShopLib] = """{"name": "a", "duration_matrix": [[3, 2], [4]], "machines_matrix": [[0, [0, 1]], [1]], "due_dates_matrix": [[null, 7], [9]]}""",
    };

    public static TheoryData<ShopFormat> Formats => [.. Enum.GetValues<ShopFormat>().Except([ShopFormat.Auto])];

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task ADamagedShopFileGivesAShopOrARefusal(ShopFormat format)
    {
        using var folder = new ScratchFolder();
        string? instance = format is ShopFormat.OrLibrary or ShopFormat.Taillard ? "1" : null;

        await Mutator.Run(format == ShopFormat.Json ? 3000 : 1000, mutator =>
            Mutator.AssertUsable(ShopFile.Read(folder.Write("shop", mutator.DamageFile(s_samples[format])), mutator.Pick([format, ShopFormat.Auto]), instance)));
    }

    [Fact]
    public async Task ADamagedResultFileGivesAResultOrARefusal()
    {
        using var folder = new ScratchFolder();
        var (shop, sample) = (ShopFile.Read(Version1Tests.Fixture("shop.json")), File.ReadAllText(Version1Tests.Fixture("result.json")));

        await Mutator.Run(3000, mutator =>
        {
            var saved = ResultFile.Read(folder.Write("result.json", mutator.DamageFile(sample)));
            Solver.Builder().StartFrom(saved.Solutions[0].Placements).WithSwarmSize(1).WithEffort(1).WithThreads(1).StopAfterIterations(0).Build().Solve(shop);
            var result = saved.ToResult(shop);
            Assert.Empty(ResultFile.Parse(ResultFile.ToJson(result)).Check(shop));
            Assert.NotEmpty(HtmlReport.ToHtml(result));
        });
    }
}
