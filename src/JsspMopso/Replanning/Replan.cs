namespace JsspMopso;

/// <summary>Collects the news since a plan was made, and builds the shop to solve again. Not thread-safe.</summary>
/// <remarks>
/// Work that the old plan began before now, and of which there is no news, is taken to have run as planned. Steps count from 0.
/// A name that the shop does not have is an <see cref="InvalidInputException"/> at once. Dates are rounded up to a tick.
/// </remarks>
public sealed class Replan
{
    private readonly Shop _shop;
    private readonly ShopBuilder _today;
    private readonly ImmutableArray<Placement> _plan;
    private readonly long _now;

    // Null for a step that has not started, whatever the old plan says.
    private readonly Dictionary<(string Job, int Step), Progress?> _progress = [];
    private long? _freeze;

    private Replan(Shop shop, IEnumerable<Placement> plan, long now)
    {
        ArgumentNullException.ThrowIfNull(shop);
        if (now < shop.Now)
            throw new InvalidInputException($"The shop is already at {shop.Wording.Moment(shop.Now)}, so it cannot be replanned from {shop.Wording.Moment(now)}.");
        (_shop, _today, _plan, _now) = (shop, shop.ToBuilder().Now(now), [.. plan], now);
        foreach (var work in _plan)
            TimeRange.RequireTime(Math.Abs((double)work.Start) > Math.Abs((double)work.End) ? work.Start : work.End, "time", "the old plan");
        foreach (var operation in shop.Operations.Where(operation => operation.StartedAt is not null || operation.Definition.Said is not null))
            TakeOver(operation);
    }

    /// <summary>Sentences for the planner from the last <see cref="Build"/>: which work cannot have run as planned, and which was unfrozen and why.</summary>
    public ImmutableArray<string> Notes { get; private set; } = [];

    private ShopClock Clock => ShopClock.Required(_shop.Clock);

    /// <summary>Begins to replan a schedule's own shop.</summary>
    /// <exception cref="InvalidInputException">The time is before the shop's <see cref="Shop.Now"/>.</exception>
    public static Replan From(Schedule plan, long now) => new((plan ?? throw new ArgumentNullException(nameof(plan))).Shop, plan.ToPlacements(), now);

    /// <inheritdoc cref="From(Schedule, long)"/>
    public static Replan From(Schedule plan, DateTime now) => From(plan, ShopClock.Required(plan?.Shop.Clock).ToTicks(now));

    /// <summary>Begins with today's shop, which may have gained and lost jobs, and an old plan in its ticks. What the shop says of progress stands.</summary>
    /// <exception cref="InvalidInputException">The time is before the shop's <see cref="Shop.Now"/>.</exception>
    public static Replan From(Shop today, IEnumerable<Placement> plan, long now) => new(today, plan, now);

    /// <summary>A step is done, and so are those before it. Times that are not given are the planned ones, but no later than now.</summary>
    public Replan Done(string job, int step) => Report(job, step, said => said with { IsDone = true, Remaining = null });

    /// <summary>A step ended at this time, which is a fact whatever rules it broke.</summary>
    public Replan Done(string job, int step, long end) =>
        Report(job, step, said => said with { IsDone = true, End = TimeRange.RequireTime(end, "end", job), Remaining = null });

    /// <inheritdoc cref="Done(string, int, long)"/>
    public Replan Done(string job, int step, DateTime end) => Done(job, step, Clock.ToTicks(end));

    /// <summary>A step really began at this time. Unless there is other news of it, it takes its duration from then.</summary>
    public Replan Started(string job, int step, long start) => Report(job, step, said => said with { Start = TimeRange.RequireTime(start, "start", job) });

    /// <inheritdoc cref="Started(string, int, long)"/>
    public Replan Started(string job, int step, DateTime start) => Started(job, step, Clock.ToTicks(start));

    /// <summary>A step is still running. It needs what is left of its duration, and at least one tick.</summary>
    public Replan Running(string job, int step) => Report(job, step, said => said with { IsRunning = true, IsDone = false, End = null });

