namespace JsspMopso;

/// <summary>
/// Settles how far each step is, and states it so: by its report, by what later work shows of it, and else by a replay of the old
/// plan.
/// </summary>
internal sealed class ShopFloorFacts
{
    /// <param name="today">The shop without progress, which is given it.</param>
    /// <param name="history">What is known of its steps.</param>
    /// <param name="notes">Where to say what was assumed.</param>
    public ShopFloorFacts(ShopBuilder today, History history, List<string> notes)
    {
        TrackedStep[] ByOperation() => [.. history.Routes.SelectMany(route => route)];
        Shop = Relaxed(today);
        Implications.Draw(Shop, ByOperation());
        if (PassedOver.Mend(Shop, ByOperation(), today, history, notes))
            Shop = Relaxed(today);

        var (steps, shifts) = (ByOperation(), new ShiftTimes());
        var past = new PastSteps(Shop, steps, history, shifts, today.KeepsOneOrder);
        Replay.Run(past.All, shifts, Shop.Now);
        notes.AddRange(new ReplayNotes(Shop).Of(past.ByOperation.OfType<PastStep>()));

        foreach (var (step, run) in steps.Zip(past.ByOperation))
        {
            if (run?.Time is { } time)
                Begin(step, run, time);
            else if (step.Report is not null || step.Definition.BeforeStart is not null)
                step.Definition =
                    step.Definition.Reopened() with { Evidence = step.Report is null ? null : new(step.Report, IsAssumed: false) };
        }
        today.UnfreezeStarted();
    }

    /// <summary>Today's shop without progress, and without any rule that its past may have broken.</summary>
    public Shop Shop { get; }

    public List<ScheduledOperation> Begun { get; } = [];

    private static Shop Relaxed(ShopBuilder today)
    {
        var relaxed = today.Copy().SameOrder(false);
        relaxed.PreviousPlan = [];
        foreach (var machine in relaxed.Machines)
            machine.Frozen.Clear();
        foreach (var steps in relaxed.Jobs.Select(job => job.Steps))
        {
            for (int step = 0; step < steps.Count; step++)
            {
                if (steps[step] is not { Pausable: true, MaxWait: null, Pin: null })
                    steps[step] = steps[step] with { Pausable = true, MaxWait = null, Pin = null };
            }
        }
        return relaxed.Build();
    }

    private void Begin(TrackedStep step, PastStep run, Period time)
    {
        var (report, now) = (run.Report, Shop.Now);
        bool isRunning = time.End > now && report?.End is null && run.Work > 0;
        long? remaining = isRunning ? Math.Max(1, Timing.WorkBetween(now, time.End, run.Calendar)) : null;
        if (report?.StillRunningAt is not null && isRunning)
            report = report with { At = now, Remaining = remaining };
        bool isAssumed = report is null || (!isRunning && report.State != StepState.Done);

        // The next plan must record the work that was assumed, or the replan after it would assume another end.
        var begun = step.Definition.Begun(run.Option!, run.Crew.Select(resource => resource.Name), time.Start);
        step.Definition = (run.Work > 0 ? begun.Lasting(run.Work, machine: null) : begun) with
        {
            EndedAt = isRunning ? null : time.End,
            Remaining = remaining,
            Evidence = new Evidence(report is null ? step.Report : report with { StillRunningAt = null }, isAssumed),
        };
        Begun.Add(new ScheduledOperation(run.Option!, time.Start, time.End));
    }
}
