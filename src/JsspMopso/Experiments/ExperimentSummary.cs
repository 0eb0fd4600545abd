namespace JsspMopso;

/// <summary>How one solver did on one shop, over the seeds. A deviation is the sample's standard one, or 0 for a single run.</summary>
public sealed class ExperimentSummary
{
    internal ExperimentSummary(ExperimentRun[] runs)
    {
        (Shop, Solver, Runs) = (runs[0].Shop, runs[0].Solver, runs.Length);
        Hypervolume = Spread([.. runs.Select(run => run.Hypervolume!.Value)]);
        IgdPlus = Spread([.. runs.Select(run => run.IgdPlus!.Value)]);
    }

    /// <inheritdoc cref="ExperimentRun.Shop"/>
    public string Shop { get; }

    /// <inheritdoc cref="ExperimentRun.Solver"/>
    public string Solver { get; }

    /// <summary>The number of finished runs.</summary>
    public int Runs { get; }

    /// <summary>Of <see cref="ExperimentRun.Hypervolume"/>.</summary>
    public (double Mean, double Deviation) Hypervolume { get; }

    /// <summary>Of <see cref="ExperimentRun.IgdPlus"/>.</summary>
    public (double Mean, double Deviation) IgdPlus { get; }

    private static (double Mean, double Deviation) Spread(double[] values)
    {
        double mean = values.Average();
        return (mean, Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / Math.Max(1, values.Length - 1)));
    }
}
