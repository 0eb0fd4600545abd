namespace JsspMopso;

/// <summary>Ties stated options to a shop's machines and resources, and leaves out those that could never run.</summary>
internal sealed class OptionResolver(ImmutableArray<Machine> machines, ImmutableArray<Resource> resources, TimeWording wording)
{
    // Finding resources whose shifts all meet is a hard problem, so the search for them is bounded.
    private const int MostCrewTries = 100_000;

    private readonly Dictionary<string, Machine> _machines = machines.ToDictionary(machine => machine.Name);
    private readonly Dictionary<string, Resource> _resources = resources.ToDictionary(resource => resource.Name);
    private readonly ILookup<string?, Resource> _pools = resources.ToLookup(resource => resource.Pool);
    private readonly Dictionary<string, ImmutableArray<Resource>> _needs = [];
    private readonly Dictionary<(WorkWeek?, Resource), WorkWeek?> _sharedWeeks = [];
    private int _optionCount;
    private int _seatCount;
    private int _triesLeft;

    /// <summary>By job and step, the machine that it is frozen on and its place there.</summary>
    public required Dictionary<(string Job, int Step), (string Machine, int Place)> Frozen { get; init; }

    /// <exception cref="InvalidInputException">None can run, or a resource is not declared.</exception>
    public ImmutableArray<MachineOption> Resolve(Operation operation)
    {
        var stated = operation.Definition.Options;
        if (Frozen.Count > 0 && Frozen.TryGetValue((operation.Job.Name, operation.Step), out var frozen))
            (stated, operation.FrozenPlace) = (stated.RemoveAll(option => option.Machine != frozen.Machine || option.Duration == 0), frozen.Place);
        var pin = operation.StartedAt is null ? operation.Pin : null;
        if (pin is not null)
            stated = WithinPin(stated, operation, pin);
        if (stated.IsEmpty)
            throw RefusalOfPin(operation, pin!);

        var usable = ImmutableArray.CreateBuilder<MachineOption>(stated.Length);
        int seats = 0;
        foreach (var option in stated)
        {
            var (machine, needs) = (_machines[option.Machine], NeedsOf(operation, option, pin));
            if (machine.Capacity is not null && option.Duration > 0)
                RequireSuitsOven(operation, option, needs);
            if (IsTooLarge(operation, option) || FindCrew(machine, needs, Stretch(operation, option)) is not { } crew)
                continue;
            usable.Add(new MachineOption(_optionCount++, operation, machine, option)
            {
                Needs = needs,
                AnyCrew = crew,
                FirstSeat = _seatCount,
            });
            seats = Math.Max(seats, needs.Length);
        }
        operation.Seats = new Range(_seatCount, _seatCount += seats);
        return usable.Count > 0 ? usable.DrainToImmutable() : throw Refusal(operation, stated);
    }

    /// <exception cref="InvalidInputException">One is not declared, or none ever works while the machine does.</exception>
    public ImmutableArray<Resource> SettersOf(Machine machine, string[] names)
    {
        ImmutableArray<Resource> setters = [.. names.SelectMany(name => Find(name, () => $"A setup on '{machine}'")).Distinct()];
        return setters.IsEmpty || setters.Any(setter => Share(machine.Hours.Week, setter) is not { LongestStretch: 0 })
            ? setters
            : throw new InvalidInputException($"Machine '{machine}' is set up by {Listed([setters])}, but they never work at the same time.");
    }

    // A method of its own, or its closure would be made for every step.
    private ImmutableArray<OptionDefinition> WithinPin(ImmutableArray<OptionDefinition> options, Operation operation, Pin pin) =>
        options.RemoveAll(option => option.Machine != pin.Machine || !Allows(pin, NeedsOf(operation, option, pin)));

    private static bool Allows(Pin pin, ImmutableArray<ImmutableArray<Resource>> needs) =>
        pin.With.IsEmpty || (pin.With.Length == needs.Length && Matching.Find([.. needs.Select(need => need.ToArray())]) is not null);

    private static InvalidInputException RefusalOfPin(Operation operation, Pin pin)
    {
        string crew = string.Concat(pin.With.Select(name => $" with '{name}'"));
        string cause = operation.FrozenPlace is null ? "cannot run there" : "cannot run there, or is frozen elsewhere";
        return operation.Refusal($"{operation.Subject()} is pinned to '{pin.Machine}'{crew}, but {cause}.");
    }

    private static void RequireSuitsOven(Operation operation, OptionDefinition option, ImmutableArray<ImmutableArray<Resource>> needs)
    {
        if ((!needs.IsEmpty ? "needs" : option.Setup > 0 ? "setup" : operation.OverlapAfter is not null ? "overlapAfter" : null) is { } rule)
            throw operation.Refusal($"{operation.Subject()} has {rule}, which has no meaning in an oven ('{option.Machine}' has a capacity).");
    }

    private bool IsTooLarge(Operation operation, OptionDefinition option) =>
        option.Duration > 0 && !operation.IsReported && operation.Size > _machines[option.Machine].Capacity;

    private IEnumerable<Resource> Find(string name, Func<string> subject) => _resources.TryGetValue(name, out var one) ? [one]
        : _pools.Contains(name) ? _pools[name]
        : throw new InvalidInputException($"{subject()} needs '{name}', which is not one of the shop's resources.");

