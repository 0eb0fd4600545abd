using JsspMopso.OrTools;

namespace JsspMopso.Comparison;

/// <summary>A solver in the comparison.</summary>
internal sealed record Contender(string Name, Func<Shop, IObjective[], TimeSpan, int, SolveResult> Solve)
{
    public const int Threads = 2;

    public static Contender Default { get; } = Swarm("Default", solver => solver);

    /// <summary>It is told neither the objectives nor the time.</summary>
    public static Contender NoOptions { get; } =
        new("No options", (shop, _, _, seed) => Solver.Builder().WithSeed(seed).WithThreads(Threads).Build().Solve(shop));

    public static Contender OneThread { get; } = Swarm("One thread", solver => solver.WithThreads(1));

    public static Contender Mopso { get; } = Swarm("Plain MOPSO", solver => solver.WithAlgorithm(Algorithm.Mopso));

    public static Contender Nsga2 { get; } = Swarm("NSGA-II", solver => solver.WithAlgorithm(Algorithm.Nsga2));

    public static Contender CpSat { get; } = Cold(workers: Threads);

    public static Contender Textbook { get; } = new(
        $"CP-SAT, textbook model, {Threads} workers",
        (shop, objectives, time, seed) => TextbookModel.Solve(shop, objectives.Single(), time, seed, Threads));

    public static Contender TwoWorkers { get; } = new("Two one-thread workers", ClusterMeasures.SolveOnTwoWorkers);

    public static Contender OwnObjective { get; } = Swarm("A user's objective", solver => solver.Minimize(new UsersWeightedTardiness()));

    /// <summary>The default with one part changed.</summary>
    public static Contender[] Variants { get; } =
    [
        Swarm("The Sha-Hsu swap in place of blending", solver => solver.WithMoveOperator(_ => new ShaHsuSwap())),
        Swarm("Drift in place of blending", solver => solver.WithMoveOperator(_ => new Drift())),
        Swarm("No swarm: local search from random restarts", solver => solver.WithMoveOperator(_ => new Restart())),
        Swarm("No local search", solver => solver.WithLocalSearch(_ => new NoSearch())),
    ];

    public bool IsCpSat => Name.StartsWith("CP-SAT", StringComparison.Ordinal);

    public static Contender Without(Engine engine) => Swarm($"Without {engine.Name}", solver => solver.Without(engine));

    private static Contender Swarm(string name, Func<SolverBuilder, SolverBuilder> change) => new(name, (shop, objectives, time, seed) =>
        change(Solver.Builder().Minimize(objectives).StopAfter(time).WithSeed(seed).WithThreads(Threads)).Build().Solve(shop));

    private static Contender Cold(int workers) => new($"CP-SAT, {workers} workers", (shop, objectives, time, seed) =>
        ExactSolver.Builder().Cold().Minimize(objectives).StopAfter(time).WithSeed(seed).WithThreads(workers).Build().Solve(shop));

    private sealed class Restart : IMoveOperator
    {
        public void Move(MoveContext context) => context.Position.Randomize(context.Random);
    }

    private sealed class NoSearch : ILocalSearch
    {
        public void Improve(ScheduleGraph graph, SearchContext context) => context.Visit(graph);
    }

    private sealed class UsersWeightedTardiness : IObjective
    {
        public string Name => "lateness-cost";

        public long Evaluate(ScheduleView schedule)
        {
            long cost = 0;
            foreach (var job in schedule.Shop.Jobs)
                cost += job.Weight * Math.Max(0, schedule.Completion(job) - job.Due ?? 0);
            return cost;
        }
    }
}
