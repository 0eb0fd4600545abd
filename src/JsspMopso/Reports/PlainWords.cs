using System.Globalization;

namespace JsspMopso;

/// <summary>An objective's values as a planner says them: dates, and lengths such as "2 d 18 h", where the shop has a clock.</summary>
internal static class PlainWords
{
    /// <summary>Whether an objective's values are stretches of time. A time that is multiplied by weights is not one.</summary>
    public static bool IsLength(IObjective objective) =>
        objective.IsTime && objective != Objective.TotalWeightedTardiness && objective != Objective.EarlinessTardiness;

    public static string Value(IObjective objective, Shop shop, long value)
    {
        if (shop.Clock is not null && IsWeighted(objective))
            return string.Create(CultureInfo.InvariantCulture, $"{shop.Unit.FromTicks(value):#,0.######} {WeightedUnit(shop)}");
        if (shop.Clock is not { } clock || !objective.IsTime || Math.Abs((double)value * clock.Tick.TotalDays) > 1_000_000)
            return Objective.UnitOf(objective, shop).FromTicks(value).ToString(CultureInfo.InvariantCulture);
        bool isDate = objective == Objective.Makespan && (double)value * clock.Tick.Ticks + clock.Start.Ticks is > 0 and < 3e18;
        return isDate ? clock.ToDateTime(value).ToString("ddd d MMM yyyy HH:mm", CultureInfo.InvariantCulture) : Length(clock.ToTimeSpan(value));
    }

    public static string Moment(Shop shop, long time) => Value(Objective.Makespan, shop, time);

    /// <summary>A due date or a deadline. One at midnight is the day that ends then.</summary>
    public static string Due(Shop shop, long time) =>
        DayEndingAt(shop, time)?.ToString("ddd d MMM yyyy", CultureInfo.InvariantCulture) ?? Moment(shop, time);

    /// <summary>The day whose last midnight a time is, or null. That is how a shop holds a due date that was given as a day.</summary>
    public static DateTime? DayEndingAt(Shop shop, long time)
    {
        if (shop.Clock is not { } clock || (double)time * clock.Tick.Ticks + clock.Start.Ticks is not (> 1e13 and < 3e18))
            return null;

        var reading = clock.ToDateTime(time);
        return reading.TimeOfDay == TimeSpan.Zero ? reading.AddDays(-1) : null;
    }

    public static string Length(Shop shop, long ticks) => Value(Objective.MaxLateness, shop, ticks);

    public static string Heading(IObjective objective, Shop shop) => shop.Clock is null ? Labelled(objective, shop) : objective.Name;

    /// <summary>The heading for bare numbers: the name, and any unit in brackets.</summary>
    public static string Labelled(IObjective objective, Shop shop) => IsWeighted(objective) && shop.Unit.Name.Length > 0
        ? $"{objective.Name} ({WeightedUnit(shop)})"
        : Objective.UnitOf(objective, shop).Label(objective.Name);

    /// <summary>Every part that is not 0, so that two values of a front never read the same. A day is 24 hours.</summary>
    public static string Length(TimeSpan time)
    {
        var size = time.Duration();
        (double Amount, string Unit)[] parts = [(size.Days, "d"), (size.Hours, "h"), (size.Minutes, "min"), (size.Seconds + size.Milliseconds / 1000.0, "s")];
        var said = parts.Where(part => part.Amount > 0).Select(part => string.Create(CultureInfo.InvariantCulture, $"{part.Amount} {part.Unit}"));
        return (time < TimeSpan.Zero ? "-" : "") + string.Join(' ', said.DefaultIfEmpty("0"));
    }

    private static bool IsWeighted(IObjective objective) => objective.IsTime && !IsLength(objective);

    private static string WeightedUnit(Shop shop) => $"weighted {(shop.Unit.Name.Length > 0 ? shop.Unit.Name : "ticks")}";
}
