namespace JsspMopso;

/// <summary>Jobs, and the machines that they compete for. Immutable, valid by construction and safe to share between threads.</summary>
/// <remarks>Times are whole ticks. <see cref="Clock"/> says what a tick is, where the shop has real dates.</remarks>
public sealed partial class Shop
{
    // Of the operations. With this many that have a fair alternative, a shop is as flexible as any.
    private const double FullyFlexibleShare = 0.15;

    private readonly Dictionary<string, Job> _jobsByName;
    private readonly Dictionary<string, Machine> _machinesByName;
    private readonly Dictionary<string, Resource> _resourcesByName;

    internal Shop(ShopBuilder stated, ImmutableArray<Job> jobs, ImmutableArray<Machine> machines, ImmutableArray<Resource> resources)
    {
        (Name, Now, Clock, Unit, SameOrder) = (stated.CurrentName, stated.CurrentNow, stated.CurrentClock, stated.CurrentUnit, stated.KeepsOneOrder);
        (Jobs, Machines, Resources) = (jobs, machines, resources);
        Operations = [.. jobs.SelectMany(job => job.Operations)];
        Options = OptionsOf(Operations);
        _jobsByName = jobs.ToDictionary(job => job.Name);
        _machinesByName = machines.ToDictionary(machine => machine.Name);
        _resourcesByName = resources.ToDictionary(resource => resource.Name);
        InPrecedenceOrder = Precedence.Resolve(this);
        (PreviousPlan, KeepsIdleTime) = (stated.PreviousPlan, stated.KeepsIdleTime);
        Previous = PreviousPlan.IsEmpty ? null : new PreviousOrders(this, PreviousPlan);
        foreach (var (machine, definition) in machines.Zip(stated.Machines))
            machine.Frozen = [.. definition.Frozen.Select(frozen => _jobsByName[frozen.Job].Operations[frozen.Step])];
        HasFrozenWork = machines.Any(machine => !machine.Frozen.IsEmpty);

        SeatCount = Operations.LastOrDefault()?.Seats.End.Value ?? 0;
        HasDueDates = jobs.Any(job => job.Due is not null);
        HasCalendars = AllHours.Any(hours => hours.Calendar is not null);
        HasSetups = machines.Any(machine => machine.SetupTable is not null);
        HasGroups = Operations.Any(operation => operation.GroupMates.Length > 1);
        HasAssemblies = Operations.Any(operation => !operation.After.IsEmpty);
        Beginning = Math.Max(Now, jobs.Min(job => (long?)job.Release) ?? Now);
        HasOwnReleases = Operations.Any(operation => operation.OwnRelease > Math.Max(Now, operation.Job.Release));
        HasOverlaps = Operations.Any(operation => operation is { OverlapAfter: not null, Next: { StartedAt: null } });
        PinnedToTimes = [.. Operations.Where(step => step.PinnedStart is not null).OrderBy(step => step.PinnedStart)];
        LastRelease = Operations.Max(operation => (long?)Math.Max(operation.OwnRelease, operation.Job.Release)) ?? Now;
        Overtime = new Overtime(this);
        HasLatestEnds = !PinnedToTimes.IsEmpty || !Overtime.Steps.IsEmpty
            || Operations.Any(operation => operation is { NotAfter: not null, StartedAt: null });
        (HasOvens, HasSetters) = (Options.Any(option => option.IsInOven), machines.Any(machine => machine.NeedsSetters));
        HasWaitLimits = Operations.Any(operation => operation.LimitsWait || operation.AwaitsNext);
        HasLimits = HasLatestEnds || HasWaitLimits || jobs.Any(job => job.Deadline is not null)
            || machines.Any(machine => machine.SetupTable?.ForbidsAny == true);
        Horizon = jobs.IsEmpty ? Now : TimeRange.Horizon(this);
        StepDues = [.. from step in Operations where step.Due is not null select (step.Index, step.Due!.Time, step.Due.EarlyWeight, step.Due.Weight)];
        long lastDue = jobs.Select(job => job.Due ?? Horizon).Concat(StepDues.Select(due => due.Time)).Append(Horizon).Max();
        LatestUsefulEnd = Math.Min(TimeRange.MaxTime, lastDue + Horizon - Beginning);
        LongestMachineList = Machines.Max(machine => (int?)machine.Options.Length) ?? 0;
        int count = Math.Max(1, Operations.Length);
        MeanDuration = Math.Max(1, Operations.Sum(operation => operation.ShortestDuration) / count);
        Flexibility = Math.Min(1, Operations.Count(HasFairAlternative) / (FullyFlexibleShare * count));
        if (HasCalendars)
            LikelyTime.TabulateCalendars(this);
        LikelyTime.RequireWithinSeasons(this);
        Crews = new Crews(this);
        Outset = new Outset(this);
        if (HasWaitLimits)
            LongestWaits.RequirePossible(this);
        if (HasFrozenWork && new FrozenQueues(this, machines.Select(machine => machine.Frozen.AsEnumerable())).NextStuck() is { } stuck)
            throw stuck.Refusal($"The frozen work cannot be done: {stuck} must wait for work that is held back until it has run.");
        AnyJobOrder = SameOrder && !jobs.IsEmpty ? JobOrder.Any(this, stated.KnownOrder) : null;
    }

