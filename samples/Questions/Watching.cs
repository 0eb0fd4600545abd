using JsspMopso;

/// <summary>Shows better plans as they are found, in a shop that is large enough for that to take a moment.</summary>
internal static class Watching
{
    public static async Task RunAsync(Solver solver, CancellationToken cancellationToken = default)
    {
        var shop = ShopGenerator.Random(15, 10, seed: 1).WithDueDateFactor(1.5m);
        await foreach (var result in solver.WatchAsync(shop, cancellationToken))
            Console.WriteLine($"{result.StopReason} after {result.Elapsed.TotalSeconds:0.00} s: {result.Chosen}");
    }
}
