using JsspMopso;

// Holds a solver with a plug-in against NSGA-II, on equal budgets.
var shop = ShopGenerator.Random(10, 10, seed: 1).WithDueDateFactor(1.3m);

var budget = Solver.Builder().StopAfterEvaluations(5_000);
var nsga2 = budget.WithAlgorithm(Algorithm.Nsga2).Build();
var mine = budget.WithAlgorithm(Algorithm.Mopso).WithMoveOperator(_ => new Drift()).Build();

var experiment = new Experiment([("random", shop)], [("NSGA-II", nsga2), ("mine", mine)], seeds: 3);
foreach (var summary in experiment.Run().Summaries)
    Console.WriteLine($"{summary.Solver} on {summary.Shop}: hypervolume {summary.Hypervolume.Mean:0.000} ± {summary.Hypervolume.Deviation:0.000}");
