using System.Text.Json;

namespace JsspMopso;

/// <summary>Reads and writes an operation of a result, or of a shop's previous plan.</summary>
internal static class PlacementJson
{
    public static void Write(Utf8JsonWriter json, Placement placement)
    {
        json.WriteString("job", placement.Job);
        json.WriteNumber("step", placement.Step);
        json.WriteString("machine", placement.Machine);
        json.WriteNumber("start", placement.Start);
        json.WriteNumber("end", placement.End);
        if (placement.Family is { } family)
            json.WriteString("family", family);
        if (placement.SetupStart is { } setupStart)
            json.WriteNumber("setupStart", setupStart);
        if (placement.With.IsEmpty)
            return;
        json.WritePropertyName("with");
        json.WriteTexts(placement.With);
    }

    public static Placement Read(JsonCursor json)
    {
        (string? job, string? machine, long? step, long? start, long? end) = (null, null, null, null, null);
        (ImmutableArray<string> with, string? family, long? setupStart) = ([], null, null);
        foreach (string field in json.Fields())
        {
            switch (field)
            {
                case "job": job = json.Name(); break;
                case "step": step = json.WholeNumber(); break;
                case "machine": machine = json.Name(); break;
                case "start": start = json.WholeNumber(); break;
                case "end": end = json.WholeNumber(); break;
                case "with" when json.Token == JsonTokenType.StartArray: with = [.. json.Items(json.Name)]; break;
                case "family" when json.IsText: family = json.Text(); break;
                case "setupStart" when json.IsWholeNumber: setupStart = json.WholeNumber(); break;
                default: json.Skip(); break;
            }
        }
        return new Placement(
            job ?? throw Missing("job"),
            int.CreateSaturating(step ?? throw Missing("step")),
            machine ?? throw Missing("machine"),
            start ?? throw Missing("start"),
            end ?? throw Missing("end"))
        {
            With = with,
            Family = family,
            SetupStart = setupStart,
        };
    }

    private static InvalidInputException Missing(string field) => JsonCursor.Missing(field, "An operation");
}
