namespace JsspMopso;

/// <summary>What a report says of how far a step is.</summary>
public enum StepState
{
    /// <summary>It has not begun, or must be done again in full.</summary>
    NotStarted,

    /// <summary>It has begun, and takes its duration from then. It may be done by now.</summary>
    Started,

    /// <summary>It has begun, and is not done.</summary>
    Running,

    /// <summary>It is done.</summary>
    Done,

    /// <summary>It had begun, and is not being worked on. What remains of it, or else all of it, is planned like any open step.</summary>
    Interrupted,
}

/// <summary>What the shop floor said of a step. It holds only what was said, and stands until a newer report comes. Immutable.</summary>
/// <param name="State">How far the step was.</param>
/// <param name="At">The time of the replan that was given the report.</param>
public sealed record ProgressReport(StepState State, long At)
{
    /// <summary>The actual start, if it was given.</summary>
    public long? Start { get; init; }

    /// <summary>The actual end, if it was given.</summary>
    public long? End { get; init; }

    /// <summary>The working time that was left at <see cref="At"/>, if it was given.</summary>
    public long? Remaining { get; init; }

    /// <summary>Whether it stood in the shop's own file or tables. Whatever those say later then replaces it.</summary>
    public bool IsFromShop { get; init; }

    /// <summary>In place of <see cref="Remaining"/>, the pieces that were left. A plan records the working time that they stand for.</summary>
    public decimal? PiecesLeft { get; init; }

    /// <summary>A time after <see cref="At"/> at which it was said to be running still, with no word of what was left.</summary>
    internal long? StillRunningAt { get; init; }

    /// <summary>The machine that was named. In a plan, the placement has it.</summary>
    internal string? Machine { get; init; }

    internal ImmutableArray<string> With { get; init; } = [];

    /// <summary>For a step that has been taken up again: the working time that its interruption had left.</summary>
    internal long? ResumedWith { get; init; }

    /// <summary>For an interruption that a replan has just found: what was said of the step, if anything.</summary>
    internal ProgressReport? AsSaid { get; init; }

    /// <summary>Whether the step is running or done, and so is not open work.</summary>
    internal bool HasBegun => State is not (StepState.NotStarted or StepState.Interrupted);

    /// <summary>The work that stands in the place of the step's duration since it was interrupted, if any.</summary>
    internal long? Remainder => State == StepState.Interrupted ? Remaining : ResumedWith;

    /// <summary>The report in other ticks.</summary>
    internal ProgressReport Converted(Func<long, long> moment, Func<long, long> length) => this with
    {
        At = moment(At),
        Start = Start is { } start ? moment(start) : null,
        End = End is { } end ? moment(end) : null,
        Remaining = Remaining is { } work ? length(work) : null,
    };
}
