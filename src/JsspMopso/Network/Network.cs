using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>A shop as the search reads it: operations with their options, arcs between them, and sequences to take turns in. Immutable.</summary>
/// <remarks>
/// Each rule is compiled here and nowhere else. A machine, a resource and a job are each a sequence. A job's keeps its order except among mates.
/// Work that has started is in no sequence and on no arc: it is left only as the times from which the open work may begin.
/// </remarks>
internal sealed partial class Network : ICompiledShop
{
    // Each of these is by operation, and is empty where the shop has nothing to put in it.
    private readonly long[] _lags;
    private readonly long[] _releases;
    private readonly int[] _firstArcs;
    private readonly int[] _firstOptions;
    private readonly bool[] _isFixed;
    private readonly bool[] _overlaps;
    private readonly long[] _longestWaits;
    private readonly bool[] _blocks;
    private readonly bool[] _isDetached;

    private Network(Shop shop)
    {
        Shop = shop;
        (Options, OperationCount, MeanDuration) = (shop.Options, shop.Operations.Length, shop.MeanDuration);
        _lags = ByOperation(operation => operation.WaitAfter, nothing: 0);
        _releases = ByOperation(OwnRelease, nothing: Timing.Never);
        _isFixed = ByOperation(operation => operation.FrozenPlace is not null, nothing: false);
        _overlaps = shop.HasOverlaps ? [.. shop.Operations.Select(operation => operation is { StartedAt: null, Overlapped: not null })] : [];
        _longestWaits = ByOperation(operation => operation.LimitsWait ? operation.MaxWait!.Value : -1, nothing: -1);
        _blocks = ByOperation(operation => operation.AwaitsNext, nothing: false);
        _isDetached = ByOperation(TakesNoTurn, nothing: false);
        _firstOptions = HasChoices ? Starts(operation => operation.Options.Length) : [];
        Arcs = shop.HasAssemblies ? [.. shop.Operations.SelectMany(ArcsOfAssembly)] : [];
        _firstArcs = Arcs.IsEmpty ? [] : Starts(operation => ArcsOfAssembly(operation).Count());

        LongestSetup = shop.Machines.Max(machine => machine.SetupTable?.LongestGap) ?? 0;
        (HasMates, HasSideSequences) = (shop.HasGroups, shop.HasGroups || shop.HasNeeds);
        HasTies = shop.HasNeeds || !Arcs.IsEmpty || _releases.Length > 0 || HasOverlaps || shop.HasLatestEnds || HasKnots;
        HasOnlyPlainKnots = HasKnots && !HasLoads && !HasSetters && !(Pauses && HasLongestWaits);
        IsPlain = !HasTies && !Pauses && LongestSetup == 0 && _lags.Length == 0;
    }

    /// <summary>For making schedules and calling objectives. An engine asks it nothing.</summary>
    public Shop Shop { get; }

    public ImmutableArray<Job> Jobs => Shop.Jobs;

    public ImmutableArray<MachineOption> Options { get; }

    /// <summary>The arcs besides those along each job, sorted by where they lead.</summary>
    public ImmutableArray<Arc> Arcs { get; }

    /// <summary>From when each sequence is free.</summary>
    public Outset Outset => Shop.Outset;

    public Crews Crews => Shop.Crews;

    /// <summary>The orders against which changes are counted, if any.</summary>
    public PreviousOrders? Previous => Shop.Previous;

    public int OperationCount { get; }

    public int OpenCount => Outset.OpenCount;

    public int MachineCount => Shop.Machines.Length;

    public int ResourceCount => Shop.Resources.Length;

    public int SeatCount => Shop.SeatCount;

    /// <summary>The most operations that one sequence can hold.</summary>
    public int LongestSequence => HasSideSequences ? OperationCount : Shop.LongestMachineList;

    public long MeanDuration { get; }

    /// <summary>The longest <see cref="Timing.GapAfter"/>.</summary>
    public long LongestSetup { get; }

    /// <summary>The time in which all open work can be done.</summary>
    public Period Span => new(Shop.Beginning, Shop.Horizon);

    /// <summary>Nothing is gained by holding work back until later than this.</summary>
    public long LatestHold => Shop.LatestUsefulEnd - Span.Length;

    /// <summary>The one-off periods in which work may fit that fits no shift, in order.</summary>
    public ImmutableArray<Period> Overtime => Shop.Overtime.Periods;

    /// <summary>Whether an operation simply runs as soon as its job and its machine are both free.</summary>
    public bool IsPlain { get; }

    /// <summary>Whether working time differs from the clock anywhere.</summary>
    public bool Pauses => Shop.HasCalendars;

