using System.Text.Json;

namespace JsspMopso;

/// <summary>Writes result JSON: the front, and what a reader needs to repeat and trust the run.</summary>
internal static class ResultJsonWriter
{
    public static void Write(SolveResult result, Stream stream) => JsonOutput.Write(stream, output =>
    {
        var json = output.Writer;
        json.WriteNumber("formatVersion", ResultJsonReader.FormatVersion);
        json.WriteString("version", typeof(Shop).Assembly.GetName().Version!.ToString(3));
        json.WriteString("shop", result.Shop.Name);
        json.WriteUnit(result.Shop.Unit);
        output.Row("objectives", result.Objectives, (row, objective) => row.WriteStringValue(objective.Name));
        output.Row("lowerBounds", result.LowerBounds, WriteBound);
        output.Row("gaps", result.Gaps, WriteBound);
        json.WriteBoolean("proven", result.Proven);
        json.WriteString("stopReason", Spell(result.StopReason));
        json.WriteNumber("seconds", Math.Round(result.Elapsed.TotalSeconds, 3));
        json.WriteNumber("iterations", result.Iterations);
        json.WriteNumber("steps", result.Steps);
        if (result.Settings is { } settings)
            WriteSettings(json, settings);
        if (result.Choice is { } choice)
        {
            json.WriteNumber("chosen", result.Front.IndexOf(choice.Solution));
            output.Row("missedLimits", choice.MissedLimits, (row, limit) => row.WriteStringValue(limit.ToString()));
        }
        json.WriteObjects("solutions", result.Front, solution =>
        {
            output.Row("values", solution.Values, (row, value) => row.WriteNumberValue(value));
            if (result.ProvenOptimal.Contains(solution))
                json.WriteBoolean("optimal", true);
            output.Records("operations", solution.Schedule.ToPlacements(), WritePlacement);
        });
    });

    internal static string Spell<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    private static void WriteBound(Utf8JsonWriter json, long? bound)
    {
        if (bound is { } value)
            json.WriteNumberValue(value);
        else
            json.WriteNullValue();
    }

    private static void WriteSettings(Utf8JsonWriter json, RunSettings settings)
    {
        json.WriteStartObject("settings");
        json.WriteString("algorithm", Spell(settings.Algorithm));
        json.WriteNumber("seed", settings.Seed);
        json.WriteNumber("threads", settings.Threads);
        json.WriteNumber("swarmSize", settings.SwarmSize);
        json.WriteNumber("effort", settings.Effort);
        json.WriteNumber("c1", settings.C1);
        json.WriteNumber("c2", settings.C2);
        json.WriteString("inertia", settings.Inertia.ToString());
        if (settings.TimeLimit is { } time)
            json.WriteNumber("timeLimit", time.TotalSeconds);
        if (settings.IterationLimit is { } iterations)
            json.WriteNumber("iterationLimit", iterations);
        if (settings.StagnationLimit is { } stagnation)
            json.WriteNumber("stagnationLimit", stagnation);
        json.WriteEndObject();
    }

    private static void WritePlacement(Utf8JsonWriter json, Placement placement)
    {
        json.WriteString("job", placement.Job);
        json.WriteNumber("step", placement.Step);
        json.WriteString("machine", placement.Machine);
        json.WriteNumber("start", placement.Start);
        json.WriteNumber("end", placement.End);
    }
}
