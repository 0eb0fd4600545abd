namespace JsspMopso.Orleans;

/// <summary>A front that is traded over the network. Nothing enters unchecked, and no point leaves unless another dominates it. Not thread-safe.</summary>
internal sealed class SharedFront
{
    private const int OperationsPerMessage = 50_000;
    private const int OperationsKept = 2_000_000;

    private readonly List<Solution> _members = [];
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
    }

    public Shop Shop { get; }

    public ImmutableArray<IObjective> Objectives { get; }

    public ImmutableArray<long?> LowerBounds => _lowerBounds ??= [.. Objectives.Select(objective => objective.LowerBound(Shop))];

    public IReadOnlyList<Solution> Members => _members;

    public long[][] Points => [.. _members.Select(member => member.Values.ToArray())];

    public bool MeetsLowerBounds => _members is [var only] && only.Values.Zip(LowerBounds).All(pair => pair.First <= pair.Second);

    public static PackedSchedule Pack(Solution solution)
    {
        ScheduledOperation[] operations = [.. solution.Schedule.Operations];
        int[] held = [.. operations.SelectMany(each => solution.Schedule.ResourcesOf(each.Operation)).Select(resource => resource.Index)];
        return new PackedSchedule(
            [.. operations.Select(each => each.Operation.Options.IndexOf(each.Option))], [.. operations.Select(each => each.Start)], [.. operations.Select(each => each.End - each.Start)])
        {
            Held = held.Length > 0 ? held : null,
        };
    }

    /// <summary>Checks and evaluates a schedule from the network. Null if it is not a feasible schedule of this shop.</summary>
    public Solution? Unpack(PackedSchedule? packed)
    {
        var operations = Shop.Operations;
        if (packed is not ({ } choices, { } starts, { } lengths) || choices.Length != operations.Length || starts.Length != operations.Length || lengths.Length != operations.Length
            || operations.Any(operation => (uint)choices[operation.Index] >= operation.Options.Length))
            return null;
        if (packed.Held?.Any(resource => (uint)resource >= Shop.Resources.Length) == true)
            return null;
        try
        {
            var schedule = Schedule.From(Shop, Placements(packed));

            // Beyond the horizon, a sum could overflow into a value that looks good.
            return schedule.Makespan <= Shop.Horizon ? new Solution(schedule, Objectives) : null;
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
        bool hasRoom = _members.RemoveAll(solution.Covers) > 0 || _members.Count < Math.Clamp(OperationsKept / Shop.Operations.Length, 8, 1000);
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
            .Where(member => !theirs.Any(point => point.Zip(member.Values).All(pair => pair.First <= pair.Second)))
            .Take(Math.Max(1, OperationsPerMessage / Shop.Operations.Length))
            .Select(Pack),
    ];

    private IEnumerable<Placement> Placements(PackedSchedule packed)
    {
        var (choices, starts, lengths) = packed;
        int seat = 0;
        foreach (var (i, operation) in Shop.Operations.Index())
        {
            var option = operation.Options[choices[i]];
            ImmutableArray<string> crew = [.. (packed.Held ?? []).Skip(seat).Take(option.Needs.Length).Select(resource => Shop.Resources[resource].Name)];
            seat += option.Needs.Length;
            yield return new Placement(operation.Job.Name, operation.Step, option.Machine.Name, starts[i], starts[i] + lengths[i]) { With = crew };
        }
    }
}
