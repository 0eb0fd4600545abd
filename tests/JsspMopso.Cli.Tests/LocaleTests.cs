namespace JsspMopso.Cli.Tests;

public class LocaleTests
{
    // The plan spans the night on which New York's clocks go forward, and its times fall on fractions of an hour.
    private const string Table = """
        job,machine,duration (h),release,due
        a,saw,5.5,2027-03-13 23:00,2027-03-15 06:00
        a,mill,1.25,,
        b,mill,3,2027-03-14 02:30,2027-03-14 12:00
        """;

    [Fact]
    public void NoOutputDependsOnTheLocaleOrTheTimeZone()
    {
        string[] home = OutputsIn("C", "UTC");

        Assert.Contains("b,1,mill,2027-03-14 02:30,2027-03-14 05:30", home[1]);
        Assert.Equal(home, OutputsIn("sv_SE.UTF-8", "America/New_York"));
        Assert.Equal(home, OutputsIn("th_TH.UTF-8", "Pacific/Kiritimati"));
    }

    private static string[] OutputsIn(string locale, string zone)
    {
        using var folder = new ScratchFolder();
        string[] files = [folder.PathOf("plan.csv"), folder.PathOf("plan.svg"), folder.PathOf("plan.html")];
        string[] args = ["solve", folder.Write("shop.csv", Table), "--iterations", "2", .. files.SelectMany(file => new[] { "--output", file })];
        return [ToolProcess.Run(args, ("LC_ALL", locale), ("TZ", zone)).Output, .. files.Select(File.ReadAllText)];
    }
}
