using JsspMopso;

var shop = Shop.Builder()
    .Job("bracket", job => job.Due(20).On("saw", 3).On("mill", 7))
    .Job("hinge", job => job.Due(9).On("saw", 6).On("mill", 2))
    .Build();

var result = Solver.Builder()
    .Minimize(Objective.Makespan, Objective.MaxLateness)
    .StopAfter(TimeSpan.FromSeconds(1))
    .Build()
    .Solve(shop);

foreach (var solution in result.Front)
    Console.WriteLine($"{solution[Objective.Makespan]} {solution[Objective.MaxLateness]}");