    /// <summary>Whether an operation can be held up by anything but its job and its machine.</summary>
    public bool HasTies { get; }

    /// <summary>Whether some arc along a job lets work start before the work ahead of it has ended.</summary>
    public bool HasOverlaps => _overlaps.Length > 0;

    /// <inheritdoc cref="Shop.HasKnots"/>
    public bool HasKnots => Shop.HasKnots;

    /// <summary>Whether its knots are only jobs that block, and longest waits that no break can come into.</summary>
    public bool HasOnlyPlainKnots { get; }

    public bool HasLongestWaits => _longestWaits.Length > 0;

    /// <summary>Whether some operations can share their turn on a machine.</summary>
    public bool HasLoads => Shop.HasOvens;

    public bool HasSetters => Shop.HasSetters;

    /// <summary>Whether some arc runs backwards: a longest wait, or a job that blocks.</summary>
    public bool HasBackArcs => Shop.HasWaitLimits;

    /// <summary>Whether some operation's release and latest end leave it just one start.</summary>
    public bool HasPins => !Shop.PinnedToTimes.IsEmpty;

    public bool HasChoices => Options.Length > OperationCount;

    /// <summary>Whether some job's sequence can change.</summary>
    public bool HasMates { get; }

    /// <summary>Whether some job has several steps that take turns, so that moving all of it differs from moving one.</summary>
    public bool HasRoutes => Jobs.Any(job => RouteOf(job).Count(step => !IsDetached(step)) > 1);

    /// <summary>Whether there are orders to change besides the machines'.</summary>
    public bool HasSideSequences { get; }

    /// <summary>Whether all machines' sequences follow one order of the jobs, so that only whole jobs can move.</summary>
    public bool MovesByJob => Shop.SameOrder;

    public IEnumerable<int> Open => Enumerable.Range(0, OperationCount).Where(IsOpen);

    public CommonClock Clock => field ??= new CommonClock(Shop, LikelyTime.Of(Shop).End);

    public Limits Limits => field ??= new Limits(Shop);

    public Makeup Makeup => field ??= new Makeup(this);

    public static Network Of(Shop shop) => (Network)(shop.Compiled ??= new Network(shop));

    public bool IsOpen(int operation) => Shop.Operations[operation].StartedAt is null;

    /// <summary>A job's open operations, in an order that it allows.</summary>
    public IEnumerable<int> RouteOf(Job job) => job.Operations.Select(operation => operation.Index).Where(IsOpen);

    public int OpenCountOf(Job job) => job.Operations.Length - Outset.StartedSteps[job.Index];

    /// <summary>Whether some of a job has started, or has a fixed place.</summary>
    public bool HasBegun(Job job) => OpenCountOf(job) < job.Operations.Length || RouteOf(job).Any(IsFixed);

    /// <summary>The operation with which a job is complete, unless it has mates. Started work may have ended in any order.</summary>
    public int LastOf(Job job) => IsOpen(job.LastOperation) ? job.LastOperation : job.Operations.MaxBy(step => Outset.Ends[step.Index])!.Index;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<MachineOption> OptionsOf(int operation) => _firstOptions.Length == 0
        ? Options.AsSpan(operation, 1)
        : Options.AsSpan(_firstOptions[operation].._firstOptions[operation + 1]);

    /// <summary>Whether a machine is a sequence. One that is unlimited is not.</summary>
    public bool TakesTurns(int machine) => !Shop.Machines[machine].IsUnlimited;

    /// <summary>The most resources that it can hold.</summary>
    public int SeatsOf(int operation) => Shop.Operations[operation].Seats.GetOffsetAndLength(SeatCount).Length;

    /// <summary>The resources that can stand in for one in any schedule, itself among them.</summary>
    public ImmutableArray<Resource> PeersOf(int resource) => Shop.Resources[resource].Peers;

    /// <summary>The elapsed time before whichever operation of its job runs next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LagAfter(int operation) => _lags.Length == 0 ? 0 : _lags[operation];

    /// <summary>Whether a node is an operation that may start before the one listed ahead of it has ended.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Overlaps(int node) => node < _overlaps.Length && _overlaps[node];

    /// <summary>Whether a node is an operation whose job's next must start within <see cref="LongestWait"/> of its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool LimitsWait(int node) => (uint)node < _longestWaits.Length && _longestWaits[node] >= 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LongestWait(int operation) => _longestWaits[operation];

    /// <summary>Whether a node is an operation that keeps any machine that it occupies until its job's next starts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Blocks(int node) => (uint)node < _blocks.Length && _blocks[node];

