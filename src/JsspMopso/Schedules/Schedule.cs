namespace JsspMopso;

/// <summary>A plan that can be carried out: a machine, a start and an end for every operation. Immutable and safe to share between threads.</summary>
/// <remarks>It is feasible unless it has <see cref="Breaches"/>, which only a shop with hard rules such as deadlines allows.</remarks>
public sealed partial class Schedule
{
    private readonly int[] _options;
    private readonly long[] _ends;
    private readonly int[] _held;
    private readonly Bookings _bookings;
    private bool? _hasIdleTime;

    internal Schedule(Shop shop, int[] options, long[] ends, int[] held, Bookings bookings)
    {
        Shop = shop;
        _options = options;
        _ends = ends;
        _held = held;
        _bookings = bookings;
    }

    /// <summary>The shop that is scheduled.</summary>
    public Shop Shop { get; }

    /// <summary>The end of the last operation, or 0 in a shop with no jobs left.</summary>
    public long Makespan => _ends.Length > 0 ? _ends.Max() : 0;

    /// <summary>Every operation, in the order of <see cref="Shop.Operations"/>.</summary>
    public IEnumerable<ScheduledOperation> Operations => Shop.Operations.Select(operation => this[operation]);

    /// <summary>The jobs that end after their due dates.</summary>
    public IReadOnlyList<Job> LateJobs => [.. Shop.Jobs.Where(job => Completion(job) > job.Due)];

    /// <summary>The deadlines, latest ends, pinned times, limits on waiting and forbidden changeovers that it does not keep.</summary>
    public IReadOnlyList<Breach> Breaches => field ??= Shop.HasLimits ? [.. new FeasibilityCheck(this).Violations.Select(BreachOf)] : [];

    /// <summary>Whether some operation could start earlier with every order kept, as after <see cref="JustInTime(long)"/>.</summary>
    public bool HasIdleTime => (HasGivenTimes || Shop.HasSetters) && (_hasIdleTime ??= new ScheduleAnalysis(this).HasIdleTime());

    /// <summary>The schedule in the form that <c>IObjective.Evaluate</c> takes.</summary>
    public ScheduleView View => new(Shop, _options, _ends, _held, _bookings, successors: null, owner: this);

    /// <summary>The machines' orders, as <see cref="MachineOrder"/> reads them. Threads that race here work out the same.</summary>
    internal int[] Successors => field ??= LinkMachines();

    /// <summary>Whether its times came from outside, or from a search that holds work back. Any other starts all work as early as it can.</summary>
    internal bool HasGivenTimes { get; init; }

    /// <summary>By operation.</summary>
    internal long[] Starts => field ??= [.. Shop.Operations.Select(operation => View[operation].Start)];

    private long[] Setups => field ??= FindSetups();

    private TimeAccounts Accounts => field ??= new TimeAccounts(this);

    /// <summary>An operation's machine and times.</summary>
    /// <exception cref="ArgumentException">The operation belongs to another shop.</exception>
    public ScheduledOperation this[Operation operation]
    {
        get
        {
            ArgumentNullException.ThrowIfNull(operation);
            Shop.RequireOwn(operation, nameof(operation));
            return View[operation];
        }
    }

    /// <summary>Lists every rule of the shop that the placements break. None means that they are a feasible schedule.</summary>
    public static IReadOnlyList<Violation> Check(Shop shop, IEnumerable<Placement> placements) => new FeasibilityCheck(shop, placements).Violations;

    /// <summary>Makes a schedule with exactly these placements.</summary>
    /// <exception cref="InvalidInputException">They are not feasible. The message is the first violation's.</exception>
    public static Schedule From(Shop shop, IEnumerable<Placement> placements)
    {
        var check = new FeasibilityCheck(shop, placements);
        return check.Violations.Count == 0 ? check.ToSchedule() : throw new InvalidInputException(check.Violations[0].Message);
    }

    /// <summary>Like <see cref="From"/>, but what breaks a hard rule, such as a deadline or a longest wait, goes to <see cref="Breaches"/>.</summary>
    /// <exception cref="InvalidInputException">The placements break another rule. The message is the first such violation's.</exception>
    public static Schedule AllowingBreaches(Shop shop, IEnumerable<Placement> placements)
    {
        var check = new FeasibilityCheck(shop, placements);
        return check.FirstFault is { } fault ? throw new InvalidInputException(fault.Message) : check.ToSchedule();
    }

    /// <summary>The end of a job's last operation.</summary>
    /// <exception cref="ArgumentException">The job belongs to another shop.</exception>
    public long Completion(Job job)
    {
        ArgumentNullException.ThrowIfNull(job);
        Shop.RequireOwn(job.Operations[^1], nameof(job));
        return View.Completion(job);
    }

