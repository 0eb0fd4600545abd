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

    /// <summary>Writes the shop's unit, unless it is the plain tick and no clock suggests another.</summary>
    public static void WriteUnit(this Utf8JsonWriter json, Shop shop)
    {
        if (shop.Unit == TimeUnit.Tick && shop.Clock?.NaturalUnit is null)
            return;
        json.WriteStartObject("unit");
        json.WriteString("name", shop.Unit.Name);
        json.WriteNumber("ticks", shop.Unit.Ticks);
        json.WriteEndObject();
    }
}
