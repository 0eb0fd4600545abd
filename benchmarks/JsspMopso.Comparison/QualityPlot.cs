using ScottPlot;
using ScottPlot.TickGenerators;

namespace JsspMopso.Comparison;

/// <summary>The mean makespan gap on the ten shops against time, both on logarithmic axes.</summary>
internal static class QualityPlot
{
    public static void Save(string path, Contests contests, Runner runner)
    {
        var contest = contests.Makespans;
        using var plot = new Plot();
        Contender[] contenders = [Contender.Default, Contender.Textbook];
        foreach (var (contender, pattern) in contenders.Zip([LinePattern.Solid, LinePattern.Dashed]))
        {
            double MeanGap(double seconds) => contest.Trials.Average(trial => runner.Run(contender, trial).Average(run =>
                contests.Gap(trial.Shop, run.Gains.LastOrDefault(gain => gain.Seconds <= seconds)?.Value ?? double.PositiveInfinity)));

            // A curve begins once every run has a schedule.
            var curve = Enumerable.Range(-40, 61).Select(step => new Coordinates(step / 20.0, Math.Log10(MeanGap(Math.Pow(10, step / 20.0))))).Where(point => double.IsFinite(point.Y));
            var line = plot.Add.ScatterLine(curve.ToArray());
            (line.LegendText, line.LinePattern, line.LineWidth) = (contender == Contender.Default ? "JsspMopso" : "CP-SAT", pattern, 3);
        }

        plot.Axes.Bottom.TickGenerator = Ticks("s", 0.01, 0.03, 0.1, 0.3, 1, 3, 10);
        plot.Axes.Left.TickGenerator = Ticks("%", 0.1, 0.3, 1, 3, 10, 30, 100);
        plot.XLabel("Time");
        plot.YLabel("Mean gap to the best known makespan");
        plot.ShowLegend(Alignment.LowerLeft);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        plot.SavePng(path, 760, 440);
    }

    private static NumericManual Ticks(string unit, params double[] values) => new([.. values.Select(Math.Log10)], [.. values.Select(value => $"{value} {unit}")]);
}