    /// <summary>The shop's name, which may be empty. The solver never reads it.</summary>
    public string Name { get; }

    /// <summary>The time before which only started operations may lie.</summary>
    public long Now { get; }

    /// <summary>What ties ticks to dates, or null for a shop of plain numbers.</summary>
    public ShopClock? Clock { get; }

    /// <summary>The unit in which times are shown to people.</summary>
    public TimeUnit Unit { get; }

    /// <summary>The jobs, in the order given. Only a shop that is under way may have none.</summary>
    public ImmutableArray<Job> Jobs { get; }

    /// <summary>The machines, in order of first mention.</summary>
    public ImmutableArray<Machine> Machines { get; }

    /// <summary>The operators, tools and fixtures, in the order declared.</summary>
    public ImmutableArray<Resource> Resources { get; }

    /// <summary>Whether there is one order of the jobs that every machine follows, as in a permutation flow shop.</summary>
    public bool SameOrder { get; }

    /// <summary>Every operation, job by job in route order.</summary>
    public ImmutableArray<Operation> Operations { get; }

    /// <summary>For a shop that is being planned again, the plan that is being replaced, against which changes are counted. Else empty.</summary>
    public ImmutableArray<Placement> PreviousPlan { get; }

    /// <summary>Whether any job has a due date.</summary>
    public bool HasDueDates { get; }

    /// <summary>A time by which every schedule ends, unless it idles for no reason.</summary>
    public long Horizon { get; }

    internal ImmutableArray<MachineOption> Options { get; }

    /// <summary>Every operation, each after all that it must follow.</summary>
    internal ImmutableArray<Operation> InPrecedenceOrder { get; }

    /// <summary>The first time at which open work could start. Times that count from here are small, whatever the dates.</summary>
    internal long Beginning { get; }

    /// <summary>The latest release of a job, or of one of its steps.</summary>
    internal long LastRelease { get; }

    /// <summary>A time by which every schedule ends that idles only for its due dates, or for as long again as it could take.</summary>
    internal long LatestUsefulEnd { get; }

    /// <summary>The steps that have due dates of their own, by index.</summary>
    internal ImmutableArray<(int Step, long Time, long EarlyWeight, long Weight)> StepDues { get; }

    /// <summary>The open steps whose starts are pinned, in the order of those.</summary>
    internal ImmutableArray<Operation> PinnedToTimes { get; }

    internal TimeWording Wording => new(Clock, Unit);

    internal Outset Outset { get; }

    internal PreviousOrders? Previous { get; }

