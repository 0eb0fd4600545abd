namespace JsspMopso.Cli.Tests;

public sealed class ToolTests : IDisposable
{
    private const string TwoGoals = "makespan,max-lateness";

    private static readonly string s_workshop = Folders.Sample("workshop.json");
    private static readonly string s_la05 = Folders.Sample("la05.txt");

    private readonly ScratchFolder _folder = new();

    private string Result => _folder.PathOf("result.json");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void SolvePrintsTheFrontThatItWrites(bool interactive)
    {
        var run = Jssp.Run(["solve", s_workshop, "--objectives", TwoGoals, "--iterations", "5", "--output", Result], interactive, CancellationToken.None);
        var saved = ResultFile.Read(Result).Solutions;

        Assert.Equal(0, run.ExitCode);
        Assert.True(saved.Length >= 3);
        Assert.Equal(["#", "makespan", "max-lateness"], run.Rows[0]);
        Assert.Equal(saved.Select(solution => string.Join(' ', solution.Values)), run.Rows.Skip(1).Select(row => string.Join(' ', row[1..3])));
        Assert.Contains("7 jobs", run.Messages);
    }

    [Fact]
    public void JustInTimeWritesThePlanThatIsPutOff()
    {
        string shop = _folder.Write("shop.json", """{ "jobs": [{ "name": "a", "due": 50, "operations": [{ "machine": "saw", "duration": 4 }] }] }""");

        var run = Jssp.Run("solve", shop, "--just-in-time", "10", "--output", Result, "--output", _folder.PathOf("plan.csv"));

        Assert.Equal((36, 0), (ResultFile.Read(Result).Solutions[0].Placements[0].Start, Jssp.Run("check", shop, "--result", Result).ExitCode));
        Assert.Contains("earliness falls from 46 to 10", run.Messages);
        Assert.Contains("Hand to the floor", File.ReadAllText(_folder.PathOf("plan.csv")));
    }

    [Fact]
    public void APlanThatBreaksAHardRuleIsWrittenWithExit3AndFailsTheCheck()
    {
        string shop = _folder.Write("shop.json", """{ "jobs": [{ "name": "a", "deadline": 3, "operations": [{ "machine": "saw", "duration": 4 }] }] }""");

        var run = Jssp.Run("solve", shop, "--iterations", "1", "--output", Result);

        Assert.Equal((3, 1), (run.ExitCode, Jssp.Run("check", shop, "--result", Result).ExitCode));
        Assert.Contains("NOT feasible", run.Messages);
        Assert.Contains("cannot end before 4", run.Messages);
    }

    [Theory]
    [InlineData("--weights 90,10", "2 42 7 3850 <- chosen")]
    [InlineData("--weights max-lateness=1,makespan=1 --limit makespan<=43", "2 42 7 49 <- chosen")]
    [InlineData("--weights 1,0 --choose normalized", "1 41 21 0 <- chosen")]
    [InlineData("--limit max-lateness=6", "3 43 6 <- chosen")]
    [InlineData("--choose priority --objectives max-lateness,makespan", "1 0 45 <- chosen")]
    [InlineData("--limit max-lateness=-1", "4 45 0 <- nearest")]
    public void TheChosenRowIsMarked(string options, string expected)
    {
        string[] objectives = options.Contains("--objectives", StringComparison.Ordinal) ? [] : ["--objectives", TwoGoals];
        var run = Jssp.Run(["solve", s_workshop, "--iterations", "20", .. objectives, .. options.Split(' ')]);

        Assert.Equal(expected, string.Join(' ', Assert.Single(run.Rows, row => row.Contains("<-"))));
        Assert.Equal(expected.EndsWith("nearest", StringComparison.Ordinal), run.Messages.Contains("No schedule found meets the limits", StringComparison.Ordinal));
        Assert.Contains("lower bound 39", run.Messages);
    }

    [Fact]
    public void CheckAcceptsAResultOnlyForItsOwnShop()
    {
        Jssp.Run("solve", s_la05, "--due-date-factor", "1.3", "--algorithm", "mopso", "--iterations", "2", "--output", Result);

        Assert.Equal(0, Jssp.Run("check", s_la05, "--due-date-factor", "1.3", "--result", Result).ExitCode);
        var wrong = Jssp.Run("check", s_la05, "--due-date-factor", "1.5", "--result", Result);
        Assert.Equal(1, wrong.ExitCode);
        Assert.Contains("Solution 1: Its max-lateness", wrong.Messages);
    }

    [Fact]
    public void AnInterruptedSolveStillWritesItsFront()
    {
        var run = Jssp.Run(["solve", "ta41", "--time-limit", "1000", "--output", Result], interactive: false, new CancellationToken(canceled: true));

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("\"stopReason\": \"cancelled\"", File.ReadAllText(Result));
        Assert.Equal(0, Jssp.Run("check", "ta41", "--result", Result).ExitCode);
    }

    [Fact]
    public void ASpreadsheetIsSolvedAndShownInItsOwnUnit()
    {
        string table = _folder.Write("shop.txt", "Job\tMachine\tHours\tDue\tNotes\nA\tSaw\t1,5\t9\tx\n\tMill\t3,5\nB\tSaw\t3\t4,5\n\tMill\t1\n");

        var run = Jssp.Run("solve", table, "--iterations", "2", "--weights", "1,0", "--limit", "max-lateness=-0.5");

        Assert.Equal(["# makespan (h) max-lateness (h) Z", "1 6 1.5 6", "2 8 -0.5 8 <- chosen"], run.Rows.Select(row => string.Join(' ', row)));
        Assert.Contains("one row per operation, 4 rows. Kept as tags, which change no plan: 'Notes'", run.Messages);
    }

