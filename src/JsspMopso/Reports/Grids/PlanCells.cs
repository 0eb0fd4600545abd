using System.Globalization;

namespace JsspMopso;

/// <summary>A shop's times and names as typed cells, in its own unit and dates.</summary>
internal sealed class PlanCells(Shop shop)
{
    private const int MostTagColumns = 100;

    // Enough to tell each tick from the next.
    private readonly int _decimals = Math.Max(6, (int)Math.Log10(shop.Unit.Ticks) + 2);

    private readonly long? _firstDate = shop.Clock?.ToTicks(new DateTime(1901, 1, 1));
    private readonly long? _lastDate = shop.Clock?.ToTicks(new DateTime(9000, 1, 1));
    private readonly ShopClock? _exactClock = shop.Clock is { Zone: { } zone } clock ? new(clock.Start, new TimeSpan(1), zone) : null;

    private ShopClock Clock => shop.Clock!;

    public static GridValue Text(params IEnumerable<string?> parts) =>
        string.Join("; ", parts) is { Length: > 0 } text ? text : GridValue.Blank;

    public static GridValue Number(decimal? amount) => amount is { } known ? known : GridValue.Blank;

    /// <summary>A step as its planner knows it: by its id, or else by its place from 1. An id such as 0010 stays text.</summary>
    public static GridValue StepNumber(Operation step) => step.Id is null ? step.Step + 1
        : step.Id[0] != '0' && int.TryParse(step.Id, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number
        : step.Id;

    /// <summary>Their headers have a prefix, so that a tag such as Status is never read back as progress.</summary>
    public static IEnumerable<GridColumn<T>> Tags<T>(IEnumerable<string> names, Func<T, string, string?> tagOf) =>
        names.Distinct().Take(MostTagColumns).Select(name => new GridColumn<T>($"Tag: {name}", item => Text(tagOf(item, name))));

    public GridValue Length(long? ticks) =>
        ticks is { } known ? decimal.Round((decimal)known / shop.Unit.Ticks, _decimals) : GridValue.Blank;

    public string When(string heading) => shop.Clock is null ? shop.Unit.Label(heading) : heading;

    /// <summary>Whether a time is written as a date. Outside the years that a spreadsheet knows, it is a number.</summary>
    public bool IsDate(long time) => time >= _firstDate && time < _lastDate;

    /// <summary>The second pass of an hour that the clocks repeat is told from the first by its offset.</summary>
    public GridValue When(long? time)
    {
        if (time is not { } known || !IsDate(known))
            return Length(time);
        var reading = Clock.ToDateTime(known);
        return Elapsed(reading) == Clock.ToTimeSpan(known) ? (GridValue)reading : (GridValue)Clock.ToDateTimeOffset(known);
    }

    /// <summary>The tick that is nearest to a date.</summary>
    public long TickAt(DateTime date) => Clock.ToTicks(Elapsed(date) - Clock.Tick / 2);

    public GridColumn<T> Length<T>(string heading, Func<T, long?> ticks) => new(shop.Unit.Label(heading), item => Length(ticks(item)));

    public GridColumn<T> Moment<T>(string heading, Func<T, long?> time) => new(When(heading), item => When(time(item)));

    /// <summary>A time by which something must end. One at midnight is the day that ends then.</summary>
    public GridColumn<T> Due<T>(string heading, Func<T, long?> time) => new(When(heading), item => Due(time(item)));

    private GridValue Due(long? time) =>
        When(time) is var cell && cell is GridValue.Reading && PlainWords.DayEndingAt(shop, time!.Value) is { } day
            ? DateOnly.FromDateTime(day)
            : cell;

    private TimeSpan Elapsed(DateTime date) => _exactClock is null ? date - Clock.Start : new TimeSpan(_exactClock.ToTicks(date));
}
