namespace JsspMopso;

/// <summary>One solve from end to end: any <see cref="FirstStage"/>, the swarm on the real problem, the pass for late jobs, and the check.</summary>
internal sealed class Stages(RunPlan plan, IProgress<SolveProgress>? progress, CancellationToken cancellation)
{
    /// <summary>Is told of the front whenever it has gained, by one worker at a time. The search waits for it.</summary>
    public Action<Solution[], Spending>? OnGain { get; init; }

    private FrontHistory History => field ??= new(plan, progress, OnGain);

    public static SolveResult ResultOf(
        RunPlan plan, ImmutableArray<Solution> front, StopReason reason, Spending spent, ImmutableArray<SolveProgress> history) =>
        new(front, reason, spent.Elapsed)
        {
            Choice = plan.Options.ChooserFor(plan.Objectives)?.Choose(front),
            LowerBounds = plan.LowerBounds,
            History = history,
            Iterations = spent.Iterations,
            SearchSteps = spent.Steps,
            Settings = plan.Settings,
        };

    public SolveResult Complete() => Telemetry.TraceSolve(plan.Shop, () =>
    {
        var first = FirstStage.Of(plan, History) is { } stage ? Trace("first_stage", () => stage.Complete(cancellation)) : null;
        var rest = first is null ? plan : plan.After(History.Iterations, History.Steps);
        var starts = Trace("starts", () => new StartingPoints(rest, first?.Select(solution => solution.Schedule) ?? []));
        var (swarm, reason) = Trace("swarm", new Run(rest, starts, Note, cancellation).Complete);
        History.EndStage(swarm);

        // Of equal points the first is kept, which in a replan must be the old plan itself.
        var found = plan.Shop.Previous is null ? swarm.Kept.Concat(starts.Given) : starts.Given.Concat(swarm.Kept);
        if (plan.MindsLateJobs && !TimeIsUp() && Dominance.Front(found) is var points && points.Any(point => point.Schedule.LateJobs.Count > 0))
            found = Trace("late_jobs", () => new Punctuality(plan, TimeIsUp).Improve(points, starts));
        if (plan.Network.Limits.ForbidChanges)
            found = [.. found, .. Dominance.Front(found).Where(point => point.Excess > 0).Select(WithoutDeterrents)];

        FinalCheck.RequireOwnMembers(plan, swarm.Archive);
        var front = Trace("check", () => FinalCheck.Front(plan, found));
        var history = History.EndWith(front);
        return ResultOf(plan, front, reason!.Value, new(history[^1].Elapsed, History.Iterations, History.Steps), history);
    });

    private T Trace<T>(string stage, Func<T> run) => Telemetry.Trace(stage, plan.Shop, run);

    /// <summary>The search leaves a long gap at each forbidden changeover, which a plan that has to make one does not need.</summary>
    private Solution WithoutDeterrents(Solution nearest) => plan.Evaluator.Judge(WarmStart.Adapt(plan.Shop, nearest.Schedule.ToPlacements()));

    private bool TimeIsUp() => cancellation.IsCancellationRequested || plan.Elapsed >= plan.Settings.TimeLimit;

    private bool Note(SwarmState swarm)
    {
        History.Note(swarm, swarm.Kept);
        return false;
    }
}
