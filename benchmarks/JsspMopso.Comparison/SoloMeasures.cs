namespace JsspMopso.Comparison;

/// <summary>The measures that hold the default solver against itself.</summary>
internal sealed class SoloMeasures(DataFolder data, Runner runner, Contests contests)
{
    public IEnumerable<string[]> Rows()
    {
        Measurement[] huge = [.. contests.LargeShops.Trials.Where(IsHuge).SelectMany(trial => runner.Run(Contender.Default, trial))];
        yield return ["100,000 operations: the first schedule, slowest run", $"{huge.Max(run => run.Gains[0].Seconds):0.00} s"];
        yield return ["100,000 operations: the process's peak memory", $"{huge.Max(run => run.PeakBytes) / 1e9:0.00} GB"];
        yield return ["100,000 operations: time past the 20 s limit, slowest run", $"{Math.Max(0, huge.Max(run => run.Seconds) - 20):0.00} s"];

        var hard = contests.QuickMakespans.Trials.Where(trial => runner.Run(Contender.Default, trial).All(run => !run.Proven));
        double speedup = hard.Average(trial => StepRate(Contender.Default, trial) / StepRate(Contender.OneThread, trial));
        yield return ["Steps on 2 threads against 1, on those of the ten classic shops that run the full 3 s", $"{speedup:0.00} times"];

        Contest tardiness = contests.Of("tardiness")[0], quickTardiness = tardiness with { Trials = [.. tardiness.Trials.Select(trial => trial with { Seconds = 2 })] };
        yield return ["Gap of weighted tardiness in 2 s: built in, and as a user's objective that declares no form", Both(quickTardiness, Contender.OwnObjective)];
        yield return ["Gap on the ten classic shops in 3 s: one process, and a cluster of two one-thread workers", Both(contests.QuickMakespans, Contender.TwoWorkers)];
    }

    private string Both(Contest contest, Contender other) => $"{contest.Cell(runner, Contender.Default)} and {contest.Cell(runner, other)}";

    private bool IsHuge(Trial trial) => data.Read(trial.Shop).Operations.Length >= 100_000;

    private double StepRate(Contender contender, Trial trial) => runner.Run(contender, trial).Average(run => run.Steps / run.Seconds);
}
