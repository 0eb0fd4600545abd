namespace JsspMopso;

/// <summary>Lays weekly shifts out day by day where the clocks have changed, as a week of elapsed time no longer repeats there.</summary>
/// <remarks>A calendar takes each such stretch as overtime, and the gaps between its shifts as closures.</remarks>
internal static class SeasonalShifts
{
    // A shift that begins before a change, or ends after one, is laid out too.
    private static readonly TimeSpan s_margin = TimeSpan.FromDays(2);

    public static Period[] Stretches(ShopClock clock) => Period.Merge(
        from season in clock.Wall?.Seasons ?? []
        where clock.Start.Year is > 2 and < 9999 - WallClock.YearsFollowed - 1
        select new Period(clock.ToTicksRoundedDown(season.From - s_margin), clock.ToTicks(season.To + s_margin)));

    public static Period[] Gaps(Period[] stretches, ImmutableArray<Shift> shifts, ShopClock clock)
    {
        var byDay = shifts.ToLookup(shift => shift.Day);
        var exact =
            from stretch in stretches
            let first = clock.ToDateTime(stretch.Start).Date.AddDays(-1)
            from day in Enumerable.Range(0, (clock.ToDateTime(stretch.End) - first).Days + 1).Select(days => first.AddDays(days))
            from shift in byDay[day.DayOfWeek]
            let start = day + shift.From.ToTimeSpan()
            select new Period(start.Ticks, (start + shift.Length).Ticks);

        // Merge before rounding inwards, so that two shifts which meet inside a tick, or across a skipped hour, leave no gap.
        long Elapsed(long reading) => clock.Until(new DateTime(reading)).Ticks;
        var elapsed = Period.Merge(Period.Merge(exact).Select(period => new Period(Elapsed(period.Start), Elapsed(period.End))));
        var working = elapsed.Select(period => new Period(clock.ToTicks(new TimeSpan(period.Start)), clock.ToTicksRoundedDown(new TimeSpan(period.End))));
        return Period.Subtract(stretches, Period.Merge(working));
    }
}
