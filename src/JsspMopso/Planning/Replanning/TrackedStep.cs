namespace JsspMopso;

/// <summary>A step of today's shop, with all that the old plan and the news say of it.</summary>
internal sealed class TrackedStep(JobBuilder job, int place)
{
    public JobBuilder Job => job;

    public int StatedPlace { get; } = place;

    /// <summary>Its place in its route, which changes if work that was passed over is put behind it.</summary>
    public int Place { get; set; } = place;

    public StepDefinition Definition
    {
        get => job.Steps[Place];
        set => job.Steps[Place] = value;
    }

    /// <summary>Its line of the old plan, numbered as the route was then. Null for a new step.</summary>
    public Placement? Planned { get; init; }

    /// <summary>The newest report.</summary>
    public ProgressReport? Report { get; set; }

    /// <summary>If later work has begun that shows this step to have begun too: the time by which it had.</summary>
    public long? BeganBy { get; set; }

    /// <summary>The time by which that work shows it to have been done. Work that may overlap it need not show that.</summary>
    public long? DoneBy { get; set; }

    /// <summary>Whether its duration is news, and so outranks the old plan's.</summary>
    public bool HasNewDuration { get; set; }

    /// <summary>If this replan has found it interrupted: the part that had run.</summary>
    public ScheduledOperation? Interrupted { get; set; }

    public bool IsInterrupted => Report?.State == StepState.Interrupted;

    public bool IsReported => Report?.HasBegun == true;

    /// <summary>Whether it is known to have begun, and not merely planned to.</summary>
    public bool HasBegun => IsReported || BeganBy is not null;

    public override string ToString() => job.Describe(Place);
}
