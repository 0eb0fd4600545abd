namespace JsspMopso.Orleans;

/// <summary>A front that is traded over the network. Nothing enters unchecked, and no point leaves unless another dominates it. Not thread-safe.</summary>
internal sealed class SharedFront
{
    private const int OperationsPerMessage = 50_000;
    private const int OperationsKept = 2_000_000;

    private readonly List<Solution> _members = [];
    private readonly long _latestEnd;
    private ImmutableArray<long?>? _lowerBounds;

    /// <exception cref="InvalidInputException">An objective is neither built in nor among <paramref name="known"/>, or does not suit the shop.</exception>
    public SharedFront(Shop shop, string[] objectives, IEnumerable<IObjective> known)
    {
        Shop = shop;
        Objectives =
        [
            .. objectives.Select(name => known.Concat(Objective.BuiltIn).Append(Objective.ChangedOperations).FirstOrDefault(objective => objective.Name == name)
                ?? throw new InvalidInputException($"The objective '{name}' is not built in, and is not registered here.")),
        ];
        foreach (var objective in Objectives)
            objective.Validate(shop);

        // Work may idle far past the horizon, but not until a sum could overflow into a value that looks good.
        double weights = shop.Jobs.Sum(job => 1.0 + job.Weight) + shop.Operations.Sum(step => (double?)step.Due?.Weight ?? 0);
        _latestEnd = shop.Horizon + (long)(long.MaxValue / 4 / Math.Max(1, weights));
    }

    public Shop Shop { get; }

    public ImmutableArray<IObjective> Objectives { get; }

    /// <summary>Those of the run's plug-ins. A client has none, and takes the silos' word for them.</summary>
    public IReadOnlyList<IConstraint> Constraints { get; init; } = [];

    public ImmutableArray<long?> LowerBounds =>
        _lowerBounds ??= [.. Objectives.Select(objective => Shop.Jobs.IsEmpty ? null : objective.LowerBound(Shop))];

    public IReadOnlyList<Solution> Members => _members;

    /// <summary>Each member's values, and after them its excess over the hard rules if it has any.</summary>
    public long[][] Points => [.. _members.Select(PointOf)];

    /// <summary>A shop with no jobs has just one schedule.</summary>
    public bool MeetsLowerBounds =>
        Shop.Jobs.IsEmpty || (_members is [{ Excess: 0 } only] && only.Values.Zip(LowerBounds).All(pair => pair.First <= pair.Second));

    private int OperationCount => Math.Max(1, Shop.Operations.Length);

    /// <summary>An empty front for a run on a silo.</summary>
    /// <exception cref="InvalidInputException">An objective or a plug-in is not registered there, or does not suit the shop.</exception>
    public static SharedFront OnSilo(RunRequest request, IslandOptions options)
    {
        var shop = ShopFile.Parse(request.ShopJson);
        var constraints = options.SolverWith(request.PlugIns).Build().Constraints;
        foreach (var constraint in constraints)
            constraint.Validate(shop);
        return new SharedFront(shop, request.Objectives, options.Objectives) { Constraints = constraints };
    }

    public static PackedSchedule Pack(Solution solution)
    {
        ScheduledOperation[] operations = [.. solution.Schedule.Operations];
        int[] held = [.. operations.SelectMany(each => solution.Schedule.ResourcesOf(each.Operation)).Select(resource => resource.Index)];
        PackedSetup[] setups = [.. solution.Schedule.Shop.Resources.SelectMany(solution.Schedule.SetupsBy)
            .Select(setup => new PackedSetup(setup.Operation.Index, setup.Setter!.Index, setup.Start, setup.End))];
        return new PackedSchedule(
            [.. operations.Select(each => each.Operation.Options.IndexOf(each.Option))], [.. operations.Select(each => each.Start)], [.. operations.Select(each => each.End - each.Start)])
        {
            Held = held.Length > 0 ? held : null,
            Setups = setups.Length > 0 ? setups : null,
            Breaches = solution.IsFeasible
                ? null
                : [.. solution.Breaches.Where(breach => breach.Operation is null).Select(breach => new PackedBreach(breach.Rule, breach.Amount))],
        };
    }

