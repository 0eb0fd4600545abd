namespace JsspMopso;

/// <summary>What a result file says of its run, beside the front. A file from another solver may say none of it.</summary>
internal sealed class SavedRun
{
    public ShopClock? Clock { get; set; }

    public TimeUnit Unit { get; set; } = TimeUnit.Tick;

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

    /// <summary>One of the file's times in a shop's ticks, to the nearest. Tables may give another start or tick from day to day.</summary>
    public long InTicksOf(Shop shop, long time)
    {
        var (oldTick, newTick) = TicksBeside(shop);
        var shifted = Clock is { } old && shop.Clock is { } clock ? SinceStartOf(time, old, clock) : (Int128)time * oldTick;
        return long.CreateSaturating((2 * shifted + Int128.Sign(shifted) * newTick) / (2 * (Int128)newTick));
    }

    /// <summary>One of the file's lengths of time in a shop's ticks, rounded up.</summary>
    public long LengthInTicksOf(Shop shop, long length)
    {
        var (oldTick, newTick) = TicksBeside(shop);
        return long.CreateSaturating(((Int128)length * oldTick + newTick - 1) / newTick);
    }

    /// <summary>One clock's time as the time since another's start. Where only one has a zone, their readings are what they share.</summary>
    private static Int128 SinceStartOf(long time, ShopClock old, ShopClock clock)
    {
        var since = (Int128)time * old.Tick.Ticks;
        if (old.Zone is not null && clock.Zone is not null)
            return since + clock.Until(old.ToDateTimeOffset(0)).Ticks;
        bool isDate = since + old.Start.Ticks is var ticks && ticks > TimeSpan.TicksPerDay && ticks < DateTime.MaxValue.Ticks - TimeSpan.TicksPerDay;
        return isDate ? clock.Until(old.ToDateTime(time)).Ticks : since + (old.Start - clock.Start).Ticks;
    }

    /// <summary>The lengths of the file's tick and of a shop's, in one measure.</summary>
    private (long Old, long New) TicksBeside(Shop shop) => Clock is { } old && shop.Clock is { } clock
        ? (old.Tick.Ticks, clock.Tick.Ticks)
        : (shop.Unit.Ticks, Unit.Name == shop.Unit.Name ? Unit.Ticks : shop.Unit.Ticks);

    /// <summary>The file's bound, unless one of its own schedules beats it.</summary>
    private long? BoundOf(int objective, Solution[] solutions) =>
        LowerBounds.ElementAtOrDefault(objective) is { } bound && solutions.All(solution => solution.Values[objective] >= bound) ? bound : null;

    private ImmutableArray<Limit> LimitsOn(ImmutableArray<IObjective> objectives) =>
    [
        .. MissedLimits.Select(limit => new Limit(objectives.FirstOrDefault(objective => objective.Name == limit.Objective) ?? Objective.Named(limit.Objective), limit.AtMost)),
    ];
}
