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
        void MendPassedOver()
        {
            while (PassedOver.Mend(Shop, ByOperation(), today, history, notes))
                Shop = Relaxed(today);
        }

        Shop = Relaxed(today);
        Implications.Draw(Shop, ByOperation());
        MendPassedOver();

        var shifts = new ShiftTimes();
        var past = new PastSteps(Shop, ByOperation(), history, shifts, today.KeepsOneOrder);
        Replay.Run(past.All, shifts, Shop.Now);
        notes.AddRange(new ReplayNotes(Shop).Of(past.ByOperation.OfType<PastStep>()));
        new Interruptions(Shop, past.ByOperation, notes).Find(today.KeepsOneOrder);

        // Work that waits for an interrupted step may be done already.
        var runs = past.ByOperation.OfType<PastStep>().Where(run => run.Time is not null).ToDictionary(run => run.Step!);
        foreach (var (step, run) in runs)
            step.BeganBy ??= run.Time!.Value.Start;
        MendPassedOver();

        foreach (var (step, operation) in ByOperation().Zip(Shop.Operations))
        {
            if (runs.TryGetValue(step, out var run))
                Begin(step, operation, run);
            else if (step.Report is not null || step.Definition.BeforeStart is not null)
                Reopen(step, operation);
        }
        today.EndFreezes();
    }

    /// <summary>Today's shop without progress, and without any rule that its past may have broken.</summary>
    public Shop Shop { get; private set; }

    public List<ScheduledOperation> Begun { get; } = [];

    /// <summary>What had run of the steps that are interrupted now.</summary>
    public List<ScheduledOperation> Interrupted { get; } = [];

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

    /// <summary>The replay's shop may have had its routes in another order.</summary>
    private static MachineOption InShop(Operation operation, MachineOption replayed) =>
        operation.Options[replayed.Operation.Options.IndexOf(replayed)];

    private void Reopen(TrackedStep step, Operation operation)
    {
        var whole = step.Definition.Reopened() with { Evidence = step.Report is null ? null : new(step.Report, IsAssumed: false) };
        var measure = step.Interrupted?.Option ?? (step.Planned is { } planned ? operation.OptionOf(planned) : null);
        step.Definition = step.Report?.Remainder is { } remainder && measure is not null
            ? whole.Scaled(measure.Duration, remainder) with { BeforeStart = whole }
            : whole;
        if (step.Interrupted is { } part)
            Interrupted.Add(new ScheduledOperation(InShop(operation, part.Option), part.Start, part.End));

        // The job has left the step before.
        if (step.IsInterrupted && step.Place > 0 && step.Job.Steps[step.Place - 1] is { StartedAt: not null } before)
            step.Job.Steps[step.Place - 1] = before with { MaxWait = null, Blocks = false };
    }

    private void Begin(TrackedStep step, Operation operation, PastStep run)
    {
        var (report, time, now) = (run.Report, run.Time!.Value, Shop.Now);
        bool isRunning = run.IsRunningAt(now);
        long? remaining = isRunning ? Math.Max(1, Timing.WorkBetween(now, time.End, run.Calendar)) : null;

        // A plan records neither of these, so it records the remaining time that they led to.
        if (isRunning && (report?.StillRunningAt ?? report?.ResumedWith) is not null)
            report = report! with { State = StepState.Running, At = now, Remaining = remaining };
        else if (report is { ResumedWith: not null, State: StepState.Started })
            report = report with { State = StepState.Running, At = time.Start, Remaining = run.Work };
        bool isAssumed = report is null || (!isRunning && report.State != StepState.Done);

        // The next plan must record the work that was assumed, or the replan after it would assume another end.
        var begun = step.Definition.Begun(run.Option!, run.Crew.Select(resource => resource.Name), time.Start);
        step.Definition = (run.Work > 0 ? begun.Lasting(run.Work, machine: null) : begun) with
        {
            EndedAt = isRunning ? null : time.End,
            Remaining = remaining,
            Evidence = new Evidence(report is null ? step.Report : report with { StillRunningAt = null, ResumedWith = null }, isAssumed),
        };
        Begun.Add(new ScheduledOperation(InShop(operation, run.Option!), time.Start, time.End));
    }
}