    /// <summary>A step is running, and needs this much more working time. At 0 it has just ended.</summary>
    public Replan Running(string job, int step, long remaining) => TimeRange.RequireAmount(remaining, "remaining time", Operation.Describe(job, step)) == 0
        ? Done(job, step, _now)
        : Report(job, step, said => said with { Remaining = (remaining, _now), IsDone = false, End = null });

    /// <inheritdoc cref="Running(string, int, long)"/>
    public Replan Running(string job, int step, TimeSpan remaining) => Running(job, step, Ticks(remaining));

    /// <summary>A step has begun on this one of its machines and with any resources named, whatever was planned.</summary>
    public Replan RanOn(string job, int step, string machine, params IEnumerable<string> resources)
    {
        if (!StepOf(job, step).Unpinned().Options.Any(option => option.Machine == machine))
            throw InvalidInputException.At(job, step, $"Job '{job}' step {step} cannot run on '{machine}'.");
        _today.ExistingJob(job).Steps[step] = StepOf(job, step).Unpinned();
        return Report(job, step, said => said with { Machine = machine, With = [.. resources.Select(RequireResource)] });
    }

    /// <summary>A step has not begun although it was planned to, or must be done again in full. So must those after it.</summary>
    public Replan NotStarted(string job, int step)
    {
        StepOf(job, step);
        var steps = _today.ExistingJob(job).Steps;
        for (int later = step; later < steps.Count; later++)
        {
            bool isMate = steps[step].Group is { } group && steps[step..(later + 1)].TrueForAll(other => other.Group == group);
            if (later == step || !isMate)
                (steps[later], _progress[(job, later)]) = (steps[later].Unpinned() with { Said = new Progress { IsNotStarted = true } }, null);
        }
        return this;
    }

    /// <summary>A step takes this long in all on the machine that it was planned on, and on its others in proportion.</summary>
    public Replan Duration(string job, int step, long duration)
    {
        TimeRange.RequireAmount(duration, "duration", Operation.Describe(job, step));
        var (stated, planned) = (StepOf(job, step), _plan.FirstOrDefault(work => work.Job == job && work.Step == step));
        long old = stated.Options.FirstOrDefault(option => option.Machine == planned.Machine, stated.Options[0]).Duration;
        long Scaled(long time) => old == 0 ? duration : long.CreateSaturating(((Int128)time * duration + old - 1) / old);
        StepDefinition Changed(StepDefinition each) => each with { Options = [.. each.Options.Select(option => option with { Duration = Scaled(option.Duration) })] };
        _today.ExistingJob(job).Steps[step] = Changed(stated) with { BeforeStart = stated.BeforeStart is { } before ? Changed(before) : null };

        // Work that has begun ends by its new duration, not as planned.
        if (!_progress.TryGetValue((job, step), out var said) && planned.Job is not null && planned.Start < _now)
            return Started(job, step, planned.Start);
        if (said is { Remaining: var (work, at) })
            _progress[(job, step)] = said with { Remaining = (Math.Max(1, work + duration - old), at) };
        return this;
    }

    /// <inheritdoc cref="Duration(string, int, long)"/>
    public Replan Duration(string job, int step, TimeSpan duration) => Duration(job, step, Ticks(duration));

    /// <summary>A job has a new due date.</summary>
    public Replan Due(string job, long time) => Change(shop => shop.ChangeJob(job, changed => changed.Due(time)));

    /// <summary>A job has a new due date, rounded down to a tick.</summary>
    public Replan Due(string job, DateTime time) => Change(shop => shop.ChangeJob(job, changed => changed.Due(time)));

    /// <summary>A job is cancelled. Its running work stops now, and leaves its machine set up as it is.</summary>
    public Replan Cancel(string job)
    {
        _today.RemoveJob(job);
        foreach (var key in _progress.Keys.Where(key => key.Job == job).ToList())
            _progress.Remove(key);
        return this;
    }

    /// <summary>A new job has come in. It is released now unless it says otherwise, and may use only the machines that the shop has.</summary>
    public Replan Rush(string job, Action<JobBuilder> describe) => Change(shop => shop.Job(job, added =>
    {
        describe(added.Release(_now));
        foreach (var option in added.Steps.SelectMany(step => step.Options))
            RequireMachine(option.Machine);
    }));