    /// <summary>Whether the previous plan's idle time is its own, and not left by news. While that plan holds, a replan keeps it.</summary>
    internal bool KeepsIdleTime { get; }

    /// <summary>A plan that the replan which made this shop found on its way, for a search to start from. Else empty.</summary>
    internal ImmutableArray<Placement> KnownPlan { get; set; } = [];

    internal Crews Crews { get; }

    internal Overtime Overtime { get; }

    /// <summary>With <see cref="SameOrder"/>, an order to fall back on.</summary>
    internal JobOrder? AnyJobOrder { get; }

    internal IEnumerable<Hours> AllHours => Machines.Select(machine => machine.Hours).Concat(Resources.Select(resource => resource.Hours));

    /// <summary>The length of a schedule's list of held resources.</summary>
    internal int SeatCount { get; }

    /// <summary>The most options that any one machine has.</summary>
    internal int LongestMachineList { get; }

    /// <summary>The scale of the shop's times: an operation's mean duration on its quickest machine, and at least 1.</summary>
    internal long MeanDuration { get; }

    internal bool HasAlternatives => Options.Length > Operations.Length;

    internal bool HasCalendars { get; }

    internal bool HasSetups { get; }

    internal bool HasGroups { get; }

    internal bool HasAssemblies { get; }

    internal bool HasOwnReleases { get; }

    internal bool HasOverlaps { get; }

    internal bool HasLatestEnds { get; }

    internal bool HasOvens { get; }

    internal bool HasSetters { get; }

    /// <summary>Whether some step has a longest wait, or blocks.</summary>
    internal bool HasWaitLimits { get; }

    /// <summary>Whether a step's time can depend on work that comes after it, so that no single pass gives all times.</summary>
    internal bool HasKnots => HasOvens || HasSetters || HasWaitLimits;

    /// <summary>Whether it has hard rules that an order of the work can break: deadlines, latest ends, limits on waiting or forbidden changeovers.</summary>
    internal bool HasLimits { get; }

    internal bool HasFrozenWork { get; }

    internal bool HasNeeds => SeatCount > 0;

    /// <summary>Whether an operation can be held up by anything but its job and its machine.</summary>
    internal bool HasTies => HasAssemblies || HasNeeds || HasOwnReleases || HasOverlaps || HasKnots;

    /// <summary>Whether each job has one next step, which any machine order may take, as the textbook decoders assume.</summary>
    internal bool HasSimpleRoutes => !HasTies && !HasGroups && !SameOrder && !HasFrozenWork;

    /// <summary>Set when first needed. Threads that race make equal ones.</summary>
    internal ICompiledShop? Compiled { get; set; }

    /// <summary>From 0 to 1: how much the choice of machines matters.</summary>
    internal double Flexibility { get; }

    /// <summary>Starts an empty shop.</summary>
    public static ShopBuilder Builder() => new();

    /// <summary>Starts a shop that is a copy of this one, to add a rush order or a breakdown to.</summary>
    public ShopBuilder ToBuilder() => new(this);

    /// <summary>The job with exactly this name, or null.</summary>
    public Job? FindJob(string name) => _jobsByName.GetValueOrDefault(name);

    /// <summary>The machine with exactly this name, or null.</summary>
    public Machine? FindMachine(string name) => _machinesByName.GetValueOrDefault(name);

    /// <summary>The resource with exactly this name, or null.</summary>
    public Resource? FindResource(string name) => _resourcesByName.GetValueOrDefault(name);

