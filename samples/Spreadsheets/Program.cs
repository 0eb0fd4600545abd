using JsspMopso;
using JsspMopso.Tables;

// From a planner's workbook to a plan and a report, in the folder that is named, or else in a new temporary one.
// The template holds a small assembly: a gate that waits for a hinge and a bracket, and two operators who share the work.
string folder = (args is [var named] ? Directory.CreateDirectory(named) : Directory.CreateTempSubdirectory("jssp-")).FullName;
string workbook = Path.Combine(folder, "shop.xlsx");
if (!File.Exists(workbook))
    ShopTables.WriteTemplate(workbook);

var reading = ShopTables.Read([workbook], new TableOptions { DateOrder = DateOrder.DayFirst });
foreach (string note in reading.Notes)
    Console.WriteLine(note);

var result = Solver.Builder().Prefer(Preference.Knee).Build().Solve(reading.Shop);
PlanFile.Write(result, Path.Combine(folder, "plan.xlsx"));
HtmlReport.Write(result, Path.Combine(folder, "plan.html"));

foreach (var resource in reading.Shop.Resources)
    Console.WriteLine($"Steps for {resource.Name}: {result.Choice!.Solution.Schedule.WorkOf(resource).Count}");
Console.WriteLine($"Wrote plan.xlsx and plan.html in {folder}");
