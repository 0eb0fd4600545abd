namespace JsspMopso;

/// <summary>Collects a shop. Not thread-safe.</summary>
/// <remarks>A method throws <see cref="InvalidInputException"/> as soon as what it is given can be seen to be wrong.</remarks>
public sealed partial class ShopBuilder
{
    private readonly OrderedDictionary<string, JobBuilder> _jobs = [];

    // Taking a job out of the lists costs their length, so removed jobs are swept out together.
    private readonly HashSet<string> _removed = [];
    private readonly OrderedDictionary<string, MachineBuilder> _machines = [];
    private readonly OrderedDictionary<string, ResourceBuilder> _resources = [];
    private TimeUnit? _unit;

    internal ShopBuilder()
    {
    }

    internal ShopBuilder(Shop shop)
    {
        (CurrentName, CurrentNow, CurrentClock, _unit) = (shop.Name, shop.Now, shop.Clock, shop.Unit == TimeUnit.Tick && shop.Clock is null ? null : shop.Unit);
        foreach (var machine in shop.Machines)
            _machines.Add(machine.Name, new MachineBuilder(this, machine));
        foreach (var resource in shop.Resources)
            _resources.Add(resource.Name, new ResourceBuilder(this, resource));
        (KeepsOneOrder, PreviousPlan, KeepsIdleTime, MayBeEmpty) = (shop.SameOrder, shop.PreviousPlan, shop.KeepsIdleTime, true);
        KnownOrder = shop.AnyJobOrder?.AsPlan(shop) ?? [];
        foreach (var job in shop.Jobs)
            _jobs.Add(job.Name, new JobBuilder(this, job));
    }

    internal string CurrentName { get; private set; } = "";

    internal TimeUnit CurrentUnit => _unit ?? CurrentClock?.NaturalUnit ?? TimeUnit.Tick;

    internal TimeWording Wording => new(CurrentClock, CurrentUnit);

    internal bool KeepsOneOrder { get; private set; }

    internal ImmutableArray<Placement> PreviousPlan { get; set; } = [];

    /// <inheritdoc cref="Shop.KeepsIdleTime"/>
    internal bool KeepsIdleTime { get; set; }

    /// <summary>With one order of jobs: a plan whose order is worth trying if the previous plan's does not suit.</summary>
    internal ImmutableArray<Placement> KnownOrder { get; set; } = [];

    /// <summary>A shop that is under way may have run out of jobs. In a new one, they were forgotten.</summary>
    internal bool MayBeEmpty { get; set; }

    internal IEnumerable<MachineBuilder> Machines => Swept()._machines.Values;

    internal IEnumerable<JobBuilder> Jobs => Swept()._jobs.Values;

    internal ShopClock? CurrentClock { get; private set; }

    internal long CurrentNow { get; private set; }

    internal ShopClock RequiredClock => ShopClock.Required(CurrentClock);

    /// <summary>Names the shop.</summary>
    public ShopBuilder Named(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        CurrentName = name;
        return this;
    }

    /// <summary>States the date of time 0 and the length of a tick. Call it once, before giving any date or <see cref="TimeSpan"/>.</summary>
    public ShopBuilder Clock(DateTime start, TimeSpan tick) => Clock(new ShopClock(start, tick));

    /// <summary>The same in a time zone. Ticks are then elapsed time, shifts and holidays follow the wall clock, and dates may be instants.</summary>
    /// <param name="start">What the zone's clocks read at time 0.</param>
    /// <param name="tick">The length of a tick.</param>
    /// <param name="zone">The zone, such as <c>TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin")</c>.</param>
    public ShopBuilder Clock(DateTime start, TimeSpan tick, TimeZoneInfo zone) => Clock(new ShopClock(start, tick, zone));

    /// <summary>The same from an instant, which may not lie in the second pass of an hour that the clocks repeat.</summary>
    public ShopBuilder Clock(DateTimeOffset start, TimeSpan tick, TimeZoneInfo zone) => Clock(start.UtcDateTime, tick, zone);

