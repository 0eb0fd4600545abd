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

        var started = shop.Operations.Where(operation => operation.StartedAt is not null).ToList();
        foreach (var operation in started)
            Time(operation, shop);
        var byTime = started.OrderBy(operation => (operation.StartedAt, Ends[operation.Index], operation.WaitAfter > 0)).ToList();
        foreach (var operation in byTime.OrderBy(operation => operation.GroupMates[0].Index))
            FollowRoute(operation);
        var holders = new Operation?[shop.Resources.Length];
        foreach (var option in byTime.Select(operation => operation.Options[0]).Where(option => option.OccupiesMachine))
            FollowMachine(option, holders);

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

    /// <summary>By machine: the end of its last started operation.</summary>
    public long[] MachineFree { get; }

    /// <summary>By resource: the same.</summary>
    public long[] ResourceFree { get; }

    /// <summary>By machine: the family that it is set up for.</summary>
    public int[] SetupKey { get; }

    /// <summary>By machine: its started work, in order.</summary>
    public List<MachineOption>[] Started { get; }

    /// <summary>The number of operations left to schedule.</summary>
    public int OpenCount { get; }

    /// <summary>The earliest start that started work leaves an option, its resources and setups aside.</summary>
    public long EarliestStart(MachineOption option)
    {
        long earliest = Math.Max(JobReady[option.JobIndex], option.OccupiesMachine ? MachineFree[option.MachineIndex] : Timing.Never);
        foreach (var awaited in option.Operation.After)
            earliest = awaited.StartedAt is null ? earliest : Math.Max(earliest, Ends[awaited.Index] + awaited.WaitAfter);
        return earliest;
    }

    private void Require(bool condition, Operation operation, string cause)
    {
        if (!condition)
            throw operation.Refusal($"Job '{operation.Job}' step {operation.Step} started at {_wording.Moment(operation.StartedAt!.Value)}, {cause}.");
    }

    private void Time(Operation operation, Shop shop)
    {
        var (start, option) = (operation.StartedAt!.Value, operation.Options[0]);
        foreach (var before in operation.StepsBefore)
            Require(before.StartedAt is not null, operation, "but the step before it has not started");
        Require(operation.Definition.Options.Length == 1, operation, "so it must name the one machine that it runs on, not several options");
        Require(option.Needs.All(need => need.Length == 1), operation, "so each of its needs must name the one resource that it holds");
        Require(start <= shop.Now, operation, $"which is after now ({_wording.Moment(shop.Now)})");

        option.AnyCrew.CopyTo(Held, option.FirstSeat);
        var calendar = shop.Crews.CalendarOf(option, Held);
        string crew = string.Concat(option.Needs.Select(need => $" or '{need[0]}'").Prepend($"'{option.Machine}'"));
        Require((calendar?.NextWorkingTime(start) ?? start) == start, operation, $"when {crew} is not working");
        long end = Ends[operation.Index] = Timing.End(start, option, calendar);
        Require(Timing.Start(end, option, calendar) == start, operation, $"and may not pause, but {crew} stops before it is done; restart the step");
    }

    private void FollowRoute(Operation operation)
    {
        int job = operation.Job.Index;
        Require(operation.StartedAt >= JobReady[job], operation, $"before the job is ready for it at {_wording.Moment(JobReady[job])}");
        foreach (var awaited in operation.After)
        {
            Require(awaited.StartedAt is not null, operation, $"but waits for {awaited}, which has not started");
            long ready = Ends[awaited.Index] + awaited.WaitAfter;
            Require(operation.StartedAt >= ready, operation, $"before {awaited} lets it at {_wording.Moment(ready)}");
        }
        JobReady[job] = Ends[operation.Index] + operation.WaitAfter;
        StartedSteps[job]++;
    }

    private void FollowMachine(MachineOption option, Operation?[] holders)
    {
        var (operation, machine) = (option.Operation, option.Machine.Index);
        var previous = Started[machine].LastOrDefault()?.Operation;
        long ready = Timing.MachineReady(MachineFree[machine], SetupKey[machine], option);
        Require(operation.StartedAt >= MachineFree[machine], operation, $"and overlaps {previous} on '{option.Machine}'");
        Require(operation.StartedAt >= ready, operation, $"which leaves no room on '{option.Machine}' for the setup after {previous}");
        Started[machine].Add(option);
        MachineFree[machine] = Ends[operation.Index];
        SetupKey[machine] = option.SetupKey;

        foreach (var resource in option.Needs.Select(need => need[0]))
        {
            Require(operation.StartedAt >= ResourceFree[resource.Index], operation, $"while {holders[resource.Index]} held '{resource}'");
            (ResourceFree[resource.Index], holders[resource.Index]) = (Ends[operation.Index], operation);
        }
    }
}
