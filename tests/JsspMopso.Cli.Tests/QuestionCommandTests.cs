namespace JsspMopso.Cli.Tests;

/// <summary>The questions that follow a plan, asked of a saw that is busy from 06:00 to 10:00.</summary>
public sealed class QuestionCommandTests : IDisposable
{
    private const string Orders = """
        Job,Machine,Hours,Release,Due
        a,saw,2,2027-01-18 06:00,2027-01-18 08:00
        b,saw,2,2027-01-18 06:00,2027-01-18 09:00

        """;

    private readonly ScratchFolder _folder = new();
    private readonly string _shop, _plan;

    public QuestionCommandTests()
    {
        (_shop, _plan) = (_folder.Write("shop.csv", Orders), _folder.PathOf("plan.json"));
        Jssp.Run("solve", _shop, "--objectives", "total-tardiness", "--iterations", "1", "--output", _plan);
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void APromiseIsPrintedWithWhatSoonerWouldCostAndItsPlanChecks()
    {
        string today = _folder.Write("today.csv", Orders + "new,saw,1,2027-01-18 06:00,2027-01-18 10:00");
        string saved = _folder.PathOf("saved.json"), promised = _folder.PathOf("promised.json");

        var run = Jssp.Run("promise", today, "--from", _plan, "--iterations", "2", "--save-shop", saved, "--output", promised);

        Assert.Equal(["11:00 none", "09:00 b", "07:00 a, b"], run.Rows[1..].Select(row => string.Join(' ', row[10..])));
        Assert.Contains("new can be promised for Mon 18 Jan 2027 11:00, which is after its due date. It is held back by saw (4 h).", run.Messages);
        Assert.Contains("With no --now, the time is taken to be the shop's own: Mon 18 Jan 2027 06:00.", run.Messages);
        Assert.Equal(0, Jssp.Run("check", saved, "--result", promised).ExitCode);
    }

    [Fact]
    public void ANewOrdersDeadlineIsKeptAndItsCostIsTold()
    {
        string today = _folder.Write("today.csv", Orders.Replace("Due", "Due,Hard deadline", StringComparison.Ordinal)
            + "new,saw,1,2027-01-18 06:00,,2027-01-18 09:00");

        var run = Jssp.Run("promise", today, "--from", _plan, "--iterations", "2");

        Assert.Equal((0, "09:00 b"), (run.ExitCode, string.Join(' ', run.Rows[1][^2..])));
        Assert.Contains("To keep a hard rule, it makes late: b.", run.Messages);
    }

    [Theory]
    [InlineData("wednesday.json")]
    [InlineData("wednesday.csv")]
    [InlineData("wednesday.xlsx")]
    public void WithoutNowAQuestionIsAskedAtThePlansOwnTime(string file)
    {
        string plan = _folder.PathOf(file), today = _folder.Write("today.csv", Orders + "new,saw,1,2027-01-18 06:00,");
        Jssp.Run("replan", _shop, "--from", _plan, "--now", "2027-01-20T09:00", "--iterations", "1", "--output", plan);

        var promise = Jssp.Run("promise", today, "--from", plan, "--iterations", "1");
        var whatIf = Jssp.Run("what-if", _shop, "--from", plan, "--variant", today, "--iterations", "1");

        Assert.Contains("new can be promised for Wed 20 Jan 2027 10:00.", promise.Messages);
        Assert.Contains("finish Mon 18 Jan 2027 10:00 Wed 20 Jan 2027 10:00", whatIf.Rows.Select(row => string.Join(' ', row)));
    }

    [Theory]
    [InlineData("old.json", """
        { "objectives": ["makespan"], "solutions": [{ "values": [100], "operations": [
          { "job": "old", "step": 0, "machine": "m", "start": 0, "end": 100, "assumed": "running" } ] }] }
        """)]
    [InlineData("old.csv", "Job,Step,Machine,Start,End,Assumed\nold,1,m,2027-01-18 06:00,2027-01-22 10:00,running")]
    public void APlanThatDoesNotGiveItsTimeStillKeepsItsBegunWork(string file, string plan)
    {
        string today = _folder.Write("today.json", """
            { "start": "2027-01-18T06:00", "tick": "hour", "jobs": [
              { "name": "old", "due": 200, "operations": [{ "machine": "m", "duration": 100 }] },
              { "name": "new", "operations": [{ "machine": "m", "duration": 5 }] } ] }
            """);

        var run = Jssp.Run("promise", today, "--from", _folder.Write(file, plan), "--iterations", "1");

        Assert.Contains("new can be promised for Fri 22 Jan 2027 15:00.", run.Messages);
    }

    [Theory]
    [InlineData("zoned.csv", "Job,Machine,Minutes,Release\na,saw,600,2027-10-31 00:00")]
    [InlineData("zoned.json", """
        { "start": "2027-10-31T00:00", "tick": "minute", "timeZone": "Europe/Berlin",
          "jobs": [{ "name": "a", "operations": [{ "machine": "saw", "duration": 600 }] }] }
        """)]
    public void NowMayLieInTheSecondPassOfARepeatedHour(string file, string text)
    {
        string[] shop = [_folder.Write(file, text), "--time-zone", "Europe/Berlin", "--iterations", "1"];
        Jssp.Run(["solve", .. shop, "--output", _plan]);

        Jssp.Run(["replan", .. shop, "--from", _plan, "--now", "2027-10-31T02:30+01:00", "--save-shop", _folder.PathOf("saved.json")]);

        Assert.Equal(210, ShopFile.Read(_folder.PathOf("saved.json")).Now);
    }

    [Fact]
    public void VariantsStandSideBySideAndOneCanBeWritten()
    {
        string spare = _folder.Write("spare.csv", Orders.Replace("b,saw", "b,spare", StringComparison.Ordinal));
        string longer = _folder.Write("longer.csv", Orders.Replace("b,saw,2", "b,saw,2.5", StringComparison.Ordinal));

        var both = Jssp.Run("what-if", _shop, "--from", _plan, "--variant", spare, "--variant", longer, "--iterations", "2");
        var one = Jssp.Run("what-if", _shop, "--from", _plan, "--variant", spare, "--iterations", "2", "--output",
            _folder.PathOf("spare.json"));

        Assert.Contains(["late", "orders", "1", "0", "1"], both.Rows);
        Assert.Contains(["bottleneck", "saw", "(100%)", "saw", "(100%)", "saw", "(100%)"], both.Rows);
        Assert.Equal(["08:00", "10:00", "10:30"], both.Rows.Single(row => row[0] == "finish").Where(cell => cell.Contains(':')).Order());
        Assert.Contains("spare.csv gains: b.", both.Output);
        Assert.Contains("longer.csv loses: b.", both.Output);
        Assert.Equal((0, 0), (one.ExitCode, Jssp.Run("check", spare, "--result", _folder.PathOf("spare.json")).ExitCode));
    }

    [Fact]
    public void UncertaintyAddsItsColumns()
    {
        var run = Jssp.Run("report", _shop, "--result", _plan, "--uncertainty", "0%", "--output", _folder.PathOf("plan.csv"));
        string[] lines = File.ReadAllLines(_folder.PathOf("plan.csv"));

        Assert.Contains("1 of 2 orders are on time nine times in ten. On average 1 are late, against 1 as planned.", run.Messages);
        Assert.Equal(
            ["Chance on time (%),Safe end", "100,2027-01-18 08:00", "0,2027-01-18 10:00"],
                lines.Select(line => string.Join(',', line.Split(',')[8..10])));
    }

    [Theory]
    [InlineData("promise", "", "nothing to promise")]
    [InlineData("promise", "--just-in-time 1h", "past the date that is promised")]
    [InlineData("promise", "--uncertainty 20", "as 20% or 0.2, not '20'")]
    [InlineData("promise", "--breakdowns 80h", "as 80h,2h, not '80h'")]
    [InlineData("what-if", "--variant a --variant b --output c.json", "only one variant's plan")]
    [InlineData("what-if", "--variant absent.json", "absent.json")]
    public void WhatCannotBeAnsweredIsRefused(string command, string options, string cause)
    {
        var run = Jssp.Run([command, _shop, "--from", _plan, .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Messages);
    }
}
