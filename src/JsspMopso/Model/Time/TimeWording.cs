using System.Globalization;

namespace JsspMopso;

/// <summary>Times as messages give them: as dates where the shop has a clock, and else in its unit.</summary>
internal readonly record struct TimeWording(ShopClock? Clock, TimeUnit Unit)
{
    // A zone's offset could carry a reading off the calendar.
    private long Margin => Clock?.Zone is null ? 0 : TimeSpan.TicksPerDay;

    public string Moment(long time)
    {
        if (Clock?.Start.Ticks + (Int128)time * Clock?.Tick.Ticks is not { } ticks || ticks < Margin || ticks > DateTime.MaxValue.Ticks - Margin)
            return Length(time);
        var date = Clock!.ToDateTime(time);
        return date.ToString(date.Second + date.Millisecond == 0 ? "yyyy-MM-dd HH:mm" : "yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture);
    }

    public string Length(long ticks) => string.Create(CultureInfo.InvariantCulture, $"{Unit.FromTicks(ticks):0.######} {Unit.Name}").TrimEnd();
}
