namespace JsspMopso;

/// <summary>How tightly a schedule is packed. Each class lies within the one before it.</summary>
public enum ScheduleClass
{
    /// <summary>Some operation could start earlier with no change of order.</summary>
    Feasible,

    /// <summary>Nothing can start earlier without reordering a machine.</summary>
    SemiActive,

    /// <summary>Nothing can start earlier without delaying something else.</summary>
    Active,

    /// <summary>No machine idles while work that it could start waits for it.</summary>
    NonDelay,
}
