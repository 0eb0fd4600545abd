namespace JsspMopso;

/// <summary>Tells the planner how many steps were assumed, and names each one that cannot have kept to the plan.</summary>
internal sealed class ReplayNotes(Shop shop)
{
    private TimeWording Wording => shop.Wording;

    public IEnumerable<string> Of(IEnumerable<PastStep> steps)
    {
        var assumed = steps.Where(step => step.Step is { Report: null or { HasBegun: false }, BeganBy: null } && !IsSaidNotToHaveStarted(step)).ToList();
        var upset = assumed.Where(step => step.Time?.Start != step.Planned!.Value.Start || step.Time?.End > step.Planned.Value.End).ToList();
        int asPlanned = assumed.Count - upset.Count, implied = steps.Count(step => step.Step?.DoneBy is not null && step.Planned?.WasDone != true);
        int unconfirmed = steps.Count(step => step.Report is { State: not StepState.Done } && step.Time?.End <= shop.Now);
        if (asPlanned > 0)
            yield return $"Assumed to have run as planned, with no report: {Steps(asPlanned)}.";
        if (implied > 0)
            yield return $"Assumed to be done, as later work has begun: {Steps(implied)}.";
        if (steps.Count(step => step.Step is { BeganBy: not null, DoneBy: null }) is > 0 and var overlapped)
            yield return $"Assumed to have begun, as the work that overlaps it has: {Steps(overlapped)}.";
        if (unconfirmed > 0)
            yield return $"Assumed to have ended, though last reported as begun: {Steps(unconfirmed)}.";

        var causes = upset.ConvertAll(step => (Step: step, Cause: OwnCause(step)));
        foreach (var (step, cause) in causes.Where(each => each.Cause is not null))
            yield return $"{step.Option!.Operation.Subject()} cannot have kept to the plan, as {cause}. It is taken {Outcome(step)}.";
        foreach (var held in causes.Where(each => each.Cause is null).Select(each => each.Step).GroupBy(StateOf))
            yield return $"Held up by other work, and taken {held.Key}: {string.Join(", ", held.Select(step => step.Step))}.";
    }

    private static string Steps(int count) => count == 1 ? "1 step" : $"{count} steps";

    private bool IsSaidNotToHaveStarted(PastStep step) => step.Step!.Report?.At >= shop.Now;

    private string StateOf(PastStep step) => step.Time switch
    {
        null => "not to have begun",
        { End: var end } when end > shop.Now => "to be running",
        _ => "to have run late",
    };

    private string Outcome(PastStep step) => step.Time switch
    {
        null => StateOf(step),
        var (start, end) when end <= shop.Now => $"to have run from {Wording.Moment(start)} to {Wording.Moment(end)}",
        var (start, end) => $"to have begun at {Wording.Moment(start)}, with {Wording.Length(Timing.WorkBetween(shop.Now, end, step.Calendar))} left",
    };

    /// <summary>What in today's shop stands against the step itself, or null if it was only held up.</summary>
    private string? OwnCause(PastStep step)
    {
        var (planned, option, job) = (step.Planned!.Value, step.Option!, step.Option!.Operation.Job);
        if (option.Machine.Name != planned.Machine)
            return $"it can no longer run on '{planned.Machine}'";
        if (job.IsReleaseStated && job.Release > planned.Start && option.Operation.StepsBefore.IsEmpty)
            return $"its job was not released until {Wording.Moment(job.Release)}";
        if (option.Operation.NotBefore is { } earliest && earliest > planned.Start)
            return $"it may not start before {Wording.Moment(earliest)}";
        if (step.Work > (planned.Work ?? planned.End - planned.Start))
            return $"it now takes {Wording.Length(step.Work)}";
        if (step.FirstStart(planned.Start, shop.Now) == planned.Start && step.EndFrom(planned.Start) <= planned.End)
            return null;

        var hours = step.Crew.Select(resource => (resource.Name, resource.Hours)).Prepend((option.Machine.Name, option.Machine.Hours));
        long Closed(Hours each) => each.Stops.Sum(stop => Math.Max(0, Math.Min(stop.End, planned.End) - Math.Max(stop.Start, planned.Start)));
        var (name, _) = hours.MaxBy(each => (Closed(each.Hours), -Timing.WorkBetween(planned.Start, planned.End, each.Hours.Calendar)));
        return $"'{name}' does not work for all of that time";
    }
}
