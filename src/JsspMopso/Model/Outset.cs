namespace JsspMopso;

/// <summary>The state that started work leaves a shop in. Every schedule continues from here.</summary>
internal sealed class Outset
{
    /// <exception cref="InvalidInputException">The started work contradicts itself.</exception>
    public Outset(Shop shop)
    {
        Ends = new long[shop.Operations.Length];
        NextStep = new int[shop.Jobs.Length];
        JobReady = new long[shop.Jobs.Length];
        MachineFree = [.. shop.Machines.Select(_ => Timing.Never)];
        SetupKey = new int[shop.Machines.Length];
        foreach (var job in shop.Jobs)
            FollowRoute(job, shop.Now);
        FollowMachines(shop);
        OpenCount = shop.Operations.Length - NextStep.Sum();
    }

    /// <summary>By operation: the end, if it has started.</summary>
    public long[] Ends { get; }

    /// <summary>By job: the first step that has not started.</summary>
    public int[] NextStep { get; }

    /// <summary>By job: the earliest start of that step.</summary>
    public long[] JobReady { get; }

    /// <summary>By machine: the end of its last started operation.</summary>
    public long[] MachineFree { get; }

    /// <summary>By machine: the family that it is set up for.</summary>
    public int[] SetupKey { get; }

    /// <summary>The number of operations left to schedule.</summary>
    public int OpenCount { get; }

    private void FollowRoute(Job job, long now)
    {
        long ready = job.Release;
        foreach (var operation in job.Operations)
        {
            if (operation.StartedAt is not { } start)
                continue;
            Require(operation.Step == NextStep[job.Index], operation, "but the step before it has not started");
            Require(operation.Definition.Options.Length == 1, operation, "so it must name the one machine that it runs on, not several options");
            Require(start <= now, operation, $"which is after now ({now})");
            Require(start >= ready, operation, $"before the job is ready for it at {ready}");

            var option = operation.Options[0];
            Require((option.Calendar?.NextWorkingTime(start) ?? start) == start, operation, $"when '{option.Machine}' is not working");
            long end = Timing.End(start, option);
            Require(Timing.Start(end, option) == start, operation, $"and may not pause, but '{option.Machine}' stops before it is done; restart the step");

            Ends[operation.Index] = end;
            NextStep[job.Index]++;
            ready = end + operation.WaitAfter;
        }
        JobReady[job.Index] = Math.Max(ready, now);
    }

    private void FollowMachines(Shop shop)
    {
        var previous = new Operation?[shop.Machines.Length];
        var started = shop.Options.Where(option => option is { OccupiesMachine: true, Operation.StartedAt: not null });
        foreach (var option in started.OrderBy(option => option.Operation.StartedAt))
        {
            var (operation, machine) = (option.Operation, option.Machine.Index);
            long ready = Timing.MachineReady(MachineFree[machine], SetupKey[machine], option);
            Require(operation.StartedAt >= MachineFree[machine], operation, $"and overlaps {previous[machine]} on '{option.Machine}'");
            Require(operation.StartedAt >= ready, operation, $"which leaves no room on '{option.Machine}' for the setup after {previous[machine]}");
            previous[machine] = operation;
            MachineFree[machine] = Ends[operation.Index];
            SetupKey[machine] = option.SetupKey;
        }
    }

    private static void Require(bool condition, Operation operation, string cause)
    {
        if (!condition)
            throw new InvalidInputException($"Job '{operation.Job}' step {operation.Step} started at {operation.StartedAt}, {cause}.");
    }
}
