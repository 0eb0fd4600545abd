using JsspMopso;
using static JsspMopso.Objective;

// Pick one schedule from a front, first after the search and then before it.
var shop = ShopGenerator.Random(jobs: 8, machines: 5, seed: 3).WithDueDateFactor(1.5m);
var builder = Solver.Builder().Minimize(Makespan, MaxLateness).StopAfterIterations(20);
var result = builder.Build().Solve(shop);

var byWeights = Preference.ByWeights((Makespan, 69), (MaxLateness, 31)).Choose(result.Front);
Console.WriteLine($"The least Z is {byWeights.Score}: {byWeights.Solution}");
Console.WriteLine($"The knee: {Preference.Knee.Choose(result.Front).Solution}");

var aimed = builder.Prefer(Preference.ByLimit(MaxLateness, 150)).Build().Solve(shop).Choice!;
Console.WriteLine(aimed.MeetsLimits ? $"Within the limit: {aimed.Solution}" : $"Missed: {aimed.MissedLimits[0]}");

foreach (var work in aimed.Solution.Schedule.On(shop.Machines[0]))
    Console.WriteLine($"{work.Operation.Job} runs on {work.Machine} from {work.Start} to {work.End}");