    /// <summary>When an operation has done enough for its job to go on, any wait aside: its end, unless it has an <see cref="Operation.OverlapAfter"/>.</summary>
    /// <exception cref="ArgumentException">The operation belongs to another shop.</exception>
    public long HandoverOf(Operation operation) => this[operation] is var work && operation.StartedAt is null
        ? Overlap.Handover(work.End, work.Option, Shop.Crews.CalendarOf(work.Option, _held))
        : Shop.Outset.Handover(operation, Shop);

    /// <summary>A machine's work list, in order. Steps of no duration do not occupy it and are left out.</summary>
    public IReadOnlyList<ScheduledOperation> On(Machine machine) =>
    [
        .. (machine ?? throw new ArgumentNullException(nameof(machine))).Options
            .Where(option => option.Duration > 0 && this[option.Operation].Option == option)
            .Select(option => this[option.Operation])
            .OrderBy(InTurn),
    ];

    /// <summary>The resources that an operation holds: one for each of its chosen option's <see cref="MachineOption.Needs"/>.</summary>
    public IReadOnlyList<Resource> ResourcesOf(Operation operation) =>
        this[operation].Option is { Needs.Length: > 0 } option ? [.. _held.Skip(option.FirstSeat).Take(option.Needs.Length).Select(held => Shop.Resources[held])] : [];

    /// <summary>The work list of an operator, tool or fixture, in order.</summary>
    /// <exception cref="ArgumentException">The resource belongs to another shop.</exception>
    public IReadOnlyList<ScheduledOperation> WorkOf(Resource resource)
    {
        ArgumentNullException.ThrowIfNull(resource);
        if (Shop.FindResource(resource.Name) != resource)
            throw new ArgumentException($"The resource '{resource}' is of another shop.", nameof(resource));
        bool Holds(Operation operation) => View.OptionOf(operation.Index) is var option && _held.AsSpan(option.FirstSeat, option.Needs.Length).Contains(resource.Index);
        return [.. Shop.Operations.Where(Holds).Select(operation => this[operation]).OrderBy(InTurn)];
    }

    /// <summary>The schedule by names, in the order of <see cref="Shop.Operations"/>.</summary>
    public IEnumerable<Placement> ToPlacements() => Operations.Select(work => PlacementMaker.Of(work, this));

    /// <summary>The working time of the setup before an operation: any changeover, and its own. Started operations have none.</summary>
    /// <exception cref="ArgumentException">The operation belongs to another shop.</exception>
    public long SetupBefore(Operation operation) => this[operation].Machine.SetupTable is null ? 0 : Setups[operation.Index];

    /// <summary>How busy a machine is.</summary>
    /// <exception cref="ArgumentException">The machine belongs to another shop.</exception>
    public Load LoadOf(Machine machine) => Shop.FindMachine((machine ?? throw new ArgumentNullException(nameof(machine))).Name) == machine
        ? Accounts.LoadOf(machine)
        : throw new ArgumentException($"The machine '{machine}' is of another shop.", nameof(machine));

    /// <summary>How busy an operator, tool or fixture is.</summary>
    /// <exception cref="ArgumentException">The resource belongs to another shop.</exception>
    public Load LoadOf(Resource resource) => Accounts.LoadOf(resource);

    /// <summary>Where a job's time goes, the longest part first. The parts add up to the time from its release, or from now, to its end.</summary>
    /// <exception cref="ArgumentException">The job belongs to another shop.</exception>
    public IReadOnlyList<TimeSpent> TimeOf(Job job)
    {
        ArgumentNullException.ThrowIfNull(job);
        Shop.RequireOwn(job.Operations[^1], nameof(job));
        return Accounts.TimeOf(job);
    }

    /// <summary>The narrowest class that the schedule belongs to, with each operation kept on its machine and with its resources.</summary>
    /// <remarks>With setters, ovens or limits on waiting, nothing narrower than semi-active is told.</remarks>
    public ScheduleClass Classify() => new ScheduleAnalysis(this).Classify();

    /// <summary>A chain of operations, each held up by the one before, that ends at the makespan.</summary>
    public IReadOnlyList<ScheduledOperation> CriticalPath() => Shop.Jobs.MaxBy(Completion) is { } last ? CriticalPath(last) : [];

    /// <summary>A chain of operations, each held up by the one before, that ends at a job's completion.</summary>
    public IReadOnlyList<ScheduledOperation> CriticalPath(Job job) => new ScheduleAnalysis(this).CriticalPath(job ?? throw new ArgumentNullException(nameof(job)));

