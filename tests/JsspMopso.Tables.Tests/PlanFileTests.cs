using ClosedXML.Excel;

namespace JsspMopso.Tables.Tests;

public class PlanFileTests : TableTest
{
    private static readonly string[] s_names = ["</script>", "=1+1", "A & \"B\"", "'quoted", "007"];

    [Fact]
    public void AWorkbookHoldsTheFrontTheScheduleAndEachWorkListWithNamesAsText()
    {
        PlanFile.Write(Result(), Folder.PathOf("plan.xlsx"));

        using var workbook = new XLWorkbook(Folder.PathOf("plan.xlsx"));
        var schedule = workbook.Worksheet("Schedule");
        Assert.Equal(["Front", "Schedule", "Orders", "Load", "front (2)", "a_b"], workbook.Worksheets.Select(sheet => sheet.Name));
        Assert.Equal((7.5, "yes"), (workbook.Worksheet("Front").Cell("B2").GetDouble(), workbook.Worksheet("Front").Cell("D2").GetText()));
        Assert.Equal(s_names, schedule.Range("A2:A6").Cells().Select(cell => cell.GetText()));
        Assert.Equal(new DateTime(2027, 1, 18, 7, 30, 0), schedule.Cell("E2").GetDateTime());
        Assert.Equal(s_names, workbook.Worksheet("front (2)").Range("C2:C6").Cells().Select(cell => cell.GetText()));
        Assert.DoesNotContain(workbook.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
    }

    [Fact]
    public void PrintTitlesQuoteASheetThatIsNamedLikeAReference()
    {
        var shop = Shop.Builder().Job("a", job => job.On("R1X", 1).On("C2", 1)).Build();
        PlanFile.Write(Solver.Builder().StopAfterIterations(0).Build().Solve(shop), Folder.PathOf("plan.xlsx"));

        using var package = System.IO.Compression.ZipFile.OpenRead(Folder.PathOf("plan.xlsx"));
        var names = System.Xml.Linq.XDocument.Load(package.GetEntry("xl/workbook.xml")!.Open()).Descendants().Where(each => each.Name.LocalName == "definedName");
        Assert.Equal(["'R1X'!$1:$1", "'C2'!$1:$1"], names.Select(name => name.Value).TakeLast(2));
    }

    [Fact]
    public void CsvGuardsFormulasButNotNegativeNumbers()
    {
        PlanFile.Write(Result(), Folder.PathOf("plan.csv"));

        string[] lines = File.ReadAllLines(Folder.PathOf("plan.csv"));
        Assert.Equal(
            "Job,Step,Machine,Start,End,Work (h),Due,Job lateness (h),Actual start,Actual end,Remaining (h),Status,Pin,Step id,Release,Earliest job end", lines[0]);
        Assert.Equal("'=1+1,1,front,2027-01-18 07:30,2027-01-18 09:00,1.5,2027-01-18 09:30,-0.5,,,,,,,2027-01-18 06:00,2027-01-18 09:00", lines[2]);
        Assert.StartsWith("\"A & \"\"B\"\"\",1,", lines[3]);
        Assert.Equal("1,7.5,-0.5,yes", File.ReadAllLines(Folder.PathOf("plan.front.csv"))[1]);
        Assert.Equal(6, File.ReadAllLines(Folder.PathOf("plan.machines.csv")).Length);
    }

    private static SolveResult Result()
    {
        var shop = Shop.Builder().Clock(new DateTime(2027, 1, 18, 6, 0, 0), TimeSpan.FromMinutes(30)).Machine("front").Machine("a/b");
        foreach (var (index, name) in s_names.Index())
            shop.Job(name, job => job.Due(3 * index + 4).On("front", 3));
        return Solver.Builder().Minimize(Objective.Makespan, Objective.MaxLateness).StopAfterIterations(1).Build().Solve(shop.Build());
    }

    [Theory]
    [InlineData("plan.xlsx")]
    [InlineData("plan.csv")]
    public void TextsThatAreTooLongForACellAreWrittenAndStillReadBack(string file)
    {
        static string Long(char letter) => new(letter, 40_000);
        var shop = Shop.Builder().Resource(Long('r')).Machine(Long('m'), machine => machine.SetupOnChange(null, null, 1))
            .Job(Long('j'), job => job.Tag(Long('k'), Long('v')).On(Long('m'), 5).Id(Long('i')).Family(Long('f')).Needs(Long('r')))
            .Build();
        var result = Solver.Builder().StopAfterIterations(0).Build().Solve(shop);

        PlanFile.Write(result, Folder.PathOf(file));

        var read = Assert.Single(PlanFile.ReadBack(Folder.PathOf(file), shop, now: 0).Build().PreviousPlan);
        Assert.Equal(result.Chosen.Schedule.ToPlacements().Single(), read);
        Assert.Equal((Long('i'), Long('f')), (read.Id, read.Family));
    }

    [Fact]
    public void ACrewReadsBackThoughANameHoldsTheSeparatorAndTheStepIsTypedFullWidth()
    {
        var shop = Shop.Builder().Resource("Lee; A.").Resource("jig").Job("a", job => job.On("saw", 5).Needs("Lee; A.").Needs("jig")).Build();
        string plan = Folder.Write("plan.csv", "Job,Step,Machine,Start,End,With\na,１,saw,0,5,\"Lee; A.; jig\"");

        Assert.Equal(["Lee; A.", "jig"], PlanFile.ReadBack(plan, shop, now: 0).Build().PreviousPlan[0].With.ToArray());
    }

    [Fact]
    public void AShopWithMoreStepsThanASheetHasRowsIsRefusedForAWorkbookOnly()
    {
        var shop = ShopGenerator.Random(1024, 1024, seed: 1);

        AssertRefused(() => PlanFile.RequireRoom(shop, "plan.xlsx"), "plan.xlsx", "Write it as CSV");
        PlanFile.RequireRoom(shop, "plan.csv");
    }

    [Fact]
    public void CharactersThatXmlForbidsAreReplaced()
    {
        var shop = Shop.Builder().Job("a\uFFFF", job => job.On("m\uFFFF", 1)).Build();

        PlanFile.Write(Solver.Builder().StopAfterIterations(0).Build().Solve(shop), Folder.PathOf("plan.xlsx"));

        using var workbook = new XLWorkbook(Folder.PathOf("plan.xlsx"));
        Assert.Equal("a\uFFFD", workbook.Worksheet("m_").Cell("C2").GetText());
    }
}
