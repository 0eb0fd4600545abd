using System.Diagnostics;
using System.Text.Json;

namespace JsspMopso.Comparison;

/// <summary>Runs one solver at a time, checks every schedule, and runs nothing twice.</summary>
internal sealed class Runner(DataFolder data, int peerSeeds, string? journal)
{
    /// <summary>The cell of a peer that is not run. The page keeps the one that it has.</summary>
    public const string AsBefore = "as before";

    private readonly Dictionary<string, Measurement> _done =
        (File.Exists(journal) ? File.ReadLines(journal) : []).Select(line => JsonSerializer.Deserialize<Measurement>(line)!).ToDictionary(run => run.Key);

    /// <summary>Whether CP-SAT is run. Its figures do not change with the search.</summary>
    public bool RunsCpSat { get; init; } = true;

    /// <summary>How many seeds the default solver runs.</summary>
    public int Seeds { get; set; } = 1;

    public int PeerSeeds => peerSeeds;

    /// <summary>One run for each of the contender's seeds.</summary>
    public Measurement[] Run(Contender contender, Trial trial, int leastSeeds = 1) =>
    [
        .. Enumerable.Range(1, Math.Max(leastSeeds, contender == Contender.Default ? Seeds : peerSeeds))
            .Select(seed => RunOnce(contender, trial, seed)),
    ];

    private Measurement RunOnce(Contender contender, Trial trial, int seed)
    {
        string key = $"{contender.Name} | {trial.Shop} | {string.Join(',', trial.Objectives.Select(objective => objective.Name))} | {trial.Seconds} s | seed {seed}";
        if (_done.TryGetValue(key, out var earlier))
            return earlier;

        var shop = data.Read(trial.Shop);
        GC.Collect();
        long began = Stopwatch.GetTimestamp();
        var result = contender.Solve(shop, trial.Objectives, TimeSpan.FromSeconds(trial.Seconds), seed);
        double seconds = Stopwatch.GetElapsedTime(began).TotalSeconds;
        using var process = Process.GetCurrentProcess();

        // CP-SAT is not credited with the dispatched schedule that stands in when it finds none.
        bool found = result.IsFeasible && (result.SearchSteps > 0 || !contender.IsCpSat);
        Gain[] gains = [.. result.History.Where(_ => found).Select(moment => new Gain(moment.Elapsed.TotalSeconds, moment.Points[0][0])).DistinctBy(gain => gain.Value)];
        var run = _done[key] = new Measurement(key, found ? [.. result.Points] : [], gains, seconds, result.SearchSteps, result.Proven, process.PeakWorkingSet64)
        {
            ChosenLate = result.Chosen.Schedule.LateJobs.Count,
        };
        Check(result, trial, key);

        Console.Error.WriteLine($"{key}: {run.Points.Length} points, best {run.Best()}, {seconds:0.0} s");
        if (journal is not null)
            File.AppendAllLines(journal, [JsonSerializer.Serialize(run)]);
        return run;
    }

    private static void Check(SolveResult result, Trial trial, string key)
    {
        foreach (var solution in result.Front.Where(solution => solution.IsFeasible))
        {
            var recomputed = new Solution(Schedule.From(result.Shop, solution.Schedule.ToPlacements()), trial.Objectives);
            if (!recomputed.Values.SequenceEqual(solution.Values))
                throw new InvalidOperationException($"{key} reported {solution}, but the schedule has {recomputed}.");
        }
    }
}
