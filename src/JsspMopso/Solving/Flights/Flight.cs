namespace JsspMopso;

/// <summary>One unit of work: move a particle, decode it and improve the result. It holds all that the outcome depends on.</summary>
/// <param name="Particle">The particle.</param>
/// <param name="Aim">What its local search goes for.</param>
/// <param name="Pace">The engine that it gets, and for how long.</param>
/// <param name="KnownPoints">The archive's values, one point after another.</param>
/// <param name="Progress">How much of the run is done.</param>
internal sealed record Flight(Particle Particle, Aim Aim, Pace Pace, long[] KnownPoints, double Progress)
{
    /// <summary>What the particle moves toward. It has none on its first flight.</summary>
    public (Solution Own, Solution Swarm)? Guides { get; init; }

    /// <summary>A schedule to search on from in place of a move, if any.</summary>
    public Schedule? Polished { get; init; }

    public bool IsFirst => Guides is null && Polished is null;

    /// <summary>The best schedule under the aim, or null until the flight has landed.</summary>
    public Solution? Result { get; set; }

    /// <summary>The schedules met on the way that were new to the front.</summary>
    public Solution[] Discoveries { get; set; } = [];

    /// <summary>The evaluations that it may spend.</summary>
    public long MostSteps { get; init; } = long.MaxValue;

    public long Steps { get; set; }
}
