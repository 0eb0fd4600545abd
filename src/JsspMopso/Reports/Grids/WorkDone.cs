namespace JsspMopso;

/// <summary>How far a plan's work is, and when it is worked on.</summary>
internal static class WorkDone
{
    public static bool IsFinished(this Schedule schedule, Operation step) =>
        step.StartedAt is not null && schedule[step].End <= schedule.Shop.Now;

    /// <summary>The parts of a period in which a machine and a whole crew are at work.</summary>
    public static IEnumerable<Period> Worked(Period period, Machine machine, IEnumerable<Resource> crew) => period.Length <= 0
        ? []
        : crew.Aggregate(machine.WorkingPeriods(period), (periods, each) => periods.SelectMany(each.WorkingPeriods));

    public static IEnumerable<Period> Worked(this Schedule schedule, ScheduledOperation work) =>
        Worked(new Period(work.Start, work.End), work.Machine, schedule.ResourcesOf(work.Operation));
}
