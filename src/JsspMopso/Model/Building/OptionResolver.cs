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
    private readonly Dictionary<(WorkCalendar, Resource), WorkCalendar> _sharedCalendars = [];
    private readonly bool _resourcesHaveOvertime = resources.Any(HasOvertime);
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
            for (int earlier = 0; earlier < usable.Count && !needs.IsEmpty; earlier++)
                needs = WithoutCrewsOf(usable[earlier], machine, option, needs);
            if (option.Duration == 0 && HasInstantOn(machine, usable))
                continue;
            if (IsTooLarge(operation, option) || FindCrew(machine, needs, Stretch(operation, option)) is not { } crew)
                continue;
            usable.Add(new MachineOption(_optionCount++, operation, machine, option)
            {
                Needs = needs,
                AnyCrew = crew,
                MayNeedOvertime = option.Duration > 0 && operation.EndedAt is null && MayNeedOvertime(operation, option, machine, needs),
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
        return setters.IsEmpty || FindCrew(machine, [setters], stretch: 1) is not null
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

    private ImmutableArray<Resource> Intern(ImmutableArray<string> names, Operation operation, Pin? pin)
    {
        ImmutableArray<Resource> need = [.. names.SelectMany(name => Find(name, operation.Subject)).Distinct().OrderBy(resource => resource.Index)];
        need = pin is { With.IsEmpty: false } ? need.RemoveAll(resource => !pin.With.Contains(resource.Name)) : need;
        return Intern(need);
    }

    /// <summary>Equal lists become one array, so that they can be compared at a glance.</summary>
    private ImmutableArray<Resource> Intern(ImmutableArray<Resource> need)
    {
        string key = string.Concat(need.Select(resource => (char)resource.Index));
        return _needs.TryAdd(key, need) ? need : _needs[key];
    }

    /// <summary>
    /// A plan gives a machine, a crew and times, and means the first option that fits. So no later one has other terms for
    /// those.
    /// </summary>
    private ImmutableArray<ImmutableArray<Resource>> WithoutCrewsOf(
        MachineOption earlier, Machine machine, OptionDefinition option, ImmutableArray<ImmutableArray<Resource>> needs)
    {
        bool looksAlike = earlier.Machine == machine && earlier.Duration == option.Duration && earlier.Needs.Length == needs.Length;
        if (!looksAlike || (earlier.Cost, earlier.Setup, earlier.Definition.Times) == (option.Cost, option.Setup, option.Times))
            return needs;

        // Where two lists have more to offer, what is left is no choice of one from each.
        ImmutableArray<Resource>[] others = [.. needs.Zip(earlier.Needs, (need, taken) => need.RemoveRange(taken))];
        int seat = Math.Max(0, Array.FindIndex(others, need => !need.IsEmpty));
        return others.Count(need => !need.IsEmpty) > 1 ? needs : needs.SetItem(seat, Intern(others[seat]));
    }

    /// <summary>Work of no duration has no crew, so nothing in a plan tells two such options on one machine apart.</summary>
    private static bool HasInstantOn(Machine machine, IEnumerable<MachineOption> options) =>
        options.Any(option => option.Machine == machine && option.Duration == 0);

    private static bool HasOvertime(Resource resource) => resource.Hours.ExtraHours.Length > 0;

    private bool HasOvertime(Machine machine, ImmutableArray<ImmutableArray<Resource>> needs) =>
        machine.Hours.ExtraHours.Length > 0 || (_resourcesHaveOvertime && needs.Any(need => need.Any(HasOvertime)));

    private bool MayNeedOvertime(Operation operation, OptionDefinition option, Machine machine, ImmutableArray<ImmutableArray<Resource>> needs)
    {
        // In an oven, a step that may not pause lasts as long as any other of its load.
        long stretch = machine.Capacity is not null && !operation.Pausable ? long.MaxValue : Stretch(operation, option);
        return (HasOvertime(machine, needs) && ShiftsMayFallShort(machine, needs, stretch))
            || (machine.NeedsSetters && HasOvertime(machine, [machine.Setters]) && ShiftsMayFallShort(machine, [machine.Setters], 1));
    }

    /// <summary>Exact for one need. Crews are too many to try, so of any further need all resources are taken together.</summary>
    private bool ShiftsMayFallShort(Machine machine, ImmutableArray<ImmutableArray<Resource>> needs, long stretch)
    {
        var week = needs.Skip(1).SelectMany(need => need).Aggregate(machine.Hours.Week, Share);
        return needs.IsEmpty ? week?.LongestStretch < stretch : needs[0].Any(resource => Share(week, resource)?.LongestStretch < stretch);
    }

    /// <summary>A crew that can do the work in any week, or else one that can in overtime.</summary>
    /// <remarks>Downtime does not count, so that a breakdown leaves a shop with a breach rather than no shop.</remarks>
    private ImmutableArray<int>? FindCrew(Machine machine, ImmutableArray<ImmutableArray<Resource>> needs, long stretch)
    {
        if (machine.Hours.Week?.LongestStretch < stretch && machine.Hours.UsualCalendar.LongestStretch < stretch)
            return null;
        if (needs.IsEmpty)
            return [];

        bool MeetInShifts(Resource[] crew) => !(crew.Aggregate(machine.Hours.Week, Share)?.LongestStretch < stretch);
        bool MeetAtAll(Resource[] crew) => crew.Aggregate(machine.Hours.UsualCalendar, Share).LongestStretch >= stretch;
        return FindCrew(needs, MeetInShifts) ?? (HasOvertime(machine, needs) ? FindCrew(needs, MeetAtAll) : null);
    }

    private ImmutableArray<int>? FindCrew(ImmutableArray<ImmutableArray<Resource>> needs, Func<Resource[], bool> meet)
    {
        Resource[][] lists = [.. needs.Select(need => need.Where(resource => meet([resource])).ToArray())];
        if (Matching.Find(lists) is not { } crew)
            return null;
        _triesLeft = MostCrewTries;
        return meet(crew) || Complete(crew, 0, lists, meet) ? [.. crew.Select(resource => resource.Index)] : null;
    }

    private bool Complete(Resource[] crew, int filled, Resource[][] lists, Func<Resource[], bool> meet)
    {
        if (filled == crew.Length)
            return true;
        foreach (var resource in lists[filled].Except(crew[..filled]).TakeWhile(_ => --_triesLeft > 0))
        {
            crew[filled] = resource;
            if (meet(crew[..(filled + 1)]) && Complete(crew, filled + 1, lists, meet))
                return true;
        }
        return false;
    }

    private WorkWeek? Share(WorkWeek? week, Resource resource) =>
        _sharedWeeks.TryGetValue((week, resource), out var shared) ? shared : _sharedWeeks[(week, resource)] = WorkWeek.Both(week, resource.Hours.Week);

    private WorkCalendar Share(WorkCalendar calendar, Resource resource) => _sharedCalendars.TryGetValue((calendar, resource), out var shared)
        ? shared
        : _sharedCalendars[(calendar, resource)] = calendar.Both(resource.Hours.UsualCalendar);

    private InvalidInputException Refusal(Operation operation, ImmutableArray<OptionDefinition> stated)
    {
        string step = operation.Subject();
        if (stated.All(option => IsTooLarge(operation, option)))
            return operation.Refusal($"{step} has the size {operation.Size}, but '{stated[0].Machine}' holds only {_machines[stated[0].Machine].Capacity}.");
        stated = stated.RemoveAll(option => IsTooLarge(operation, option));
        long Longest(OptionDefinition option) => _machines[option.Machine].Hours.UsualCalendar.LongestStretch;
        if (stated.All(option => Longest(option) < Stretch(operation, option)))
        {
            var misfits = stated.Select(option =>
                $"{wording.Length(option.Duration)} on '{option.Machine}', whose longest is {wording.Length(Longest(option))}");
            return operation.Refusal($"{step} may not pause, but is longer than every shift: it needs {string.Join(", or ", misfits)}.");
        }

        var crewed = stated.First(option => Longest(option) >= Stretch(operation, option));
        var needs = NeedsOf(operation, crewed, operation.StartedAt is null ? operation.Pin : null);
        string cause = Matching.Find([.. needs.Select(need => need.ToArray())]) is null ? "but these are too few for each need to have its own"
            : operation.Pausable ? "but they never work at the same time"
            : $"but they never work together for the {wording.Length(crewed.Duration)} that it takes without a pause";
        return operation.Refusal($"{step} needs the machine '{crewed.Machine}' with {Listed(needs)}, {cause}.");
    }
}
