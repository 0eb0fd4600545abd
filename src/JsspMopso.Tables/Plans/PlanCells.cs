using ClosedXML.Excel;

namespace JsspMopso.Tables;

/// <summary>A shop's times and names as typed cells, in its own unit and dates.</summary>
internal sealed class PlanCells(Shop shop)
{
    public static XLCellValue Text(params IEnumerable<string?> parts) => string.Join("; ", parts) is { Length: > 0 } text ? text : Blank.Value;

    public XLCellValue Length(long? ticks) => ticks is { } known ? shop.Unit.FromTicks(known) : Blank.Value;

    public string When(string heading) => shop.Clock is null ? shop.Unit.Label(heading) : heading;

    // Excel has dates only from 1900 to 9999.
    public XLCellValue When(long? time) =>
        shop.Clock is { } clock && time >= clock.ToTicks(new DateTime(1901, 1, 1)) && time < clock.ToTicks(new DateTime(9999, 1, 1))
            ? clock.ToDateTime(time.Value)
            : Length(time);
}
