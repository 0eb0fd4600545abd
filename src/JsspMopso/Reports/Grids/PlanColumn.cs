namespace JsspMopso;

/// <summary>The columns of a plan's schedule that are read back. Each is headed by the words of its name.</summary>
internal enum PlanColumn
{
    Job,
    Step,
    Machine,
    Start,
    End,
    Work,
    Due,
    With,
    Family,
    SetupFrom,
    Setter,
    SetupTo,

    // For the planner to fill in.
    ActualStart,
    ActualEnd,
    Remaining,
    Status,
    PiecesDone,
    PiecesLeft,
    MakeAgain,
    Pin,

    // What the plan records for the next replan.
    StepId,
    Quantity,
    Release,
    EarliestJobEnd,
    RemakeOf,
    PartOf,
    Assumed,
    Reported,
    ReportedAt,
    ReportedStart,
    ReportedEnd,
    ReportedRemaining,
    ReportedIn,
    PinnedAt,
    SetupBegan,
    SetUpFor,
    PlanAsOf,
}

internal static class PlanWords
{
    public const string InShop = "shop", InPlan = "plan";

    public const string PinsMachine = "machine", PinsTime = "time";

    public static string Heading(this PlanColumn column) => $"{column}"[..1] + KebabCase.Of(column)[1..].Replace('-', ' ');

    public static string Word(this StepState state) => KebabCase.Of(state).Replace('-', ' ');

    public static bool IsForProgress(this PlanColumn column) => column is >= PlanColumn.ActualStart and <= PlanColumn.Pin;
}
