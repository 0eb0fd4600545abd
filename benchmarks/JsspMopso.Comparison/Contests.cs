using static JsspMopso.Objective;

namespace JsspMopso.Comparison;

/// <summary>The rows in which the solvers meet.</summary>
internal sealed class Contests(DataFolder data)
{
    private const string Ten = "ta01 ta11 ta21 ta31 ta41 ta51 ta61 ta71 dmu41 swv11";

    // The next shop of each family, so that the sizes match and nothing is picked by its result.
    private const string Unseen = "ta02 ta12 ta22 ta32 ta42 ta52 ta62 ta72 dmu46 swv06";

    private const string Large = "bel00 bel04 tai_1000_10_1 dct-short-100-10000-1 tai_100_100_1 tai_1000_100_1 dct-long-100-10000-1 dct-long-100-100000-1";

    public static string[] Families { get; } = ["classic", "dmu", "large", "flexible", "flexible-hard", "tardiness", "open", "flow", "assembly", "operators", "workers",
        "waiting", "just-in-time"];

    public Contest ProvenFronts => new(
        "Points found of the 185 on proven fronts, 1 s a shop",
        [.. data.ProvenFronts.Keys.Select(shop => new Trial(shop, 1, Makespan, MaxLateness))],
        (shop, run) => data.ProvenFronts[shop].Count(point => run.Points.Any(found => found.SequenceEqual(point))),
        Tally.Sum);

    public Contest BestFronts => new(
        "Distance to the best known fronts, 10 s a shop", [.. data.BestFronts.Keys.Select(shop => new Trial(shop, 10, Makespan, MaxLateness))], Distance);

    public Contest WorkloadPoints => new(
        $"Points matched or beaten, of the {data.WorkloadFronts.Values.Sum(front => front.Length)} that others reached",
        [.. data.WorkloadFronts.Keys.Select(shop => new Trial(shop, 10, Makespan, TotalWorkload, MaxWorkload))],
        (shop, run) => Indicators.Coverage(run.Points, data.WorkloadFronts[shop]) * data.WorkloadFronts[shop].Length,
        Tally.Sum);

    public Contest WorkloadEnds => new("Mean gap of the fronts' best makespans", WorkloadPoints.Trials, (shop, run) => Gap(shop, run.Best()));

    public Contest Makespans => Gaps("Ten classic shops", Ten.Split(' ')) with { Published = "0.55%, 1.8% and 2.1% in 600 s" };

    public Contest QuickMakespans => Gaps("Makespan gap on the ten classic shops, 3 s", Ten.Split(' '), seconds: 3);

    public Contest LargeShops => Gaps("Large: 8 shops of 6,000 to 100,000 operations, 20 s", Large.Split(' '), seconds: 20);

    public Contest[] Of(string family) => family switch
    {
        "classic" => [Makespans, Gaps("Ten more classic shops, not tuned on", Unseen.Split(' '))],
        "dmu" => [Gaps("dmu51, 56, 61, 66, 71 and 76", Enumerable.Range(0, 6).Select(i => $"dmu{51 + 5 * i}")) with { Published = "5.09%, 7.34% and 10.1% in 600 s" }],
        "large" => [LargeShops],
        "flexible" => [Gaps("Flexible: mk01 to mk15", Enumerable.Range(1, 15).Select(number => $"mk{number:00}"))],
        "flexible-hard" => Listed(family, "Hard flexible shops", "1.36% and 1.67% on nine of them, in 3,600 s"),
        "tardiness" => Listed(family, "Weighted tardiness of Lawrence's shops", objective: TotalWeightedTardiness),
        "open" => Listed(family, "Open shops"),
        "flow" => Alone(Listed(family, "Permutation flow shops", "1.78% and 2.35% in 1,800 s")),
        "assembly" => Listed(family, "Assemblies"),
        "workers" => Alone(Listed(family, "Durations by operator")),
        "waiting" => Alone(Listed(family, "Blocking, and limits on waiting")),
        "just-in-time" => Alone(Listed(family, "Earliness and tardiness", objective: EarlinessTardiness)),
        _ => Listed(family, "Shops with operators"),
    };

    public double Gap(string shop, double value) => 100 * (value - data.BestValues[shop]) / data.BestValues[shop];

    private static Contest[] Alone(Contest[] contests) => Array.ConvertAll(contests, contest => contest with { Peer = null });

    private Contest[] Listed(string family, string title, string published = "", IObjective? objective = null) =>
    [
        .. data.Shops.Where(shop => shop.Family == family).GroupBy(shop => shop.TunedOn, shop => shop.Name).OrderByDescending(shops => shops.Key)
            .Select(shops => Gaps($"{title}: {shops.Count()}{(shops.Key ? "" : " more, not tuned on")}", shops, objective: objective) with
            {
                Published = shops.Key ? published : "",
                Peer = shops.Key ? Contender.Textbook : null,
            }),
    ];

    private Contest Gaps(string title, IEnumerable<string> shops, double seconds = 10, IObjective? objective = null) =>
        new(title, [.. shops.Select(shop => new Trial(shop, seconds, objective ?? Makespan))], (shop, run) => Gap(shop, run.Best()));

    private double Distance(string shop, Measurement run) => run.Points.Length == 0
        ? double.PositiveInfinity
        : 100 * data.BestFronts[shop].Average(point => Indicators.AdditiveEpsilon(run.Points, [point])) / data.BestFronts[shop].Min(point => point[0]);
}
