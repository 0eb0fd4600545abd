namespace JsspMopso;

/// <summary>One machine of a <see cref="Sketch"/>.</summary>
/// <param name="Machine">The first of the real machines that it stands for.</param>
/// <param name="Hours">When it works.</param>
internal sealed record Station(Machine Machine, Hours Hours)
{
    public string Name => Machine.Name;
}

/// <summary>Takes a resource, and the machines that can do nothing without it, as one machine; and finds the needs that still bind.</summary>
internal sealed class Stations
{
    private readonly bool _ignoresLostTime;
    private readonly Station[] _stations;
    private readonly HashSet<Resource> _absorbed = [];
    private readonly ILookup<Resource, Station> _users;
    private readonly Dictionary<ImmutableArray<Resource>, bool> _binds = [];

    public Stations(Shop shop, bool ignoresLostTime)
    {
        _ignoresLostTime = ignoresLostTime;
        _stations = [.. shop.Machines.Select(machine => new Station(machine, machine.Hours))];
        foreach (var machines in shop.Machines.GroupBy(IndispensableTo).Where(machines => machines.Key is not null))
            Absorb(machines.Key!, [.. machines], shop.SameOrder);

        var uses = shop.Options.SelectMany(option => option.Needs, (option, need) => (Need: need, Station: Of(option.Machine))).Distinct();
        _users = uses.SelectMany(use => use.Need, (use, resource) => (resource, use.Station)).ToLookup(use => use.resource, use => use.Station);
    }

    public Station Of(Machine machine) => _stations[machine.Index];

    /// <summary>Whether an operation could wait for a resource while its station is free.</summary>
    public bool CanBeHeldUp(Operation operation) => operation.Options.Any(option => option.Needs.Any(need => !option.OccupiesMachine || Binds(need)));

    private static Resource? IndispensableTo(Machine machine)
    {
        var work = machine.Options.Where(option => option.OccupiesMachine);
        var candidates = work.Take(1).SelectMany(option => option.Needs).Where(need => need.Length == 1).Select(need => need[0]);
        return candidates.FirstOrDefault(resource => work.All(option => option.Needs.Any(need => need is [var only] && only == resource)));
    }

    private void Absorb(Resource resource, Machine[] machines, bool sameOrder)
    {
        // One machine has one calendar and one table of setups, and takes each job at one turn.
        var calendars = machines.Select(machine => machine.Hours).Append(resource.Hours).Where(hours => hours.Calendar is not null);
        Hours[] hours = [.. calendars.DistinctBy(each => each.Signature)];
        bool Differs(Machine machine) => machine.SetupTable is not null || machine.Hours.Signature != machines[0].Hours.Signature;
        bool losesTimeUnevenly = hours.Length > 1 || (machines.Length > 1 && machines.Any(Differs));
        if ((losesTimeUnevenly && !_ignoresLostTime) || (sameOrder && machines.Length > 1))
            return;

        var station = new Station(machines[0], hours.FirstOrDefault(resource.Hours));
        foreach (var machine in machines)
            _stations[machine.Index] = station;
        _absorbed.Add(resource);
    }

    /// <summary>A need never binds if it lists a resource for each station that could ask, and they work whenever the stations do.</summary>
    private bool Binds(ImmutableArray<Resource> need)
    {
        if (_binds.TryGetValue(need, out bool binds))
            return binds;
        bool IsAlwaysThere(Resource resource) => _ignoresLostTime || resource.Hours.Calendar is null || _absorbed.Contains(resource);
        return _binds[need] = !need.All(IsAlwaysThere) || need.SelectMany(resource => _users[resource]).Distinct().Count() > need.Length;
    }
}
