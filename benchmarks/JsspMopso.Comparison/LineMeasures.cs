namespace JsspMopso.Comparison;

/// <summary>Rows of presses and flow lines, on which a short program written for just that shop is hard to beat.</summary>
internal sealed class LineMeasures(DataFolder data, Runner runner)
{
    private const int Seconds = 5;

    public IEnumerable<string[]> Rows() =>
        from shop in data.Shops
        where shop.Family == "lines"
        let trial = new Trial(shop.Name, Seconds, Objective.Named(shop.Objective))
        let mean = runner.Run(Contender.Default, trial).Average(run => run.Best())
        select new[] { $"{shop.Name}, {shop.Objective}", $"{100 * (mean / shop.Best - 1):0.0}%", Runner.AsBefore };
}
