using System.Globalization;
using ClosedXML.Excel;

namespace JsspMopso.Tables.Tests;

/// <summary>Order 004711 is planned on the saw from 06:00 on 4 January, and in paint from 07:30.</summary>
public class HandedBackPlanTests : TableTest
{
    private const string Table = "Job,Step,Machine,Minutes,Quantity,Release\n004711,0010,saw,90,60,2027-01-04 06:00\n004711,0020,paint,91,60,";
    private const string Header = "Job,Step,Machine,Start,End,Actual start,Actual end,Remaining (min),Status,Step id\n";
    private const long Seven = 60, Day = 1440;

    private Shop Shop => field ??= Read(Table).Shop;

    [Fact]
    public void ATablesStepsAreIdsAndItsQuantityIsKept()
    {
        Assert.Equal(["0010", "0020"], Shop.Operations.Select(step => step.Id));
        Assert.Equal((60, 90), (Shop.Jobs[0].Quantity, Shop.Operations[0].Options[0].Duration));
        Assert.Equal([null, "Cut", null], Read("Job,Operation,Machine,Minutes\na,Check,qa,1\na,Cut,saw,1\na,Check,qa,1").Shop.Operations.Select(step => step.Id));
    }

    [Theory]
    [InlineData("Remaining(min)", "45")]
    [InlineData("REMAINING [h]", "0.75")]
    [InlineData("Time left (min)", "45")]
    [InlineData("Remaining", "0:45:00")]
    [InlineData("Qty done", "30")]
    [InlineData("pieces left", "30")]
    public void ARetypedHeaderIsStillRead(string header, string value) =>
        Assert.Equal(45, Workbook(sheet => Fill(sheet, "Remaining (min)", value).CellAbove().Value = header).Build().Operations[0].Remaining);

