using ClosedXML.Excel;

namespace JsspMopso.Tables.Tests;

public class ProgressTests : TableTest
{
    private const string Header = "Job,Machine,Minutes,Actual start,Actual end,Remaining (min),Status\n";

    private static readonly TableOptions s_atEight = new() { Start = new DateTime(2027, 1, 18, 6, 0, 0), Now = "2027-01-18T08:00" };

    [Theory]
    [InlineData("2027-01-18 05:55:10,2027-01-18 07:29:45,,", -5, 90L, null)]
    [InlineData("2027-01-18 07:00,,45,", 60, null, 45L)]
    [InlineData("2027-01-18 07:50,,,", 110, null, 20L)]
    [InlineData("2027-01-18 06:00,,,running", 0, null, 1L)]
    [InlineData(",,,Done", 120, 120L, null)]
    public void ProgressIsReadAsFactsToTheMinute(string cells, long start, long? end, long? remaining)
    {
        var step = Read($"{Header}a,saw,30,{cells}", s_atEight).Shop.Operations[0];
        Assert.Equal((start, end, remaining), (step.StartedAt, step.EndedAt, step.Remaining));
    }

    [Fact]
    public void StartsAloneAreFactsOnceTheyBreakARule()
    {
        var shop = Read($"{Header}a,saw,30,2027-01-18 06:00\nb,saw,20,2027-01-18 06:10").Shop;

        // The later start goes on, and the rest of the other step is open work.
        Assert.Equal([null, 20], shop.Operations.Select(step => step.Remaining));
        Assert.Equal((null, 20), (shop.Operations[0].StartedAt, shop.Operations[0].Options[0].Duration));
    }

    [Theory]
    [InlineData("2027-01-18 07:00,2027-01-18 07:30,10,", "contradict")]
    [InlineData("2027-01-18 07:00,2027-01-18 09:00,,", "ended at 2027-01-18 09:00, which is after now (2027-01-18 08:00)")]
    public void AContradictionIsGivenInDatesWithItsCell(string cells, string cause) =>
        AssertRefused(() => Read($"{Header}a,saw,30,{cells}", s_atEight), "Cell D2", cause);

    [Fact]
    public void WhatATableLeavesOpenIsTakenFromTheOldPlan()
    {
        var today = Read($"{Header}a,saw1;saw2,30,,,,done\nb,saw1,30,,,,not started", s_atEight).Shop;
        var shop = Replan.From(today, [new("a", 0, "saw2", 10, 40), new("b", 0, "saw1", 0, 30)], today.Now).Build();

        Assert.Equal(("saw2", 10, 40), (shop.Operations[0].Options.Single().Machine.Name, shop.Operations[0].StartedAt, shop.Operations[0].EndedAt));
        Assert.Null(shop.Operations[1].StartedAt);
    }

    [Theory]
    [InlineData("plan.xlsx")]
    [InlineData("plan.csv")]
    public void APlanThatIsHandedBackUntouchedIsTheOldPlan(string name)
    {
        var result = SolveTemplate();
        PlanFile.Write(result, Folder.PathOf(name));

        Assert.Equal(
            ShopFile.ToJson(Replan.From(result.Chosen.Schedule, 400).Build()),
            ShopFile.ToJson(PlanFile.ReadBack(Folder.PathOf(name), result.Shop, 400).Build()));
    }

    [Fact]
    public void APlannerFillsInThePlanAndGetsTheChanges()
    {
        var result = SolveTemplate();
        string path = Folder.PathOf("plan.xlsx");
        PlanFile.Write(result, path);
        Fill(path, "Remaining (min)", "1:30:00");

        var shop = PlanFile.ReadBack(path, result.Shop, 40).Rush("Rush", job => job.On("Saw", 5)).Build();
        PlanFile.Write(Solver.Builder().StopAfterIterations(2).Build().Solve(shop), Folder.PathOf("new.xlsx"));

        Assert.Equal(90, shop.Operations[0].Remaining);
        using var written = new XLWorkbook(Folder.PathOf("new.xlsx"));
        Assert.Contains(written.Worksheet("Changes").RowsUsed(), row => (row.Cell(1).GetString(), row.Cell(2).GetString()) == ("New", "Rush"));
        Fill(path, "Status", "nearly");
        AssertRefused(() => PlanFile.ReadBack(path, result.Shop, 40), "Sheet 'Schedule'", "not 'nearly'");
    }

    private static void Fill(string path, string header, string text)
    {
        using var workbook = new XLWorkbook(path);
        workbook.Worksheet("Schedule").Row(1).CellsUsed().Single(cell => cell.GetText() == header).CellBelow().Value = text;
        workbook.Save();
    }

    private SolveResult SolveTemplate()
    {
        ShopTables.WriteTemplate(Folder.PathOf("shop.xlsx"));
        return Solver.Builder().StopAfterIterations(3).Build().Solve(ShopTables.Read([Folder.PathOf("shop.xlsx")]).Shop);
    }
}