    /// <summary>The unbroken working time that an option needs at least.</summary>
    private static long Stretch(Operation operation, OptionDefinition option) => operation switch
    {
        { EndedAt: not null } => 0,
        { Pausable: false, Remaining: null } => option.Duration,
        _ => Math.Min(1, option.Duration),
    };

    private static string Listed(ImmutableArray<ImmutableArray<Resource>> needs) =>
        string.Join(", and ", needs.Select(need => string.Join(" or ", need.Select(resource => $"'{resource}'"))));

    private ImmutableArray<ImmutableArray<Resource>> NeedsOf(Operation operation, OptionDefinition option, Pin? pin) =>
        operation.Definition.Needs.IsEmpty && option.Needs.IsEmpty ? [] : StatedNeeds(operation, option, pin);

    private ImmutableArray<ImmutableArray<Resource>> StatedNeeds(Operation operation, OptionDefinition option, Pin? pin)
    {
        ImmutableArray<ImmutableArray<Resource>> needs =
            [.. operation.Definition.Needs.Concat(option.Needs).Select(names => Intern(names, operation, pin))];
        SizeLimits.Require(needs.Length, SizeLimits.MaxNeeds, "needs", $"{Operation.NameStep(operation.Step, operation.Id)} of job '{operation.Job}'");
        return option.Duration > 0 ? needs : [];
    }

    /// <summary>Equal lists become one array, so that they can be compared at a glance.</summary>
    private ImmutableArray<Resource> Intern(ImmutableArray<string> names, Operation operation, Pin? pin)
    {
        ImmutableArray<Resource> need = [.. names.SelectMany(name => Find(name, operation.Subject)).Distinct().OrderBy(resource => resource.Index)];
        need = pin is { With.IsEmpty: false } ? need.RemoveAll(resource => !pin.With.Contains(resource.Name)) : need;
        string key = string.Concat(need.Select(resource => (char)resource.Index));
        return _needs.TryAdd(key, need) ? need : _needs[key];
    }

    private ImmutableArray<int>? FindCrew(Machine machine, ImmutableArray<ImmutableArray<Resource>> needs, long stretch)
    {
        if (machine.Hours.Week?.LongestStretch < stretch)
            return null;
        if (needs.IsEmpty)
            return [];

        bool Suits(Resource resource) => !(Share(machine.Hours.Week, resource)?.LongestStretch < stretch);
        Resource[][] lists = [.. needs.Select(need => need.Where(Suits).ToArray())];
        if (Matching.Find(lists) is not { } crew)
            return null;
        _triesLeft = MostCrewTries;
        bool meet = !(crew.Aggregate(machine.Hours.Week, Share)?.LongestStretch < stretch) || Complete(crew, 0, lists, machine.Hours.Week, stretch);
        return meet ? [.. crew.Select(resource => resource.Index)] : null;
    }

    private bool Complete(Resource[] crew, int filled, Resource[][] lists, WorkWeek? week, long stretch)
    {
        if (filled == crew.Length)
            return true;
        foreach (var resource in lists[filled].Except(crew[..filled]).TakeWhile(_ => --_triesLeft > 0))
        {
            var shared = Share(week, crew[filled] = resource);
            if (!(shared?.LongestStretch < stretch) && Complete(crew, filled + 1, lists, shared, stretch))
                return true;
        }
        return false;
    }

    private WorkWeek? Share(WorkWeek? week, Resource resource) =>
        _sharedWeeks.TryGetValue((week, resource), out var shared) ? shared : _sharedWeeks[(week, resource)] = WorkWeek.Both(week, resource.Hours.Week);

    private InvalidInputException Refusal(Operation operation, ImmutableArray<OptionDefinition> stated)
    {
        string step = operation.Subject();
        if (stated.All(option => IsTooLarge(operation, option)))
            return operation.Refusal($"{step} has the size {operation.Size}, but '{stated[0].Machine}' holds only {_machines[stated[0].Machine].Capacity}.");
        stated = stated.RemoveAll(option => IsTooLarge(operation, option));
        long? Longest(OptionDefinition option) => _machines[option.Machine].Hours.Week?.LongestStretch;
        if (stated.All(option => Longest(option) < Stretch(operation, option)))
        {
            var misfits = stated.Select(option => $"{wording.Length(option.Duration)} on '{option.Machine}', whose longest is {wording.Length(Longest(option)!.Value)}");
            return operation.Refusal($"{step} may not pause, but is longer than every shift: it needs {string.Join(", or ", misfits)}.");
        }

        var crewed = stated.First(option => !(Longest(option) < Stretch(operation, option)));
        var needs = NeedsOf(operation, crewed, operation.StartedAt is null ? operation.Pin : null);
        string cause = Matching.Find([.. needs.Select(need => need.ToArray())]) is null ? "but these are too few for each need to have its own"
            : operation.Pausable ? "but they never work at the same time"
            : $"but they never work together for the {wording.Length(crewed.Duration)} that it takes without a pause";
        return operation.Refusal($"{step} needs the machine '{crewed.Machine}' with {Listed(needs)}, {cause}.");
    }
}
