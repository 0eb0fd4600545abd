namespace JsspMopso.Orleans;

/// <summary>Collects a cluster solver's settings. Not thread-safe.</summary>
public sealed class ClusterSolverBuilder
{
    private readonly IGrainFactory _cluster;
    private ImmutableArray<IObjective> _objectives = [];
    private ImmutableArray<string> _plugIns = [];
    private TimeSpan _timeLimit = TimeSpan.FromSeconds(10);
    private long _seed = 1;

    internal ClusterSolverBuilder(IGrainFactory cluster) => _cluster = cluster;

    /// <summary>Sets the objectives. Only their names are sent, so a user's own must be in <see cref="IslandOptions.Objectives"/> on every silo.</summary>
    /// <exception cref="InvalidInputException">There are none, or one is named twice.</exception>
    public ClusterSolverBuilder Minimize(params IEnumerable<IObjective> objectives)
    {
        _objectives = [.. objectives];
        Solver.Builder().Minimize(_objectives);
        return this;
    }

    /// <summary>Applies one of the silos' <see cref="IslandOptions.PlugIns"/>.</summary>
    public ClusterSolverBuilder WithPlugIn(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        _plugIns = _plugIns.Add(name);
        return this;
    }

    /// <summary>Sets the seed from which each island's own is made. A run across machines does not repeat exactly.</summary>
    public ClusterSolverBuilder WithSeed(long seed)
    {
        _seed = seed;
        return this;
    }

    /// <summary>Sets the time limit, which is 10 seconds by default. The run ends then, whether or not a client is watching.</summary>
    /// <exception cref="InvalidInputException">It is not positive, or is over a year.</exception>
    public ClusterSolverBuilder StopAfter(TimeSpan time)
    {
        _timeLimit = time > TimeSpan.Zero && time.TotalDays <= 366 ? time : throw new InvalidInputException("The time limit must be positive and at most a year.");
        return this;
    }

    /// <summary>Makes the solver. The builder can be used again.</summary>
    public ClusterSolver Build() => new(_cluster, _objectives, new RunRequest("", [.. _objectives.Select(objective => objective.Name)], [.. _plugIns], _seed, _timeLimit));
}
