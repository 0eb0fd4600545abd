namespace JsspMopso;

/// <summary>What an engine is asked whether it can search.</summary>
/// <param name="Network">The shop.</param>
/// <param name="Evaluator">The run's objectives.</param>
/// <param name="IsAtMaxima">Whether the flights in question aim at maxima over jobs alone, which one critical path decides.</param>
internal sealed record Problem(Network Network, Evaluator Evaluator, bool IsAtMaxima)
{
    private const double SmallShop = 50, LargeShop = 1000;

    // Of the time for maxima where much is wasted. Putting an operation elsewhere can save a setup, though it lies on no critical path.
    private const double LeastAnnealing = 0.1, MostAnnealing = 0.7;

    public Makeup Makeup => Network.Makeup;

    /// <summary>On a logarithmic scale: 0 for a small shop, and 1 for a large one.</summary>
    public double Size => Math.Log(Math.Max(1, Network.OpenCount) / SmallShop) / Math.Log(LargeShop / SmallShop);

    /// <summary>
    /// The merit of annealing. Where time is wasted, or the aim is no maximum, most of what can be gained lies beside the
    /// critical path.
    /// </summary>
    public double AnnealingMerit =>
        IsAtMaxima && !Network.HasKnots ? Odds(Makeup.Waste * Math.Clamp(1.2 * Size - 0.7, LeastAnnealing, MostAnnealing)) : 1;

    /// <summary>The merit with which an engine would get a share of the time, beside one rival whose merit is 1.</summary>
    public static double Odds(double share) => Math.Clamp(share, 0, 1) / (1.005 - Math.Clamp(share, 0, 1));
}
