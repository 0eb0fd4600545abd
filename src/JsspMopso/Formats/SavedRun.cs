namespace JsspMopso;

/// <summary>What a result file says of its run, beside the front. A file from another solver may say none of it.</summary>
internal sealed class SavedRun
{
    public ShopClock? Clock { get; set; }

    public TimeUnit Unit { get; set; } = TimeUnit.Tick;

    public long? Now { get; set; }

    public StopReason StopReason { get; set; }

    public bool Proven { get; set; }

    public bool IsFeasible { get; set; } = true;

    public List<string> Impossibilities { get; set; } = [];

    public TimeSpan Elapsed { get; set; }

    public long Iterations { get; set; }

    public long SearchSteps { get; set; }

    public RunSettings? Settings { get; set; }

    public List<long?> LowerBounds { get; set; } = [];

    public long Chosen { get; set; } = -1;

    public double? Score { get; set; }

    public List<(string Objective, long AtMost)> MissedLimits { get; set; } = [];

    /// <param name="solutions">The file's solutions, checked and in its order.</param>
    /// <param name="optimal">Those that it marks as proven optimal.</param>
    public SolveResult ToResult(Solution[] solutions, IEnumerable<Solution> optimal)
    {
        var (shop, objectives) = (solutions[0].Schedule.Shop, solutions[0].Objectives);
        return new SolveResult(solutions, Proven && StopReason != StopReason.LowerBound ? StopReason.Proof : StopReason, Elapsed)
        {
            LowerBounds = [.. objectives.Select((objective, index) => BoundOf(index, solutions) ?? objective.LowerBound(shop))],
            ProvenOptimal = [.. optimal],
            Choice = Chosen >= 0 && Chosen < solutions.Length ? new Choice(solutions[Chosen], Score, LimitsOn(objectives)) : null,
            Impossibilities = solutions[0].IsFeasible ? [] : Impossibilities,
            Iterations = Iterations,
            SearchSteps = SearchSteps,
            Settings = Settings,
        };
    }

    /// <summary>The file's bound, unless one of its own schedules beats it.</summary>
    private long? BoundOf(int objective, Solution[] solutions) =>
        LowerBounds.ElementAtOrDefault(objective) is { } bound && solutions.All(solution => solution.Values[objective] >= bound) ? bound : null;

    private ImmutableArray<Limit> LimitsOn(ImmutableArray<IObjective> objectives) =>
    [
        .. MissedLimits.Select(limit => new Limit(objectives.FirstOrDefault(objective => objective.Name == limit.Objective) ?? Objective.Named(limit.Objective), limit.AtMost)),
    ];
}
