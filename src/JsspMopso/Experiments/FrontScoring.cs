namespace JsspMopso;

/// <summary>Gives the runs on one shop their indicators, on the scale that <see cref="ExperimentRun"/> describes.</summary>
internal static class FrontScoring
{
    // The indicators take whole numbers, so this stands for 1.
    private const long Unit = 1_000_000;

    // Beyond the worst values, so that a front's ends count too.
    private const long Reference = Unit + Unit / 10;

    public static IEnumerable<ExperimentRun> Score(IEnumerable<ExperimentRun> runs)
    {
        ImmutableArray<long>[] all = [.. runs.SelectMany(run => run.Points)];
        var ranges = all[0].Select((_, i) => (Best: all.Min(point => point[i]), Worst: all.Max(point => point[i]))).ToArray();
        ImmutableArray<long> Scaled(ImmutableArray<long> point) =>
            [.. point.Zip(ranges, (value, range) => (long)(((Int128)value - range.Best) * Unit / Int128.Max(1, (Int128)range.Worst - range.Best)))];

        ImmutableArray<long>[] jointFront = [.. Dominance.Front(all, point => point).Select(Scaled)];
        ImmutableArray<long> corner = [.. ranges.Select(_ => Reference)];
        return runs.Select(run => run with
        {
            Hypervolume = Indicators.Hypervolume(run.Points.Select(Scaled), corner) / Math.Pow(Reference, corner.Length),
            IgdPlus = Indicators.IgdPlus(run.Points.Select(Scaled), jointFront) / Unit,
        });
    }
}
