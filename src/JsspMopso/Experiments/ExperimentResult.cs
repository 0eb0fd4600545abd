namespace JsspMopso;

/// <summary>The runs of an experiment, and their summary. Immutable.</summary>
public sealed class ExperimentResult
{
    internal ExperimentResult(ImmutableArray<ExperimentRun> runs, bool isComplete)
    {
        (Runs, IsComplete) = (runs, isComplete);
        Summaries = [.. runs.GroupBy(run => (run.Shop, run.Solver)).Select(seeds => new ExperimentSummary([.. seeds]))];
    }

    /// <summary>The finished runs, by shop, then by seed, then by solver.</summary>
    public ImmutableArray<ExperimentRun> Runs { get; }

    /// <summary>One for each shop and solver that has a finished run.</summary>
    public ImmutableArray<ExperimentSummary> Summaries { get; }

    /// <summary>False if it was cancelled before every run had ended.</summary>
    public bool IsComplete { get; }

    /// <summary>A header, and a row for each run.</summary>
    public string ToCsv() => RunCsv.Write(Runs);
}
