using System.Globalization;

namespace JsspMopso;

/// <summary>The time that some schedules of a shop take up, and what else happens in it.</summary>
internal sealed class Timeline
{
    // More breaks than this on one machine would be thinner than a pixel at any useful zoom.
    private const int MostBreaks = 5000;

    public Timeline(IReadOnlyCollection<Schedule> schedules)
    {
        var shop = schedules.First().Shop;
        long start = schedules.SelectMany(schedule => schedule.Operations).Select(scheduled => scheduled.Start).Append(shop.Now).Min();
        long end = shop.Jobs.IsEmpty ? start + 1 : Math.Max(start + 1, schedules.Max(schedule => schedule.Makespan));

        // A due date a little past the end is worth the room that it takes; a distant one is not.
        Span = new Period(start, shop.Jobs.Select(job => job.Due ?? end).Where(due => due <= end + (end - start) / 4).Append(end).Max());
        Unit = shop.Unit;
        Clock = shop.Clock is { } clock && Span.Start >= clock.ToTicks(DateTime.MinValue.AddDays(7)) && Span.End < clock.ToTicks(DateTime.MaxValue.AddDays(-7)) ? clock : null;
    }

    public Period Span { get; }

    public TimeUnit Unit { get; }

    /// <summary>The shop's clock, unless it has none or the plan runs off the calendar.</summary>
    public ShopClock? Clock { get; }

    /// <summary>Each setup, as the operation that needs it and the time that it takes.</summary>
    public static IEnumerable<(ScheduledOperation Before, Period Time, Resource? Setter)> Setups(Schedule schedule) =>
        from work in schedule.Shop.HasSetups ? schedule.Operations : []
        let setup = schedule.SetupOf(work.Operation).GetValueOrDefault()
        where setup.Operation is not null
        let end = setup.Setter is null ? Timing.After(setup.Start, schedule.SetupBefore(work.Operation), work.Option.Calendar) : setup.End
        select (work, new Period(setup.Start, end), setup.Setter);

    /// <summary>Time off and downtime alike.</summary>
    public IEnumerable<Period> Stops(Hours hours)
    {
        long time = Span.Start;
        foreach (var working in hours.WorkingPeriods(Span).Append(new Period(Span.End, Span.End)).Take(MostBreaks))
        {
            if (working.Start > time)
                yield return new Period(time, working.Start);
            time = working.End;
        }
    }

    public string When(long time) =>
        Clock?.ToDateTime(time).ToString("ddd d MMM yyyy HH:mm", CultureInfo.InvariantCulture) ?? Unit.FromTicks(time).ToString("0.######", CultureInfo.InvariantCulture);
}
