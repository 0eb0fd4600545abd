using System.Globalization;

namespace JsspMopso.Benchmarks;

internal static class Shops
{
    /// <summary>A random shop of a size written as jobs x machines.</summary>
    public static Shop OfSize(string size)
    {
        int[] counts = [.. size.Split('x').Select(count => int.Parse(count, CultureInfo.InvariantCulture))];
        return ShopGenerator.Random(counts[0], counts[1], seed: 1);
    }
}
