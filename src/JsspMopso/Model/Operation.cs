namespace JsspMopso;

/// <summary>One step of a job's route. Immutable.</summary>
public sealed class Operation
{
    internal Operation(int index, Job job, int step, StepDefinition definition)
    {
        Index = PrecedenceRank = index;
        Job = job;
        Step = step;
        Definition = definition;
    }

    /// <summary>The operation's place in <see cref="Shop.Operations"/>.</summary>
    public int Index { get; }

    /// <summary>The job that it belongs to.</summary>
    public Job Job { get; }

    /// <summary>Its place in the route, from 0.</summary>
    public int Step { get; }

    /// <summary>Its name within its job, such as the routing's 20, which stays the same when steps come and go. May be null.</summary>
    public string? Id => Definition.Id;

    /// <summary>The machines that can run it; exactly one is chosen. Never empty. A machine may come more than once, with other needs.</summary>
    /// <remarks>
    /// A machine on which the work would fit in no shift or overtime, or in none that it shares with the resources needed, is left out.
    /// Frozen or pinned work has only its own.
    /// </remarks>
    public ImmutableArray<MachineOption> Options { get; private set; }

    /// <summary>The family that decides the setups before and after it, or null for none.</summary>
    public string? Family => Definition.Family;

    /// <summary>Whether the work may pause while its machine is unavailable.</summary>
    public bool Pausable => Definition.Pausable;

    /// <summary>Elapsed time before the job's next step, and before any step that waits for this one. It does not count in the job's completion.</summary>
    public long WaitAfter => Definition.WaitAfter;

    /// <summary>Its own earliest start, such as the date of its material, or null. It does not bind work that has started.</summary>
    public long? NotBefore => Definition.NotBefore;

    /// <summary>Its own latest end, or null. It does not bind work that has started.</summary>
    public long? NotAfter => Definition.NotAfter;

    /// <summary>Where a planner has said that it stays, or null.</summary>
    public Pin? Pin => Definition.Pin;

    /// <summary>The working time of it after which the next step may start, or null if that must wait for all of it.</summary>
    /// <remarks><see cref="WaitAfter"/> still lies between, and the next step ends no sooner than that wait after this one.</remarks>
    public long? OverlapAfter => Definition.OverlapAfter;

    /// <summary>The most elapsed time from its end to the start of the next step, or null. It is hard, but does not bind a next step that has started.</summary>
    public long? MaxWait => Definition.MaxWait;

    /// <summary>Whether its job stays on the machine until the next step starts.</summary>
    public bool Blocks => Definition.Blocks;

    /// <summary>How much of an oven's <see cref="Machine.Capacity"/> it takes.</summary>
    public long Size => Definition.Size;

    /// <summary>Its own due date, or null.</summary>
    public StepDue? Due => Definition.Due;

    /// <summary>The start of work that has begun and may not move, else null.</summary>
    public long? StartedAt => Definition.StartedAt;

    /// <summary>The end of work that is done, else null. Its times are facts, whatever rules they broke.</summary>
    public long? EndedAt => Definition.EndedAt;

    /// <summary>For work that is running, the working time that it still needs after <see cref="Shop.Now"/>, if that was reported.</summary>
    public long? Remaining => Definition.Remaining;

    /// <summary>The step listed before it, or null. In a <see cref="Group"/> that one need not run before it.</summary>
    public Operation? Previous => Step > 0 ? Job.Operations[Step - 1] : null;

    /// <summary>The step listed after it, or null.</summary>
    public Operation? Next => Step + 1 < Job.Operations.Length ? Job.Operations[Step + 1] : null;

    /// <summary>Neighbouring steps with the same group run in any order, but never two at once. Null for none.</summary>
    public string? Group => Definition.Group;

    /// <summary>The steps that it waits for besides its own route, each with its <see cref="WaitAfter"/>. A whole job stands as its last step or group.</summary>
    public ImmutableArray<Operation> After { get; internal set; } = [];

    /// <summary>The step's own text for plans and reports, besides its job's <see cref="Job.Tags"/>.</summary>
    public IReadOnlyDictionary<string, string> Tags => Definition.Tags;

    internal StepDefinition Definition { get; }

    /// <summary>The later of <see cref="NotBefore"/> and its pinned start, if they bind it. Else <see cref="Timing.Never"/>.</summary>
    internal long OwnRelease => StartedAt is null ? Math.Max(NotBefore ?? Timing.Never, Pin?.Start ?? Timing.Never) : Timing.Never;

    /// <summary>The start of its <see cref="Pin"/>, if that binds it.</summary>
    internal long? PinnedStart => Pin?.Start is { } start && StartedAt is null ? start : null;

    /// <summary>The step before it, if it may start before that has ended.</summary>
    internal Operation? Overlapped => Previous is { OverlapAfter: not null } before ? before : null;

