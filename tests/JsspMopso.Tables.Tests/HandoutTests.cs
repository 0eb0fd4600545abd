using ClosedXML.Excel;

namespace JsspMopso.Tables.Tests;

public class HandoutTests : TableTest
{
    private static readonly DateTime s_friday = new(2027, 1, 22);
    private static readonly Solver s_solver = Solver.Builder().Minimize(Objective.TotalWeightedTardiness).StopAfterIterations(2).Build();

    /// <summary>
    /// In hours from Friday's midnight. The saw works 06:00 to 14:00 on Friday and Monday, in the order of the due dates.
    /// </summary>
    private static readonly Shop s_shop = Shop.Builder().Clock(s_friday, TimeSpan.FromHours(1))
        .Machine("saw", saw => saw.Shift(new TimeOnly(6, 0), new TimeOnly(14, 0), DayOfWeek.Friday, DayOfWeek.Monday).Setup("a", "b", 1))
        .Job("first", job => job.Due(8).On("saw", 2).Id("10").Family("a"))
        .Job("gear", job => job.Due(24).Quantity(40).Tag("Status", "=urgent").On("saw", 4).Id("0020").Family("a"))
        .Job("shaft", job => job.Due(96).On("saw", 5).Id("30").Family("b"))
        .Job("spare", job => job.Release(80).On("mill", 1))
        .Build();

    /// <summary>At 10:00 the first job is reported to have taken an hour too long, and the saw is down for two more.</summary>
    private static SolveResult Replanned() => s_solver.Solve(Replan.From(s_solver.Solve(s_shop).Chosen.Schedule, 10)
        .Started("first", "10", 6).Done("first", "10", 9).NotStarted("gear", "0020").Breakdown("saw", 10, 12).Cancel("spare")
        .Freeze(100).Build());

    [Fact]
    public void AWorkListBeginsWithOpenWorkAndHasThePlannersOwnNumbersQuantityDueDateAndTags()
    {
        using var workbook = Written(Replanned());

        Assert.Equal(
            [
                "Machine|Position|Job|Step|Start|End|Work (h)|Setup before (h)|Family|Quantity|Due|Tag: Status|Note",
                "saw|1|gear|0020|Fri 2027-01-22 12:00|Mon 2027-01-25 08:00|4|0|a|40|Fri 2027-01-22|=urgent|order is late",
                "saw|2|shaft|30|Mon 2027-01-25 09:00|Mon 2027-01-25 14:00|5|1|b||Mon 2027-01-25||",
                "saw||first|10|Fri 2027-01-22 06:00|Fri 2027-01-22 09:00|2|0|a||Fri 2027-01-22 08:00||done",
            ],
            Lines(workbook, "saw"));
        Assert.Equal("A1:M3", workbook.Worksheet("saw").PageSetup.PrintAreas.Single().RangeAddress.ToStringRelative());
    }

    [Fact]
    public void OrdersLoadAndActualsHaveASheetEach()
    {
        using var workbook = Written(Replanned());

        Assert.Equal(
            "gear|Fri 2027-01-22 00:00|Fri 2027-01-22 12:00|Mon 2027-01-25 08:00|Fri 2027-01-22|56|late by 2 d 8 h|40|=urgent",
            Lines(workbook, "Orders")[1]);
        Assert.Equal(["saw|Mon 2027-01-18|2|2|0|100", "saw|Mon 2027-01-25|16|7|1|50"], Lines(workbook, "Load")[1..3]);
        Assert.Equal(
            ["first|10|saw|saw|Fri 2027-01-22 06:00|Fri 2027-01-22 06:00|0|Fri 2027-01-22 08:00|Fri 2027-01-22 09:00|1|2|3|done"],
            Lines(workbook, "Planned against actual")[1..]);
        Assert.Equal("Schedule|total-weighted-tardiness (weighted h)|Chosen", Lines(workbook, "Front")[0]);
    }

    [Fact]
    public void ChangesHaveSlipsWithTheirOldTimesAndCancelledOrders()
    {
        using var workbook = Written(Replanned());

        string[] changes = Lines(workbook, "Changes");
        Assert.Contains(changes, line => line.StartsWith("Cancelled|spare|", StringComparison.Ordinal));
        Assert.Contains(
            "Slipped|gear|1|saw|Fri 2027-01-22 08:00|saw|Fri 2027-01-22 12:00|Mon 2027-01-25 08:00|Fri 2027-01-22|0020|"
            + "Fri 2027-01-22 12:00|Mon 2027-01-25 08:00|68",
            changes);
    }

    [Theory]
    [InlineData("plan.xlsx", null)]
    [InlineData("plan.csv", null)]
    [InlineData("plan.csv", "22.01.2027")]
    [InlineData("plan.csv", "22.01.2027 00:00")]
    [InlineData("plan.csv", "1/22/2027")]
    [InlineData("plan.csv", "Fri 2027-01-22")]
    [InlineData("plan.csv", "46409")]
    public void ADueDayComesBackAsTheMidnightThatEndsItHoweverItIsSaved(string name, string? savedAs)
    {
        var finished = s_solver.Solve(Replan.From(s_solver.Solve(s_shop).Chosen.Schedule, 20).Done("gear", "0020", 12).Build());
        PlanFile.Write(finished, Folder.PathOf(name));
        if (savedAs is not null)
            Folder.Write(name, File.ReadAllText(Folder.PathOf(name)).Replace(",2027-01-22,", $",{savedAs},", StringComparison.Ordinal));

        var (same, moved) = (Notes(s_shop), Notes(s_shop.ToBuilder().ChangeJob("gear", job => job.Due(200)).Build()));

        Assert.DoesNotContain(same, note =>
            note.Contains("due date", StringComparison.Ordinal) || note.Contains("Ignored", StringComparison.Ordinal));
        Assert.Contains(moved, note => note.Contains("'gear'", StringComparison.Ordinal));

        string[] Notes(Shop today)
        {
            var replan = PlanFile.ReadBack(Folder.PathOf(name), today, now: 21);
            replan.Build();
            return [.. replan.Notes];
        }
    }

    [SeededProperty(MaxTest = 25)]
    public void TheWeeksOfLoadAddUpToTheWholePlans(int seed)
    {
        var result = s_solver.ToBuilder().StopAfterIterations(0).Build()
            .Solve(new Factory(seed, cells: 1, (PlantRules)(seed & 1)).Build(orders: 6));
        using var workbook = Written(result);

        foreach (var machine in result.Shop.Machines)
        {
            var weeks = workbook.Worksheet("Load").RowsUsed(row => row.Cell(1).GetString() == machine.Name).ToList();
            var (load, hours) = (result.Chosen.Schedule.LoadOf(machine), result.Shop.Clock!.Tick.TotalHours);
            Assert.Equal(load.Work * hours, weeks.Sum(row => row.Cell(4).GetDouble()), tolerance: 0.05);
            Assert.Equal(load.Setups * hours, weeks.Sum(row => row.Cell(5).GetDouble()), tolerance: 0.05);
        }
    }

    private static string[] Lines(XLWorkbook workbook, string sheet) =>
    [
        .. workbook.Worksheet(sheet).RangeUsed()!.Rows().Select(row =>
            string.Join('|', row.Cells().Select(cell => cell.GetFormattedString(System.Globalization.CultureInfo.InvariantCulture)))),
    ];

    private XLWorkbook Written(SolveResult result)
    {
        PlanFile.Write(result, Folder.PathOf("plan.xlsx"));
        return new XLWorkbook(Folder.PathOf("plan.xlsx"));
    }
}
