using System.Text.Json;

namespace JsspMopso;

/// <summary>Reads and writes a step's pin, which is the same in a shop and in a result.</summary>
internal static class PinJson
{
    public static void Write(Utf8JsonWriter json, Pin? pin)
    {
        if (pin is null)
            return;
        json.WriteStartObject("pin");
        json.WriteString("machine", pin.Machine);
        json.WriteIfAny("start", pin.Start);
        if (!pin.With.IsEmpty)
        {
            json.WritePropertyName("with");
            json.WriteTexts(pin.With);
        }
        json.WriteEndObject();
    }

    public static Pin Read(JsonCursor json)
    {
        (string? machine, long? start, List<string> with) = (null, null, []);
        foreach (string field in json.Fields())
        {
            switch (field)
            {
                case "machine": machine = json.Name(); break;
                case "start": start = json.WholeNumber(); break;
                case "with": with = json.Items(json.Name); break;
                default: throw JsonCursor.Unknown(field, "A pin", "machine, start and with");
            }
        }
        return new Pin(machine ?? throw JsonCursor.Missing("machine", "A pin"), start, with);
    }
}
