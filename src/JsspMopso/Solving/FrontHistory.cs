namespace JsspMopso;

/// <summary>Records the front as it grows, at ever longer intervals, so that a run of hours keeps only some hundreds of entries.</summary>
internal sealed class FrontHistory
{
    private const double Spacing = 1.02;

    private readonly List<SolveProgress> _entries = [];
    private long _recordedGain = -1;
    private double _nextFlight;

    public void Note(SwarmState swarm, Func<SolveProgress> snapshot)
    {
        if (swarm.LastGain == _recordedGain || swarm.Landed < _nextFlight)
            return;
        _entries.Add(snapshot());
        (_recordedGain, _nextFlight) = (swarm.LastGain, swarm.Landed * Spacing);
    }

    public ImmutableArray<SolveProgress> EndWith(SolveProgress last) => [.. _entries, last];
}
