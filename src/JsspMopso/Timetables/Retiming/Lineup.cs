namespace JsspMopso;

/// <summary>
/// A plan as it is handed to a <see cref="Retimer"/>: who does each step, in which turn, and from when on. Not thread-safe.
/// </summary>
/// <remarks>Unchanged, a schedule's lineup is timed to that schedule. Each array is by operation.</remarks>
internal sealed class Lineup
{
    private readonly int[] _plannedOptions;
    private readonly int[] _plannedHeld;

    /// <summary>Lines a schedule up in its own shop.</summary>
    public Lineup(Schedule plan)
        : this(plan.Shop, [.. plan.View.Options], [.. plan.View.Held], plan.View.Bookings.Copy())
    {
        plan.Starts.CopyTo(Starts, 0);
        plan.View.Ends.CopyTo(Ends, 0);
        (_plannedOptions, _plannedHeld, HoldsAsPlanned) = (plan.View.Options, plan.View.Held, true);
        LineUp();
    }

    /// <summary>Lines up a plan that was made for another shop. Steps that it lacks, or that cannot run as it says, go last.</summary>
    public Lineup(Shop shop, IEnumerable<Placement> plan)
        : this(shop, new int[shop.Operations.Length], [.. shop.Outset.Held], Bookings.For(shop))
    {
        var placements = new PreviousOrders(shop, PlanMatcher.Match(shop, plan)).Placements;
        foreach (var step in shop.Operations)
            Take(step, step.StartedAt is null ? placements[step.Index] : null);
        LineUp();
    }

    private Lineup(Shop shop, int[] options, int[] held, Bookings bookings)
    {
        int count = shop.Operations.Length;
        (Shop, Options, Held, Bookings) = (shop, options, held, bookings);
        (_plannedOptions, _plannedHeld) = (options, held);
        (Starts, Ends, Floors, Turns) = (new long[count], new long[count], new long[count], new long[count]);
        (IsMoved, Loads) = (new bool[count], new List<int>?[shop.HasOvens ? count : 0]);
    }

    public Shop Shop { get; }

    /// <inheritdoc cref="ScheduleView.Options"/>
    public int[] Options { get; }

    /// <inheritdoc cref="ScheduleView.Held"/>
    public int[] Held { get; }

    /// <summary>The setters' times that are kept as long as they hold.</summary>
    public Bookings Bookings { get; }

    /// <summary>As planned.</summary>
    public long[] Starts { get; }

    /// <inheritdoc cref="Starts"/>
    public long[] Ends { get; }

    /// <summary>
    /// The time before which a step does not start. At first that is its planned start, so that only what is pushed moves.
    /// </summary>
    public long[] Floors { get; }

    public long[] Turns { get; }

    /// <summary>Whether a step has left its place in the <see cref="Order"/>.</summary>
    public bool[] IsMoved { get; }

    /// <summary>For a step in an oven, those that it is to share a load with, itself among them.</summary>
    public List<int>?[] Loads { get; }

    /// <summary>The open operations by their planned turns.</summary>
    public int[] Order { get; private set; } = [];

    /// <summary>Whether a step that nothing disturbs is known to keep its planned time.</summary>
    public bool HoldsAsPlanned { get; private set; }

    public ScheduleView Planned => new(Shop, _plannedOptions, Ends, _plannedHeld, Bookings, successors: null);

    public MachineOption OptionOf(int operation) => Shop.Options[Options[operation]];

    public ReadOnlySpan<int> CrewOf(MachineOption option) => Held.AsSpan(option.FirstSeat, option.Needs.Length);

    /// <summary>Whether a step has no time yet.</summary>
    public bool IsLast(int operation) => Turns[operation] >= Turn.At(TimeRange.MaxTime, Standing.Instant);

    /// <summary>Whether a step has a time and its job's next has none yet, so that no limit on waiting can hold between them.</summary>
    public bool AwaitsLast(int operation) => IsLast(operation + 1) && !IsLast(operation) && Shop.Facts[operation].IsOpen;

    /// <summary>How long its job may wait after a step. A wait that was too long as planned may stay so.</summary>
    public long LongestWaitOf(int operation)
    {
        bool isAsPlanned = !IsLast(operation) && !IsMoved[operation] && !IsMoved[operation + 1];
        return Math.Max(Shop.Operations[operation].MaxWait ?? 0, isAsPlanned ? Starts[operation + 1] - Ends[operation] : 0);
    }

    public bool MayOverwait(int operation) => LongestWaitOf(operation) > Shop.Operations[operation].MaxWait;

    /// <summary>Gives a step another machine or crew. It leaves its load, and must be moved.</summary>
    public void Assign(MachineOption option, ReadOnlySpan<int> crew)
    {
        Options[option.OperationIndex] = option.Index;
        crew.CopyTo(Held.AsSpan(option.FirstSeat));
        Regroup(option.OperationIndex, load: null);
    }

    /// <summary>Gives a step another turn. Its setter is sought afresh, unless they are done by its floor.</summary>
    public void Move(int operation, long turn, long floor)
    {
        (Turns[operation], Floors[operation], IsMoved[operation]) = (turn, floor, true);
        if (Bookings.SetupOf(operation) is { IsMade: true } booked && booked.End > floor)
            Bookings.Setups[operation] = default;
    }

