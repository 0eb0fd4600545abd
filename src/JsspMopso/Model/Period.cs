namespace JsspMopso;

/// <summary>The half-open stretch of time from <paramref name="Start"/> up to <paramref name="End"/>.</summary>
/// <param name="Start">The first tick inside.</param>
/// <param name="End">The first tick after it.</param>
public readonly record struct Period(long Start, long End)
{
    /// <summary>The number of ticks inside.</summary>
    public long Length => End - Start;

    /// <summary>The same time as sorted, non-empty periods that neither overlap nor touch.</summary>
    internal static Period[] Merge(IEnumerable<Period> periods)
    {
        var merged = new List<Period>();
        foreach (var period in periods.Where(period => period.Length > 0).OrderBy(period => period.Start))
        {
            if (merged.Count > 0 && period.Start <= merged[^1].End)
                merged[^1] = merged[^1] with { End = Math.Max(merged[^1].End, period.End) };
            else
                merged.Add(period);
        }
        return [.. merged];
    }
}
