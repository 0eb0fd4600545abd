namespace JsspMopso;

/// <summary>Makes one report of two on the same step.</summary>
internal static class ReportMerging
{
    /// <summary>What a newer report says, with the older one's word where it is silent.</summary>
    public static ProgressReport Over(this ProgressReport newer, ProgressReport? older)
    {
        bool saysHowMuch = newer.Remaining is not null || newer.PiecesLeft is not null;
        if (older is { State: StepState.Interrupted } && newer.HasBegun)
        {
            bool tellsOfFirstPart = newer.Start < older.At && newer.State != StepState.Done && !saysHowMuch;
            return tellsOfFirstPart ? older : newer with { ResumedWith = older.Remaining };
        }
        bool beganAgain = newer.At > older?.At && newer.Start > older.At;
        if (older is not { HasBegun: true } || !newer.HasBegun || beganAgain)
            return newer;

        bool saidHowMuch = older.Remaining is not null || older.PiecesLeft is not null;
        var state = (newer.State, older.State) switch
        {
            (StepState.Started, _) => older,
            (StepState.Running, StepState.Running) when !saysHowMuch && saidHowMuch => older with { StillRunningAt = newer.At },
            (StepState.Done, StepState.Done) when newer.End is null || newer.End == older.End => older,
            _ => newer,
        };
        return state with
        {
            Start = newer.Start ?? older.Start,
            Machine = newer.Machine ?? older.Machine,
            With = newer.Machine is null ? older.With : newer.With,
            ResumedWith = older.ResumedWith,
            IsFromShop = newer.IsFromShop && older.IsFromShop,
        };
    }

    /// <summary>One report from the old plan's and the shop's. A shop's files bear no date, and may repeat for weeks what is no longer so.</summary>
    public static ProgressReport? Newest(ProgressReport? recorded, ProgressReport? stated)
    {
        if (recorded is null || stated is null)
            return recorded ?? stated;
        if (recorded.IsFromShop || !stated.IsFromShop)
            return stated.At > recorded.At || (stated.At == recorded.At && recorded.IsFromShop) ? stated.Over(recorded) : recorded.Over(stated);
        if (!ShowsLaterEvent(stated, recorded))
            return recorded.Over(stated);
        var start = stated.Start > recorded.At ? stated.Start : recorded.Start ?? stated.Start;
        return (stated with { Start = start }).Over(recorded);
    }

    /// <summary>Whether a report has lost something that another said.</summary>
    public static bool Overrules(this ProgressReport report, ProgressReport other) =>
        report.HasBegun != other.HasBegun
        || (other.State > StepState.Started && report.State != other.State)
        || (other.Start ?? report.Start) != report.Start
        || (other.End ?? report.End) != report.End
        || (other.Remaining ?? report.Remaining) != report.Remaining;

    private static bool ShowsLaterEvent(ProgressReport stated, ProgressReport recorded) => (recorded.State, stated.State) switch
    {
        (StepState.Started or StepState.Running, StepState.Running) => stated.At > recorded.At,
        (StepState.Interrupted, StepState.Running) when stated.Remaining is not null => stated.At > recorded.At,
        (StepState.Running or StepState.Interrupted, StepState.Done) => stated.End is { } end ? end >= recorded.At : stated.At > recorded.At,
        _ => (stated.End ?? stated.Start) > recorded.At || (!recorded.HasBegun && stated.Start == recorded.At && stated.At > recorded.At),
    };
}
