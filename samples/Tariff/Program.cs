using JsspMopso;
using Tariff;

var builder = Shop.Builder();
for (int order = 1; order <= 6; order++)
    builder.Job($"order {order}", job => job.On("press", 2).On("furnace", 2 + order % 3).On("bench", 1));
var shop = builder.Build();

// Power is cheap from 22:00 to 06:00.
var energy = new EnergyCost(shop.FindMachine("furnace")!, [.. Enumerable.Range(0, 24).Select(hour => hour is >= 6 and < 22 ? 30L : 10L)]);
var result = Solver.Builder().Minimize(Objective.Makespan, energy).StopAfter(TimeSpan.FromSeconds(1)).Build().Solve(shop);
foreach (var solution in result.Front)
    Console.WriteLine(solution);