    /// <summary>Whether it has a limit on the wait for a next step that is still open.</summary>
    internal bool LimitsWait => MaxWait is not null && Next is { StartedAt: null };

    /// <summary>Whether it blocks until a next step that is still open.</summary>
    internal bool AwaitsNext => Blocks && Next is { StartedAt: null };

    internal bool IsReported => Definition.IsReported;

    /// <summary>Its place in its machine's <see cref="Machine.Frozen"/>, or null.</summary>
    internal int? FrozenPlace { get; set; }

    /// <summary>If it has started, its place among its machine's started work.</summary>
    internal int StartedPlace { get; set; }

    /// <summary>The operations that have this one in their <see cref="After"/>.</summary>
    internal ImmutableArray<Operation> Awaiting { get; set; } = [];

    /// <summary>Its place in <see cref="Shop.InPrecedenceOrder"/>.</summary>
    internal int PrecedenceRank { get; set; }

    /// <summary>Its part of a schedule's list of held resources: a seat for each need of its neediest option.</summary>
    internal Range Seats { get; set; }

    /// <summary>The steps of its group, from the first up to the end; without a group, just its own.</summary>
    internal (int First, int End) GroupSteps { get; set; }

    /// <summary>Those steps, itself among them.</summary>
    internal ReadOnlySpan<Operation> GroupMates => Job.Operations.AsSpan()[GroupSteps.First..GroupSteps.End];

    /// <summary>The step or group that the route puts just before its own.</summary>
    internal ReadOnlySpan<Operation> StepsBefore => GroupSteps.First > 0 ? Job.Operations[GroupSteps.First - 1].GroupMates : [];

    /// <summary>The step or group that the route puts just after its own.</summary>
    internal ReadOnlySpan<Operation> StepsAfter => GroupSteps.End < Job.Operations.Length ? Job.Operations[GroupSteps.End].GroupMates : [];

    /// <summary>All that must be done before it.</summary>
    internal IEnumerable<Operation> Predecessors => After.Concat(StepsBefore.ToArray());

    /// <summary>All that must wait for it.</summary>
    internal IEnumerable<Operation> Successors => Awaiting.Concat(StepsAfter.ToArray());

    /// <summary>Whether there may be a machine or a resource to choose.</summary>
    internal bool HasChoice => Options.Length > 1 || !Options[0].Needs.IsEmpty;

    internal long ShortestDuration => Quickest.Duration;

    /// <summary>The first of the options with the least duration.</summary>
    internal MachineOption Quickest { get; private set; } = null!;

    /// <inheritdoc/>
    public override string ToString() => Describe(Job.Name, Step, Id);

    internal InvalidInputException Refusal(string cause) => InvalidInputException.At(Job.Name, Step, cause);

    internal static string Describe(string job, int step, string? id) => $"job '{job}' {NameStep(step, id)}";

    /// <summary>Begins a sentence with the step.</summary>
    internal static string Subject(string job, int step, string? id) => $"Job '{job}' {NameStep(step, id)}";

    internal static string NameStep(int step, string? id) => id is null ? $"step {step}" : $"step '{id}'";

    internal string Subject() => Subject(Job.Name, Step, Id);

    internal void SetOptions(ImmutableArray<MachineOption> options)
    {
        (Options, Quickest) = (options, options[0]);
        foreach (var option in options)
            Quickest = option.Duration < Quickest.Duration ? option : Quickest;
        if (options.Length == 1 || options.All(option => option.Needs.IsEmpty && option.Duration > 0))
            return;
        foreach (var option in options.GroupBy(option => option.Machine).Where(twins => twins.Count() > 1).SelectMany(twins => twins))
            option.HasTwin = true;
    }

    /// <summary>The latest start, on any of its machines, from which it can end by a deadline.</summary>
    internal long LatestStart(long deadline)
    {
        long latest = long.MinValue;
        foreach (var option in Options)
            latest = Math.Max(latest, Timing.LatestStart(deadline, option));
        return latest;
    }

    /// <summary>Its first option on a machine, or null.</summary>
    internal MachineOption? OptionOn(string machine)
    {
        foreach (var option in Options)
        {
            if (option.Machine.Name == machine)
                return option;
        }
        return null;
    }

    /// <summary>The option that a placement means. Of several on its machine, that is the one which its resources and its work suit best.</summary>
    internal MachineOption? OptionOf(Placement placement)
    {
        var first = OptionOn(placement.Machine);
        if (first is not { HasTwin: true })
            return first;
        long work = placement.Work ?? placement.End - placement.Start;
        return Options
            .Where(option => option.Machine == first.Machine)
            .MaxBy(option => (option.Duration > 0 == work > 0, option.CanBeDoneBy(placement.With), option.Duration == work));
    }
}
