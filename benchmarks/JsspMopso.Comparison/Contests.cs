using static JsspMopso.Objective;

namespace JsspMopso.Comparison;

/// <summary>The rows in which the solvers meet, with their targets.</summary>
internal sealed class Contests(DataFolder data)
{
    private const string Ten = "ta01 ta11 ta21 ta31 ta41 ta51 ta61 ta71 dmu41 swv11";

    // The next shop of each family, so that the sizes match and nothing is picked by its result.
    private const string Unseen = "ta02 ta12 ta22 ta32 ta42 ta52 ta62 ta72 dmu46 swv06";

    public Contest ProvenFronts => new(
        "Points found of the 185 on proven fronts, 1 s a shop",
        [.. data.ProvenFronts.Keys.Select(shop => new Trial(shop, 1, Makespan, MaxLateness))],
        (shop, run) => data.ProvenFronts[shop].Count(point => run.Points.Any(found => found.SequenceEqual(point))),
        Total: true,
        Target: 0.98 * 185);

    public Contest BestFronts => new(
        "Distance to the best known fronts, 10 s a shop", [.. data.BestFronts.Keys.Select(shop => new Trial(shop, 10, Makespan, MaxLateness))], Distance, Total: false, Target: 0.2);

    public Contest Makespans => Gaps("Makespan gap on ten classic shops, 10 s", Ten, 10, 0.35);

    public Contest QuickMakespans => Gaps("Makespan gap on the ten, 3 s", Ten, 3, 0.35);

    public Contest UnseenMakespans => Gaps("Makespan gap on ten shops not tuned on, 10 s", Unseen, 10, 0.35);

    public Contest Flexible => Gaps("Makespan gap on mk01 to mk15, 10 s", string.Join(' ', Enumerable.Range(1, 15).Select(number => $"mk{number:00}")), 10, 1);

    public Contest Tardiness => new(
        "Best known weighted tardiness matched, of 15, in 3 s (ta: 10 s)",
        [.. data.BestTardiness.Keys.Select(shop => new Trial(shop, shop.StartsWith("ta", StringComparison.Ordinal) ? 10 : 3, TotalWeightedTardiness))],
        (shop, run) => run.Best() <= data.BestTardiness[shop] ? 1 : 0,
        Total: true,
        Target: 14);

    public Contest[] Large =>
    [
        Large20("bel00", 0), Large20("bel04", 0), Large20("tai_1000_10_1", 0), Large20("dct-short-100-10000-1", 0.1),
        Large20("tai_100_100_1", 7), Large20("tai_1000_100_1", 4), Large20("dct-long-100-10000-1", 30), Large20("dct-long-100-100000-1", 80),
    ];

    public double Gap(string shop, double makespan) => 100 * (makespan - data.BestValues[shop]) / data.BestValues[shop];

    private Contest Large20(string shop, double target) => Gaps($"Makespan gap on {shop}, 20 s", shop, 20, target);

    private Contest Gaps(string title, string shops, double seconds, double target) =>
        new(title, [.. shops.Split(' ').Select(shop => new Trial(shop, seconds, Makespan))], (shop, run) => Gap(shop, run.Best()), Total: false, target);

    private double Distance(string shop, Measurement run) => run.Points.Length == 0
        ? double.PositiveInfinity
        : 100 * data.BestFronts[shop].Average(point => Indicators.AdditiveEpsilon(run.Points, [point])) / data.BestFronts[shop].Min(point => point[0]);
}
