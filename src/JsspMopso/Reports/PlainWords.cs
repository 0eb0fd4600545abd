using System.Globalization;

namespace JsspMopso;

/// <summary>An objective's values as a planner says them: dates, and lengths such as "2 d 18 h", where the shop has a clock.</summary>
internal static class PlainWords
{
    public static string Value(IObjective objective, Shop shop, long value)
    {
        if (shop.Clock is not { } clock || !objective.IsTime || Math.Abs((double)value * clock.Tick.TotalDays) > 1_000_000)
            return Objective.UnitOf(objective, shop).FromTicks(value).ToString(CultureInfo.InvariantCulture);
        bool isDate = objective == Objective.Makespan && (double)value * clock.Tick.Ticks + clock.Start.Ticks is > 0 and < 3e18;
        return isDate ? clock.ToDateTime(value).ToString("ddd d MMM yyyy HH:mm", CultureInfo.InvariantCulture) : Length(clock.ToTimeSpan(value));
    }

    public static string Moment(Shop shop, long time) => Value(Objective.Makespan, shop, time);

    public static string Length(Shop shop, long ticks) => Value(Objective.MaxLateness, shop, ticks);

    public static string Heading(IObjective objective, Shop shop) => shop.Clock is null ? Objective.UnitOf(objective, shop).Label(objective.Name) : objective.Name;

    /// <summary>Every part that is not 0, so that two values of a front never read the same. A day is 24 hours.</summary>
    public static string Length(TimeSpan time)
    {
        var size = time.Duration();
        (double Amount, string Unit)[] parts = [(size.Days, "d"), (size.Hours, "h"), (size.Minutes, "min"), (size.Seconds + size.Milliseconds / 1000.0, "s")];
        var said = parts.Where(part => part.Amount > 0).Select(part => string.Create(CultureInfo.InvariantCulture, $"{part.Amount} {part.Unit}"));
        return (time < TimeSpan.Zero ? "-" : "") + string.Join(' ', said.DefaultIfEmpty("0"));
    }
}
