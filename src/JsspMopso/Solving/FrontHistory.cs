namespace JsspMopso;

/// <summary>What a run has taken so far.</summary>
internal readonly record struct Spending(TimeSpan Elapsed, long Iterations, long Steps);

/// <summary>Tells the caller of the front as it grows, and records it at ever longer intervals, so that a run of hours keeps only some hundreds of entries.</summary>
internal sealed class FrontHistory(RunPlan plan, IProgress<SolveProgress>? progress, Action<Solution[], Spending>? onGain = null)
{
    private const double Spacing = 1.02;
    private static readonly TimeSpan s_reportInterval = TimeSpan.FromSeconds(0.1);

    private readonly List<SolveProgress> _entries = [];
    private long _recordedGain = -1;
    private long _toldGain = -1;
    private double _nextFlight;
    private TimeSpan _nextReport;

    /// <summary>The iterations of the stages that are over.</summary>
    public long Iterations { get; private set; }

    /// <summary>Their evaluations.</summary>
    public long Steps { get; private set; }

    public void Note(SwarmState swarm, IEnumerable<Solution> front)
    {
        if (swarm.LastGain != _toldGain)
        {
            _toldGain = swarm.LastGain;
            onGain?.Invoke([.. front], new Spending(plan.Elapsed, Iterations + swarm.Iterations, Steps + swarm.Steps));
        }
        if (swarm.LastGain != _recordedGain && swarm.Landed >= _nextFlight)
        {
            _entries.Add(new SolveProgress(plan.Elapsed, Iterations + swarm.Iterations, front));
            (_recordedGain, _nextFlight) = (swarm.LastGain, swarm.Landed * Spacing);
        }
        if (progress is not null && plan.Elapsed >= _nextReport)
        {
            progress.Report(new SolveProgress(plan.Elapsed, Iterations + swarm.Iterations, front));
            _nextReport = plan.Elapsed + s_reportInterval;
        }
    }

    public void EndStage(SwarmState swarm)
    {
        (Iterations, Steps) = (Iterations + swarm.Iterations, Steps + swarm.Steps);
        (_recordedGain, _toldGain, _nextFlight) = (0, -1, 0);
    }

    public ImmutableArray<SolveProgress> EndWith(IEnumerable<Solution> front)
    {
        var last = new SolveProgress(plan.Elapsed, Iterations, front);
        progress?.Report(last);
        return [.. _entries, last];
    }
}