    [Fact]
    public void SameOrderKeepsJobsFromOvertaking()
    {
        string[] solve = ["solve", _folder.Write("flow.txt", "2 4\n0 4 1 1 2 1 3 4\n0 1 1 4 2 4 3 1"), "--iterations", "3"];

        Assert.Equal(["1", "12"], Jssp.Run(solve).Rows[1]);
        Assert.Equal(["1", "14"], Jssp.Run([.. solve, "--same-order"]).Rows[1]);
    }

    [Fact]
    public void UnsettledPrioritiesStopOnlyAWeightedObjective()
    {
        string[] solve = ["solve", _folder.Write("shop.csv", "Job,Machine,Duration,Due,Priority\nA,Saw,1,0,1\nB,Saw,1,0,3"), "--iterations", "1"];

        AssertRefused(Jssp.Run(solve), "--priority");
        Assert.Equal(0, Jssp.Run([.. solve, "--objectives", TwoGoals]).ExitCode);
        AssertRefused(Jssp.Run([.. solve, "--objectives", "total-weighted-tardiness"]), "Cell E2");
        Assert.Equal(["1", "5"], Jssp.Run([.. solve, "--objectives", "total-weighted-tardiness", "--priority", "one-is-high"]).Rows[1]);
    }

    [Fact]
    public void TheTemplateSolvesAndItsResultIsDrawnAgain()
    {
        var (workbook, first, again) = (_folder.PathOf("shop.xlsx"), _folder.PathOf("first.html"), _folder.PathOf("again.html"));

        Assert.Equal(0, Jssp.Run("template", "--output", workbook).ExitCode);
        AssertRefused(Jssp.Run("template", "--output", workbook), "exists already");
        AssertRefused(Jssp.Run("solve", _folder.Root, "--output", workbook), "would be lost");
        Assert.Equal(0, Jssp.Run("solve", workbook, "--iterations", "2", "--choose", "knee", "--output", Result, "--output", _folder.PathOf("plan.csv"), "--report", first).ExitCode);
        Assert.Equal(0, Jssp.Run("report", workbook, "--result", Result, "--report", again, "--output", _folder.PathOf("gantt.svg")).ExitCode);

        Assert.Equal(File.ReadAllText(first), File.ReadAllText(again));
        Assert.StartsWith("<svg", File.ReadAllText(_folder.PathOf("gantt.svg")));
        AssertRefused(Jssp.Run("report", s_la05, "--result", Result, "--report", again), "due dates");
    }

    [Fact]
    public void ConvertAndGenerateWriteShops()
    {
        string path = _folder.PathOf("shop.json");

        Assert.Equal(0, Jssp.Run("convert", s_la05, "--format", "standard", "--output", path).ExitCode);
        Assert.Equal(ShopFile.ToJson(ShopFile.Read(s_la05)), File.ReadAllText(path));
        Assert.Equal(0, Jssp.Run("generate", "--jobs", "4", "--machines", "3", "--seed", "9", "--output", path).ExitCode);
        Assert.Equal(ShopFile.ToJson(ShopGenerator.Random(4, 3, 9)), File.ReadAllText(path));
    }

    [Theory]
    [InlineData("--objectives speed", "no objective 'speed'")]
    [InlineData("--objectives max-lateness", "needs due dates")]
    [InlineData("--time-limit 1,5", "--time-limit takes a number such as 1.5")]
    [InlineData("--time-limit -1", "must be positive")]
    [InlineData("--threads many", "--threads takes a whole number")]
    [InlineData("--algorithm 7", "one of hybrid, mopso")]
    [InlineData("--timelimit 3", "no option --timelimit")]
    [InlineData("--weights 1,2", "one number for each objective (makespan)")]
    [InlineData("--limit makespan", "as max-lateness=0")]
    [InlineData("--limit tardy-jobs=0", "Add it to the objectives")]
    [InlineData("--seed", "--seed")]
    [InlineData("--instance ft10", "holds one shop")]
    [InlineData("--start-from absent.json", "absent.json: There is no such file")]
    public void BadUsageExitsWith2(string options, string expected) => AssertRefused(Jssp.Run(["solve", s_la05, .. options.Split(' ')]), expected);

    [Fact]
    public void ABadFileIsNamedWithItsLine() => AssertRefused(Jssp.Run("solve", _folder.Write("bad.txt", "1 1\n0 x")), "bad.txt, line 2: 'x'");

    [Fact]
    public void AnOutputThatCannotBeUsedIsRefusedBeforeTheSearch()
    {
        string shop = _folder.Write("shop.json", File.ReadAllText(s_workshop));
        Jssp Solve(string output) => Jssp.Run("solve", shop, "--iterations", "1000000000", "--output", output);

        AssertRefused(Solve(_folder.PathOf("absent/result.json")), "folder does not exist");
        AssertRefused(Solve(_folder.Root), "is a folder");
        AssertRefused(Solve(shop), "would be lost");
    }

    private static void AssertRefused(Jssp run, string expected)
    {
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(expected, run.Messages);
        Assert.DoesNotContain("   at ", run.Messages);
    }
}
