using System.Collections.Immutable;
using System.Globalization;
using System.Text.Json.Nodes;

namespace JsspMopso.Comparison;

internal sealed record ListedShop(string Family, string Name, string Objective, long Best, bool TunedOn);

/// <summary>The shops and their reference values. Only scoring sees the values.</summary>
internal sealed class DataFolder(string root)
{
    /// <summary>Of a shop that is listed with several objectives, the first one's.</summary>
    public Dictionary<string, long> BestValues { get; } = LastColumn(Path.Combine(root, "best-known.csv"))
        .Concat(Listed(root).Select(shop => KeyValuePair.Create(shop.Name, shop.Best)))
        .DistinctBy(shop => shop.Key)
        .ToDictionary();

    public ListedShop[] Shops { get; } = Listed(root);

    public Dictionary<string, ImmutableArray<long>[]> ProvenFronts { get; } = Fronts(Path.Combine(root, "fronts.json"), front => front["points"]!);

    public Dictionary<string, ImmutableArray<long>[]> BestFronts { get; } = Fronts(Path.Combine(root, "best-fronts.json"), front => front);

    public Dictionary<string, ImmutableArray<long>[]> WorkloadFronts { get; } = Fronts(Path.Combine(root, "workload-fronts.json"), front => front);

    /// <summary>Reads a shop, without its name.</summary>
    public Shop Read(string name) => RealShopMeasures.Generate(name)
        ?? ReplanMeasures.Generate(name, this)
        ?? Restatement.Generate(name, this)
        ?? ShopFile.Read(Directory.GetFiles(root, $"{name}.*", SearchOption.AllDirectories).Single()).ToBuilder().Named("").Build();

    private static ListedShop[] Listed(string root) =>
    [
        .. File.ReadLines(Path.Combine(root, "best-values.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .Select(cells => new ListedShop(cells[0], cells[1], cells[2],
                long.Parse(cells[4], CultureInfo.InvariantCulture), cells[5] == "yes")),
    ];

    private static Dictionary<string, long> LastColumn(string path) =>
        File.ReadLines(path).Skip(1).Select(line => line.Split(',')).ToDictionary(cells => cells[0], cells => long.Parse(cells[^1], CultureInfo.InvariantCulture));

    private static Dictionary<string, ImmutableArray<long>[]> Fronts(string path, Func<JsonNode, JsonNode> points) =>
        JsonNode.Parse(File.ReadAllText(path))!.AsObject().ToDictionary(
            front => front.Key,
            front => points(front.Value!).AsArray().Select(point => point!.AsArray().Select(value => (long)value!).ToImmutableArray()).ToArray());
}
