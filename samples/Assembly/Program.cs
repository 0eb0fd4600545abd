using JsspMopso;

// A cart is welded from two parts by either of two fitters, on one jig, and then takes two tests in any order.
var shop = Shop.Builder()
    .Resource("Ana")
    .Resource("Ben", ben => ben.Unavailable(0, 60))
    .Resource("jig")
    .Job("frame", job => job.On("saw", 30).Needs("Ana", "Ben").On("mill", 80).Cost(2).OrOn("outside", 40).Cost(9))
    .Job("axle", job => job.On("lathe", 50).Needs("Ana", "Ben").WaitAfter(10))
    .Job("cart", job => job
        .Due(200)
        .On("weld", 60).After("frame").After("axle").Needs("Ana", "Ben").Needs("jig")
        .On("load test", 20).Group("tests")
        .On("brake test", 15).Group("tests"))
    .Build();

var result = Solver.Builder().Minimize(Objective.Makespan, Objective.TotalCost).StopAfterIterations(10).Build().Solve(shop);
foreach (var solution in result.Front)
{
    Console.WriteLine($"Done at {solution[Objective.Makespan]}, at a cost of {solution[Objective.TotalCost]}");
    foreach (var resource in shop.Resources)
        Console.WriteLine($"  {resource.Name}: {string.Join(", ", solution.Schedule.WorkOf(resource).Select(work => work.Operation))}");
}
