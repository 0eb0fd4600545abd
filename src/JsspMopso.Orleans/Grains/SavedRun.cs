namespace JsspMopso.Orleans;

/// <summary>What never changes about a run. It is stored apart from the front, so that a large shop is written once.</summary>
[GenerateSerializer, Alias("jssp.SavedRun")]
internal sealed class SavedRun
{
    [Id(0)]
    public RunRequest? Request { get; set; }

    [Id(1)]
    public DateTimeOffset StartedAt { get; set; }
}

[GenerateSerializer, Alias("jssp.SavedFront")]
internal sealed class SavedFront
{
    [Id(0)]
    public PackedSchedule[] Schedules { get; set; } = [];

    /// <summary>When the islands were told to stop, if they have been.</summary>
    [Id(1)]
    public DateTimeOffset? StoppedAt { get; set; }

    [Id(2)]
    public StopReason StopReason { get; set; }

    /// <summary>Whether the last reports are in, so that the front is final.</summary>
    [Id(3)]
    public bool HasEnded { get; set; }

    [Id(4)]
    public long Steps { get; set; }

    [Id(5)]
    public string? Failure { get; set; }

    [Id(6)]
    public long Iterations { get; set; }
}
