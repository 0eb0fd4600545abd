using System.Text.Json;

namespace JsspMopso;

/// <summary>A run's settings in result JSON.</summary>
internal static class SettingsJson
{
    public static void Write(Utf8JsonWriter json, RunSettings settings)
    {
        json.WriteStartObject("settings");
        json.WriteString("algorithm", KebabCase.Of(settings.Algorithm));
        json.WriteNumber("seed", settings.Seed);
        json.WriteNumber("threads", settings.Threads);
        json.WriteNumber("swarmSize", settings.SwarmSize);
        json.WriteNumber("effort", settings.Effort);
        json.WriteNumber("c1", settings.C1);
        json.WriteNumber("c2", settings.C2);
        json.WriteString("inertia", settings.Inertia);
        if (settings.TimeLimit is { } time)
            json.WriteNumber("timeLimit", time.TotalSeconds);
        if (settings.IterationLimit is { } iterations)
            json.WriteNumber("iterationLimit", iterations);
        if (settings.StagnationLimit is { } stagnation)
            json.WriteNumber("stagnationLimit", stagnation);
        if (settings.EvaluationLimit is { } evaluations)
            json.WriteNumber("evaluationLimit", evaluations);
        json.WriteEndObject();
    }

    /// <summary>The settings, or null if they are another solver's.</summary>
    public static RunSettings? Read(JsonCursor json)
    {
        (var settings, Algorithm? algorithm) = (new RunSettings(), null);
        foreach (string field in json.Fields())
        {
            switch (field)
            {
                case "algorithm" when json.IsText: algorithm = KebabCase.Parse<Algorithm>(json.Text()); break;
                case "seed" when json.IsWholeNumber: settings = settings with { Seed = json.WholeNumber() }; break;
                case "threads" when json.IsWholeNumber: settings = settings with { Threads = int.CreateSaturating(json.WholeNumber()) }; break;
                case "swarmSize" when json.IsWholeNumber: settings = settings with { SwarmSize = int.CreateSaturating(json.WholeNumber()) }; break;
                case "effort" when json.IsWholeNumber: settings = settings with { Effort = int.CreateSaturating(json.WholeNumber()) }; break;
                case "c1" when json.IsNumber: settings = settings with { C1 = json.Number() }; break;
                case "c2" when json.IsNumber: settings = settings with { C2 = json.Number() }; break;
                case "inertia" when json.IsText: settings = settings with { Inertia = json.Text() }; break;
                case "timeLimit" when json.IsNumber: settings = settings with { TimeLimit = JsonTimes.FromSeconds(json.Number()) }; break;
                case "iterationLimit" when json.IsWholeNumber: settings = settings with { IterationLimit = json.WholeNumber() }; break;
                case "stagnationLimit" when json.IsWholeNumber: settings = settings with { StagnationLimit = json.WholeNumber() }; break;
                case "evaluationLimit" when json.IsWholeNumber: settings = settings with { EvaluationLimit = json.WholeNumber() }; break;
                default: json.Skip(); break;
            }
        }
        return algorithm is { } known ? settings with { Algorithm = known } : null;
    }
}