    /// <summary>
    /// Puts a step behind all that ends by a time, and ahead of all else. It joins a load that starts then, if it fits.
    /// </summary>
    public void Put(int operation, long time)
    {
        var option = OptionOf(operation);
        Regroup(operation, load: null);
        Move(operation, Turn.At(time, option.Duration == 0 ? Standing.Instant : Standing.Ahead), time);
        if (LoadFor(option, time) is { } load)
        {
            Turns[operation] = Turns[load[0]];
            (Loads[operation] = load).Add(operation);
            return;
        }
        foreach (int other in InTheWay(option, time).Where(other => Starts[other] < time))
            (Turns[other], IsMoved[other]) = (Turn.At(time, OptionOf(other)), true);
    }

    /// <summary>The steps that are under way at a time, and that an option cannot run beside.</summary>
    public IEnumerable<int> InTheWay(MachineOption option, long time)
    {
        for (int other = 0; other < Starts.Length; other++)
        {
            if (Starts[other] <= time && time < Ends[other] && other != option.OperationIndex && Compete(option, OptionOf(other)))
                yield return other;
        }
    }

    /// <summary>The open load that starts at a time, if an option fits it.</summary>
    public List<int>? LoadFor(MachineOption option, long time)
    {
        bool StartsThen(int other) => other != option.OperationIndex && Starts[other] == time && Loads[other] is not null;
        if (!option.IsInOven || InTheWay(option, time).Where(StartsThen).Select(other => Loads[other]).FirstOrDefault() is not { } load)
            return null;

        LoadShape? shape = LoadShape.Of(option);
        foreach (var member in load.Where(other => other != option.OperationIndex).Select(OptionOf))
            shape = member.Machine == option.Machine ? shape?.With(member, option) : null;
        return shape is null ? null : load;
    }

    /// <summary>Takes a step out of its load, for another that lists it or for none.</summary>
    public void Regroup(int operation, List<int>? load)
    {
        if (!Shop.HasOvens)
            return;
        Loads[operation]?.Remove(operation);
        Loads[operation] = load;
    }

    /// <summary>Lets every step start as early as its turn allows.</summary>
    public void DropFloors()
    {
        Array.Fill(Floors, Timing.Never);
        HoldsAsPlanned = false;
    }

    private bool Compete(MachineOption one, MachineOption other) =>
        (one.MachineIndex == other.MachineIndex && one.OccupiesMachine && other.OccupiesMachine)
        || CrewOf(one).ContainsAny(CrewOf(other))
        || one.Operation.GroupMates[0] == other.Operation.GroupMates[0];

    private void Take(Operation step, Placement? planned)
    {
        var kept = planned is { } work ? step.OptionOf(work) : null;
        var option = kept ?? step.Quickest;
        Options[step.Index] = option.Index;
        if (step.StartedAt is { } began)
        {
            (Starts[step.Index], Ends[step.Index]) = (began, Shop.Outset.Ends[step.Index]);
            return;
        }

        (Shop.Crews.Staff(option, planned?.With ?? []) ?? [.. option.AnyCrew]).CopyTo(Held, option.FirstSeat);
        (Starts[step.Index], Ends[step.Index]) = planned is { } old ? (old.Start, old.End) : (TimeRange.MaxTime, TimeRange.MaxTime);
        if (kept is not null && planned is { SetupStart: { } start, SetupEnd: { } end, Setter: var name }
            && option.Machine is { NeedsSetters: true } machine
            && machine.Setters.FirstOrDefault(each => each.Name == name) is { } setter && start >= Shop.Outset.ResourceFree[setter.Index]
            && Shop.Crews.Join(option.Calendar, setter.Index) is not { LongestStretch: 0 } and var joint)
            Bookings.Setups[step.Index] =
                new SetterBooking(setter.Index, option.Index, start, end, Timing.WorkBetween(start, end, joint));
    }

    private void LineUp()
    {
        Dictionary<(int Oven, long Start), List<int>> loads = [];
        Order = new int[Shop.Outset.OpenCount];
        long[] keys = new long[Order.Length];
        int count = 0;
        for (int index = 0; index < Starts.Length; index++)
        {
            if (!Shop.Facts[index].IsOpen)
                continue;
            var option = OptionOf(index);
            Order[count] = index;
            keys[count++] = Turns[index] = Turn.At(Starts[index], option);
            Floors[index] = IsLast(index) ? Timing.Never : Starts[index];
            if (!option.IsInOven || IsLast(index))
                continue;
            loads.TryAdd((option.MachineIndex, Starts[index]), []);
            (Loads[index] = loads[(option.MachineIndex, Starts[index])]).Add(index);
        }

        Lists.Sort(Order, keys, RankAmongEqualTurns);
    }

    private long RankAmongEqualTurns(int operation)
    {
        var step = Shop.Operations[operation];
        bool isInstantWithWait = Starts[operation] == Ends[operation] && !IsLast(operation) && StartOrder.AmongInstants(step).HasWait;
        return (isInstantWithWait ? 1L << 32 : 0) + step.PrecedenceRank;
    }
}
