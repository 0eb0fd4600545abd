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

var result = Solver.Builder().Build().Solve(reading.Shop);
PlanFile.Write(result, Path.Combine(folder, "plan.xlsx"));
HtmlReport.Write(result, Path.Combine(folder, "plan.html"));

foreach (var resource in reading.Shop.Resources)
    Console.WriteLine($"Steps for {resource.Name}: {result.Choice!.Solution.Schedule.WorkOf(resource).Count}");
Console.WriteLine($"Wrote plan.xlsx and plan.html in {folder}");

// An export with a header that the reader does not know, and the mapping that answers its question.
string export = Path.Combine(folder, "export.csv");
File.WriteAllText(export, "Job,Machine,Duration (h),Needed by\ncap,press,5,2027-03-02");
var inspection = ShopTables.Inspect([export]);
foreach (var question in inspection.Questions)
    Console.WriteLine(question.Text);

var mapping = inspection.Mapping.With(new Remedy("meaning", "due") { Column = "Needed by" }).With(new Remedy("start", "2027-03-01"));
var exported = ShopTables.Read([export], new TableOptions { Mapping = mapping });
Console.WriteLine(string.Join('\n', exported.Summary.Lines));