    [Fact]
    public void AColumnThatIsNotReadIsNamedOrRefused()
    {
        var replan = Workbook(sheet => sheet.Cell("Z1").SetValue("Remark").CellBelow().Value = "ask Ana");
        replan.Build();

        Assert.Contains("Ignored columns of plan.xlsx, sheet 'Schedule': 'Remark'.", replan.Notes);
        AssertRefused(() => Workbook(sheet => Fill(sheet, "Remaining (min)", 45).CellAbove().Value = "Offen"), "lost its column 'Remaining'", "'Offen'");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ACopiedOrHiddenSheetThatComesFirstIsPassedOver(bool isHidden)
    {
        var replan = Workbook(sheet =>
        {
            var copy = sheet.CopyTo("Old");
            (copy.Position, copy.Visibility) = (1, isHidden ? XLWorksheetVisibility.Hidden : XLWorksheetVisibility.Visible);
            Fill(copy, "Remaining (min)", isHidden ? 5 : Blank.Value);
            Fill(sheet, "Remaining (min)", 45);
            sheet.Row(1).InsertRowsAbove(2).First().Cell(1).Value = "Week 1";
        });

        Assert.Equal(45, replan.Build().Operations[0].Remaining);
        Assert.Contains(replan.Notes, note => note.StartsWith("Ignored plan.xlsx, sheet 'Old'", StringComparison.Ordinal));
    }

    [Fact]
    public void DifferentProgressOnTwoSheetsIsRefused() => AssertRefused(
        () => Workbook(sheet => Fill(Fill(sheet, "Remaining (min)", 45).Worksheet.CopyTo("Copy"), "Remaining (min)", 5)), "Sheet 'Copy'", "only one schedule is read");

    [Theory]
    [InlineData("M/d/yyyy H:mm", ',', '.')]
    [InlineData("M/d/yy h:mm tt", ',', '.')]
    [InlineData("dd.MM.yyyy HH:mm", ';', ',')]
    [InlineData("'Mo' yyyy-MM-dd HH:mm", ';', ',')]
    [InlineData("dd/MM/yy H:mm", ';', ',')]
    [InlineData("'lun' yyyy-MM-dd HH:mm", ';', ',')]
    public void APlanOpensAfterASpreadsheetHasSavedItInUsGermanOrSpanishSettings(string format, char separator, char mark)
    {
        string At(int minutes) => Shop.Clock!.ToDateTime(minutes).ToString(format, CultureInfo.InvariantCulture);
        string[][] rows = [["4711", "1", "saw", At(0), At(90), At(5), "", $"44{mark}5", "", "10"], ["4711", "2", "paint", At(90), At(180), "", "", "", "", "20"]];
        var step = Csv(Header.Replace(',', separator) + string.Join('\n', rows.Select(row => string.Join(separator, row))), Seven).Operations[0];

        Assert.Equal((5, 45), (step.StartedAt, step.Remaining));
    }

    [Theory]
    [InlineData("2027-01-04", 3 * Day, 90)]
    [InlineData("2027-01-05", 3 * Day, 2 * Day - 360)]
    [InlineData("2027-01-05", Day, Day)]
    [InlineData("2027-01-05 00:00", 3 * Day, Day - 360)]
    public void AnActualEndWithoutATimeIsNotMidnightBeforeTheDay(string end, long now, long expected) =>
        Assert.Equal(expected, Csv($"{Header}004711,1,saw,2027-01-04 06:00,2027-01-04 07:30,,{end},,,0010", now).Operations[0].EndedAt);

    [Theory]
    [InlineData("2027-01-04", 1080)]
    [InlineData("2027-01-05", Day)]
    public void NorIsItInTheShopsOwnTable(string end, long expected)
    {
        var options = new TableOptions { Now = "2027-01-05T06:00" };
        var shop = Read($"Job,Machine,Minutes,Actual start,Actual end\na,saw,7,2027-01-04 06:00,{end}", options).Shop;
        Assert.Equal(expected, shop.Operations[0].EndedAt);
    }

    [Fact]
    public void ProgressForAnUnknownJobIsAnError() => AssertRefused(
        () => Csv($"{Header}4712,1,saw,2027-01-04 06:00,2027-01-04 07:30,,,,done,10", Seven), "line 2", "job '4712', which is not in the shop");

    [Fact]
    public void TheShopsTableMayCountPieces()
    {
        var options = new TableOptions { Start = new DateTime(2027, 1, 4, 6, 0, 0), Now = "2027-01-04T07:00" };
        var shop = Read("Job,Step,Machine,Minutes,Qty,Pieces done\na,10,saw,9,60,60\na,20,paint,90,60,20\na,30,pack,1,60,0", options).Shop;
        Assert.Equal([(60, null), (null, 60), (null, null)], shop.Operations.Select(step => (step.EndedAt, step.Remaining)));
    }

    [Fact]
    public void AnOldActualStartInTheTableGivesWayToThePlansReport()
    {
        Shop Today(string now) =>
            Read("Job,Machine,Minutes,Actual start\na,saw,101,2027-01-04 06:00", new TableOptions { Now = $"2027-01-04T{now}" }).Shop;
        var tuesday = Workbook(sheet => Fill(sheet, "Remaining (min)", 20), Today("06:00"), Today("06:10"), now: 10);
        PlanFile.Write(Solve(tuesday.Build()), Folder.PathOf("tuesday.csv"));

        Assert.Equal(15, PlanFile.ReadBack(Folder.PathOf("tuesday.csv"), Today("06:15"), 15).Build().Operations[0].Remaining);
    }

    [Fact]
    public void EveryRowOfACsvPlanHasTheHeadersFields()
    {
        ShopTables.WriteTemplate(Folder.PathOf("shop.xlsx"));
        var first = Solve(ShopTables.Read([Folder.PathOf("shop.xlsx")]).Shop);
        PlanFile.Write(Solve(Replan.From(first.Chosen.Schedule, 200).Build()), Folder.PathOf("plan.csv"));

        foreach (string file in PlanFile.FilesOf(Folder.PathOf("plan.csv")))
        {
            using var parser = new CsvHelper.CsvParser(new StreamReader(file), CultureInfo.InvariantCulture);
            HashSet<int> widths = [];
            while (parser.Read())
                widths.Add(parser.Count);
            Assert.Single(widths);
        }
    }

    [Theory]
    [InlineData("plan.xlsx")]
    [InlineData("plan.csv")]
    public void APlanThatRelease11SavedIsReplanned(string name)
    {
        static string Fixture(string file) => Path.Combine(Folders.Repository, "tests", "JsspMopso.Tables.Tests", "Version1", file);
        var shop = ShopTables.Read([Fixture("shop.xlsx")]).Shop;
        var today = Solve(PlanFile.ReadBack(Fixture(name), shop, 200).Build());

        Assert.Equal(ResultFile.Read(Fixture("result.json")).ChosenPlan(shop), today.Front[0].Schedule.ToPlacements());
        Assert.Contains(today.Shop.Operations, step => step.EndedAt is not null);
    }

    private static SolveResult Solve(Shop shop) => Solver.Builder().WithThreads(1).StopAfterIterations(1).Build().Solve(shop);

    private static IXLCell Fill(IXLWorksheet sheet, string header, XLCellValue value) =>
        sheet.Row(1).CellsUsed().Single(cell => cell.GetText() == header).CellBelow().SetValue(value);

    private Shop Csv(string text, long now) => PlanFile.ReadBack(Folder.Write("plan.csv", text), Shop, now).Build();

    private Replan Workbook(Action<IXLWorksheet> edit, Shop? planned = null, Shop? today = null, long now = Seven)
    {
        string path = Folder.PathOf("plan.xlsx");
        PlanFile.Write(Solve(planned ?? Shop), path);
        using (var workbook = new XLWorkbook(path))
        {
            edit(workbook.Worksheet("Schedule"));
            workbook.Save();
        }
        return PlanFile.ReadBack(path, today ?? Shop, now);
    }
}
