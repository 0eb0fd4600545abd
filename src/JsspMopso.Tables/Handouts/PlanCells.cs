using System.Globalization;
using ClosedXML.Excel;

namespace JsspMopso.Tables;

/// <summary>A shop's times and names as typed cells, in its own unit and dates.</summary>
internal sealed class PlanCells(Shop shop)
{
    private const int MostTagColumns = 100;

    public static XLCellValue Text(params IEnumerable<string?> parts) => string.Join("; ", parts) is { Length: > 0 } text ? text : Blank.Value;

    public static XLCellValue Number(decimal? amount) => amount is { } known ? known : Blank.Value;

    /// <summary>A step as its planner knows it: by its id, or else by its place from 1. An id such as 0010 stays text.</summary>
    public static XLCellValue StepNumber(Operation step) => step.Id is null ? step.Step + 1
        : step.Id[0] != '0' && int.TryParse(step.Id, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number
        : step.Id;

    /// <summary>Their headers have a prefix, so that a tag such as Status is never read back as progress.</summary>
    public static IEnumerable<GridColumn<T>> Tags<T>(IEnumerable<string> names, Func<T, string, string?> tagOf) =>
        names.Distinct().Take(MostTagColumns).Select(name => new GridColumn<T>($"Tag: {name}", item => Text(tagOf(item, name))));

    public XLCellValue Length(long? ticks) => ticks is { } known ? shop.Unit.FromTicks(known) : Blank.Value;

    public string When(string heading) => shop.Clock is null ? shop.Unit.Label(heading) : heading;

    // Excel has dates only from 1900 to 9999.
    public XLCellValue When(long? time) =>
        shop.Clock is { } clock && time >= clock.ToTicks(new DateTime(1901, 1, 1)) && time < clock.ToTicks(new DateTime(9999, 1, 1))
            ? clock.ToDateTime(time.Value)
            : Length(time);

    public GridColumn<T> Length<T>(string heading, Func<T, long?> ticks) => new(shop.Unit.Label(heading), item => Length(ticks(item)));

    public GridColumn<T> Moment<T>(string heading, Func<T, long?> time) => new(When(heading), item => When(time(item)));

    /// <summary>A time by which something must end. One at midnight is the day that ends then.</summary>
    public GridColumn<T> Due<T>(string heading, Func<T, long?> time) => new(When(heading), item => Due(time(item)), HoldsDays: true);

    private XLCellValue Due(long? time) =>
        When(time) is var cell && cell.IsDateTime && PlainWords.DayEndingAt(shop, time!.Value) is { } day ? day : cell;
}
