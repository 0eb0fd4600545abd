namespace JsspMopso;

/// <summary>How an engine's flights are flown.</summary>
/// <param name="Engine">The engine.</param>
/// <param name="Effort">The effort of each.</param>
/// <param name="PolishShare">The share that search on from a member of the front without a move, as there is no time to mend what a move upsets.</param>
internal sealed record Pace(Engine Engine, int Effort, double PolishShare)
{
    /// <summary>The engine's time at first, against that of the most promising.</summary>
    public double Share { get; init; } = 1;
}
