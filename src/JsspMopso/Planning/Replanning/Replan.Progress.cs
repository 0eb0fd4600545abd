namespace JsspMopso;

// News of one step, named by its place in today's route or by its line of the old plan.
public sealed partial class Replan
{
    /// <summary>A step is done, and so are those before it. Times that are not given are the planned ones, but no later than now.</summary>
    public Replan Done(string job, int step) => Tell(job, step, Says(StepState.Done));

    /// <summary>A step ended at this time, which is a fact whatever rules it broke.</summary>
    public Replan Done(string job, int step, long end) => Tell(job, step, Says(StepState.Done) with { End = end });

    /// <inheritdoc cref="Done(string, int, long)"/>
    public Replan Done(string job, int step, DateTime end) => Done(job, step, Clock.ToTicks(end));

    /// <summary>A step really began at this time. Unless there is other news of it, it takes its duration from then.</summary>
    public Replan Started(string job, int step, long start) => Tell(job, step, Says(StepState.Started) with { Start = start });

    /// <inheritdoc cref="Started(string, int, long)"/>
    public Replan Started(string job, int step, DateTime start) => Started(job, step, Clock.ToTicks(start));

    /// <summary>A step is still running. It needs what is left of its duration, and at least one tick.</summary>
    public Replan Running(string job, int step) => Tell(job, step, Says(StepState.Running));

    /// <summary>A step is running, and needs this much more working time. At 0 it has just ended.</summary>
    public Replan Running(string job, int step, long remaining) => Tell(job, step, Says(StepState.Running) with { Remaining = remaining });

    /// <inheritdoc cref="Running(string, int, long)"/>
    public Replan Running(string job, int step, TimeSpan remaining) => Running(job, step, Ticks(remaining));

    /// <summary>A step has made this many of its job's <see cref="Job.Quantity"/>. The rest take their share of its duration.</summary>
    public Replan PiecesDone(string job, int step, decimal pieces) =>
        PiecesLeft(job, step, Math.Max(0, Pieces.QuantityOf(_today.ExistingJob(job)) - Pieces.Require(pieces, job)));

    /// <summary>A step is running, and has this many of its job's <see cref="Job.Quantity"/> to make. At 0 it is done.</summary>
    public Replan PiecesLeft(string job, int step, decimal pieces) => Tell(job, step, Says(StepState.Running) with { PiecesLeft = pieces });

    /// <summary>Some of a job's pieces are spoilt, and must go again through the steps that have begun, from this one on.</summary>
    /// <remarks>They become a job of their own, named like "bracket (remake)", which the job's next step waits for. Where the good pieces
    /// cannot wait, as the step blocks or has a longest wait, it takes in the next step too. Finished work stays as it is.</remarks>
    public Replan Scrap(string job, int step, decimal pieces)
    {
        StepOf(job, step);
        return Scrap(new ScrapNews(job, step, IsInOldPlan: false, pieces));
    }

    /// <summary>Does what <see cref="Scrap(string, int, decimal)"/> does, from a step of the old plan that the shop may no longer have.</summary>
    public Replan Scrap(Placement from, decimal pieces) => Scrap(new ScrapNews(from.Job, _plan.Require(from).Step, IsInOldPlan: true, pieces));

    /// <summary>A step has begun on this one of its machines and with any resources named, whatever was planned.</summary>
    public Replan RanOn(string job, int step, string machine, params IEnumerable<string> resources)
    {
        if (StepOf(job, step) is var stated && !stated.CanRunOn(machine))
            throw InvalidInputException.At(job, step, $"{Operation.Subject(job, step, stated.Id)} cannot run on '{machine}'.");
        return Tell(job, step, Says(StepState.Started) with { Machine = machine, With = [.. resources.Select(RequireResource)] });
    }

    /// <summary>A step has not begun although it was planned to, or must be done again in full. So must those after it.</summary>
    public Replan NotStarted(string job, int step)
    {
        StepOf(job, step);
        foreach (int later in Groups.StepsAfter(_today.ExistingJob(job).Steps, step))
            _news.Of(job, later).Told = null;
        return Tell(job, step, Says(StepState.NotStarted));
    }

    /// <summary>A step takes this long in all on the machine that it was planned on, and on its others in proportion.</summary>
    /// <remarks>It does not say that the step has begun, and it changes no reported end.</remarks>
    public Replan Duration(string job, int step, long duration)
    {
        StepOf(job, step);
        TimeRange.RequireAmount(duration, "duration", _today.ExistingJob(job).Describe(step));
        var news = _news.Of(job, step);
        (news.Duration, news.RemainingKnowsDuration) = (duration, false);
        return this;
    }

    /// <inheritdoc cref="Duration(string, int, long)"/>
    public Replan Duration(string job, int step, TimeSpan duration) => Duration(job, step, Ticks(duration));

    /// <summary>Gives a report on a step as the old plan lists it, as when progress is filled in on that plan. Its route may have changed since.</summary>
    public Replan Report(Placement planned, ProgressReport report)
    {
        ArgumentNullException.ThrowIfNull(report);
        _plan.Report(planned, Checked(report, planned.Job, planned.Describe()));
        return this;
    }

    private ProgressReport Says(StepState state) => new(state, _now);

    private StepDefinition StepOf(string job, int step) => _today.ExistingJob(job).Steps is var steps && steps.ElementAtOrDefault(step) is { } found
        ? found
        : throw new InvalidInputException($"Job '{job}' has no step {step}: its steps are 0 to {steps.Count - 1}.");

    private Replan Tell(string job, int step, ProgressReport report)
    {
        StepOf(job, step);
        report = Checked(report, job, _today.ExistingJob(job).Describe(step));
        var news = _news.Of(job, step);
        news.Told = report.Over(news.Told);
        news.RemainingKnowsDuration |= report.Remaining is not null;
        return this;
    }

    private Replan Scrap(ScrapNews scrap)
    {
        if (Pieces.RequireShare(scrap.Pieces, _today.ExistingJob(scrap.Job)) > 0)
            _news.Scrap.Add(scrap);
        return this;
    }

    /// <summary>A report whose numbers are in range. One that leaves nothing to do says that the step is done.</summary>
    private ProgressReport Checked(ProgressReport report, string job, string step)
    {
        TimeRange.RequireTime(report.Start ?? 0, "start", step);
        TimeRange.RequireTime(report.End ?? 0, "end", step);
        TimeRange.RequireAmount(report.Remaining ?? 0, "remaining time", step);
        if (report.At > _now || report.At < -TimeRange.MaxTime)
            throw new InvalidInputException($"The report on {step} is dated {_shop.Wording.Moment(report.At)}, but now is {_shop.Wording.Moment(_now)}.");
        if (report.PiecesLeft is { } pieces)
            Pieces.RequireShare(pieces, _today.ExistingJob(job));
        return report switch
        {
            { End: not null } or { PiecesLeft: 0 } => report with { State = StepState.Done, Remaining = null, PiecesLeft = null },
            { Remaining: 0, State: not StepState.Done } => report with { State = StepState.Done, Remaining = null, End = report.At },
            { State: StepState.Interrupted } => report with { PiecesLeft = null },
            { Remaining: > 0 } or { PiecesLeft: > 0 } => report with { State = StepState.Running },
            _ => report with { Remaining = null },
        };
    }
}