    /// <summary>
    /// The shop to solve again at time <paramref name="now"/>: what began before then keeps its machine, resources and start.
    /// </summary>
    /// <remarks>A setup that had not begun by then can only be done after it.</remarks>
    /// <exception cref="InvalidInputException">The time is before the shop's own <see cref="Shop.Now"/>.</exception>
    public Shop ShopAt(long now)
    {
        if (now < Shop.Now)
            throw new InvalidInputException($"The shop is already at time {Shop.Wording.Moment(Shop.Now)}, so it cannot be rescheduled from {Shop.Wording.Moment(now)}.");

        var builder = Shop.ToBuilder().Now(now);
        foreach (var begun in Operations.Where(scheduled => scheduled.Start < now || scheduled.Operation.IsReported))
        {
            var (operation, crew) = (begun.Operation, ResourcesOf(begun.Operation).Select(resource => resource.Name));
            long? left = operation.Remaining is null ? null : Timing.WorkBetween(now, begun.End, Shop.Crews.CalendarOf(begun.Option, _held));
            var steps = builder.ExistingJob(operation.Job.Name).Steps;

            // The next setup counted from what the machine was said to be set up for, and not from this step.
            bool isOutranked = begun.Machine.SetUpFor is not null && operation.StartedAt is not null && begun.End <= Shop.Now;
            steps[operation.Step] = operation.Definition.Begun(begun.Option, crew, begun.Start) with
            {
                EndedAt = left <= 0 || isOutranked ? begun.End : operation.EndedAt,
                Remaining = left > 0 ? left : null,
            };
        }
        builder.EndFreezes();
        builder.DropWaitsThatRanOut(step => this[Shop.FindJob(step.Job)!.Operations[step.Step]].End);
        builder.KnownOrder = Shop.SameOrder ? [.. ToPlacements()] : [];
        if (Shop.HasSetups)
        {
            var begun = Operations.Where(work => work.Start < now || work.Operation.StartedAt is not null);
            new Changeovers(Shop, Shop.Now, now, [.. ToPlacements()], [.. begun]).State(builder);
        }
        return builder.Build();
    }

    /// <summary>The shop to solve again at a date and time, rounded up to a tick.</summary>
    /// <exception cref="InvalidInputException">The shop has no clock, or the time is before its <see cref="Shop.Now"/>.</exception>
    public Shop ShopAt(DateTime now) => ShopAt(ShopClock.Required(Shop.Clock).ToTicks(now));

    /// <summary>The same plan in a copy of its shop with other pins, or this if none differs.</summary>
    /// <exception cref="InvalidInputException">The plan has a step on another machine than its pin says, or sooner.</exception>
    internal Schedule WithPins(IEnumerable<(Operation Step, Pin? Pin)> pins) =>
        Shop.WithPins(pins) is var pinned && pinned == Shop ? this : AllowingBreaches(pinned, ToPlacements());

    /// <summary>The same plan in a shop that differs only in its limits.</summary>
    internal Schedule In(Shop twin) => new(twin, _options, _ends, _held, _bookings) { HasGivenTimes = HasGivenTimes };

    /// <summary>By resource, its work list.</summary>
    internal IReadOnlyList<ScheduledOperation>[] WorkOfEachResource()
    {
        var work = Operations.SelectMany(each => ResourcesOf(each.Operation), (each, resource) => (each, resource)).ToLookup(held => held.resource, held => held.each);
        return [.. Shop.Resources.Select(resource => work[resource].OrderBy(InTurn).ToList())];
    }

    // Reported work may overlap, so started work goes by its ends.
    private static (bool, long) InTurn(ScheduledOperation work) => (work.Operation.StartedAt is null, work.End);

    private Breach BreachOf(Violation violation)
    {
        string rule = violation.Kind switch
        {
            ViolationKind.Deadline => "deadline",
            ViolationKind.LatestEnd => "latest-end",
            ViolationKind.Pin => "pin",
            ViolationKind.MaxWait => "max-wait",
            ViolationKind.Blocking => "blocking",
            ViolationKind.WorkingTime => "overtime",
            _ => "forbidden-changeover",
        };
        return new(rule, violation.Miss, violation.Message) { Operation = Shop.FindJob(violation.Job)!.Operations[violation.Step] };
    }

    private long[] FindSetups()
    {
        long[] setups = new long[Shop.Operations.Length];
        foreach (var machine in Shop.Machines.Where(machine => machine.SetupTable is not null))
        {
            for (var order = View.On(machine); order.MoveNext();)
                setups[order.Current.OperationIndex] = order.Setup;
        }
        return setups;
    }

    private int[] LinkMachines()
    {
        int[] successors = MachineOrder.NoSuccessors(Shop);
        foreach (var machine in Shop.Machines.Where(machine => !machine.IsUnlimited))
        {
            int previous = MachineOrder.NodeOf(Shop, machine.Index);
            foreach (var work in On(machine).Where(work => work.Operation.StartedAt is null))
                previous = successors[previous] = work.Operation.Index;
        }
        return successors;
    }
}
