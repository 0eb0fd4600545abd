namespace JsspMopso;

/// <summary>
/// How far the shop floor may stray from a plan's durations, and how often a plan is played to see what comes of that. Immutable.
/// </summary>
/// <remarks>A value out of range is an <see cref="InvalidInputException"/>.</remarks>
/// <param name="spread">See <see cref="Spread"/>.</param>
public sealed class Uncertainty(double spread)
{
    private const int MostPlays = 1_000_000;

    /// <summary>
    /// From 0 to 1. At 0.2, each step takes from 80% to 120% of its duration, all equally likely and each step by itself.
    /// </summary>
    public double Spread { get; } = spread is >= 0 and <= 1
        ? spread
        : throw new InvalidInputException(FormattableString.Invariant($"The spread must be from 0 to 100%, not {100 * spread}%."));

    /// <summary>In ticks: the mean time that a machine works between two breakdowns, and that a repair takes. Null for none.</summary>
    /// <remarks>Both are drawn from exponential distributions. A repair goes on in working time, and the work then resumes.</remarks>
    public (long Every, long Lasting)? Breakdowns
    {
        get;
        init => field = value is null or ( > 0 and <= TimeRange.MaxTime, >= 0 and <= TimeRange.MaxTime)
            ? value
            : throw new InvalidInputException("Breakdowns need a time between them above 0, and a repair time of 0 or more.");
    }

    /// <summary>How often the plan is played. The default, 1,000, tells a chance to about three points in a hundred.</summary>
    public int Plays
    {
        get;
        init => field = value is >= 1 and <= MostPlays
            ? value
            : throw new InvalidInputException($"The plays must number from 1 to {MostPlays}.");
    } = 1000;

    /// <summary>It fixes every figure, on any number of threads. The default is 1.</summary>
    public long Seed { get; init; } = 1;
}
