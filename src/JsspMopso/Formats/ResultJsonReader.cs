namespace JsspMopso;

/// <summary>Reads result JSON. Unlike in a shop, an unknown field is no error: other solvers add their own.</summary>
internal sealed class ResultJsonReader(JsonCursor json)
{
    public const int FormatVersion = 1;

    // The same few names recur on every line of a large file.
    private readonly Dictionary<string, string> _names = [];

    public static SavedResult Read(string text)
    {
        SavedResult? result = null;
        JsonCursor.Read(text, json => result = new ResultJsonReader(json).ReadResult());
        return result!;
    }

    private SavedResult ReadResult()
    {
        (List<string> objectives, List<SavedSolution> solutions) = ([], []);
        (string? stopReason, long? chosen, bool missesLimits) = (null, null, false);
        foreach (string field in json.Fields())
        {
            switch (field)
            {
                case "formatVersion": json.RequireVersion(FormatVersion); break;
                case "objectives": objectives = json.Items(json.Text); break;
                case "solutions": solutions = json.Items(ReadSolution); break;
                case "stopReason" when json.IsText: stopReason = json.Text(); break;
                case "chosen" when json.IsWholeNumber: chosen = json.WholeNumber(); break;
                case "missedLimits": missesLimits = json.Items(json.Text).Count > 0; break;
                default: json.Skip(); break;
            }
        }

        if (solutions.Count == 0 || objectives.Count == 0)
            throw JsonCursor.Missing(solutions.Count == 0 ? "solutions" : "objectives", "The result");
        int uneven = solutions.FindIndex(solution => solution.Values.Length != objectives.Count);
        return uneven < 0
            ? new SavedResult([.. objectives], [.. solutions], StopReasonNamed(stopReason), missesLimits ? null : solutions.ElementAtOrDefault(int.CreateSaturating(chosen ?? -1)))
            : throw new InvalidInputException($"Solution {uneven + 1} has {solutions[uneven].Values.Length} values for {objectives.Count} objectives.");
    }

    private static StopReason StopReasonNamed(string? name) => Enum.GetValues<StopReason>().FirstOrDefault(reason => ResultJsonWriter.Spell(reason) == name);

    private SavedSolution ReadSolution()
    {
        (List<long> values, List<Placement>? placements) = ([], null);
        foreach (string field in json.Fields())
        {
            switch (field)
            {
                case "values": values = json.Items(json.WholeNumber); break;
                case "operations": placements = json.Items(ReadPlacement); break;
                default: json.Skip(); break;
            }
        }
        return new SavedSolution([.. values], [.. placements ?? throw JsonCursor.Missing("operations", "A solution")]);
    }

    private Placement ReadPlacement()
    {
        (string? job, string? machine, long? step, long? start, long? end) = (null, null, null, null, null);
        foreach (string field in json.Fields())
        {
            switch (field)
            {
                case "job": job = SharedName(); break;
                case "step": step = json.WholeNumber(); break;
                case "machine": machine = SharedName(); break;
                case "start": start = json.WholeNumber(); break;
                case "end": end = json.WholeNumber(); break;
                default: json.Skip(); break;
            }
        }
        return new Placement(
            job ?? throw Missing("job"),
            int.CreateSaturating(step ?? throw Missing("step")),
            machine ?? throw Missing("machine"),
            start ?? throw Missing("start"),
            end ?? throw Missing("end"));
    }

    private string SharedName()
    {
        string name = json.Name();
        return _names.TryAdd(name, name) ? name : _names[name];
    }

    private static InvalidInputException Missing(string field) => JsonCursor.Missing(field, "An operation");
}