    /// <summary>A machine cannot work in a period. Work that is running on it pauses.</summary>
    public Replan Breakdown(string machine, long from, long to) => Change(shop => shop.Machine(RequireMachine(machine), down => down.Unavailable(from, to)));

    /// <inheritdoc cref="Breakdown(string, long, long)"/>
    public Replan Breakdown(string machine, DateTime from, DateTime to) =>
        Change(shop => shop.Machine(RequireMachine(machine), down => down.Unavailable(from, to)));

    /// <summary>An operator or a tool is away in a period. Work that is running with them pauses.</summary>
    public Replan Absent(string resource, long from, long to) => Change(shop => shop.Resource(RequireResource(resource), away => away.Unavailable(from, to)));

    /// <inheritdoc cref="Absent(string, long, long)"/>
    public Replan Absent(string resource, DateTime from, DateTime to) =>
        Change(shop => shop.Resource(RequireResource(resource), away => away.Unavailable(from, to)));

    /// <summary>Work that the old plan starts within this long from now keeps its machine and its order. Its times may slip.</summary>
    public Replan Freeze(long horizon)
    {
        _freeze = TimeRange.RequireAmount(horizon, "frozen time", "the replan");
        return this;
    }

    /// <inheritdoc cref="Freeze(long)"/>
    public Replan Freeze(TimeSpan horizon) => Freeze(Ticks(horizon));

    /// <summary>The shop as it stands now. It has the old plan as its <see cref="Shop.PreviousPlan"/>, so a solver starts from that and counts changes.</summary>
    /// <exception cref="InvalidInputException">The news contradicts itself, as with an end that is after now.</exception>
    public Shop Build()
    {
        List<string> notes = [];
        var builder = _today.Copy();
        var floor = new ShopFloorFacts(_today, _plan, _progress, notes);
        floor.Pin(builder);
        new Changeovers(floor.Shop, _shop.Now, _now, _plan, floor.Begun).State(builder);
        builder.PreviousPlan = _plan;
        var shop = new Freezer(builder, notes).Build(_now + _freeze);
        Notes = [.. notes];
        return shop;
    }

    private Replan Change(Action<ShopBuilder> change)
    {
        change(_today);
        return this;
    }

    private long Ticks(TimeSpan time) => time < TimeSpan.Zero ? throw new InvalidInputException($"The duration {time} is negative.") : Clock.ToTicks(time);

    private string RequireMachine(string name) => _shop.FindMachine(name)?.Name ?? throw new InvalidInputException($"The shop has no machine named '{name}'.");

    private string RequireResource(string name) => _shop.FindResource(name)?.Name ?? throw new InvalidInputException($"The shop has no resource named '{name}'.");

    private StepDefinition StepOf(string job, int step) => _today.ExistingJob(job).Steps is var steps && steps.ElementAtOrDefault(step) is { } found
        ? found
        : throw new InvalidInputException($"Job '{job}' has no step {step}: its steps are 0 to {steps.Count - 1}.");

    private Replan Report(string job, int step, Func<Progress, Progress> change)
    {
        StepOf(job, step);
        _progress[(job, step)] = change(_progress.GetValueOrDefault((job, step)) ?? new Progress());
        return this;
    }

    /// <summary>Turns the shop's own progress into news. What was guessed for want of a plan is worked out again with this one.</summary>
    private void TakeOver(Operation operation)
    {
        var (job, step, stated) = (operation.Job.Name, operation.Step, operation.Definition);
        if (stated.Said is { } said && _shop.PreviousPlan.IsEmpty)
        {
            (_today.ExistingJob(job).Steps[step], _progress[(job, step)]) = (stated.Unpinned(), said.IsNotStarted ? null : said);
            return;
        }
        _today.ExistingJob(job).Steps[step] = stated.WithoutProgress();
        if (stated.StartedAt is null)
            return;
        _progress[(job, step)] = new Progress
        {
            Start = stated.StartedAt,
            End = stated.EndedAt,
            IsDone = stated.EndedAt is not null,
            Remaining = stated.Remaining is { } work ? (work, _shop.Now) : null,
        };
    }
}
