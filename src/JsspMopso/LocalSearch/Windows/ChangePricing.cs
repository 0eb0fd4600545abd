namespace JsspMopso;

/// <summary>Steers the price of a changed operation through one flight, so that the count of them comes to rest at what the aim allows.</summary>
/// <remarks>Heat stays well below that price. Orders that it scrambles would never find their way back to the previous plan.</remarks>
internal struct ChangePricing(SearchContext context)
{
    // In mean durations, for each open operation to a changed one. The first few changes gain far more than the later ones.
    private const double FirstPrice = 1, Cheapest = 0.05;

    // The change from one pass to the next, at first. It shrinks as the flight cools.
    private const double Stride = 0.3;
    private const double HeatPerPrice = 0.15, MostHeat = 3;

    private double? _price;

    /// <summary>The price and the temperature for the next pass.</summary>
    public (double Price, double Temperature) Next(double cooled, Network network)
    {
        var (aim, objective) = (context.Aim, context.Evaluator.ChangesIndex);
        long changes = context.Values[objective];
        double stride = 1 + Stride * (1 - cooled);
        double price = _price is not { } last ? FirstPrice * network.OpenCount / (Wanted(changes, network) + 1)
            : aim.Weights[objective] > 0 && changes >= aim.Targets[objective] ? last * stride
            : last / stride;
        _price = price = Math.Clamp(price, Cheapest, FirstPrice * network.OpenCount);
        double heat = (1 - cooled) * Math.Min(HeatPerPrice * price, MostHeat) + WindowTuning.Cold;
        return (price * network.MeanDuration, heat * network.MeanDuration);
    }

    /// <summary>The count to set the first price by, drawn from the whole gap. A short flight has too few passes to steer far from it.</summary>
    private readonly double Wanted(long changes, Network network)
    {
        var (aim, objective) = (context.Aim, context.Evaluator.ChangesIndex);
        double allowed = aim.Weights[objective] > 0 ? aim.Targets[objective] : network.OpenCount;
        double fewest = changes + 1.0;
        return fewest * Math.Pow(Math.Max(fewest, allowed) / fewest, context.Stream.NextDouble());
    }
}