    /// <summary>Whether an operation and its job's next are held together by an arc that runs backwards.</summary>
    public bool IsTiedToNext(int operation) => LimitsWait(operation) || Blocks(operation);

    /// <summary>Who may do the setups before an option. Empty if they need nobody.</summary>
    public static ImmutableArray<Resource> SettersOf(MachineOption option) => option.Machine.NeedsSetters ? option.Machine.Setters : [];

    /// <summary>Whether two options could share a load, were there room.</summary>
    public static bool AreAlike(MachineOption one, MachineOption other) => one.Operation.Family == other.Operation.Family;

    /// <summary>Whether one step may be the next after another in a load. Where their order counts, that in a load is taken to be the shop's.</summary>
    public bool MayFollowInLoad(int first, int before, int operation) =>
        !(MovesByJob || IsFixed(first)) || (before < operation && !Blocks(before) && !Blocks(operation));

    /// <summary>An operation's own earliest start, or <see cref="Timing.Never"/> if it has none but its job's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long ReleaseOf(int operation) => _releases.Length == 0 ? Timing.Never : _releases[operation];

    /// <summary>From when a machine is free, in its working time.</summary>
    public long WorkFreeAt(int machine) => Shop.Machines[machine].Calendar?.WorkBefore(Outset.MachineFree[machine]) ?? Outset.MachineFree[machine];

    /// <summary>The earliest start that an option could have with nothing else open.</summary>
    public long EarliestStart(MachineOption option) => Outset.EarliestStart(option);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Arc> ArcsInto(int operation) =>
        _firstArcs.Length == 0 ? [] : Arcs.AsSpan(_firstArcs[operation].._firstArcs[operation + 1]);

    /// <summary><see cref="Arcs"/>, and one along each job for every pair of neighbours whose order is given.</summary>
    public IEnumerable<Arc> AllArcs() => Arcs.Concat(
        from operation in Shop.Operations
        from before in operation.StepsBefore.ToArray()
        where before.StartedAt is null
        select new Arc(before.Index, operation.Index, LagAfter(before.Index)));

    /// <summary>Whether two operations are of one job and may run in either order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AreMates(int one, int other) => HasMates && Shop.Operations[one].GroupMates[0] == Shop.Operations[other].GroupMates[0];

    public bool HasMate(int operation) => HasMates && Shop.Operations[operation].GroupMates.Length > 1;

    /// <summary>Orders operations that end together so that each comes after all that it follows.</summary>
    public long RankAmongEqualEnds(MachineOption option)
    {
        // Work that takes time comes before a mate that takes none, and a lag comes last.
        int turn = option.Duration > 0 ? 0 : LagAfter(option.OperationIndex) == 0 ? 1 : 2;
        return (long)turn * OperationCount + (turn == 0 && HasLoads ? option.OperationIndex : option.Operation.PrecedenceRank);
    }

    /// <summary>Whether a node keeps its place at the front of its machine's sequence.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFixed(int node) => node < _isFixed.Length && _isFixed[node];

    /// <summary>Whether a node is an operation that only its job's next waits for, as on a rack. No cycle can close through it alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsDetached(int node) => node < _isDetached.Length && _isDetached[node];

    private static bool TakesNoTurn(Operation step) =>
        step is { Awaiting.IsEmpty: true, GroupMates.Length: 1 } && step.Options.All(way => !way.OccupiesMachine && way.Needs.IsEmpty);

    private static IEnumerable<Arc> ArcsOfAssembly(Operation operation) =>
        operation.After.Where(part => part.StartedAt is null).Select(part => new Arc(part.Index, operation.Index, part.WaitAfter));

    private long OwnRelease(Operation operation)
    {
        long release = Shop.HasOwnReleases ? operation.OwnRelease : Timing.Never;
        foreach (var part in operation.StartedAt is null ? operation.After : [])
            release = part.StartedAt is null ? release : Math.Max(release, Outset.Ends[part.Index] + part.WaitAfter);
        return release;
    }

    private T[] ByOperation<T>(Func<Operation, T> value, T nothing)
        where T : IEquatable<T> =>
        Shop.Operations.All(operation => value(operation).Equals(nothing)) ? [] : [.. Shop.Operations.Select(value)];

    /// <summary>Where each operation's entries begin in one list of them all, and where the last end.</summary>
    private int[] Starts(Func<Operation, int> count)
    {
        int[] starts = new int[OperationCount + 1];
        foreach (var operation in Shop.Operations)
            starts[operation.Index + 1] = starts[operation.Index] + count(operation);
        return starts;
    }
}
