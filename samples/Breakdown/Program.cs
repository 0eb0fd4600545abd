using System.Globalization;
using JsspMopso;
using static System.DayOfWeek;

// Plan a week, lose a mill on Monday morning, take a rush order, and plan again around the work that has begun.
var monday = new DateTime(2027, 1, 18);
var builder = Shop.Builder().Clock(start: monday, tick: TimeSpan.FromMinutes(1));
foreach (string name in new[] { "saw", "mill 1", "mill 2", "paint" })
    builder.Machine(name, machine => machine.Shift(new TimeOnly(6, 0), new TimeOnly(14, 0), Monday, Tuesday, Wednesday, Thursday, Friday));
builder.Machine("paint", paint => paint.Setup("black", "white", TimeSpan.FromHours(1)).Setup("white", "black", TimeSpan.FromMinutes(15)));

AddOrder(builder, "bracket", millHours: 4, "white", due: monday.AddDays(1).AddHours(10));
AddOrder(builder, "hinge", millHours: 2, "black", due: monday.AddHours(14));
AddOrder(builder, "flange", millHours: 3, "black", due: monday.AddDays(1).AddHours(14));
AddOrder(builder, "shaft", millHours: 5, "white", due: monday.AddDays(2).AddHours(10));

var settings = Solver.Builder().Minimize(Objective.TotalTardiness, Objective.Makespan).StopAfterIterations(10);
var plan = settings.Build().Solve(builder.Build()).Front[0];
Print("The plan", plan);

var now = monday.AddHours(9);
var today = Replan.From(plan.Schedule, now)
    .Done("hinge", id: "10")
    .Scrap("hinge", id: "10", pieces: 5)
    .Breakdown("mill 1", now, monday.AddDays(1).AddHours(8))
    .Rush("rush", job => job.Due(monday.AddHours(14)).On("saw", TimeSpan.FromMinutes(45)).On("paint", TimeSpan.FromHours(1)).Family("black"))
    .Freeze(TimeSpan.FromHours(1))
    .Build();

var replanned = Solver.Builder().StopAfterIterations(10).Build().Solve(today).Chosen;
Console.WriteLine(new ScheduleChanges(today.PreviousPlan, replanned.Schedule));
Print("After the breakdown", replanned);

static void AddOrder(ShopBuilder shop, string name, double millHours, string colour, DateTime due) => shop.Job(name, job => job
    .Due(due).Quantity(40)
    .On("saw", TimeSpan.FromMinutes(45)).Id("10")
    .On("mill 1", TimeSpan.FromHours(millHours)).OrOn("mill 2", TimeSpan.FromHours(millHours + 0.5)).WaitAfter(TimeSpan.FromMinutes(10))
    .On("paint", TimeSpan.FromHours(1)).Family(colour).Unpausable());

static void Print(string title, Solution solution)
{
    var shop = solution.Schedule.Shop;
    string When(long time) => shop.Clock!.ToDateTime(time).ToString("ddd HH:mm", CultureInfo.InvariantCulture);

    Console.WriteLine($"{title}: done {When(solution[Objective.Makespan])}, {solution[Objective.TotalTardiness]} minutes late in all");
    foreach (var work in shop.Machines.SelectMany(solution.Schedule.On))
        Console.WriteLine($"  {work.Machine,-7} {work.Operation.Job,-14} {When(work.Start)} to {When(work.End)}{(work.Operation.StartedAt is null ? "" : "  (started)")}");
}
