namespace JsspMopso.Cli;

/// <summary>The shop that a command was given.</summary>
/// <param name="Shop">The shop.</param>
/// <param name="Files">Those that it came from, which no output may replace.</param>
internal sealed record InputShop(Shop Shop, string[] Files)
{
    /// <summary>Sentences on the rows that were used and left out.</summary>
    public IEnumerable<string> Sources { get; init; } = [];

    /// <summary>What a replan said as it made the shop.</summary>
    public IEnumerable<string> Notes { get; init; } = [];

    public ShopSummary Summary => new(Shop, Sources);
}
