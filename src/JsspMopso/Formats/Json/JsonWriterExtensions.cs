using System.Text.Json;

namespace JsspMopso;

internal static class JsonWriterExtensions
{
    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeFields)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            writeFields(item);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    /// <summary>Writes what the shop's ticks mean: any clock, and the unit unless it goes without saying.</summary>
    public static void WriteTimeScale(this Utf8JsonWriter json, Shop shop)
    {
        if (shop.Clock is { } clock)
        {
            json.WriteString("start", JsonTimes.Format(clock.Start));
            json.WriteString("tick", JsonTimes.Format(clock.Tick));
            json.WriteIfAny("timeZone", clock.Wall?.Name);
        }
        if (shop.Unit == TimeUnit.Tick && shop.Clock?.NaturalUnit is null)
            return;
        json.WriteStartObject("unit");
        json.WriteString("name", shop.Unit.Name);
        json.WriteNumber("ticks", shop.Unit.Ticks);
        json.WriteEndObject();
    }

    public static void WriteIfAny(this Utf8JsonWriter json, string name, long? number)
    {
        if (number is { } known)
            json.WriteNumber(name, known);
    }

    public static void WriteIfAny(this Utf8JsonWriter json, string name, string? text)
    {
        if (text is not null)
            json.WriteString(name, text);
    }

    /// <summary>An array: under a name, or without one as an item of another.</summary>
    public static void WriteNumbers(this Utf8JsonWriter json, string? name, IEnumerable<long> numbers)
    {
        if (name is not null)
            json.WritePropertyName(name);
        json.WriteStartArray();
        foreach (long number in numbers)
            json.WriteNumberValue(number);
        json.WriteEndArray();
    }

    public static void WriteTexts(this Utf8JsonWriter json, ImmutableArray<string> texts)
    {
        json.WriteStartArray();
        foreach (string text in texts)
            json.WriteStringValue(text);
        json.WriteEndArray();
    }

    /// <summary>Writes nothing if there are none.</summary>
    public static void WriteTags(this Utf8JsonWriter json, IReadOnlyDictionary<string, string> tags)
    {
        if (tags.Count == 0)
            return;
        json.WriteStartObject("tags");
        foreach (var (name, text) in tags)
            json.WriteString(name, text);
        json.WriteEndObject();
    }
}
