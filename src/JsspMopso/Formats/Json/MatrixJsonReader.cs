using System.Text.Json;

namespace JsspMopso;

/// <summary>Reads job_shop_lib's JSON: one shop as matrices with a cell for each operation, or several under their names.</summary>
internal sealed class MatrixJsonReader(JsonCursor json)
{
    private const string Durations = "duration_matrix", Machines = "machines_matrix";
    private const string Releases = "release_dates_matrix", DueDates = "due_dates_matrix", Deadlines = "deadlines_matrix";

    private readonly Dictionary<string, List<List<long?>>> _times = [];
    private List<List<List<long>>>? _machines;
    private int _numbers;

    public static bool Recognizes(ReadOnlySpan<byte> text) => text.IndexOf("\"duration_matrix\""u8) >= 0 && text.IndexOf("\"operations\""u8) < 0;

    public static void Read(ArraySegment<byte> text, string? instance, ShopBuilder shop)
    {
        TextFile.RequireSize(text.Count, TextLine.MaxMebibytes, "file of matrices");
        List<(string Name, JsonCursor Json)> nested = [];
        bool isOneShop = false;
        JsonCursor.Read(text, json =>
        {
            foreach (string field in json.Fields())
            {
                isOneShop |= field is Durations or Machines;
                if (json.Token == JsonTokenType.StartObject && field != "metadata")
                    nested.Add((field, json.SetAside()));
                else
                    json.Skip();
            }
        });

        if (isOneShop)
        {
            TextShops.RequireNoInstance(instance);
            JsonCursor.Read(text, json => new MatrixJsonReader(json).ReadShop(shop));
            return;
        }
        var picked = nested[TextCollections.Pick([.. nested.Select(each => each.Name)], instance)].Json;
        picked.Locating(() => new MatrixJsonReader(picked).ReadShop(shop));
    }

    private void ReadShop(ShopBuilder shop)
    {
        var line = TextLine.At(json.LineAt(json.Mark));
        foreach (string field in json.Fields())
        {
            switch (field)
            {
                case "name": shop.Named(json.Name()); break;
                case "metadata" or "operation_metadata_matrix": json.Skip(); break;
                case Machines: _machines = Matrix(() => json.Token == JsonTokenType.StartArray ? json.Items(Number) : [Number()]); break;
                case Durations: _times[field] = Matrix<long?>(() => Number()); break;
                case Releases or DueDates or Deadlines: _times[field] = Matrix<long?>(() => json.Token == JsonTokenType.Null ? null : Number()); break;
                default: throw JsonCursor.Unknown(field, "A shop of job_shop_lib", $"name, {Durations}, {Machines}, {Releases}, {DueDates} and metadata");
            }
        }

        var machines = _machines ?? throw JsonCursor.Missing(Machines, "The shop");
        if (!_times.ContainsKey(Durations))
            throw JsonCursor.Missing(Durations, "The shop");
        if (_times.FirstOrDefault(each => !each.Value.Select(row => row.Count).SequenceEqual(machines.Select(row => row.Count))).Key is { } misfit)
            throw new InvalidInputException($"'{misfit}' and '{Machines}' must have the same number of jobs, and of steps in each.");

        TextRoute[] routes = [.. machines.Select((_, job) => Route(job, line))];
        TextRoute.CheckMachines(routes, announced: null);
        TextRoute.AddAll(routes, shop);
    }

    private List<List<T>> Matrix<T>(Func<T> readCell) => json.Items(() => json.Items(readCell));

    private long Number()
    {
        SizeLimits.Require(++_numbers, TextLine.MaxWords, "numbers", "file");
        return json.WholeNumber();
    }

    private TextRoute Route(int job, TextLine line)
    {
        List<long?> Row(string name) => _times.GetValueOrDefault(name)?[job] ?? [];
        var steps = _machines![job];
        var (release, due) = (Row(Releases).FirstOrDefault() ?? 0, Row(DueDates).LastOrDefault());
        string? fault = steps.Exists(step => step.Count == 0) ? "a step without a machine"
            : Row(Deadlines).Exists(deadline => deadline is not null) ? "a hard deadline, but only due dates can be planned for"
            : Row(Releases).Exists(time => time > release) ? "a release date for a later step, but only a whole job can have one"
            : Row(DueDates).Exists(time => time is not null && time != due) ? "a due date for an earlier step, but only a whole job can have one"
            : null;
        if (fault is not null)
            throw new InvalidInputException($"Job {job} has {fault}.");

        long[] pairs = [.. steps.Zip(Row(Durations)).SelectMany(step => step.First.SelectMany(machine => new[] { machine, step.Second!.Value }))];
        return new TextRoute(line, pairs) { OptionCounts = steps.ConvertAll(step => step.Count), Release = release, Due = due };
    }
}
