namespace JsspMopso;

/// <summary>Works out what begun work shows of the steps that it waits for: that they are done, or that the shop floor has passed them over.</summary>
/// <remarks>A step that was added to the route, or is said not to have started, is not done just because a later one has begun.</remarks>
internal sealed class Implications
{
    private readonly TrackedStep[] _steps;

    // By operation, the nearest begun steps at or after it.
    private readonly Witness?[] _witnesses;

    // By operation, the last time at which work that it waits for was said not to have started.
    private readonly long?[] _heldUpAt;

    private Implications(TrackedStep[] steps) =>
        (_steps, _witnesses, _heldUpAt) = (steps, new Witness?[steps.Length], new long?[steps.Length]);

    /// <param name="shop">Today's shop.</param>
    /// <param name="steps">By operation. Those that are shown to be done get their <see cref="TrackedStep.DoneBy"/>.</param>
    public static void Draw(Shop shop, TrackedStep[] steps)
    {
        var implications = new Implications(steps);
        foreach (var operation in shop.InPrecedenceOrder.Where(operation => !steps[operation.Index].IsReported))
            implications._heldUpAt[operation.Index] = operation.Predecessors.Max(implications.UnmadeAt);
        foreach (var operation in shop.InPrecedenceOrder.Reverse())
            implications.Examine(operation, shop.Now);
    }

    private long? UnmadeAt(Operation operation) =>
        _steps[operation.Index].Report is { HasBegun: false } report ? report.At : _heldUpAt[operation.Index];

    private void Examine(Operation operation, long now)
    {
        var step = _steps[operation.Index];

        // An assembly that went ahead without a part shows nothing of that part.
        bool WentWithout(Witness witness) => witness.Step.Job != step.Job && _heldUpAt[operation.Index] >= witness.ReportedAt;
        Witness? FirstAfter(Operation next) =>
            Chain(_witnesses[next.Index]).FirstOrDefault(witness => Shows(witness, step) && !WentWithout(witness));
        var assemblies = operation.Awaiting.Where(next => _steps[next.Index] is { HasBegun: true } or { IsInterrupted: true });
        var shown = operation.StepsAfter.ToArray().Concat(assemblies).Select(FirstAfter);
        var witnesses = shown.OfType<Witness>().ToList();
        var earliest = witnesses.MinBy(witness => witness.BeganBy);
        var overlapping = operation is { OverlapAfter: not null, Next: { } second } && !second.After.Contains(operation) ? _steps[second.Index] : null;
        long? DoneBy(Witness witness) => witness.Step != overlapping ? witness.BeganBy
            : overlapping.Report is { State: StepState.Done } done ? Math.Min(now, done.End ?? done.At)
            : overlapping.DoneBy;
        if (earliest is not null && !step.IsReported)
            (step.BeganBy, step.DoneBy, step.Report) = (earliest.BeganBy, witnesses.Min(DoneBy), step.IsInterrupted ? step.Report : null);

        var further = operation.StepsAfter.ToArray().Select(next => _witnesses[next.Index]).FirstOrDefault(witness => witness is not null);
        _witnesses[operation.Index] = step.Report is { State: not StepState.NotStarted } report
            ? new Witness(step, Math.Min(now, (report.HasBegun ? report.Start : null) ?? report.End ?? report.At), report.At, further)
            : earliest is null ? further : earliest with { Step = step, Next = further };
    }

    private static IEnumerable<Witness> Chain(Witness? first)
    {
        for (var witness = first; witness is not null; witness = witness.Next)
            yield return witness;
    }

    private static bool Shows(Witness witness, TrackedStep step)
    {
        if (step.Report is { HasBegun: false } report && report.At >= witness.ReportedAt)
            return false;

        // The good pieces may well go ahead of those that are made again.
        if (witness.Step.Job != step.Job && step.Job.RemakeOf is not null)
            return step.Planned?.End <= witness.BeganBy;
        if (witness.Step.Planned is not { } later)
            return true;
        if (step.Planned is not { } planned)
            return false;
        return witness.Step.Job == step.Job ? planned.Step < later.Step : planned.Start <= later.Start;
    }

    /// <param name="Step">A step that has begun.</param>
    /// <param name="BeganBy">The latest time at which it can have.</param>
    /// <param name="ReportedAt">When that was reported.</param>
    /// <param name="Next">The next such step in its route.</param>
    private sealed record Witness(TrackedStep Step, long BeganBy, long ReportedAt, Witness? Next);
}
