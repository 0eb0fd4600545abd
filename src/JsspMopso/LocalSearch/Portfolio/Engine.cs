namespace JsspMopso;

/// <summary>One thread's search of one graph. It carries nothing from one flight to the next.</summary>
internal interface ISearch
{
    /// <summary>Searches on from the graph's schedule, and offers what it finds to the context. It leaves the graph feasible.</summary>
    void Improve(SearchContext context, int effort);
}

/// <summary>The kind of flights that an engine does best with. The swarm is sized by it.</summary>
internal enum Gait
{
    /// <summary>Walks of middling length from a particle's move, along one critical path at a time.</summary>
    Paths,

    /// <summary>The same over a list of all operations or jobs.</summary>
    Lists,

    /// <summary>Long, cooling walks over the whole graph.</summary>
    Whole,

    /// <summary>Very many brief flights.</summary>
    Sweeps,

    /// <summary>A few long flights, each from the best schedule.</summary>
    General,
}

/// <summary>A way to search, and what it says of itself. Immutable.</summary>
/// <param name="Name">Its name in tests and benchmarks.</param>
/// <param name="Gait">The flights that suit it.</param>
internal sealed record Engine(string Name, Gait Gait)
{
    /// <summary>Whether it would find feasible schedules at all, in fair time and memory.</summary>
    public required Func<Problem, bool> CanSearch { get; init; }

    /// <summary>Whether it times its moves by the <see cref="Knots"/>. An estimate from heads and tails knows nothing of them.</summary>
    public bool FollowsKnots { get; init; }

    /// <summary>The time that it deserves before there are any results, where tabu search deserves 1.</summary>
    public required Func<Problem, double> Merit { get; init; }

    /// <summary>A model of one core's speed, not a measurement, so that a seed gives one result.</summary>
    public required Func<Network, double> StepsPerSecond { get; init; }

    /// <summary>About how many steps it makes for each unit of a flight's effort.</summary>
    public required Func<Network, double> StepsPerEffort { get; init; }

    /// <summary>Only allocates and fills, as it is called under the lock of <see cref="Buffers"/>.</summary>
    public required Func<Timetable, Evaluator, ISearch> Create { get; init; }

    public bool Anneals => Gait is not (Gait.Paths or Gait.Lists);

    /// <summary>The speed of steps that each retime so many operations of a graph.</summary>
    public static double RetimingsPerSecond(Network network, int operations) =>
        3.5e8 / (operations + 200) / (network.IsPlain && !network.HasChoices ? 1 : 3);
}