    /// <summary>Checks and evaluates a schedule from the network. Null if it is not a schedule of this shop.</summary>
    public Solution? Unpack(PackedSchedule? packed)
    {
        var operations = Shop.Operations;
        if (packed is not ({ } choices, { } starts, { } lengths) || choices.Length != operations.Length || starts.Length != operations.Length || lengths.Length != operations.Length
            || operations.Any(operation => (uint)choices[operation.Index] >= operation.Options.Length))
            return null;
        if (packed.Held?.Any(resource => (uint)resource >= Shop.Resources.Length) == true
            || packed.Setups?.Any(setup => setup is null || (uint)setup.Setter >= Shop.Resources.Length) == true)
            return null;
        try
        {
            var schedule = Schedule.AllowingBreaches(Shop, Placements(packed));
            var constraints = Constraints.Count > 0 ? Constraints : packed.Breaches ?? [];
            return schedule.Makespan <= _latestEnd ? new Solution(schedule, Objectives).Under(constraints) : null;
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    public bool Accept(PackedSchedule packed) => Unpack(packed) is { } solution && Add(solution);

    /// <summary>Adds a solution that nothing covers. A full front takes only what replaces a member or is the best in some objective.</summary>
    public bool Add(Solution solution)
    {
        if (_members.Exists(member => member.Covers(solution)))
            return false;
        bool hasRoom = _members.RemoveAll(solution.Covers) > 0 || _members.Count < Math.Clamp(OperationsKept / OperationCount, 8, 1000);
        if (!hasRoom && solution.Values.Index().All(value => _members.Exists(member => member.Values[value.Index] <= value.Item)))
            return false;
        _members.Add(solution);
        return true;
    }

    /// <summary>A message's worth of the members that the other side's points do not cover, the newest first.</summary>
    public PackedSchedule[] Beyond(long[][] theirs) => Beyond(_members, theirs);

    public PackedSchedule[] Beyond(IEnumerable<Solution> ours, long[][] theirs) =>
    [
        .. ours.Reverse()
            .Where(member => !theirs.Any(point => Covers(point, member)))
            .Take(Math.Max(1, OperationsPerMessage / OperationCount))
            .Select(Pack),
    ];

    private static long ExcessOf(Solution solution) => long.CreateSaturating(solution.Excess);

    private static long[] PointOf(Solution solution) => solution.Excess > 0 ? [.. solution.Values, ExcessOf(solution)] : [.. solution.Values];

    private static bool Covers(long[] point, Solution solution) => point.ElementAtOrDefault(solution.Values.Length) is var excess && excess != ExcessOf(solution)
        ? excess < ExcessOf(solution)
        : point.Zip(solution.Values).All(pair => pair.First <= pair.Second);

    private IEnumerable<Placement> Placements(PackedSchedule packed)
    {
        var (choices, starts, lengths) = packed;
        var (seat, setups) = (0, (packed.Setups ?? []).ToLookup(setup => setup.Operation));
        foreach (var (i, operation) in Shop.Operations.Index())
        {
            var option = operation.Options[choices[i]];
            ImmutableArray<string> crew = [.. (packed.Held ?? []).Skip(seat).Take(option.Needs.Length).Select(resource => Shop.Resources[resource].Name)];
            seat += option.Needs.Length;
            var placement = new Placement(operation.Job.Name, operation.Step, option.Machine.Name, starts[i], starts[i] + lengths[i]) { With = crew };
            yield return setups[i].FirstOrDefault() is { } setup
                ? placement with { Setter = Shop.Resources[setup.Setter].Name, SetupStart = setup.Start, SetupEnd = setup.End }
                : placement;
        }
    }
}
