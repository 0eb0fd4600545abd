using System.Text.Json;

namespace JsspMopso;

/// <summary>Reads and writes what a replan keeps for the next one: reports, and what was known of each order.</summary>
/// <remarks>Another solver may use these names for other things, so what does not fit is passed over.</remarks>
internal static class ProgressJson
{
    public static void Write(Utf8JsonWriter json, ProgressReport? report)
    {
        if (report is null)
            return;
        json.WriteStartObject("report");
        json.WriteString("state", KebabCase.Of(report.State));
        json.WriteNumber("at", report.At);
        json.WriteIfAny("start", report.Start);
        json.WriteIfAny("end", report.End);
        json.WriteIfAny("remaining", report.Remaining);
        if (report.IsFromShop)
            json.WriteBoolean("fromShop", true);
        json.WriteEndObject();
    }

    public static void Write(Utf8JsonWriter json, PlannedOrder? order)
    {
        if (order is null)
            return;
        json.WriteStartObject("order");
        json.WriteIfAny("release", order.Release == 0 ? null : order.Release);
        json.WriteIfAny("due", order.Due);
        if (order.Quantity is { } pieces)
            json.WriteNumber("quantity", pieces);
        json.WriteIfAny("remakeOf", order.RemakeOf);
        json.WriteIfAny("partOf", order.PartOf);
        json.WriteIfAny("earliestEnd", order.EarliestEnd);
        json.WriteEndObject();
    }

    public static ProgressReport? ReadReport(JsonCursor json)
    {
        (StepState? state, long? at, long? start, long? end, long? remaining, bool isFromShop) = (null, null, null, null, null, false);
        foreach (string field in json.Fields())
        {
            switch (field)
            {
                case "state" when json.IsText: state = KebabCase.Parse<StepState>(json.Text()); break;
                case "at": at = Time(json); break;
                case "start": start = Time(json); break;
                case "end": end = Time(json); break;
                case "remaining": remaining = TimeRange.RequireAmount(json.WholeNumber(), "remaining time", "a report"); break;
                case "fromShop": isFromShop = json.Flag(); break;
                default: json.Skip(); break;
            }
        }
        return state is null || at is null ? null : new(state.Value, at.Value) { Start = start, End = end, Remaining = remaining, IsFromShop = isFromShop };
    }

    public static PlannedOrder ReadOrder(JsonCursor json)
    {
        var order = new PlannedOrder(Release: 0, Due: null, Quantity: null);
        foreach (string field in json.Fields())
        {
            order = field switch
            {
                "release" when json.IsWholeNumber => order with { Release = Time(json) },
                "due" when json.IsWholeNumber => order with { Due = Time(json) },
                "quantity" when json.IsNumber => order with { Quantity = json.Decimal() },
                "remakeOf" when json.IsText => order with { RemakeOf = json.Text() },
                "partOf" when json.IsText => order with { PartOf = json.Text() },
                "earliestEnd" when json.IsWholeNumber => order with { EarliestEnd = Time(json) },
                _ => order,
            };
            json.Skip();
        }
        return order;
    }

    private static long Time(JsonCursor json) => TimeRange.RequireTime(json.WholeNumber(), "time", "a report or an order");
}
