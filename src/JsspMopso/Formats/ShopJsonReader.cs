namespace JsspMopso;

/// <summary>Reads shop JSON, whose fields come in any order.</summary>
/// <remarks>The jobs are first only counted, so that a shop past the limits is refused before any of it is built.</remarks>
internal sealed class ShopJsonReader(JsonCursor json, ShopBuilder shop)
{
    public const int FormatVersion = 1;

    private readonly MachineJsonReader _machines = new(json, shop);

    public static void Read(ArraySegment<byte> text, ShopBuilder shop) => JsonCursor.Read(text, json => new ShopJsonReader(json, shop).ReadShop());

    private void ReadShop()
    {
        (JsonCursor? jobs, DateTime? start, TimeSpan? tick) = (null, null, null);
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
                case "unit": shop.Unit(ReadUnit()); break;
                case "machines": json.ForEachItem(_machines.Read); break;
                case "jobs": jobs = CountJobs(); break;
                default: throw JsonCursor.Unknown(field, "A shop", "formatVersion, name, now, start, tick, unit, machines and jobs");
            }
        }

        if (start is not null || tick is not null)
            shop.Clock(start ?? throw JsonCursor.Missing("start", "A shop with a tick"), tick ?? throw JsonCursor.Missing("tick", "A shop with a start"));
        _machines.ApplyRules();
        new JobJsonReader(jobs ?? throw JsonCursor.Missing("jobs", "The shop"), shop).ReadAll();
    }

    /// <returns>A cursor at the start of the jobs.</returns>
    private JsonCursor CountJobs()
    {
        const int OperationDepth = 3, OptionDepth = 5;
        var jobs = json.Fork();
        long[] counts = new long[JsonCursor.MaxDepth + 1];
        json.Skip(depth =>
        {
            if (depth <= OperationDepth)
                SizeLimits.RequireOperations(++counts[depth]);
            else if (depth == OptionDepth)
                SizeLimits.RequireOptions(++counts[depth]);
        });
        return jobs;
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
