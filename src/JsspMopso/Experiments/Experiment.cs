using System.Globalization;

namespace JsspMopso;

/// <summary>Runs solvers in turn on the same shops and seeds, and scores their fronts against each other. Immutable.</summary>
/// <remarks>Each solver brings its own plug-ins and limits. Give them equal ones, such as <see cref="SolverBuilder.StopAfterEvaluations"/>.</remarks>
public sealed class Experiment
{
    private const int MostSeeds = 10_000;

    private readonly ImmutableArray<(string Name, Shop Shop)> _shops;
    private readonly ImmutableArray<(string Name, Solver Solver)> _solvers;
    private readonly int _seeds;

    /// <summary>Makes an experiment that runs every solver on every shop, with each seed from 1 up.</summary>
    /// <exception cref="InvalidInputException">Something is missing, a name is used twice, or the solvers differ in their objectives.</exception>
    public Experiment(IEnumerable<(string Name, Shop Shop)> shops, IEnumerable<(string Name, Solver Solver)> solvers, int seeds)
    {
        (_shops, _solvers, _seeds) = ([.. shops], [.. solvers], seeds);
        RequireNames([.. _shops.Select(shop => shop.Name)], "shop");
        RequireNames([.. _solvers.Select(solver => solver.Name)], "solver");
        if (seeds is < 1 or > MostSeeds)
            throw new InvalidInputException(string.Create(CultureInfo.InvariantCulture, $"The number of seeds must be from 1 to {MostSeeds}, not {seeds}."));
        foreach (var (name, shop) in _shops)
            RequireSameObjectives(name, shop);
    }

    /// <summary>How many runs there are in all.</summary>
    public int RunCount => _shops.Length * _solvers.Length * _seeds;

    /// <summary>Makes the runs, one at a time.</summary>
    /// <param name="csvPath">
    /// A file that gets a row after each run. The runs that it already holds are not made again, so a second call goes on after an
    /// interruption. It notices a changed shop or setting, but not a change within a plug-in.
    /// </param>
    /// <param name="progress">Told of every run as it ends, or as it is taken from the file. Its indicators are not yet known.</param>
    /// <param name="cancellationToken">Ends the experiment. The run under way is dropped, and the finished ones are returned.</param>
    /// <exception cref="InvalidInputException">The file cannot be written, is no experiment's, or holds one of these runs with other settings.</exception>
    public ExperimentResult Run(string? csvPath = null, IProgress<ExperimentRun>? progress = null, CancellationToken cancellationToken = default)
    {
        var journal = new RunJournal(csvPath);
        var plan = Plan().Select(trial => (trial, Earlier: journal.Find(trial))).ToList();
        var runs = new List<ExperimentRun>();
        foreach (var (trial, earlier) in plan)
        {
            if ((earlier ?? trial.Run(cancellationToken)) is not { } run)
                continue;
            if (earlier is null)
                journal.Save(run);
            runs.Add(run);
            progress?.Report(run);
        }

        var result = new ExperimentResult([.. runs.GroupBy(run => run.Shop).SelectMany(FrontScoring.Score)], runs.Count == RunCount);
        journal.Save(result.Runs);
        return result;
    }

    private static void RequireNames(string[] names, string kind)
    {
        if (names.Length == 0 || names.Any(name => string.IsNullOrWhiteSpace(name) || name.Any(char.IsControl)))
            throw new InvalidInputException($"An experiment needs at least one {kind}, and each needs a name of one line.");
        if (names.CountBy(name => name).FirstOrDefault(count => count.Value > 1).Key is { } repeated)
            throw new InvalidInputException($"The {kind} '{repeated}' is named twice. Name each once.");
    }

    private void RequireSameObjectives(string shopName, Shop shop)
    {
        var objectives = _solvers.Select(solver => solver.Solver.Options.Objectives ?? Objective.DefaultsFor(shop)).ToList();
        int odd = objectives.FindIndex(list => !list.Select(each => each.Name).SequenceEqual(objectives[0].Select(each => each.Name)));
        if (odd >= 0)
            throw new InvalidInputException($"'{_solvers[0].Name}' and '{_solvers[odd].Name}' must minimise the same objectives, in the same order.");
        try
        {
            foreach (var objective in objectives[0])
                objective.Validate(shop);
        }
        catch (InvalidInputException fault)
        {
            throw new InvalidInputException(fault.Message, shopName, innerException: fault);
        }
    }

    // The solvers take turns, so that a machine whose speed drifts treats them alike.
    private IEnumerable<Trial> Plan() =>
        from shop in _shops
        let setups = _solvers.Select(solver => Trial.SetupOf(shop.Shop, solver.Solver.Options)).ToArray()
        from seed in Enumerable.Range(1, _seeds)
        from solver in _solvers.Index()
        select new Trial(shop.Name, shop.Shop, solver.Item.Name, solver.Item.Solver, seed, setups[solver.Index]);
}
