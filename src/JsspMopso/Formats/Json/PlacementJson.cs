using System.Text.Json;

namespace JsspMopso;

/// <summary>Reads and writes an operation of a result, or of a shop's previous plan.</summary>
internal static class PlacementJson
{
    public static void Write(Utf8JsonWriter json, Placement placement)
    {
        json.WriteString("job", placement.Job);
        json.WriteNumber("step", placement.Step);
        json.WriteIfAny("id", placement.Id);
        json.WriteString("machine", placement.Machine);
        json.WriteNumber("start", placement.Start);
        json.WriteNumber("end", placement.End);
        json.WriteIfAny("family", placement.Family);
        json.WriteIfAny("setupStart", placement.SetupStart);
        json.WriteIfAny("setupEnd", placement.SetupEnd);
        json.WriteIfAny("setupBegan", placement.SetupBegan);
        json.WriteIfAny("setUpFor", placement.SetUpFor);
        json.WriteIfAny("setter", placement.Setter);
        if (!placement.With.IsEmpty)
        {
            json.WritePropertyName("with");
            json.WriteTexts(placement.With);
        }
        json.WriteIfAny("work", placement.Work);
        json.WriteIfAny("assumed", placement.Assumed is { } state ? KebabCase.Of(state) : null);
        PinJson.Write(json, placement.Pin);
        ProgressJson.Write(json, placement.Report);
        ProgressJson.Write(json, placement.Order);
        if (placement.IsGone)
            json.WriteBoolean("gone", true);
        if (placement.IsCancelled)
            json.WriteBoolean("cancelled", true);
    }

    public static Placement Read(JsonCursor json)
    {
        (string? job, string? machine, long? step, long? start, long? end) = (null, null, null, null, null);
        var notes = default(Placement);
        foreach (string field in json.Fields())
        {
            switch (field)
            {
                case "job": job = json.Name(); break;
                case "step": step = json.WholeNumber(); break;
                case "machine": machine = json.Name(); break;
                case "start": start = json.WholeNumber(); break;
                case "end": end = json.WholeNumber(); break;
                default: notes = ReadOptional(json, field, notes); break;
            }
        }
        return notes with
        {
            Job = job ?? throw Missing("job"),
            Step = int.CreateSaturating(step ?? throw Missing("step")),
            Machine = machine ?? throw Missing("machine"),
            Start = start ?? throw Missing("start"),
            End = end ?? throw Missing("end"),
        };
    }

    private static Placement ReadOptional(JsonCursor json, string field, Placement placement)
    {
        placement = (field, json.Token) switch
        {
            ("id", JsonTokenType.String or JsonTokenType.Number) => placement with { Id = json.Name() },
            ("with", JsonTokenType.StartArray) => placement with { With = [.. json.Items(json.Name)] },
            ("family", JsonTokenType.String) => placement with { Family = json.Text() },
            ("setupStart", _) when json.IsWholeNumber => placement with { SetupStart = json.WholeNumber() },
            ("setupEnd", _) when json.IsWholeNumber => placement with { SetupEnd = json.WholeNumber() },
            ("setupBegan", _) when json.IsWholeNumber => placement with { SetupBegan = json.WholeNumber() },
            ("setUpFor", JsonTokenType.String) => placement with { SetUpFor = json.Text() },
            ("setter", JsonTokenType.String or JsonTokenType.Number) => placement with { Setter = json.Name() },
            ("work", _) when json.IsWholeNumber => placement with { Work = json.WholeNumber() },
            ("assumed", JsonTokenType.String) => placement with { Assumed = KebabCase.Parse<StepState>(json.Text()) },
            ("report", JsonTokenType.StartObject) => placement with { Report = ProgressJson.ReadReport(json) },
            ("order", JsonTokenType.StartObject) => placement with { Order = ProgressJson.ReadOrder(json) },
            ("pin", JsonTokenType.StartObject) => placement with { Pin = PinJson.Read(json) },
            ("gone", JsonTokenType.True) => placement with { IsGone = true },
            ("cancelled", JsonTokenType.True) => placement with { IsCancelled = true },
            _ => placement,
        };
        json.Skip();
        return placement;
    }

    private static InvalidInputException Missing(string field) => JsonCursor.Missing(field, "An operation");
}
