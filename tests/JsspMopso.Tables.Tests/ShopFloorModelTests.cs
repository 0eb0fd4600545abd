using System.Globalization;
using ClosedXML.Excel;

namespace JsspMopso.Tables.Tests;

public class ShopFloorModelTests : TableTest
{
    [SeededProperty(MaxTest = 6)]
    public void TenDaysOfReplansFromWorkbooksKeepStepWithTheFloor(AnySeed any) =>
        new PlannersFortnight(any.Seed, ThroughWorkbook) { QuietHours = 7 }.Run();

    /// <summary>A planner who means the second pass of a repeated hour types its offset.</summary>
    private static XLCellValue Date(long? time, ShopClock clock) => time is not { } hour ? Blank.Value
        : clock.ToTicks(clock.ToDateTime(hour)) == hour ? clock.ToDateTime(hour)
        : clock.ToDateTimeOffset(hour).ToString("yyyy-MM-dd HH:mm zzz", CultureInfo.InvariantCulture);

    private static XLCellValue Number(long? number) => number is { } known ? known : Blank.Value;

    private Replan ThroughWorkbook(SolveResult result, Shop today, long now, List<FloorReport> reports)
    {
        string path = Folder.PathOf("plan.xlsx");
        PlanFile.Write(result, path);
        using (var workbook = new XLWorkbook(path))
        {
            var sheet = workbook.Worksheet("Schedule");
            var columns = sheet.Row(1).CellsUsed().ToDictionary(cell => cell.GetText(), cell => cell.Address.ColumnNumber);
            foreach (var report in reports)
            {
                var row = sheet.RowsUsed().Single(row => row.Cell(1).GetString() == report.Planned.Job && row.Cell(2).GetString() == $"{report.Planned.Step + 1}");
                (string Header, XLCellValue Value)[] cells =
                [
                    ("Actual start", Date(report.Start, today.Clock!)), ("Actual end", Date(report.End, today.Clock!)),
                    ("Status", report.IsNotStarted ? "not started" : Blank.Value), ("Remaining (h)", Number(report.Remaining)),
                    ("Pieces done", Number(report.PiecesDone)), ("Make again", Number(report.Scrap)),
                ];
                foreach (var (header, value) in cells.Where(cell => !cell.Value.IsBlank))
                    row.Cell(columns[header]).Value = value;
                if (report.Start is not null || report.End is not null)
                    row.Cells(columns["Actual start"], columns["Actual end"]).Style.DateFormat.Format = "yyyy-mm-dd hh:mm";
            }
            workbook.Save();
        }
        return PlanFile.ReadBack(path, today, now);
    }
}
