using JsspMopso;
using static JsspMopso.Objective;

// The experiment of Pinzón León's thesis (2013): the published swarm alone, on a random 5x5 shop and on Lawrence's la05.
var published = Solver.Builder()
    .WithAlgorithm(Algorithm.Mopso)
    .WithSwarmSize(10)
    .StopAfterIterations(10)
    .WithAttraction(c1: 0.4, c2: 0.6)
    .WithInertia(Inertia.Linear(0.9, 0.3))
    .Minimize(Makespan, MaxLateness)
    .Build();
var z = Preference.ByWeights((Makespan, 69), (MaxLateness, 31));

Shop[] shops = [ShopGenerator.Random(jobs: 5, machines: 5, seed: 1), ShopFile.Read(Path.Combine(AppContext.BaseDirectory, "la05.txt"))];
foreach (var shop in shops.Select(shop => shop.WithDueDateFactor(1.3m)))
{
    Print($"{shop}; the published swarm", published.Solve(shop));
    Print("The default solver, also for 10 iterations", Solver.Builder().StopAfterIterations(10).Build().Solve(shop));
}

void Print(string title, SolveResult result)
{
    Console.WriteLine($"{title}\n{"makespan",10}{"max-lateness",14}{"Z",8}");
    foreach (var choice in z.Rank(result.Front))
        Console.WriteLine($"{choice.Solution[Makespan],10}{choice.Solution[MaxLateness],14}{choice.Score,8}");
    Console.WriteLine($"No schedule has a makespan below {result.LowerBounds[0]}.\n");
}