    /// <summary>Sets the unit in which times are shown. By default that is the tick or, with a clock, the shortest of s, min, h and d that holds whole ticks.</summary>
    public ShopBuilder Unit(TimeUnit unit)
    {
        ArgumentNullException.ThrowIfNull(unit);
        _unit = unit;
        return this;
    }

    /// <summary>Sets the time before which only started operations may lie. The default is 0.</summary>
    public ShopBuilder Now(long time)
    {
        CurrentNow = TimeRange.RequireTime(time, "time now", "the shop");
        MayBeEmpty = true;
        return this;
    }

    /// <summary>Sets the time now, rounded up to a tick.</summary>
    public ShopBuilder Now(DateTime time) => Now(RequiredClock.ToTicks(time));

    /// <inheritdoc cref="Now(DateTime)"/>
    public ShopBuilder Now(DateTimeOffset time) => Now(RequiredClock.ToTicks(time));

    /// <summary>Adds a job under a name that is new to the shop.</summary>
    public ShopBuilder Job(string name, Action<JobBuilder> describe)
    {
        ArgumentNullException.ThrowIfNull(describe);
        if (_removed.Contains(RequireName(name, "job")))
            Swept();
        if (_jobs.ContainsKey(name))
            throw new InvalidInputException($"There are two jobs named '{name}'.");

        var job = new JobBuilder(this, name);
        int machineCount = _machines.Count;
        try
        {
            describe(job);
            job.RequireDistinct();
        }
        catch
        {
            // A job that is refused must not leave its machines behind.
            while (_machines.Count > machineCount)
                _machines.RemoveAt(_machines.Count - 1);
            throw;
        }
        if (job.Steps.Count == 0)
            throw new InvalidInputException($"Job '{name}' has no operations.");
        _jobs.Add(name, job);
        return this;
    }

    /// <summary>Changes a job that the shop already has. New steps go to the end of its route.</summary>
    public ShopBuilder ChangeJob(string name, Action<JobBuilder> change)
    {
        ArgumentNullException.ThrowIfNull(change);
        change(ExistingJob(name));
        ExistingJob(name).RequireDistinct();
        return this;
    }

    /// <summary>Removes a job that the shop has.</summary>
    public ShopBuilder RemoveJob(string name)
    {
        _removed.Add(ExistingJob(name).Name);
        return this;
    }

    /// <summary>Declares a machine, or adds to what is known of it. Naming a machine in a job declares it too.</summary>
    public ShopBuilder Machine(string name, Action<MachineBuilder>? describe = null)
    {
        var machine = Swept().Declare(name);
        describe?.Invoke(machine);
        return this;
    }

    /// <summary>Declares an operator, tool or fixture, or adds to what is known of it. A job can need only those that are declared.</summary>
    public ShopBuilder Resource(string name, Action<ResourceBuilder>? describe = null)
    {
        var resource = DeclareResource(name);
        describe?.Invoke(resource);
        return this;
    }

    /// <summary>Sets whether every machine must take the jobs in one and the same order. By default each has its own.</summary>
    public ShopBuilder SameOrder(bool same = true)
    {
        KeepsOneOrder = same;
        return this;
    }

    internal ShopBuilder Clock(ShopClock clock)
    {
        if (CurrentClock is not null && CurrentClock != clock)
            throw new InvalidInputException("The shop already has a clock, and another would change the meaning of every time in it.");
        CurrentClock = clock;
        return this;
    }

    /// <summary>A builder with the same content, which need not be a valid shop yet.</summary>
    internal ShopBuilder Copy()
    {
        var copy = new ShopBuilder { CurrentName = CurrentName, CurrentNow = CurrentNow, CurrentClock = CurrentClock, KeepsOneOrder = KeepsOneOrder };
        (copy._unit, copy.MayBeEmpty) = (_unit, MayBeEmpty);
        (copy.PreviousPlan, copy.KeepsIdleTime, copy.KnownOrder) = (PreviousPlan, KeepsIdleTime, KnownOrder);
        foreach (var machine in Machines)
            copy._machines.Add(machine.Name, new MachineBuilder(copy, machine));
        foreach (var (name, resource) in _resources)
            copy._resources.Add(name, new ResourceBuilder(copy, resource));
        foreach (var job in _jobs.Values)
            copy._jobs.Add(job.Name, job.CopyFor(copy));
        return copy;
    }

