namespace JsspMopso;

/// <summary>Tells a new order from the old plan's job of the same name.</summary>
internal static class NameReuse
{
    /// <summary>Why today's job is taken for another order, or null if it is the same one.</summary>
    /// <remarks>Late material moves a release, and a customer a due date, so reported work is given up only on two signs.</remarks>
    public static string? Reason(Placement[] old, Job today, long now)
    {
        if (OldPlan.OrderOf(old) is not { } order || !old.Any(work => work.Start < now || work.HadBegun))
            return null;

        bool isReleasedSince = today.IsReleaseStated && today.Release != order.Release && IsAfterAllWork(today.Release, old);
        bool keepsRelease = today.IsReleaseStated && today.Release == order.Release;
        bool hasOtherDue = today.Due != order.Due && today.Due > now;
        bool hasOtherQuantity = today.Quantity is not null && order.Quantity is not null && today.Quantity != order.Quantity;
        bool wasFinished = old[^1].WasDone || old.All(work => work.End <= now && work.Report is null or { State: StepState.Done });
        bool wasReported = old.Any(work => work.Report?.HasBegun == true);

        if (isReleasedSince && (old[^1].WasDone || hasOtherDue || hasOtherQuantity))
            return "it is released after the work on the old one";
        if (wasFinished && hasOtherDue && !keepsRelease && (hasOtherQuantity || !wasReported))
            return "the old one was finished, and this one has another due date";
        return null;
    }

    /// <summary>Whether a job that is reported as finished now has a due date that suggests more work.</summary>
    public static bool IsDoubtful(Placement[] old, Job today, long now) =>
        old[^1].Report?.State == StepState.Done && OldPlan.OrderOf(old) is { } order && today.Due != order.Due && today.Due > now;

    /// <summary>Whether a job was released only after all that the old plan had for it, and no due date shows it to be the same order.</summary>
    /// <remarks>Nothing is assumed of such a job.</remarks>
    public static bool MayBeAnother(Placement[] old, Job today) =>
        today.IsReleaseStated && old.Length > 0 && today.Release > old[0].Start && old.All(work => work.End <= today.Release)
        && (today.Due is null || today.Due != OldPlan.OrderOf(old)?.Due);

    private static bool IsAfterAllWork(long release, Placement[] old) =>
        release > old.Min(work => work.Start)
        && old.Where(work => work.HadBegun).All(work => release >= (work.Report?.End ?? (work.WasDone ? work.End : work.Start)));
}
