using ClosedXML.Excel;
using JsspMopso;
using JsspMopso.Tables;

// One workbook through Monday's plan and Tuesday's replan, in the folder that is named, or else in a new temporary one.
string folder = (args is [var named] ? Directory.CreateDirectory(named) : Directory.CreateTempSubdirectory("jssp-")).FullName;
string workbook = Path.Combine(folder, "shop.xlsx"), mondaysPlan = Path.Combine(folder, "monday.xlsx");
var tuesday = new DateTime(2027, 1, 19, 6, 0, 0);
var solver = Solver.Builder().StopAfterIterations(10).Build();

ShopTables.WriteTemplate(workbook);
PlanFile.Write(solver.Solve(ShopTables.Read([workbook]).Shop), mondaysPlan);

// What a planner types into the plan on Tuesday morning: the shaft is still on its mill.
using (var plan = new XLWorkbook(mondaysPlan))
{
    var sheet = plan.Worksheet("Schedule");
    var milling = sheet.RowsUsed().Single(row => row.Cell(1).GetString() == "Shaft" && row.Cell(2).GetString() == "2");
    milling.Cell(sheet.Row(1).CellsUsed().Single(header => header.GetString() == "Remaining (min)").Address.ColumnNumber).Value = 150;
    plan.Save();
}

var shop = ShopTables.Read([workbook]).Shop;
var replan = PlanFile.ReadBack(mondaysPlan, shop, now: shop.Clock!.ToTicks(tuesday))
    .Rush("Latch", job => job.Due(tuesday.AddHours(3)).Weight(5).On("Saw", 20).On("Bench", 30))
    .Freeze(TimeSpan.FromMinutes(30));
var result = solver.Solve(replan.Build());

foreach (string note in replan.Notes)
    Console.WriteLine(note);
foreach (var solution in result.Front)
    Console.WriteLine($"{solution}: {new ScheduleChanges(result.Shop.PreviousPlan, solution.Schedule)}");
PlanFile.Write(result, Path.Combine(folder, "tuesday.xlsx"));
HtmlReport.Write(result, Path.Combine(folder, "tuesday.html"));
Console.WriteLine($"Wrote tuesday.xlsx and tuesday.html in {folder}");
