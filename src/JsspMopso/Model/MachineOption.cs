namespace JsspMopso;

/// <summary>One way to run an operation: on this machine, for this long. Immutable.</summary>
public sealed class MachineOption
{
    private readonly PieceTimes _times;

    internal MachineOption(int index, Operation operation, Machine machine, OptionDefinition stated)
    {
        var (duration, setup) = (stated.Duration, stated.Setup);
        _times = stated.Times;
        Cost = stated.Cost;
        Index = index;
        Operation = operation;
        Machine = machine;
        Duration = duration;
        (OperationIndex, JobIndex, Step) = (operation.Index, operation.Job.Index, operation.Step);
        (MachineIndex, Pausable) = (machine.Index, operation.Pausable);
        Calendar = duration > 0 ? machine.Calendar : null;
        MustAvoidBreaks = Calendar is not null && !operation.Pausable;
        SetupKey = machine.SetupTable?.KeyOf(operation.Family) ?? SetupTable.NoFamily;
        GapsByPreviousKey = machine.SetupTable is { } table ? table.Before(SetupKey) : SetupTable.NoSetups;
        (WaitAfter, WorkAfterHandover) = (operation.WaitAfter, Math.Max(0, duration - operation.OverlapAfter ?? 0));
        OccupiesMachine = duration > 0 && !machine.IsUnlimited;
        (Setup, IsInOven) = (OccupiesMachine && operation.StartedAt is null ? setup : 0, OccupiesMachine && machine.Capacity is not null);
        Deterrent = machine.SetupTable is { ForbidsAny: true, Deterrent: var deterrent } ? deterrent + Setup : SetupTable.NothingForbidden;
    }

    /// <summary>The operation.</summary>
    public Operation Operation { get; }

    /// <summary>The machine.</summary>
    public Machine Machine { get; }

    /// <summary>The working time needed. At 0 the step keeps its place in the route but does not occupy or wait for the machine.</summary>
    public long Duration { get; private set; }

    /// <summary>The working time of its own setup, which adds to any changeover. Work that has started, or takes no turn on its machine, has none.</summary>
    public long Setup { get; }

    /// <summary>What is paid if this option is chosen. Never negative.</summary>
    public long Cost { get; }

    /// <summary>
    /// After a step with <see cref="Operation.OverlapAfter"/>: the working time that lies after that step's end and its wait.
    /// </summary>
    public long LastBatch => Math.Min(Duration, _times.LastBatch);

    /// <summary>The lists from each of which the work holds one resource, all different: the step's own, then this option's. Work of no duration has none.</summary>
    public ImmutableArray<ImmutableArray<Resource>> Needs { get; internal init; }

    /// <summary>The option as it could be stated, its needs aside.</summary>
    internal OptionDefinition Definition => new(Machine.Name, Duration) { Cost = Cost, Setup = Setup, Times = _times };

    /// <summary>One crew with which the work can be done.</summary>
    internal ImmutableArray<int> AnyCrew { get; init; }

    /// <summary>Whether, with some crew, setter or load, it is unfinished work that only overtime can hold.</summary>
    internal bool MayNeedOvertime { get; init; }

    /// <summary>Where its crew begins among the <see cref="Operation.Seats"/>.</summary>
    internal int FirstSeat { get; init; }

    /// <summary>The place in <see cref="Shop.Options"/>.</summary>
    internal int Index { get; }

    // Copies of what decoding needs of the operation. In a large shop, each further object that it visits is a cache miss.
    internal int OperationIndex { get; }

    internal int JobIndex { get; }

    internal int Step { get; }

    internal int MachineIndex { get; }

    internal bool Pausable { get; private set; }

    internal long WaitAfter { get; }

    /// <summary>The working time of it that the job's next step need not wait for.</summary>
    internal long WorkAfterHandover { get; private set; }

    internal bool MustAvoidBreaks { get; private set; }

    /// <summary>The calendar that the work obeys, or null if it can run at any time.</summary>
    internal WorkCalendar? Calendar { get; }

    internal int SetupKey { get; }

    /// <summary>The changeover by family, or null where the machine has too many families to list them.</summary>
    internal long[]? GapsByPreviousKey { get; }

    /// <inheritdoc cref="SetupTable.Deterrent"/>
    internal long Deterrent { get; }

    /// <summary>Whether its operation has another option on the same machine.</summary>
    internal bool HasTwin { get; set; }

    /// <summary>Whether it takes a turn in its machine's order.</summary>
    internal bool OccupiesMachine { get; }

    /// <summary>Whether it can share a load.</summary>
    internal bool IsInOven { get; }

    /// <summary>The working time that the machine needs for this just after another of its options. It is a lookup, quick enough for an objective.</summary>
    /// <exception cref="ArgumentException">The other option is for another machine.</exception>
    public long SetupAfter(MachineOption previous) => previous.Machine == Machine
        ? Timing.SetupTime(previous.SetupKey, this)
        : throw new ArgumentException($"{previous} is not on '{Machine}'.", nameof(previous));

    /// <inheritdoc/>
    public override string ToString() => $"{Operation} on '{Machine}'";

    /// <summary>A copy for work that takes another time than was stated. It hands its first pieces over in proportion.</summary>
    /// <param name="work">That time.</param>
    /// <param name="calendar">Its hours. Work that runs over is not kept waiting for overtime that it was never meant to need.</param>
    /// <param name="last">The copy that was made before, which is used again; or this.</param>
    internal MachineOption Lasting(long work, WorkCalendar? calendar, MachineOption last)
    {
        var copy = last == this ? (MachineOption)MemberwiseClone() : last;
        copy.Duration = work;
        copy.WorkAfterHandover = WorkAfterHandover == 0 ? 0 : work - (long)((Int128)(Duration - WorkAfterHandover) * work / Duration);
        copy.Pausable = Pausable || (work != Duration && work > calendar?.WeeklyStretch);
        copy.MustAvoidBreaks = MustAvoidBreaks && !copy.Pausable;
        return copy;
    }

    /// <summary>Whether exactly these resources meet its needs.</summary>
    internal bool CanBeDoneBy(ImmutableArray<string> crew) =>
        crew.Length == Needs.Length && Matching.Find([.. Needs.Select(need => need.Where(each => crew.Contains(each.Name)).ToArray())]) is not null;

    /// <summary>Whether a crew for another option of the operation meets this one's needs too.</summary>
    internal bool HasSameNeedsAs(MachineOption other) => Needs.AsSpan().SequenceEqual(other.Needs.AsSpan());
}
