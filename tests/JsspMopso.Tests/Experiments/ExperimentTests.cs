using static JsspMopso.Tests.Examples;

namespace JsspMopso.Tests;

public sealed class ExperimentTests : IDisposable
{
    private const string AwkwardName = "=shop, \"é\"";

    private readonly ScratchFolder _folder = new();

    private string Csv => _folder.PathOf("runs.csv");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void IndicatorsAreScaledToAllTheFronts()
    {
        ExperimentRun[] runs = [new() { Solver = "a", Points = [[10, 300], [20, 100]] }, new() { Solver = "a", Points = [[30, 300]] }];

        var scored = new ExperimentResult([.. FrontScoring.Score(runs)], isComplete: true);

        Assert.Equal((1.1 * 0.1 + 0.6 * 1) / 1.21, scored.Runs[0].Hypervolume!.Value, 6);
        Assert.Equal(0.01 / 1.21, scored.Runs[1].Hypervolume!.Value, 6);
        double far = (1 + Math.Sqrt(1.25)) / 2;
        Assert.Equal([0, far], scored.Runs.Select(run => run.IgdPlus!.Value), (a, b) => Math.Abs(a - b) < 1e-6);
        Assert.Equal(far / Math.Sqrt(2), scored.Summaries.Single().IgdPlus.Deviation, 6);
    }

    [Fact]
    public void AnInterruptedExperimentGoesOnWhereItStopped()
    {
        using var cancellation = new CancellationTokenSource();
        var counted = new CountedMove();
        var stopped = Make(counted).Run(Csv, new CancelAfter(2, cancellation), cancellation.Token);
        Assert.Equal((false, 2, 3), (stopped.IsComplete, stopped.Runs.Length, File.ReadAllLines(Csv).Length));
        int movesPerRun = counted.Moves;

        var resumed = Make(counted).Run(Csv);

        Assert.Equal((true, 3 * movesPerRun), (resumed.IsComplete, counted.Moves));
        Assert.Equal(Make(counted).Run().Runs.Select(Figures), resumed.Runs.Select(Figures));
        Assert.Equal(resumed.ToCsv(), File.ReadAllText(Csv));
        Assert.StartsWith("\"'=shop, \"\"é\"\"\",swarm,1,", File.ReadAllLines(Csv)[1]);
    }

    [Fact]
    public void RowsOfOtherSeedsAreKept()
    {
        Make(seeds: 3).Run(Csv);
        Assert.Equal(2, Make(seeds: 1).Run(Csv).Runs.Length);
        Assert.Equal(7, File.ReadAllLines(Csv).Length);
    }

    [Theory]
    [InlineData(300, "", "", "a setting changed")]
    [InlineData(200, "shop,algorithm", "job,machine", "not an experiment's file")]
    [InlineData(200, ",swarm,2,", ",swarm,two,", "4: This row is damaged")]
    public void AFileThatDoesNotFitIsRefusedAndLeftAlone(int evaluations, string text, string replacement, string cause)
    {
        Make().Run(Csv);
        string held = text.Length == 0 ? File.ReadAllText(Csv) : File.ReadAllText(Csv).Replace(text, replacement, StringComparison.Ordinal);
        File.WriteAllText(Csv, held);

        Assert.Contains(cause, Assert.Throws<InvalidInputException>(() => Make(evaluations: evaluations).Run(Csv)).Message);
        Assert.Equal(held, File.ReadAllText(Csv));
    }

    [Fact]
    public void SolversMustShareTheirObjectives()
    {
        var (one, other) = (Solver.Builder().Build(), Solver.Builder().Minimize(Objective.TotalFlowTime).Build());
        Assert.Contains("same objectives", Assert.Throws<InvalidInputException>(() => new Experiment([("s", Workshop)], [("a", one), ("b", other)], 1)).Message);
        Assert.Contains("named twice", Assert.Throws<InvalidInputException>(() => new Experiment([("s", Workshop)], [("a", one), ("a", one)], 1)).Message);
    }

    private static string Figures(ExperimentRun run) => $"{run.Shop} {run.Solver} {run.Seed} {run.Evaluations} {run.Hypervolume} {run.IgdPlus}";

    private static Experiment Make(CountedMove? move = null, int seeds = 3, int evaluations = 200)
    {
        var solver = Solver.Builder().WithAlgorithm(Algorithm.Mopso).WithThreads(1).StopAfterEvaluations(evaluations);
        return new Experiment([(AwkwardName, Workshop)], [("swarm", solver.Build()), ("mine", solver.WithMoveOperator(_ => move ?? new()).Build())], seeds);
    }

    private sealed class CountedMove : IMoveOperator
    {
        public int Moves { get; private set; }

        public void Move(MoveContext context)
        {
            Moves++;
            context.Position.Randomize(context.Random);
        }
    }

    private sealed class CancelAfter(int runs, CancellationTokenSource cancellation) : IProgress<ExperimentRun>
    {
        public void Report(ExperimentRun value)
        {
            if (--runs == 0)
                cancellation.Cancel();
        }
    }
}
