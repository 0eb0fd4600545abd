namespace JsspMopso;

/// <summary>Sets the price of a changed operation through one cooling against an old plan, and the temperature with it.</summary>
/// <remarks>
/// Where changes are an objective, the price is steered so that their count comes to rest at what the aim allows. Else it falls to
/// their worth, so that those which buy most are made first. Heat stays well below it, as orders that it scrambles would never find
/// their way back.
/// </remarks>
internal struct ChangePricing(SearchContext context)
{
    // In mean durations. The first few changes gain far more than the later ones, and a sweep must meet even those.
    private const double Cheapest = 0.03, Dearest = 2, DearestInSweep = 20, HeatPerPrice = 0.15;

    // The change from one pass to the next, at first. It shrinks as the flight cools.
    private const double Stride = 0.3;

    private double? _price;

    /// <summary>The price and the temperature for the next pass.</summary>
    /// <param name="cooled">From 0 to 1, how far the cooling has come.</param>
    /// <param name="unit">What a cost of 1 adds to the score.</param>
    /// <param name="network">The shop.</param>
    public (double Price, double Temperature) Next(double cooled, double unit, Network network)
    {
        double worth = Math.Max(Cheapest, context.ChangeWorth / unit / network.MeanDuration);
        double dearest = context.SweepsChanges ? DearestInSweep : Dearest;
        double price = context.Evaluator.ChangesIndex >= 0 && !context.SweepsChanges ? Steered(cooled, network)
            : worth * Math.Pow(Math.Max(1, dearest / worth), Math.Max(0, 1 - cooled * (1 + Stride)));
        double heat = HeatPerPrice * ((1 - cooled) * Math.Min(price, DearestInSweep) + Cheapest);
        return (price * network.MeanDuration, heat * network.MeanDuration);
    }

    private double Steered(double cooled, Network network)
    {
        var (aim, objective) = (context.Aim, context.Evaluator.ChangesIndex);
        long changes = context.Values[objective];
        double stride = 1 + Stride * (1 - cooled);
        double price = _price is not { } last ? network.OpenCount / (Wanted(changes, network) + 1)
            : aim.Weights[objective] > 0 && changes >= aim.Targets[objective] ? last * stride
            : last / stride;
        _price = Math.Clamp(price, Cheapest, network.OpenCount);
        return _price.Value;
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