    internal MachineBuilder Declare(string name)
    {
        if (_machines.TryGetValue(RequireName(name, "machine"), out var machine))
            return machine;
        if (_resources.ContainsKey(name))
            throw SharedName(name);
        SizeLimits.RequireMachines(_machines.Count + 1);
        _machines.Add(name, machine = new MachineBuilder(this, name));
        return machine;
    }

    internal ResourceBuilder DeclareResource(string name)
    {
        if (_resources.TryGetValue(RequireName(name, "resource"), out var resource))
            return resource;
        RequireNoMachine(name);
        SizeLimits.Require(_resources.Count + 1, SizeLimits.MaxResources, "resources");
        _resources.Add(name, resource = new ResourceBuilder(this, name));
        return resource;
    }

    internal string RequireResource(string name) =>
        _resources.ContainsKey(name) || _resources.Values.Any(each => each.Pool == name)
            ? name
            : throw new InvalidInputException($"'{name}' is needed, but is not one of the shop's resources. Declare it among them.");

    internal static string RequireName(string name, string kind) =>
        string.IsNullOrWhiteSpace(name) ? throw new InvalidInputException($"A {kind} has an empty name.") : name;

    private static InvalidInputException SharedName(string name) => new($"'{name}' names both a machine and a resource. Give one of them another name.");

    internal JobBuilder? FindJob(string name) => _removed.Contains(name) ? null : _jobs.GetValueOrDefault(name);

    internal JobBuilder ExistingJob(string name) => FindJob(name) ?? throw new InvalidInputException($"The shop has no job named '{name}'.");

    internal void RequireNoMachine(string name)
    {
        if (_machines.ContainsKey(name))
            throw SharedName(name);
    }

    internal bool HasResource(string name) => _resources.ContainsKey(name);

    /// <summary>Takes the steps off the lists of frozen work that have started, or whose frozen time is over.</summary>
    internal void EndFreezes()
    {
        foreach (var frozen in Machines.Select(machine => machine.Frozen))
        {
            foreach (var (job, place) in frozen.ToArray())
            {
                var steps = ExistingJob(job).Steps;
                if (steps[place].StartedAt is null && !(steps[place].FrozenUntil <= CurrentNow))
                    continue;
                frozen.Remove((job, place));
                steps[place] = steps[place] with { FrozenUntil = null };
            }
        }
    }

    /// <summary>Takes away each longest wait that began with started work, and is over by now.</summary>
    /// <returns>The steps that had them.</returns>
    internal List<string> DropWaitsThatRanOut(Func<(string Job, int Step), long> endOf)
    {
        List<string> dropped = [];
        foreach (var job in Jobs)
        {
            int step = job.Steps.FindLastIndex(each => each.StartedAt is not null);
            if (step < 0 || step + 1 == job.Steps.Count || job.Steps[step].MaxWait is not { } wait || endOf((job.Name, step)) + wait >= CurrentNow)
                continue;
            job.Steps[step] = job.Steps[step] with { MaxWait = null };
            dropped.Add(job.Describe(step));
        }
        return dropped;
    }

    private ShopBuilder Swept()
    {
        if (_removed.Count == 0)
            return this;
        JobBuilder[] kept = [.. _jobs.Values.Where(job => !_removed.Contains(job.Name))];
        _jobs.Clear();
        foreach (var job in kept)
            _jobs.Add(job.Name, job);
        foreach (var machine in _machines.Values)
            machine.Frozen.RemoveAll(frozen => _removed.Contains(frozen.Job));
        _removed.Clear();
        return this;
    }
}
