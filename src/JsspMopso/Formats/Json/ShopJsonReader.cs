namespace JsspMopso;

/// <summary>Reads shop JSON, whose fields come in any order.</summary>
/// <remarks>The jobs are read last, so that the list of machines sets their order wherever it stands.</remarks>
internal sealed class ShopJsonReader(JsonCursor json, ShopBuilder shop)
{
    public const int FormatVersion = 1;

    private const string ShopFields =
        "formatVersion, name, now, start, tick, timeZone, unit, sameOrder, machines, resources, jobs, previousPlan and keepsIdleTime";

    private readonly MachineJsonReader _machines = new(json, shop);

    public static void Read(ArraySegment<byte> text, ShopBuilder shop)
    {
        JsonCensus.RequireWithinLimits(text);
        JsonCursor.Read(text, json => new ShopJsonReader(json, shop).ReadShop());
    }

    private void ReadShop()
    {
        (JsonCursor? jobs, DateTime? start, TimeSpan? tick, TimeZoneInfo? zone) = (null, null, null, null);
        foreach (string field in json.Fields())
        {
            switch (field)
            {
                case "$schema": json.Text(); break;
                case "formatVersion": json.RequireVersion(FormatVersion); break;
                case "name": shop.Named(json.Name()); break;
                case "now": shop.Now(json.WholeNumber()); break;
                case "start": start = JsonTimes.ParseDateTime(json.Text()); break;
                case "tick": tick = JsonTimes.ParseTick(json.Text()); break;
                case "timeZone": zone = WallClock.ZoneNamed(json.Text()); break;
                case "unit": shop.Unit(ReadUnit()); break;
                case "machines": json.ForEachItem(_machines.ReadMachine); break;
                case "resources": json.ForEachItem(_machines.ReadResource); break;
                case "sameOrder": shop.SameOrder(json.Flag()); break;
                case "previousPlan": shop.PreviousPlan = [.. json.Items(() => PlacementJson.Read(json).RequireTimes("an operation of the previous plan"))]; break;
                case "keepsIdleTime": shop.KeepsIdleTime = json.Flag(); break;
                case "jobs": jobs = json.SetAside(); break;
                default: throw JsonCursor.Unknown(field, "A shop", ShopFields);
            }
        }

        if (start is not null || tick is not null || zone is not null)
        {
            var first = start ?? throw JsonCursor.Missing("start", tick is null ? "A shop with a time zone" : "A shop with a tick");
            shop.Clock(JsonTimes.ClockOf(first, tick ?? throw JsonCursor.Missing("tick", "A shop with a start"), zone));
        }
        _machines.ApplyRules();

        // An empty list is no oversight: every order may be finished.
        shop.MayBeEmpty = true;
        new JobJsonReader(jobs ?? throw JsonCursor.Missing("jobs", "The shop"), shop).ReadAll();
    }

    private TimeUnit ReadUnit()
    {
        (string name, long ticks) = ("", 1);
        foreach (string field in json.Fields())
        {
            switch (field)
            {
                case "name": name = json.Text(); break;
                case "ticks": ticks = json.WholeNumber(); break;
                default: throw JsonCursor.Unknown(field, "A unit", "name and ticks");
            }
        }
        return new TimeUnit(name, ticks);
    }
}
