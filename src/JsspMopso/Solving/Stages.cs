namespace JsspMopso;

/// <summary>One solve from end to end: any <see cref="FirstStage"/>, the swarm on the real problem, the pass for late jobs, and the check.</summary>
internal sealed class Stages(RunPlan plan, IProgress<SolveProgress>? progress, CancellationToken cancellation)
{
    private readonly FrontHistory _history = new(plan, progress);

    public SolveResult Complete()
    {
        var first = FirstStage.Of(plan, _history)?.Complete(cancellation);
        var rest = first is null ? plan : plan.After(_history.Iterations, _history.Steps);
        var starts = new StartingPoints(rest, first?.Select(solution => solution.Schedule) ?? []);
        var (swarm, reason) = new Run(rest, starts, Note, cancellation).Complete();
        _history.EndStage(swarm);

        // Of equal points the first is kept, which in a replan must be the old plan itself.
        var found = plan.Shop.Previous is null ? swarm.Kept.Concat(starts.Given) : starts.Given.Concat(swarm.Kept);
        if (plan.MindsLateJobs && !TimeIsUp() && Dominance.Front(found) is var points && points.Any(point => point.Schedule.LateJobs.Count > 0))
            found = new Punctuality(plan, TimeIsUp).Improve(points, starts);
        if (plan.Network.Limits.ForbidChanges)
            found = [.. found, .. Dominance.Front(found).Where(point => point.Excess > 0).Select(WithoutDeterrents)];

        var front = FinalCheck.Front(plan, swarm.Archive, found);
        var history = _history.EndWith(front);
        return new SolveResult(front, reason!.Value, history[^1].Elapsed)
        {
            Choice = plan.Options.Preference?.Choose(front),
            LowerBounds = plan.LowerBounds,
            History = history,
            Iterations = _history.Iterations,
            SearchSteps = _history.Steps,
            Settings = plan.Settings,
        };
    }

    /// <summary>The search leaves a long gap at each forbidden changeover, which a plan that has to make one does not need.</summary>
    private Solution WithoutDeterrents(Solution nearest) => plan.Evaluator.Judge(WarmStart.Adapt(plan.Shop, nearest.Schedule.ToPlacements()));

    private bool TimeIsUp() => cancellation.IsCancellationRequested || plan.Elapsed >= plan.Settings.TimeLimit;

    private bool Note(SwarmState swarm)
    {
        _history.Note(swarm, swarm.Kept);
        return false;
    }
}
