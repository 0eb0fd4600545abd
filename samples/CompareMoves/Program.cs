using System.Collections.Immutable;
using CompareMoves;
using JsspMopso;

// Compares a new move operator with the built-in ones, on a new objective, over ten seeds. Local search is off, so that the moves do the work.
var shop = ShopGenerator.Taillard("ta01").WithDueDateFactor(1.3m);
var builder = Solver.Builder().Minimize(Objective.Makespan, new SquaredTardiness()).WithAlgorithm(Algorithm.Mopso).StopAfterIterations(100);
(string Name, Func<Shop, IMoveOperator> Create)[] moves =
[
    ("Sha-Hsu swap", _ => new ShaHsuSwap()),
    ("Drift", _ => new Drift()),
    ("Job crossover", shop => new JobCrossover(shop)),
];

var fronts = moves
    .SelectMany(move => Enumerable.Range(1, 10), (move, seed) => (move.Name, builder.WithMoveOperator(move.Create).WithSeed(seed).Build().Solve(shop).Points))
    .ToLookup(run => run.Name, run => run.Points);

// Hypervolumes can be compared only from one reference point. This one lies a tenth beyond the worst value of any run.
var all = fronts.SelectMany(runs => runs).SelectMany(front => front).ToList();
ImmutableArray<long> reference = [all.Max(point => point[0]) * 11 / 10, all.Max(point => point[1]) * 11 / 10];
double best = Indicators.Hypervolume(all, reference);

Console.WriteLine($"Hypervolume as a share of all runs' together\n{"Move",-15}{"Mean",8}{"Worst",8}{"Best",8}");
foreach (var runs in fronts)
{
    double[] shares = [.. runs.Select(front => Indicators.Hypervolume(front, reference) / best)];
    Console.WriteLine($"{runs.Key,-15}{shares.Average(),8:0.000}{shares.Min(),8:0.000}{shares.Max(),8:0.000}");
}
