using System.Text.Json;

namespace JsspMopso;

/// <summary>Reads result JSON. Unlike in a shop, an unknown field is no error: other solvers add their own.</summary>
internal sealed class ResultJsonReader(JsonCursor json)
{
    public const int FormatVersion = 1;

    private readonly SavedRun _run = new();

    public static SavedResult Read(ArraySegment<byte> text)
    {
        SavedResult? result = null;
        JsonCursor.Read(text, json => result = new ResultJsonReader(json).ReadResult());
        return result!;
    }

    private SavedResult ReadResult()
    {
        (List<string> objectives, List<SavedSolution> solutions, string? start, string? tick) = ([], [], null, null);
        TimeZoneInfo? zone = null;
        foreach (string field in json.Fields())
        {
            switch (field)
            {
                case "formatVersion": json.RequireVersion(FormatVersion); break;
                case "objectives": objectives = json.Items(json.Text); break;
                case "solutions": solutions = json.Items(ReadSolution); break;
                case "start" when json.IsText: start = json.Text(); break;
                case "tick" when json.IsText: tick = json.Text(); break;
                case "timeZone" when json.IsText: zone = WallClock.ZoneNamed(json.Text()); break;
                default: ReadOfRun(field); break;
            }
        }

        if (start is not null && tick is not null)
            _run.Clock = JsonTimes.ClockOf(JsonTimes.ParseDateTime(start), JsonTimes.ParseTick(tick), zone);
        if (solutions.Count == 0 || objectives.Count == 0)
            throw JsonCursor.Missing(solutions.Count == 0 ? "solutions" : "objectives", "The result");
        int uneven = solutions.FindIndex(solution => solution.Values.Length != objectives.Count);
        return uneven < 0
            ? new SavedResult([.. objectives], [.. solutions], _run)
            : throw new InvalidInputException($"Solution {uneven + 1} has {solutions[uneven].Values.Length} values for {objectives.Count} objectives.");
    }

    // Another solver may use these names for other things, so a value of another type is passed over too.
    private void ReadOfRun(string field)
    {
        switch (field)
        {
            case "now" when json.IsWholeNumber: _run.Now = json.WholeNumber(); break;
            case "stopReason" when json.IsText: _run.StopReason = KebabCase.Parse<StopReason>(json.Text()) ?? default; break;
            case "proven" when json.Token == JsonTokenType.True: _run.Proven = true; break;
            case "feasible" when json.Token == JsonTokenType.False: _run.IsFeasible = false; break;
            case "impossibilities" when json.Token == JsonTokenType.StartArray: _run.Impossibilities = json.Items(json.Text); break;
            case "seconds" when json.IsNumber: _run.Elapsed = JsonTimes.FromSeconds(json.Number()); break;
            case "iterations" when json.IsWholeNumber: _run.Iterations = json.WholeNumber(); break;
            case "searchSteps" when json.IsWholeNumber: _run.SearchSteps = json.WholeNumber(); break;
            case "settings" when json.Token == JsonTokenType.StartObject: _run.Settings = SettingsJson.Read(json); break;
            case "lowerBounds" when json.Token == JsonTokenType.StartArray: _run.LowerBounds = json.Items(ReadBound); break;
            case "unit" when json.Token == JsonTokenType.StartObject: _run.Unit = ReadUnit(); break;
            case "chosen" when json.IsWholeNumber: _run.Chosen = json.WholeNumber(); break;
            case "score" when json.IsNumber: _run.Score = json.Number(); break;
            case "missedLimits" when json.Token == JsonTokenType.StartArray: _run.MissedLimits = json.Items(ReadLimit); break;
            default: json.Skip(); break;
        }
    }

    private TimeUnit ReadUnit()
    {
        (string name, long ticks) = ("", 1);
        foreach (string field in json.Fields())
        {
            (name, ticks) = (field == "name" && json.IsText ? json.Text() : name, field == "ticks" && json.IsWholeNumber ? json.WholeNumber() : ticks);
            json.Skip();
        }
        return new TimeUnit(name, Math.Max(1, ticks));
    }

    private long? ReadBound()
    {
        json.Skip();
        return json.IsWholeNumber ? json.WholeNumber() : null;
    }

    private (string Objective, long AtMost) ReadLimit()
    {
        (string? objective, long? atMost) = (null, null);
        foreach (string field in json.Fields())
        {
            switch (field)
            {
                case "objective": objective = json.Text(); break;
                case "atMost": atMost = json.WholeNumber(); break;
                default: json.Skip(); break;
            }
        }
        return (objective ?? throw JsonCursor.Missing("objective", "A missed limit"), atMost ?? throw JsonCursor.Missing("atMost", "A missed limit"));
    }

    private SavedSolution ReadSolution()
    {
        (List<long> values, List<Placement>? placements, bool isOptimal, List<RecordedBreach?> breaches) = ([], null, false, []);
        foreach (string field in json.Fields())
        {
            switch (field)
            {
                case "values": values = json.Items(json.WholeNumber); break;
                case "operations": placements = json.Items(() => PlacementJson.Read(json)); break;
                case "breaches" when json.Token == JsonTokenType.StartArray: breaches = json.Items(ReadBreach); break;
                case "optimal" when json.Token == JsonTokenType.True: isOptimal = true; break;
                default: json.Skip(); break;
            }
        }
        return new SavedSolution([.. values], [.. placements ?? throw JsonCursor.Missing("operations", "A solution")], isOptimal)
        {
            Constraints = [.. breaches.OfType<RecordedBreach>()],
        };
    }

    /// <summary>Null for a breach of the shop's own rules, which the check finds again.</summary>
    private RecordedBreach? ReadBreach()
    {
        (string? rule, long amount, bool namesJob) = (null, 1, false);
        foreach (string field in json.Fields())
        {
            switch (field)
            {
                case "rule": rule = json.Text(); break;
                case "amount": amount = Math.Max(1, json.WholeNumber()); break;
                default: namesJob |= field == "job"; json.Skip(); break;
            }
        }
        return namesJob ? null : new RecordedBreach(rule ?? throw JsonCursor.Missing("rule", "A breach"), amount);
    }
}
