using System.Collections.Immutable;
using System.Globalization;
using System.Text.Json.Nodes;

namespace JsspMopso.Comparison;

/// <summary>The shops and their reference values. Only scoring sees the values.</summary>
internal sealed class DataFolder(string root)
{
    private static readonly string[] s_places = ["jobshop/{0}.txt", "large/{0}.txt", "flexible/{0}.fjs", "due-dates/{0}.json", "real-shops/{0}.json"];

    public Dictionary<string, long> BestMakespans { get; } = LastColumn(Path.Combine(root, "best-known.csv"));

    public Dictionary<string, long> BestTardiness { get; } = LastColumn(Path.Combine(root, "best-tardiness.csv"));

    public Dictionary<string, ImmutableArray<long>[]> ProvenFronts { get; } = Fronts(Path.Combine(root, "fronts.json"), front => front["points"]!);

    public Dictionary<string, ImmutableArray<long>[]> BestFronts { get; } = Fronts(Path.Combine(root, "best-fronts.json"), front => front);

    /// <summary>Reads a shop, without its name.</summary>
    public Shop Read(string name) =>
        ShopFile.Read(s_places.Select(place => Path.Combine(root, string.Format(CultureInfo.InvariantCulture, place, name))).First(File.Exists)).ToBuilder().Named("").Build();

    private static Dictionary<string, long> LastColumn(string path) =>
        File.ReadLines(path).Skip(1).Select(line => line.Split(',')).ToDictionary(cells => cells[0], cells => long.Parse(cells[^1], CultureInfo.InvariantCulture));

    private static Dictionary<string, ImmutableArray<long>[]> Fronts(string path, Func<JsonNode, JsonNode> points) =>
        JsonNode.Parse(File.ReadAllText(path))!.AsObject().ToDictionary(
            front => front.Key,
            front => points(front.Value!).AsArray().Select(point => point!.AsArray().Select(value => (long)value!).ToImmutableArray()).ToArray());
}
