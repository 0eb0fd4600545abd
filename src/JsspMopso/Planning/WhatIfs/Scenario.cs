namespace JsspMopso;

/// <summary>How a shop fares in a <see cref="WhatIf"/>. Immutable.</summary>
public sealed class Scenario
{
    /// <param name="result">Its one plan.</param>
    /// <param name="baseline">The plan that it is held against.</param>
    internal Scenario(SolveResult result, Schedule baseline)
    {
        Result = result;
        var scale = TickScale.Of(baseline.Shop);
        long Delay(Job job, long end) => job.Due is { } due ? Math.Max(0, end - due) : end;
        long Change(Job job, Job old)
        {
            long due = scale.InTicksOf(Plan.Shop, old.Due ?? 0), end = scale.InTicksOf(Plan.Shop, baseline.Completion(old));
            return Delay(job, Plan.Completion(job)) - (old.Due is null || job.Due is null ? Delay(job, end) : Math.Max(0, end - due));
        }

        var changes = (
            from job in Plan.Shop.Jobs
            let old = baseline.Shop.FindJob(job.Name)
            where old is not null && (job.Due is not null || !Plan.Shop.HasDueDates)
            let change = Change(job, old)
            orderby Math.Abs(change) descending
            select (Job: job, Change: change)).ToList();
        Gaining = [.. changes.Where(each => each.Change < 0).Select(each => each.Job)];
        Losing = [.. changes.Where(each => each.Change > 0).Select(each => each.Job)];
    }

    /// <summary>A result that holds just its <see cref="Plan"/>, to evaluate, draw or save.</summary>
    public SolveResult Result { get; }

    /// <summary>Its plan, which tells the late orders and the finish.</summary>
    public Schedule Plan => Result.Chosen.Schedule;

    /// <summary>The machine with the highest <see cref="Load.BusyShare"/>. Null if none has turns to take.</summary>
    public Machine? Bottleneck =>
        field ??= Plan.Shop.Machines.Where(machine => !machine.IsUnlimited).MaxBy(machine => Plan.LoadOf(machine).BusyShare);

    /// <summary>
    /// The orders that are less late than in the base, or in a shop without due dates end sooner. Those that gain most come
    /// first.
    /// </summary>
    public ImmutableArray<Job> Gaining { get; }

    /// <summary>Likewise those that lose.</summary>
    public ImmutableArray<Job> Losing { get; }
}
