namespace JsspMopso;

/// <summary>A step that may have run by now, as the <see cref="Replay"/> sees it: what it holds, and how long it takes from a start.</summary>
internal sealed class PastStep
{
    /// <summary>Its step today, or null if only the old plan has it.</summary>
    public TrackedStep? Step { get; init; }

    public MachineOption? Option { get; init; }

    public Resource[] Crew { get; init; } = [];

    public required Placement? Planned { get; init; }

    /// <summary>A report that it has begun, with any pieces turned into working time.</summary>
    public required ProgressReport? Report { get; init; }

    public required Machine? Machine { get; init; }

    /// <summary>When its machine and its crew all work.</summary>
    public required WorkCalendar? Calendar { get; init; }

    /// <summary>When its machine and the setter who was planned for it both work, if the whole setup was still to do.</summary>
    public WorkCalendar? SetterCalendar { get; init; }

    public required long Work { get; init; }

    /// <summary>The machine, resources and group that it keeps from other work.</summary>
    public required Holder[] Holders { get; init; }

    /// <summary>The earliest start that its job and the steps before it leave it.</summary>
    public long Ready { get; set; } = Timing.Never;

    /// <summary>How many of the steps that it waits for have not had their turn.</summary>
    public int Waits { get; set; }

    /// <summary>The steps that wait for it, each with the time that must pass between.</summary>
    public List<(PastStep Step, long Wait)> Followers { get; } = [];

    /// <summary>The step that the old plan had just before it on its machine.</summary>
    public PastStep? PlannedAfter { get; set; }

    /// <summary>If it blocks: when the old plan has its job go on, if at all.</summary>
    public long? NextPlannedStart { get; set; }

    /// <summary>When it ran, or null if it has not begun.</summary>
    public Period? Time { get; set; }

    public string? Family => Step is null ? Planned?.Family : Step.Definition.Family;

    public long WaitAfter => Step?.Definition.WaitAfter ?? 0;

    /// <summary>For a step that is known to have begun, the latest time at which it can have. Else null.</summary>
    public long? BeganBy => Report is { } report ? report.Start ?? report.End ?? report.At : Step?.BeganBy;

    /// <summary>The time in which its report shows it at work, whatever else is assumed.</summary>
    public Period? KnownTime => Report switch
    {
        { Start: { } start } => new Period(start, EndFrom(start)),
        { End: { } end } => new Period(end - 1, end),
        { State: StepState.Running, At: var at } => new Period(at, Report.Remaining is null ? at + 1 : EndFrom(at)),
        _ => null,
    };

    public bool IsPausable => Step?.Definition.Pausable ?? true;

    public bool IsRunningAt(long now) => Time?.End > now && Report?.End is null && Work > 0;

    /// <summary>The first time, from one on, at which its machine and crew could begin it.</summary>
    public long FirstStart(long time, long now)
    {
        if (Work == 0 || Calendar is null)
            return time;
        long start = Calendar.NextWorkingTime(time);
        if (IsPausable || (start == Planned?.Start && KeptRunning(start, now)))
            return start;
        return Calendar.LongestStretch < Work ? Math.Max(start, now) : Calendar.TimeOf(Calendar.FirstUnbrokenStart(Calendar.WorkBefore(time), Work));
    }

    public long EndFrom(long start)
    {
        long nominal = Timing.After(start, Work, Calendar);
        if (Report is not { } report)
            return Step?.DoneBy is { } latest ? Math.Min(nominal, latest) : nominal;
        if (report.End is { } end)
            return end;
        if (report.State == StepState.Done)
            return Math.Max(start, Math.Min(KeptEnd(start) ?? nominal, report.At));
        if (Work == 0)
            return report.Remaining is null ? start : Math.Max(start, report.At);

        long expected = report.Remaining is { } left ? Timing.After(report.At, left, Calendar) : ExpectedEnd(start, nominal, report.At);
        return report.State == StepState.Running ? Math.Max(expected, Timing.After(report.StillRunningAt ?? report.At, 1, Calendar)) : expected;
    }

    /// <summary>When a step that has had its turn lets another start, which waits for it with a wait between.</summary>
    public long Lets(PastStep next, long wait, long now)
    {
        var (start, end) = Time!.Value;
        if (Option?.Operation is not { OverlapAfter: { } lead } operation || next.Option?.Operation is not { } second
            || second.Overlapped != operation || second.After.Contains(operation) || wait < 0)
            return end + wait;
        long handover = end <= now || lead == 0 ? Timing.After(start, lead, Calendar)
            : lead < Work ? Timing.After(Timing.Before(end, Work - lead + 1, Calendar), 1, Calendar)
            : end;
        var calendar = next.Work > 0 ? next.Calendar : null;
        long earliestEnd = Overlap.EarliestEnd(end + wait, next.Option, calendar);
        return Math.Max(Math.Min(handover, end) + wait, Overlap.ReadyToLastUntil(earliestEnd, next.Work, calendar));
    }

    /// <summary>The old plan's end allows for all that had been reported, such as an overrun, so it is the best guess at when the step was done.</summary>
    private long? KeptEnd(long start) => Planned is { } planned && planned.Start == start && Step?.HasNewDuration != true ? planned.End : null;

    /// <summary>Work that may not pause, and is seen to have begun, runs by the clock until the report, wherever the breaks lie.</summary>
    private long ExpectedEnd(long start, long nominal, long reportedAt) => IsPausable ? nominal
        : start + Work <= reportedAt ? start + Work
        : Timing.After(reportedAt, start + Work - reportedAt, Calendar);

    /// <summary>Work that may not pause is spoilt by a stop that has come. One that is still to come, or that the old plan allowed for, only halts it.</summary>
    private bool KeptRunning(long start, long now) =>
        Planned!.Value.End - start > Work || Calendar!.NextBreak(start) >= Math.Min(now, start + Work);
}

/// <summary>A machine or a resource by its name, or a job whose steps run in any order but never two at once.</summary>
internal readonly record struct Holder(string Name, bool IsJob = false);
