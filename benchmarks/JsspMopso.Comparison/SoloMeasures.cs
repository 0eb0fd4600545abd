using static JsspMopso.Comparison.BenchmarkPage;

namespace JsspMopso.Comparison;

/// <summary>The targets that hold the default solver against itself or against a fixed figure.</summary>
internal sealed class SoloMeasures(DataFolder data, Runner runner, Contests contests)
{
    public IEnumerable<string[]> Rows()
    {
        Measurement[] huge = [.. contests.Large.Select(contest => contest.Trials[0]).Where(IsHuge).SelectMany(trial => runner.Run(Contender.Default, trial))];
        yield return AtMost("100,000 operations: the first schedule, slowest run", 1, huge.Max(run => run.Gains[0].Seconds), "s");
        yield return AtMost("100,000 operations: the process's peak memory", 1, huge.Max(run => run.PeakBytes) / 1e9, "GB");
        yield return AtMost("100,000 operations: time past the 20 s limit, slowest run", 0.5, Math.Max(0, huge.Max(run => run.Seconds) - 20), "s");

        Trial[] hard = [.. contests.QuickMakespans.Trials.Where(trial => runner.Run(Contender.Default, trial).All(run => !run.Proven))];
        double speedup = hard.Average(trial => StepRate(Contender.Default, trial) / StepRate(Contender.OneThread, trial));
        yield return ["Steps on 2 threads against 1, on those of the ten that run the full 3 s", "1.8 times", $"{speedup:0.00} times", Verdict(speedup >= 1.8)];

        double excess = contests.Tardiness.Trials.Where(trial => trial.Seconds == 3).Average(trial => 100 * (MeanBest(Contender.OwnObjective, trial) / MeanBest(Contender.Default, trial) - 1));
        yield return AtMost("A user's own weighted tardiness above the built-in's, 3 s on the 10x10 shops", 2, excess, "%");

        double onWorkers = contests.Makespans.Of(runner, Contender.TwoWorkers), inProcess = contests.Makespans.Of(runner, Contender.Default);
        yield return ["Makespan gap on the ten, 10 s: two one-thread workers less one two-thread process", "0.2 points", $"{onWorkers - inProcess:0.00} points", Verdict(onWorkers - inProcess <= 0.2)];

        yield return AtMost(contests.Flexible.Title, contests.Flexible.Target, contests.Flexible.Of(runner, Contender.Default), "%");
    }

    private static string[] AtMost(string title, double target, double measured, string unit)
    {
        string suffix = unit == "%" ? unit : $" {unit}";
        return [title, $"{target}{suffix}", $"{measured:0.00}{suffix}", Verdict(measured <= target)];
    }

    private bool IsHuge(Trial trial) => data.Read(trial.Shop).Operations.Length >= 100_000;

    private double StepRate(Contender contender, Trial trial) => runner.Run(contender, trial).Average(run => run.Steps / run.Seconds);

    private double MeanBest(Contender contender, Trial trial) => runner.Run(contender, trial).Average(run => run.Best());
}
