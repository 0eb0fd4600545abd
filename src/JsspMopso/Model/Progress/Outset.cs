namespace JsspMopso;

/// <summary>The state that started work leaves a shop in. Every schedule continues from here.</summary>
internal sealed class Outset
{
    private readonly TimeWording _wording;

    /// <exception cref="InvalidInputException">The started work contradicts itself.</exception>
    public Outset(Shop shop)
    {
        _wording = shop.Wording;
        Ends = new long[shop.Operations.Length];
        Held = [.. Enumerable.Repeat(Crews.Nobody, shop.SeatCount)];
        StartedSteps = new int[shop.Jobs.Length];
        JobReady = [.. shop.Jobs.Select(job => job.Release)];
        MachineFree = [.. shop.Machines.Select(_ => Timing.Never)];
        ResourceFree = [.. shop.Resources.Select(_ => Timing.Never)];
        SetupKey = new int[shop.Machines.Length];
        Started = [.. shop.Machines.Select(_ => new List<MachineOption>())];

        var started = shop.Operations.Where(operation => operation.StartedAt is not null || operation.IsReported).ToList();
        var loads = started.Where(step => step is { IsReported: false, Options: [{ IsInOven: true }] }).ToLookup(LoadOf);
        foreach (var operation in started)
            Time(operation, shop, operation is { IsReported: false, Options: [{ IsInOven: true }] } ? loads[LoadOf(operation)] : []);
        var byTime = started.OrderBy(operation => (operation.StartedAt, Ends[operation.Index], operation.WaitAfter > 0)).ToList();
        foreach (var operation in byTime.OrderBy(operation => operation.GroupMates[0].Index))
            FollowRoute(operation, shop);
        var holders = new Operation?[shop.Resources.Length];
        foreach (var option in started.Select(operation => operation.Options[0])
            .Where(option => option.Duration > 0).OrderBy(option => Ends[option.OperationIndex]))
        {
            if (option.OccupiesMachine)
                FollowMachine(option);
            FollowResources(option, holders);
        }
        foreach (var machine in shop.Machines.Where(machine => machine is { SetUpFor: not null, IsUnlimited: false } && MachineFree[machine.Index] <= shop.Now))
            (MachineFree[machine.Index], SetupKey[machine.Index]) = (shop.Now, machine.SetupTable?.KeyOf(machine.SetUpFor) ?? SetupTable.NoFamily);
        foreach (var machine in shop.Machines)
            MachineFree[machine.Index] = Math.Max(MachineFree[machine.Index], EarliestSetup(machine, shop.Now));

        JobReady = Array.ConvertAll(JobReady, ready => Math.Max(ready, shop.Now));
        OpenCount = shop.Operations.Length - started.Count;
    }

    /// <summary>By operation: the end, if it has started.</summary>
    public long[] Ends { get; }

    /// <summary>By seat: the resource that a started operation holds.</summary>
    public int[] Held { get; }

    /// <summary>By job: how many of its steps have started.</summary>
    public int[] StartedSteps { get; }

    /// <summary>By job: the earliest start of its next step.</summary>
    public long[] JobReady { get; }

    /// <summary>
    /// By machine: from when it can be set up. That is when its last started work left it, or now if it is known what it is set
    /// up for now.
    /// </summary>
    public long[] MachineFree { get; }

    /// <summary>By resource: the end of its last started operation.</summary>
    public long[] ResourceFree { get; }

    /// <summary>By machine: the family that it is set up for.</summary>
    public int[] SetupKey { get; }

    /// <summary>By machine: its started work, in order.</summary>
    public List<MachineOption>[] Started { get; }

    /// <summary>The number of operations left to schedule.</summary>
    public int OpenCount { get; }

    /// <summary><see cref="Overlap.Handover"/> of a step that has started. One that is done may have taken any time, so it counts from its start.</summary>
    public long Handover(Operation operation, Shop shop)
    {
        var (option, end) = (operation.Options[0], Ends[operation.Index]);
        var calendar = operation.OverlapAfter is null ? null : shop.Crews.CalendarOf(option, Held);
        return operation is { EndedAt: not null, OverlapAfter: { } work }
            ? Math.Min(end, Timing.After(operation.StartedAt!.Value, work, calendar))
            : Overlap.Handover(end, option, calendar);
    }

    /// <summary>A machine's last started work: one step, or those of one load.</summary>
    public IEnumerable<MachineOption> LastStarted(int machine) => Started[machine] is [.., var last]
        ? Started[machine].Where(each => each == last || (each.IsInOven && Ends[each.OperationIndex] == Ends[last.OperationIndex]))
        : [];

    /// <summary>The earliest start that its releases and started work leave an option, its resources and setups aside.</summary>
    public long EarliestStart(MachineOption option)
    {
        long earliest = Math.Max(JobReady[option.JobIndex], option.OccupiesMachine ? MachineFree[option.MachineIndex] : Timing.Never);
        earliest = Math.Max(earliest, option.Operation.OwnRelease);
        foreach (var awaited in option.Operation.After)
            earliest = awaited.StartedAt is null ? earliest : Math.Max(earliest, Ends[awaited.Index] + awaited.WaitAfter);
        return earliest;
    }

    private void Require(bool condition, Operation operation, string cause)
    {
        if (!condition)
            throw operation.Refusal($"{operation.Subject()} started at {_wording.Moment(operation.StartedAt!.Value)}, {cause}.");
    }

    /// <summary>A setup may have been done since the last job left, unless it has a setter or is the machine's first.</summary>
    private long EarliestSetup(Machine machine, long now)
    {
        if (machine.NeedsSetters || (machine.HasOwnSetups && Started[machine.Index].Count == 0))
            return now;
        return LastStarted(machine.Index).Max(last => last.Operation.Blocks ? last.Operation.Next?.StartedAt : null) ?? Timing.Never;
    }

