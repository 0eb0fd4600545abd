using System.Collections.Immutable;

namespace JsspMopso.Comparison;

/// <summary>What is kept of one run.</summary>
/// <param name="Key">The contender, the shop, the objectives, the time limit and the seed.</param>
/// <param name="Points">The front, or none if the solver found no schedule.</param>
/// <param name="Gains">When the first objective's best value changed, and to what.</param>
/// <param name="Seconds">The time until the call returned.</param>
/// <param name="Steps">The schedules timed.</param>
/// <param name="Proven">Whether it stopped on a proof.</param>
/// <param name="PeakBytes">The most memory that the process had held by the end.</param>
internal sealed record Measurement(string Key, ImmutableArray<long>[] Points, Gain[] Gains, double Seconds, long Steps, bool Proven, long PeakBytes)
{
    /// <summary>The late jobs of the chosen schedule.</summary>
    public int ChosenLate { get; init; }

    /// <summary>The best value of an objective, or infinity without a schedule.</summary>
    public double Best(int objective = 0) => Points.Length > 0 ? Points.Min(point => point[objective]) : double.PositiveInfinity;
}

internal sealed record Gain(double Seconds, long Value);
