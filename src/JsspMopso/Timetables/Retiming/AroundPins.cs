namespace JsspMopso;

/// <summary>Brings a plan's pinned steps to their times, and lets the rest flow around them.</summary>
internal static class AroundPins
{
    // In mean durations: how much sooner than they must the steps that lead to a pin are taken.
    // Each is tried if the last was too little.
    private static readonly long[] s_leads = [0, 2, 8, 32, 1_000_000];

    /// <summary>The ticks by which a schedule misses its pinned starts, summed.</summary>
    public static double Miss(ScheduleView schedule)
    {
        double miss = 0;
        foreach (var step in schedule.Shop.PinnedToTimes)
            miss += schedule[step].Start - step.PinnedStart!.Value;
        return miss;
    }

    /// <summary>The nearest that is found, which may be the schedule itself. All other work starts as early as it can.</summary>
    public static Schedule Mend(Schedule schedule) =>
        Miss(schedule.View) == 0 ? schedule : Nearest(() => AsEarly(new Lineup(schedule)), schedule)!;

    /// <summary>A plan in a shop that has changed since. Only what that pushes moves. Null if its orders cannot be kept.</summary>
    public static Schedule? Carry(Shop shop, ImmutableArray<Placement> plan) => Nearest(() => new Lineup(shop, plan), best: null);

    private static Lineup AsEarly(Lineup lineup)
    {
        lineup.DropFloors();
        return lineup;
    }

    private static Schedule? Nearest(Func<Lineup> lineUp, Schedule? best)
    {
        foreach (long lead in s_leads)
        {
            var lineup = lineUp();
            bool hurries = MoveToPins(lineup, lead);
            if (Retimer.TryTime(lineup) is { } timed && !(Miss(timed.View) >= (best is null ? null : Miss(best.View))))
                best = timed;
            if (!hurries || (best is not null && Miss(best.View) == 0))
                break;
        }
        return best;
    }

    /// <returns>Whether any step leads to a pinned one, so that another lead could make a difference.</returns>
    private static bool MoveToPins(Lineup lineup, long lead)
    {
        var shop = lineup.Shop;
        if (shop.PinnedToTimes.IsEmpty)
            return false;

        var latest = new LatestTimes(shop) { MindsLatestEnds = true };
        latest.CountBack([.. shop.Jobs.Select(_ => -Timing.Never)]);
        bool hurries = false;
        foreach (int operation in lineup.Order)
        {
            if (shop.Operations[operation].PinnedStart is not null || Timing.IsEndless(latest.Starts[operation]))
                continue;
            hurries = true;
            long time = (long)Math.Max(shop.Now, latest.Starts[operation] - (decimal)lead * shop.MeanDuration);
            if (time < lineup.Starts[operation] && lead > 0)
                lineup.Move(operation, Turn.At(time, lineup.OptionOf(operation)), Timing.Never);
        }

        foreach (var together in shop.PinnedToTimes.GroupBy(step =>
            (lineup.OptionOf(step.Index).Machine, Start: step.PinnedStart!.Value)))
        {
            if (together.All(step => lineup.Starts[step.Index] == together.Key.Start))
                continue;
            List<int> load = [.. together.Select(step => step.Index).Where(step => lineup.OptionOf(step).IsInOven)];
            foreach (var option in together.Select(step => lineup.OptionOf(step.Index)))
            {
                long turn = Turn.At(together.Key.Start, option.Duration == 0 ? Standing.Instant : Standing.Ahead);
                lineup.Move(option.OperationIndex, turn, together.Key.Start);
                if (option.IsInOven)
                    lineup.Regroup(option.OperationIndex, load);
            }
        }
        return hurries;
    }
}