    /// <summary>A copy in which each job is due at its release plus floor(<paramref name="factor"/> x its <see cref="Job.Work"/>).</summary>
    /// <exception cref="InvalidInputException">The factor is negative, or so large that a due date would overflow.</exception>
    public Shop WithDueDateFactor(decimal factor)
    {
        if (factor < 0 || factor > (decimal)TimeRange.MaxTime / Math.Max(1, Jobs.Max(job => (long?)job.Work) ?? 0))
            throw new InvalidInputException($"The due date factor must be at least 0 and keep due dates within {TimeRange.MaxTimeText}.");

        var builder = ToBuilder();
        foreach (var job in Jobs)
            builder.ChangeJob(job.Name, changed => changed.Due(job.Release + (long)decimal.Floor(factor * job.Work)));
        return builder.Build();
    }

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Name}{(Name.Length > 0 ? ": " : "")}{Jobs.Length} jobs, {Machines.Length} machines, {Operations.Length} operations";

    /// <summary>By machine, its work if every operation went to its quickest. Nothing weighs on one that is unlimited.</summary>
    internal long[] QuickestLoads()
    {
        long[] loads = new long[Machines.Length];
        foreach (var operation in Operations)
            loads[operation.Quickest.MachineIndex] += operation.Quickest.OccupiesMachine ? operation.ShortestDuration : 0;
        return loads;
    }

    /// <summary>A copy in which some steps have other pins, or this if none differs.</summary>
    internal Shop WithPins(IEnumerable<(Operation Step, Pin? Pin)> pins)
    {
        ShopBuilder? builder = null;
        foreach (var (step, pin) in pins.Where(each => each.Pin != each.Step.Pin))
            (builder ??= ToBuilder()).ExistingJob(step.Job.Name).Steps[step.Step] = step.Definition with { Pin = pin };
        return builder?.Build() ?? this;
    }

    /// <summary>A copy that also has the pins of a plan, as far as its steps can still run so. A step's own pin stands.</summary>
    internal Shop WithPinsOf(IEnumerable<Placement> plan) => !plan.Any(work => work.Pin is not null) ? this : WithPins(
        from work in PlanMatcher.Match(this, plan)
        let step = Find(work)
        where step is { Pin: null } && work.Pin?.Suits(step) == true
        select (step, work.Pin));

    /// <summary>The end that an open step's own limit, its overtime or its pinned start allows it, if it has any.</summary>
    /// <remarks>It guides a search. Where a load or a crew is left to choose, only the start tells whether a pin is kept.</remarks>
    internal long? LatestEndOf(Operation step)
    {
        if (step.PinnedStart is not { } start)
            return Overtime.LatestEndOf(step);

        long LongestLoad(MachineOption option) =>
            option.Machine.Options.Where(mate => mate.Operation.Family == step.Family).Max(mate => mate.Duration);
        long end = step.Options.Max(option => option.IsInOven
            ? Timing.After(start, LongestLoad(option), option.Calendar)
            : Timing.End(start, option, Crews.CalendarWith(option, option.AnyCrew.AsSpan())));
        return Math.Min(end, step.NotAfter ?? end);
    }

    /// <summary>The operation at a placement's place, in a plan that is numbered as this shop is.</summary>
    internal Operation? Find(Placement placement) =>
        placement.IsGone ? null : FindJob(placement.Job)?.Operations.ElementAtOrDefault(placement.Step);

    internal void RequireOwn(Operation operation, string argument)
    {
        if (operation.Index >= Operations.Length || Operations[operation.Index] != operation)
            throw new ArgumentException($"This is for another shop than the one that holds {operation}. A changed shop has new jobs and operations.", argument);
    }

    internal void RequireSame(Shop other, string argument)
    {
        if (other != this)
            throw new ArgumentException("This was made for another shop. Make each plug-in and graph from the shop that is being solved.", argument);
    }

    private bool HasFairAlternative(Operation operation) =>
        operation.Options.Length > 1 && operation.Options.Count(option => option.Duration - operation.ShortestDuration <= 2 * MeanDuration) > 1;

    // SelectMany would box each operation's array and its enumerator.
    private static ImmutableArray<MachineOption> OptionsOf(ImmutableArray<Operation> operations)
    {
        var options = ImmutableArray.CreateBuilder<MachineOption>(operations.Sum(operation => operation.Options.Length));
        foreach (var operation in operations)
            options.AddRange(operation.Options);
        return options.MoveToImmutable();
    }
}
