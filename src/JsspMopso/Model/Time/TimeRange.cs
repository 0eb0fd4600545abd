namespace JsspMopso;

/// <summary>The range of times within which the solver's 64-bit arithmetic cannot overflow.</summary>
internal static class TimeRange
{
    /// <summary>Low enough that a head, a tail and a due date can be added, and compared by subtraction.</summary>
    public const long MaxTime = 100_000_000_000_000_000;

    public const string MaxTimeText = "10^17 ticks";

    public static long RequireTime(long time, string what, string owner) => time is >= -MaxTime and <= MaxTime
        ? time
        : throw new InvalidInputException($"The {what} of {owner} is {time}, beyond the limit of {MaxTimeText}.");

    public static long RequireAmount(long amount, string what, string owner) => amount >= 0
        ? RequireTime(amount, what, owner)
        : throw new InvalidInputException($"The {what} of {owner} is {amount}, but it may not be negative.");

    /// <summary>
    /// The end of the worst schedule that never idles without reason: one operation at a time, after every closure and all
    /// overtime.
    /// </summary>
    public static long Horizon(Shop shop)
    {
        long lastClosure = shop.AllHours.Select(hours => hours.Stops is [.., var last] ? last.End : long.MinValue).Max();
        Int128 horizon = Math.Max(Math.Max(shop.Now, shop.LastRelease), Math.Max(lastClosure, shop.Overtime.TooLate));
        var crewWeek = ShortestCrewWeek(shop);
        foreach (var operation in shop.Operations)
        {
            Int128 longest = 0;
            foreach (var option in operation.Options)
                longest = Int128.Max(longest, LongestElapsed(option, option.Needs.IsEmpty && !option.Machine.NeedsSetters ? null : crewWeek));
            horizon += longest + operation.WaitAfter;
            if (horizon > MaxTime)
                throw new InvalidInputException($"With {operation} a schedule could last beyond the limit of {MaxTimeText}. Use a longer tick.");
        }
        return (long)horizon;
    }

    private static Int128 LongestElapsed(MachineOption option, (long Length, long WorkingTime)? crewWeek)
    {
        long work = Math.Max(option.Duration, option.Operation.Remaining ?? 0) + (option.Machine.SetupTable?.LongestGap ?? 0);

        // One more week for the part of a week left over, and one to wait for an unbroken stretch.
        var week = crewWeek ?? (option.Machine.Hours.Week is { } own ? (own.Length, own.WorkingTime) : null);
        return week is var (length, workingTime) ? (Int128)(work / workingTime + 2) * length : work;
    }

    /// <summary>Any time that shifts have in common lies between two of their edges, so it is no shorter than the least distance between those.</summary>
    private static (long Length, long WorkingTime)? ShortestCrewWeek(Shop shop)
    {
        if (shop.Resources.Select(resource => resource.Hours.Week).FirstOrDefault(week => week is not null) is not { } any)
            return null;
        long[] edges = [.. shop.AllHours.SelectMany(hours => hours.Week?.Working ?? []).SelectMany(period => new[] { period.Start, period.End }).Distinct().Order()];
        return (any.Length, edges.Zip(edges.Skip(1), (earlier, later) => later - earlier).Min());
    }
}
