namespace JsspMopso;

/// <summary>Guesses the time that a shop's plans will use. No result is wrong if the guess is.</summary>
internal static class LikelyTime
{
    // Plans last longer than the heaviest load, as machines and jobs wait for each other.
    private const int LoadsAhead = 4;

    // About 35 MB of tables for a whole shop.
    private const int MostBreaks = 100_000;

    public static void TabulateCalendars(Shop shop)
    {
        var range = Of(shop);
        foreach (var machine in shop.Machines)
            machine.Calendar?.Tabulate(range, MostBreaks / shop.Machines.Length);
    }

    /// <exception cref="InvalidInputException">A plan could lie beyond the years for which shifts follow the changes of the clocks.</exception>
    public static void RequireWithinSeasons(Shop shop)
    {
        if (!shop.AllHours.Any(hours => hours.SeasonalGaps.Length > 0))
            return;
        double Years(long time) => time * shop.Clock!.Tick.TotalDays / 365;
        if (Years(Of(shop, countsDueDates: false).End) > WallClock.YearsFollowed || Years(shop.Beginning) < -1)
        {
            throw new InvalidInputException($"Shifts follow the time zone from a year before the shop's start to {WallClock.YearsFollowed} years after it, "
                + "but a plan could lie outside those. Move the start nearer to the work.");
        }
    }

    public static Period Of(Shop shop, bool countsDueDates = true)
    {
        if (shop.Jobs.IsEmpty)
            return new Period(shop.Now, shop.Now + 1);
        long[] loads = shop.QuickestLoads();
        var busiest = shop.Machines.MaxBy(machine => loads[machine.Index])!;
        long work = Math.Max(loads[busiest.Index], shop.Jobs.Max(job => job.Work));
        double elapsedPerWork = busiest.Hours.Week is { } week ? (double)week.Length / week.WorkingTime : 1;
        long elapsed = (long)Math.Min(work * elapsedPerWork, TimeRange.MaxTime);

        // Latest starts lie before the plan's own start while its deadlines cannot be met.
        long first = Math.Max(shop.Now, shop.Jobs.Min(job => job.Release));
        long lastDate = Math.Max(shop.LastRelease, shop.Jobs.Max(job => Math.Min(countsDueDates ? job.Due ?? first : first, shop.Horizon)));
        return new Period(first - elapsed / LoadsAhead, Math.Max(first, lastDate) + LoadsAhead * elapsed + 1);
    }
}