    private static (Machine, long?) LoadOf(Operation started) => (started.Options[0].Machine, started.StartedAt);

    private void Time(Operation operation, Shop shop, IEnumerable<Operation> load)
    {
        if (operation.StartedAt is null)
            throw operation.Refusal($"{operation.Subject()} has an end or a remaining time, so it needs its start too.");
        var (start, option) = (operation.StartedAt.Value, operation.Options[0]);
        foreach (var before in operation.StepsBefore)
            Require(before.StartedAt is not null, operation, "but the step before it has not started");
        Require(operation.Definition.Options.Length == 1, operation, "so it must name the one machine that it runs on, not several options");
        Require(operation.EndedAt is not null || option.Needs.All(need => need.Length == 1), operation, "so each of its needs must name the one resource that it holds");
        Require(start <= shop.Now, operation, $"which is after now ({_wording.Moment(shop.Now)})");

        option.AnyCrew.CopyTo(Held, option.FirstSeat);
        var calendar = shop.Crews.CalendarOf(option, Held);
        if (operation.IsReported)
        {
            Ends[operation.Index] = ReportedEnd(operation, calendar, shop.Now);
            return;
        }

        string crew = string.Concat(option.Needs.Select(need => $" or '{need[0]}'").Prepend($"'{option.Machine}'"));
        Require((calendar?.NextWorkingTime(start) ?? start) == start, operation, $"when {crew} is not working");
        long end = Ends[operation.Index] = Timing.End(start, option, calendar);
        LoadShape? shape = LoadShape.Of(option);
        foreach (var other in load.Where(other => other != operation))
            shape = shape?.With(other.Options[0], option);
        Require(shape is not null, operation, $"in a load that mixes families or does not fit '{option.Machine}'");
        if (option.IsInOven)
            end = Ends[operation.Index] = Timing.EndOfLoad(start, shape!.Value, option);
        bool keepsItsStart = Timing.Before(end, shape!.Value.Length, calendar) == start;
        Require(keepsItsStart, operation, $"and may not pause, but {crew} stops before it is done; restart the step");
    }

    private long ReportedEnd(Operation operation, WorkCalendar? calendar, long now)
    {
        if (operation.EndedAt is { } end)
        {
            Require(operation.Remaining is null, operation, "and cannot both have ended and have time remaining");
            Require(end >= operation.StartedAt, operation, $"after it ended at {_wording.Moment(end)}");
            Require(end <= now, operation, $"and ended at {_wording.Moment(end)}, which is after now ({_wording.Moment(now)})");
            return end;
        }
        Require(operation.Remaining > 0 && operation.Options[0].Duration > 0, operation, "and has no time remaining, so give its end instead");
        return Timing.After(now, operation.Remaining!.Value, calendar);
    }

    private static bool MayOverlap(Operation operation, Operation? other) => operation.IsReported || other?.IsReported == true;

    private void FollowRoute(Operation operation, Shop shop)
    {
        int job = operation.Job.Index;
        Require(operation.IsReported || operation.StartedAt >= JobReady[job], operation, $"before the job is ready for it at {_wording.Moment(JobReady[job])}");
        foreach (var awaited in operation.After)
        {
            Require(awaited.StartedAt is not null, operation, $"but waits for {awaited}, which has not started");
            long ready = Ends[awaited.Index] + awaited.WaitAfter;
            Require(operation.IsReported || operation.StartedAt >= ready, operation, $"before {awaited} lets it at {_wording.Moment(ready)}");
        }
        if (operation.Overlapped is { } before && Ends[before.Index] + before.WaitAfter is var lastPieces)
        {
            var option = operation.Options[0];
            bool hasTime = operation.IsReported
                || Ends[operation.Index] >= Overlap.EarliestEnd(lastPieces, option, shop.Crews.CalendarOf(option, Held));
            Require(hasTime, operation, $"and would end too soon for its last pieces, which arrive at {_wording.Moment(lastPieces)}");
            if (lastPieces > Ends[operation.Index])
                JobReady[job] = Math.Max(JobReady[job], lastPieces);
        }
        JobReady[job] = Math.Max(JobReady[job], Handover(operation, shop) + operation.WaitAfter);
        StartedSteps[job]++;
    }

    private void FollowMachine(MachineOption option)
    {
        var (operation, machine) = (option.Operation, option.Machine.Index);
        var previous = Started[machine].LastOrDefault()?.Operation;
        long ready = Timing.MachineReady(MachineFree[machine], SetupKey[machine], option);
        bool mayOverlap = MayOverlap(operation, previous) || (option.IsInOven && previous?.StartedAt == operation.StartedAt);
        Require(mayOverlap || operation.StartedAt >= MachineFree[machine], operation, $"and overlaps {previous} on '{option.Machine}'");
        Require(mayOverlap || operation.StartedAt >= ready, operation, $"which leaves no room on '{option.Machine}' for the setup after {previous}");
        operation.StartedPlace = Started[machine].Count;
        Started[machine].Add(option);
        MachineFree[machine] = Ends[operation.Index];
        SetupKey[machine] = option.SetupKey;
    }

    private void FollowResources(MachineOption option, Operation?[] holders)
    {
        var operation = option.Operation;
        foreach (var (need, resource) in option.AnyCrew.Index())
        {
            bool isFree = MayOverlap(operation, holders[resource]) || operation.StartedAt >= ResourceFree[resource];
            Require(isFree, operation, $"while {holders[resource]} held '{option.Needs[need][0]}'");
            (ResourceFree[resource], holders[resource]) = (Ends[operation.Index], operation);
        }
    }
}
