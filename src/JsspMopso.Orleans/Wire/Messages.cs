namespace JsspMopso.Orleans;

/// <summary>A run: what to solve, with which named plug-ins, and for how much longer.</summary>
[GenerateSerializer, Immutable, Alias("jssp.RunRequest")]
internal sealed record RunRequest(string ShopJson, string[] Objectives, string[] PlugIns, long Seed, TimeSpan TimeLimit)
{
    [Id(0)]
    public bool HasDefaultObjectives { get; init; }
}

/// <summary>A schedule by operation: the place of its machine among its options, its start, and its elapsed time. Values are not sent, but worked out.</summary>
[GenerateSerializer, Immutable, Alias("jssp.PackedSchedule")]
internal sealed record PackedSchedule(int[] Choices, long[] Starts, long[] Lengths)
{
    /// <summary>The indices of the resources that the operations hold, one after another. Null where none are held.</summary>
    [Id(0)]
    public int[]? Held { get; init; }

    /// <summary>What it breaks of the silos' constraints, which a client does not have. Null where that is nothing.</summary>
    [Id(1)]
    public PackedBreach[]? Breaches { get; init; }

    /// <summary>The setups that have setters. Null where none has.</summary>
    [Id(2)]
    public PackedSetup[]? Setups { get; init; }
}

/// <summary>An operation's index, its setter's, and when that sets it up.</summary>
[GenerateSerializer, Immutable, Alias("jssp.PackedSetup")]
internal sealed record PackedSetup(int Operation, int Setter, long Start, long End);

/// <summary>A constraint by its name, and how far one schedule breaks it.</summary>
[GenerateSerializer, Immutable, Alias("jssp.PackedBreach")]
internal sealed record PackedBreach(string Name, long Amount) : IConstraint
{
    public long Breach(ScheduleView schedule) => Math.Max(0, Amount);
}

/// <summary>An island's half of an exchange: the points that it has, and the schedules that the coordinator lacked last time.</summary>
[GenerateSerializer, Immutable, Alias("jssp.IslandReport")]
internal sealed record IslandReport(string Island, long[][] Points, PackedSchedule[] Schedules, long Steps, bool IsLast, string? Failure)
{
    [Id(0)]
    public long Iterations { get; init; }
}

/// <summary>The coordinator's half: its points, the schedules that the island lacks, and which of how many shares of the front is the island's.</summary>
[GenerateSerializer, Immutable, Alias("jssp.IslandOrders")]
internal sealed record IslandOrders(long[][] Points, PackedSchedule[] Schedules, int Share, int Shares, bool Stop);

/// <summary>What a client is told: saved schedules that it lacks, and whether the run has ended.</summary>
[GenerateSerializer, Immutable, Alias("jssp.RunStatus")]
internal sealed record RunStatus(PackedSchedule[] Schedules, TimeSpan Elapsed, long Steps, int Islands, StopReason? StopReason, string? Failure)
{
    [Id(0)]
    public long Iterations { get; init; }
}
