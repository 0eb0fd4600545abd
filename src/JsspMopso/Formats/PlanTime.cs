namespace JsspMopso;

/// <summary>The time at which a saved plan stands. Nothing can be planned or promised before it.</summary>
internal static class PlanTime
{
    /// <summary>The later of the shop's time and the plan's, in the shop's ticks.</summary>
    /// <param name="today">The shop.</param>
    /// <param name="plan">The plan, in its ticks.</param>
    /// <param name="recorded">The time that its file gives. An older file shows only what had happened by then.</param>
    public static long Of(Shop today, IEnumerable<Placement> plan, long? recorded) =>
        Math.Max(today.Now, recorded ?? plan.Max(Shown) ?? today.Now);

    private static long? Shown(Placement work) => work.Assumed switch
    {
        null => work.Report?.At,
        StepState.Done => Math.Max(work.End, work.Report?.At ?? work.End),
        _ => Math.Max(work.Start + 1, work.Report?.At ?? work.Start),
    };
}
