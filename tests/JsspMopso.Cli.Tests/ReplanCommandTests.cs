namespace JsspMopso.Cli.Tests;

public sealed class ReplanCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("old.json")]
    [InlineData("old.xlsx")]
    public void AWorkbookIsReplannedAndTheResultChecksAgainstTheSavedShop(string old)
    {
        var (workbook, saved, result) = (_folder.PathOf("shop.xlsx"), _folder.PathOf("saved.json"), _folder.PathOf("new.json"));
        Jssp.Run("template", "--output", workbook);
        Jssp.Run("solve", workbook, "--iterations", "3", "--output", _folder.PathOf(old));

        var run = Jssp.Run(
            "replan", workbook, "--from", _folder.PathOf(old), "--now", "2027-01-18T09:00:10", "--freeze", "4h", "--iterations", "3", "--save-shop", saved, "--output", result);

        Assert.Equal(["#", "changed-operations", "total-weighted-tardiness", "late", "jobs"], run.Rows[0]);
        Assert.Equal("0", run.Rows[1][1]);
        Assert.Contains("Against the old plan", run.Messages);
        Assert.Equal((180, true), (ShopFile.Read(saved).Now, ShopFile.Read(saved).Machines.Any(machine => !machine.Frozen.IsEmpty)));
        Assert.Equal(0, Jssp.Run("check", saved, "--result", result).ExitCode);
    }

    [Fact]
    public void AnOldResultIsCarriedOverToTheTicksOfTodaysTables()
    {
        const string Monday = "Job,Machine,Hours,Release\na,saw,2,2027-01-18 06:00\nb,saw,3,2027-01-18 08:00";
        string old = _folder.PathOf("old.json"), saved = _folder.PathOf("saved.json");
        Jssp.Run("solve", _folder.Write("shop.csv", Monday), "--iterations", "1", "--output", old);

        string today = _folder.Write("shop.csv", "Job,Machine,Hours,Release\nb,saw,3,2027-01-18 08:00");
        Assert.Equal(0, Jssp.Run("replan", today, "--from", old, "--now", "2027-01-18 08:30", "--iterations", "1", "--save-shop", saved).ExitCode);

        var step = ShopFile.Read(saved).Operations.Single();
        Assert.Equal((0, 5), (step.StartedAt, step.Remaining));
    }

    [Theory]
    [InlineData("empty.json", """{ "start": "2027-01-18T06:00", "tick": "hour", "jobs": [] }""")]
    [InlineData("empty.csv", "Job,Machine,Hours,Release,Due\n")]
    public void AShopWithNoJobsLeftIsReplannedButNotSolved(string name, string text)
    {
        string old = _folder.PathOf("old.json"), empty = _folder.Write(name, text);
        Jssp.Run("solve", _folder.Write("shop.csv", "Job,Machine,Hours,Release\na,saw,2,2027-01-18 06:00"), "--iterations", "1", "--output", old);
        string[] outputs = ["new.json", "new.xlsx", "new.csv", "new.html", "new.svg"];

        var run = Jssp.Run(["replan", empty, "--from", old, "--now", "2027-01-19T06:00", .. outputs.SelectMany(file => new[] { "--output", _folder.PathOf(file) })]);

        Assert.Equal((0, true), (run.ExitCode, run.Messages.Contains("No jobs are left", StringComparison.Ordinal)));
        Assert.All(outputs[..3], plan => Assert.Equal(
            0, Jssp.Run("replan", _folder.PathOf("shop.csv"), "--from", _folder.PathOf(plan), "--now", "2027-01-20T06:00", "--iterations", "1").ExitCode));
        Assert.Equal(2, Jssp.Run("solve", empty).ExitCode);
    }

    [Theory]
    [InlineData("--now 2027-01-18T06:00", "no dates")]
    [InlineData("--now 5 --freeze 4h", "--freeze takes")]
    [InlineData("--now -5", "already at 0")]
    public void BadTimesAreRefused(string options, string cause)
    {
        string shop = Folders.Sample("workshop.json"), old = _folder.PathOf("old.json");
        Jssp.Run("solve", shop, "--iterations", "1", "--output", old);

        var run = Jssp.Run(["replan", shop, "--from", old, .. options.Split(' ')]);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Messages);
    }
}
