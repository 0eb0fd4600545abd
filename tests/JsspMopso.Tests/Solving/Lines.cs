namespace JsspMopso.Tests;

/// <summary>Rows of presses and flow lines, each with more work than its due dates allow.</summary>
internal static class Lines
{
    /// <param name="dress">Adds to an order's one step. Its order is due a <paramref name="rest"/> later.</param>
    /// <param name="rest">The time of whatever follows that step.</param>
    public static ShopBuilder Presses(Func<JobBuilder, JobBuilder>? dress = null, long rest = 0)
    {
        var (random, shop) = (new Random(1), Shop.Builder());
        string[] moulds = [.. Enumerable.Range(0, 8).Select(mould => $"mould {mould}")];
        for (int press = 0; press < 3; press++)
        {
            foreach (var (from, to) in moulds.SelectMany(_ => moulds, (from, to) => (from, to)).Where(pair => pair.from != pair.to))
                shop.Machine($"press {press}", machine => machine.Setup(from, to, random.Next(20, 80)));
        }
        for (int order = 0; order < 60; order++)
        {
            (int press, int work) = (random.Next(3), random.Next(30, 90));
            shop.Job($"order {order}", job =>
            {
                job.Due(random.Next(100, 1300) + rest).Weight(1 << random.Next(3))
                    .On($"press {press}", work).OrOn($"press {(press + 1) % 3}", work + 20).Family(moulds[random.Next(moulds.Length)]);
                dress?.Invoke(job);
            });
        }
        return shop;
    }

    /// <param name="tie">Ties a step to the next.</param>
    public static ShopBuilder Line(Func<JobBuilder, JobBuilder>? tie = null)
    {
        var (random, shop) = (new Random(1), Shop.Builder());
        for (int order = 0; order < 16; order++)
        {
            shop.Job($"order {order}", job =>
            {
                job.Due(random.Next(200, 900)).Weight(1 << random.Next(3));
                for (int station = 0; station < 5; station++)
                {
                    job.On($"station {station}", random.Next(1, 100));
                    (station < 4 ? tie : null)?.Invoke(job);
                }
            });
        }
        return shop;
    }
}
