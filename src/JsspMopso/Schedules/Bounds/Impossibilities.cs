namespace JsspMopso;

/// <summary>Finds, by the lower bounds, hard rules that no schedule of a shop can keep.</summary>
internal static class Impossibilities
{
    /// <summary>A sentence for each proof.</summary>
    public static List<string> Of(Shop shop)
    {
        var (alone, wording) = (new LowerBounds(shop), shop.Wording);
        string Missing(long end, long limit, string what) =>
            $"cannot end before {wording.Moment(end)}, even with no other open work in its way, but its {what} is {wording.Moment(limit)}.";
        string OfJob(Job job) => job.Operations.All(step => step.StartedAt is not null)
            ? $"Job '{job}' has no step left to plan, and ends after its deadline at {wording.Moment(job.Deadline!.Value)}."
            : $"Job '{job}' {Missing(alone.Completion(job), job.Deadline!.Value, "deadline")}";

        List<string> proofs =
        [
            .. shop.Jobs.Where(job => alone.Completion(job) > job.Deadline).Select(OfJob),
            .. from step in shop.Operations
               where step.StartedAt is null && alone.End(step) > step.NotAfter
               select $"{step.Subject()} {Missing(alone.End(step), step.NotAfter!.Value, "latest end")}",
            .. from step in shop.PinnedToTimes
               where alone.Start(step) > step.PinnedStart
               select $"{step.Subject()} cannot start before {wording.Moment(alone.Start(step))}, but is pinned {step.Pin!.Describe(wording)}.",
            .. from step in shop.Overtime.Steps
               where step.StartedAt is null && alone.End(step) > shop.Overtime.TooLate
               where !step.Options.Any(option => Crews.AllowsWeekly(option.Calendar, option))
               select $"{step.Subject()} may not pause and fits only in overtime, but cannot start in time for any.",
        ];
        if (proofs.Count == 0 && shop.Jobs.Any(job => job.Deadline is not null) && alone.MaxCompletion(job => -job.Deadline) is > 0 and var miss)
            proofs.Add($"The jobs with deadlines hold more work than can be done by then: one of them must miss by {wording.Length(miss)} or more.");
        return proofs;
    }
}
