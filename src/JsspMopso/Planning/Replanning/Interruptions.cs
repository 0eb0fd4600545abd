namespace JsspMopso;

/// <summary>Finds the running steps that cannot go on as they are. What is left of each becomes open work.</summary>
/// <param name="shop">Today's shop, without progress.</param>
/// <param name="steps">By operation, after the replay.</param>
/// <param name="notes">Where to name them.</param>
internal sealed class Interruptions(Shop shop, PastStep?[] steps, List<string> notes)
{
    private readonly Dictionary<Holder, List<PastStep>> _goingOn = [];

    private long Now => shop.Now;

    private IEnumerable<PastStep> Running => steps.OfType<PastStep>().Where(step => step.IsRunningAt(Now));

    /// <param name="keepsOneOrder">Whether no job may pass another. The step that began first then goes on.</param>
    public void Find(bool keepsOneOrder)
    {
        foreach (var step in Running)
        {
            if (NewlyStopped(step) is { } name && (!step.IsPausable || CanEndSooner(step)))
                Interrupt(step, $"'{name}' is not available");
        }

        // Whoever started another step on a machine has put the one before aside.
        var lastFirst = Running.OrderByDescending(step => (step.Report is not null, step.Time!.Value.Start, step.Planned?.Start));
        foreach (var step in (keepsOneOrder ? lastFirst.Reverse() : lastFirst).Where(step => step.Time is not null))
        {
            if (step.Holders.Where(holder => !HasRoom(holder, step)).ToList() is [var taken, ..])
            {
                Interrupt(step, $"{_goingOn[taken][0].Step} is running{(taken.IsJob ? "" : $" and has '{taken.Name}'")}");
                continue;
            }
            foreach (var holder in step.Holders.Where(holder => !_goingOn.TryAdd(holder, [step])))
                _goingOn[holder].Add(step);
        }
    }

    private bool HasRoom(Holder holder, PastStep step)
    {
        if (!_goingOn.TryGetValue(holder, out var others))
            return true;
        if (holder.IsJob || step.Machine is not { Capacity: { } capacity } oven || oven.Name != holder.Name)
            return false;
        bool fits = others.Append(step).Sum(each => (decimal)each.Option!.Operation.Size) <= capacity;
        return others.Exists(other => other.Time?.Start == step.Time!.Value.Start) || (fits && others[0].Family == step.Family);
    }

    /// <summary>The machine or resource whose stop holds a step up for longer than the old plan allowed for, if any.</summary>
    private string? NewlyStopped(PastStep step)
    {
        long end = step.Time!.Value.End;
        if (end <= step.Planned?.End)
            return null;
        long unbrokenEnd = Now + Left(step);
        return step.Crew.Select(resource => (resource.Name, resource.Hours))
            .Prepend((step.Option!.Machine.Name, step.Option.Machine.Hours))
            .FirstOrDefault(each => end > unbrokenEnd && each.Hours.Stops.Any(stop => stop.End > Now && stop.Start < end))
            .Name;
    }

    /// <summary>Whether another machine or crew could do the rest sooner, were it free.</summary>
    private bool CanEndSooner(PastStep step)
    {
        var own = step.Option!;
        bool EndsSooner(MachineOption option)
        {
            long work = long.CreateSaturating((Int128)Left(step) * option.Duration / own.Duration) + option.Setup;
            bool IsInTime(WorkCalendar? calendar) =>
                calendar is not { LongestStretch: 0 } && Timing.WorkBetween(Now, step.Time!.Value.End - 1, calendar) >= work;
            Resource[] Present(ImmutableArray<Resource> need) =>
                [.. need.Where(each => IsInTime(shop.Crews.Join(option.Calendar, each.Index)))];
            return IsInTime(option.Calendar) && Matching.Find([.. option.Needs.Select(Present)]) is { } crew
                && (option != own || !crew.SequenceEqual(step.Crew));
        }
        return own.Operation.Options.Any(EndsSooner);
    }

    private long Left(PastStep step) => Math.Max(1, Timing.WorkBetween(Now, step.Time!.Value.End, step.Calendar));

    private void Interrupt(PastStep step, string cause)
    {
        var (tracked, operation, start) = (step.Step!, step.Option!.Operation, step.Time!.Value.Start);
        long? left = step.IsPausable ? Left(step) : null;
        string rest = left is { } work
            ? $"The {shop.Wording.Length(work)} left of it are planned like other work."
            : "It may not pause, so it begins again.";
        notes.Add($"{operation.Subject()} is interrupted, as {cause}. {rest}");

        tracked.Report = new ProgressReport(StepState.Interrupted, Now) { Start = start, Remaining = left, AsSaid = tracked.Report };
        (tracked.Interrupted, tracked.BeganBy) = (new ScheduledOperation(step.Option, start, Now), null);
        step.Time = null;
        foreach (var next in operation.Successors.Select(next => steps[next.Index]).Where(next => next?.IsRunningAt(Now) == true))
            Interrupt(next!, $"it waits for {operation}");
    }
}
