using JsspMopso;
using PlugIns;

// One solver with a plug-in of each kind. samples/CompareMoves has a move operator, and an objective that is a sum.
var solver = Solver.Builder()
    .Minimize(new Delivery(travelTime: job => 20 * job.Index), new LateFee(fee: 50))
    .WithDecoder(_ => new GreedyDecoder())
    .WithMoveOperator(_ => new ShaHsuSwap())
    .WithInertia(new CosineInertia())
    .WithLocalSearch(_ => new SwapDescent())
    .WithArchive(shop => new LeaderArchive(shop))
    .StopAfterIterations(20)
    .Build();

foreach (var solution in solver.Solve(ShopGenerator.Random(jobs: 8, machines: 5, seed: 1)).Front)
    Console.WriteLine(solution);
