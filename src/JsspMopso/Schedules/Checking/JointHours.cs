using System.Collections.Concurrent;

namespace JsspMopso;

/// <summary>The time in which a machine and some resources all work, reckoned for the check alone, straight from their closures and shifts.</summary>
internal sealed class JointHours
{
    private readonly Hours[] _all;
    private readonly Period[] _closures;
    private readonly Period[] _weeklyGaps;
    private readonly Period[] _overtime;
    private readonly long _week;

    public JointHours(Hours[] all)
    {
        _all = all;
        WorkWeek[] weeks = [.. all.Select(hours => hours.Week).OfType<WorkWeek>()];
        _overtime = Period.Merge(all.SelectMany(hours => hours.Overtime));
        _closures = Period.Merge(all.SelectMany(hours => hours.Closures.Concat(GapsInOvertimeOfOthers(hours))));
        _weeklyGaps = Period.Merge(weeks.SelectMany(Gaps));
        _week = weeks.Length > 0 ? weeks[0].Length : 1;
    }

    /// <summary>Whether they have any time in common without overtime.</summary>
    public bool MeetWeekly => WeeklyTime(0, _week) > 0;

    /// <summary>The time in which some hours and one more all work. Safe to call from any thread.</summary>
    public static JointHours Of(Shop shop, JointHours? others, Hours one)
    {
        // Where operators have hours of their own, nearly every step has another crew.
        const int MostKept = 20_000;
        if (shop.CheckedHours.TryGetValue((others, one), out var known))
            return known;
        if (shop.CheckedHours.Count >= MostKept)
            shop.CheckedHours.Clear();
        return shop.CheckedHours[(others, one)] = new([.. others?._all ?? [], one]);
    }

    public long WorkingTime(long start, long end)
    {
        long working = ShiftTime(start, end);
        int found = _closures.AsSpan().BinarySearch(new StartsAt(start));
        foreach (var closure in _closures.AsSpan(found >= 0 ? found : Math.Max(0, ~found - 1)))
        {
            if (closure.Start >= end)
                break;
            if (closure.End > start)
                working -= ShiftTime(Math.Max(closure.Start, start), Math.Min(closure.End, end));
        }
        return working;
    }

    private static IEnumerable<Period> Gaps(WorkWeek week) =>
        week.Working.Select(shift => shift.End).Prepend(0).Zip(week.Working.Select(shift => shift.Start).Append(week.Length), (from, to) => new Period(from, to));

    private static long Overlap(Period period, long start, long end) => Math.Max(0, Math.Min(period.End, end) - Math.Max(period.Start, start));

    private IEnumerable<Period> GapsInOvertimeOfOthers(Hours hours)
    {
        if (hours.Week is not { } week)
            yield break;
        foreach (var (start, end) in Period.Subtract(_overtime, hours.Overtime))
        {
            for (long origin = (start / week.Length - 1) * week.Length; origin < end; origin += week.Length)
            {
                foreach (var gap in Gaps(week))
                    yield return new Period(Math.Max(start, origin + gap.Start), Math.Min(end, origin + gap.End));
            }
        }
    }

    private long ShiftTime(long start, long end)
    {
        long time = WeeklyTime(start, end);
        foreach (var period in _overtime)
        {
            if (Overlap(period, start, end) is > 0 and var length)
                time += length - WeeklyTime(Math.Max(period.Start, start), Math.Min(period.End, end));
        }
        return time;
    }

    private long WeeklyTime(long start, long end)
    {
        // Whole weeks hold each gap once. What is left is shorter than a week, so it meets at most two copies of each.
        var (weeks, rest) = Math.DivRem(end - start, _week);
        long from = (start % _week + _week) % _week, to = from + rest, time = end - start;
        foreach (var gap in _weeklyGaps)
            time -= weeks * gap.Length + Overlap(gap, from, to) + Overlap(gap, from - _week, to - _week);
        return time;
    }

    private readonly struct StartsAt(long time) : IComparable<Period>
    {
        public int CompareTo(Period other) => time.CompareTo(other.Start);
    }
}

public sealed partial class Shop
{
    /// <summary>An edit's check would else spend most of its time on making them.</summary>
    internal ConcurrentDictionary<(JointHours? Others, Hours One), JointHours> CheckedHours => field ??= new();
}
