namespace JsspMopso;

/// <summary>A shop's extra hours, and the work that may fit nowhere else. Immutable.</summary>
/// <remarks>
/// Such work can come too late for them. <see cref="WorkCalendar"/> then puts it off so far that every engine shuns that.
/// </remarks>
internal sealed class Overtime
{
    public Overtime(Shop shop)
    {
        Periods = [.. Period.Merge(shop.AllHours.SelectMany(hours => hours.ExtraHours))];
        TooLate = End = Periods is [.., var last] ? last.End : Timing.Never;
        Steps = Periods.IsEmpty ? [] : [.. shop.Operations.Where(MayBeNeededBy)];
        if (Steps.IsEmpty)
            return;

        // The last extra hours may run on into a shift, but not for a week.
        long week = shop.AllHours.Max(hours => hours.Week?.Length)!.Value;
        TooLate = Math.Max(End, shop.Beginning) + week + LikelyTime.Of(shop, countsDueDates: false).Length;
        var span = new Period(Math.Min(Periods[0].Start, shop.Operations.Min(step => step.StartedAt ?? shop.Now)), TooLate);
        foreach (var hours in shop.AllHours)
            hours.Calendar?.Span = span;
    }

    /// <summary>Those of every machine and resource, sorted and merged.</summary>
    public ImmutableArray<Period> Periods { get; }

    /// <summary>The end of the last of them, or <see cref="Timing.Never"/>.</summary>
    public long End { get; }

    /// <summary>The steps that have an option which <see cref="MachineOption.MayNeedOvertime"/>.</summary>
    public ImmutableArray<Operation> Steps { get; }

    /// <summary>The time to which work is put off that has missed its overtime.</summary>
    public long TooLate { get; }

    /// <summary>Whether work ends beyond the overtime in a calendar that has no other hours.</summary>
    public bool RanOut(WorkCalendar? calendar, long end) => end > End && calendar is { WeeklyStretch: 0 };

    /// <summary>A step's own latest end, or if that is sooner one that keeps it from being put off.</summary>
    public long? LatestEndOf(Operation step) =>
        !Steps.IsEmpty && MayBeNeededBy(step) ? Math.Min(TooLate, step.NotAfter ?? TooLate) : step.NotAfter;

    private static bool MayBeNeededBy(Operation step) => step.Options.Any(option => option.MayNeedOvertime);
}
