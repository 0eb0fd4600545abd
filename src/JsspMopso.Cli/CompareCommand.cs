using System.CommandLine;

namespace JsspMopso.Cli;

internal sealed class CompareCommand : Command
{
    private const int UsualSeeds = 5;

    private static readonly string s_allAlgorithms = string.Join(',', Enum.GetValues<Algorithm>().Select(KebabCase.Of));

    public CompareCommand(Terminal terminal, CancellationToken interrupted)
        : base("compare", "Runs algorithms on each INPUT with several seeds, and scores their fronts. The same command goes on after Ctrl+C.")
    {
        var algorithms = new Option<string>("--algorithms") { HelpName = "a,b", Description = $"By default {s_allAlgorithms}." }.In(this);
        var seeds = Flag.Number<int>("--seeds", "N", $"Runs the seeds from 1 to N. By default {UsualSeeds}.").In(this);
        var output = Flag.File("--output", "RUNS.csv", "Keeps a row for each run, and makes only those that it lacks. Without it the rows are printed.").In(this);
        var (solver, input) = (new SolverInput(this), new ShopInput(this, terminal));
        SetAction(parsed =>
        {
            var objectives = solver.ReadObjectives(parsed);
            var builder = objectives is null ? solver.Read(parsed) : solver.Read(parsed).Minimize(objectives);
            var solvers = Parse(parsed.GetValue(algorithms) ?? s_allAlgorithms).Select(each => (KebabCase.Of(each), builder.WithAlgorithm(each).Build())).ToList();
            var shops = input.ReadEach(parsed, needsWeights: objectives?.Contains(Objective.TotalWeightedTardiness) == true).ToList();
            string? path = parsed.GetValue(output);
            Outputs.Require(path is null ? [] : [path], shops.SelectMany(shop => shop.Files));

            var experiment = new Experiment(shops.Select(shop => (shop.Input, shop.Shop)), solvers, parsed.GetValue(seeds) ?? UsualSeeds);
            Show(experiment.Run(path, new RunCounter(terminal, experiment.RunCount), interrupted), path, terminal);
        });
    }

    private static IEnumerable<Algorithm> Parse(string names) => names.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        .Select(name => KebabCase.Parse<Algorithm>(name) ?? throw new InvalidInputException($"--algorithms takes some of {s_allAlgorithms}, not '{name}'."));

    private static void Show(ExperimentResult result, string? path, Terminal terminal)
    {
        static string[] Row(ExperimentSummary summary) =>
        [
            summary.Shop, summary.Solver, $"{summary.Runs}",
            $"{summary.Hypervolume.Mean:0.0000}", $"{summary.Hypervolume.Deviation:0.0000}",
            $"{summary.IgdPlus.Mean:0.0000}", $"{summary.IgdPlus.Deviation:0.0000}",
        ];

        if (path is null)
            terminal.Output.WriteLine(result.ToCsv());
        PlainTable.Write(["shop", "algorithm", "runs", "hypervolume", "sd", "IGD+", "sd"], result.Summaries.Select(Row), terminal.Output);
        terminal.Tell("A higher hypervolume is better, and a lower IGD+. Both are scaled to the range of all the fronts of a shop.");
        if (path is not null)
            terminal.Tell($"Wrote {path}");
        if (!result.IsComplete)
            terminal.Tell(path is null ? "Interrupted. With --output, a comparison can be resumed." : "Interrupted. Run the same command to go on.");
    }

    private sealed class RunCounter(Terminal terminal, int total) : IProgress<ExperimentRun>
    {
        private int _done;

        public void Report(ExperimentRun value) =>
            terminal.Tell($"{++_done}/{total} {value.Shop}, {value.Solver}, seed {value.Seed}: front of {value.Points.Length} in {value.Elapsed.TotalSeconds:0.0} s");
    }
}
