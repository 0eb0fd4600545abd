namespace JsspMopso;

/// <summary>The half-open stretch of time from <paramref name="Start"/> up to <paramref name="End"/>.</summary>
/// <param name="Start">The first tick inside.</param>
/// <param name="End">The first tick after it.</param>
public readonly record struct Period(long Start, long End)
{
    /// <summary>The number of ticks inside.</summary>
    public long Length => End - Start;

    /// <summary>The same time as sorted, non-empty periods that neither overlap nor touch.</summary>
    internal static Period[] Merge(IEnumerable<Period> periods) => MergeInPlace(periods.ToArray());

    /// <summary>The same, in the room of the periods given, which are spoilt.</summary>
    internal static Period[] MergeInPlace(Span<Period> periods)
    {
        periods.Sort(static (one, other) => one.Start.CompareTo(other.Start));
        int count = 0;
        foreach (var period in periods)
        {
            if (period.Length <= 0)
                continue;
            if (count > 0 && period.Start <= periods[count - 1].End)
                periods[count - 1] = periods[count - 1] with { End = Math.Max(periods[count - 1].End, period.End) };
            else
                periods[count++] = period;
        }
        return [.. periods[..count]];
    }

    /// <summary>The time that two lists of merged periods have in common.</summary>
    internal static Period[] Intersect(Period[] some, Period[] others)
    {
        List<Period> shared = [];
        for (int one = 0, other = 0; one < some.Length && other < others.Length;)
        {
            var overlap = new Period(Math.Max(some[one].Start, others[other].Start), Math.Min(some[one].End, others[other].End));
            if (overlap.Length > 0)
                shared.Add(overlap);
            _ = some[one].End < others[other].End ? one++ : other++;
        }
        return [.. shared];
    }

    /// <summary>The time of some merged periods that lies in none of the others.</summary>
    internal static Period[] Subtract(Period[] some, Period[] others)
    {
        var (starts, ends) = (others.Select(each => each.End).Prepend(Timing.Never), others.Select(each => each.Start).Append(-Timing.Never));
        return others.Length == 0 ? some : Intersect(some, [.. starts.Zip(ends, (start, end) => new Period(start, end))]);
    }
}
