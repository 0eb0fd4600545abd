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
        json.WriteTimeScale(result.Shop);
        json.WriteNumber("now", result.Shop.Now);
        output.Row("objectives", result.Objectives, (row, objective) => row.WriteStringValue(objective.Name));
        output.Row("lowerBounds", result.LowerBounds, WriteBound);
        output.Row("gaps", result.Gaps, WriteBound);
        json.WriteBoolean("proven", result.Proven);
        if (!result.IsFeasible)
            json.WriteBoolean("feasible", false);
        if (result.Impossibilities.Count > 0)
            output.Row("impossibilities", result.Impossibilities, (row, reason) => row.WriteStringValue(reason));
        json.WriteString("stopReason", KebabCase.Of(result.StopReason));
        json.WriteNumber("seconds", Math.Round(result.Elapsed.TotalSeconds, 3));
        json.WriteNumber("iterations", result.Iterations);
        json.WriteNumber("searchSteps", result.SearchSteps);
        if (result.Settings is { } settings)
            SettingsJson.Write(json, settings);
        if (result.Choice is { } choice)
        {
            json.WriteNumber("chosen", result.Front.IndexOf(choice.Solution));
            if (choice.Score is { } score && double.IsFinite(score))
                json.WriteNumber("score", score);
            output.Records("missedLimits", choice.MissedLimits, WriteLimit);
        }
        json.WriteObjects("solutions", result.Front, solution =>
        {
            output.Row("values", solution.Values, (row, value) => row.WriteNumberValue(value));
            if (result.ProvenOptimal.Contains(solution))
                json.WriteBoolean("optimal", true);
            if (!solution.IsFeasible)
                output.Records("breaches", solution.Breaches, WriteBreach);
            output.Records("operations", solution.Schedule.ToPlacements(), PlacementJson.Write);
        });
    });

    private static void WriteBound(Utf8JsonWriter json, long? bound)
    {
        if (bound is { } value)
            json.WriteNumberValue(value);
        else
            json.WriteNullValue();
    }

    private static void WriteBreach(Utf8JsonWriter json, Breach breach)
    {
        json.WriteString("rule", breach.Rule);
        json.WriteIfAny("job", breach.Operation?.Job.Name);
        json.WriteIfAny("step", breach.Operation?.Step);
        json.WriteNumber("amount", breach.Amount);
        json.WriteString("message", breach.Message);
    }

    private static void WriteLimit(Utf8JsonWriter json, Limit limit)
    {
        json.WriteString("objective", limit.Objective.Name);
        json.WriteNumber("atMost", limit.AtMost);
    }
}
