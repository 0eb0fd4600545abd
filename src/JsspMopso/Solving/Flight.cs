namespace JsspMopso;

/// <summary>One unit of work: move a particle, decode it and improve the result. It holds all that the outcome depends on.</summary>
/// <param name="Particle">The particle.</param>
/// <param name="Aim">What its local search goes for.</param>
/// <param name="Guides">What it moves toward, or null on its first flight.</param>
/// <param name="KnownPoints">The archive's values, one point after another.</param>
/// <param name="Progress">How much of the run is done.</param>
internal sealed record Flight(Particle Particle, Aim Aim, (Solution Own, Solution Swarm)? Guides, long[] KnownPoints, double Progress)
{
    /// <summary>A schedule to search on from in place of a move, if any.</summary>
    public Schedule? Polished { get; init; }

    /// <summary>The best schedule under the aim, or null until the flight has landed.</summary>
    public Solution? Result { get; set; }

    /// <summary>The schedules met on the way that were new to the front.</summary>
    public Solution[] Discoveries { get; set; } = [];

    public long Steps { get; set; }
}
