namespace JsspMopso;

/// <summary>Collects the news since a plan was made, and builds the shop to solve again. Not thread-safe.</summary>
/// <remarks>
/// Work that the old plan began before now, and of which there is no report, is assumed to have run as far as today's shop allows.
/// A step is named by its id, or by its place in today's route, from 0.
/// A name that the shop does not have is an <see cref="InvalidInputException"/> at once. Dates are rounded up to a tick.
/// </remarks>
public sealed partial class Replan
{
    private readonly Shop _shop;
    private readonly ShopBuilder _today;
    private readonly OldPlan _plan;
    private readonly News _news = new();
    private readonly List<string> _notes = [];
    private readonly long _now;
    private long? _freeze;

    private Replan(Shop shop, IEnumerable<Placement> plan, long now)
    {
        ArgumentNullException.ThrowIfNull(shop);
        ArgumentNullException.ThrowIfNull(plan);
        if (now < shop.Now)
            throw new InvalidInputException($"The shop is already at {shop.Wording.Moment(shop.Now)}, so it cannot be replanned from {shop.Wording.Moment(now)}.");
        (_shop, _today, _plan, _now) = (shop, shop.ToBuilder().Now(now), new OldPlan(plan), now);
        ShopStatements.TakeOver(shop, _today, _plan, _news);
        Remakes.Restore(shop, _today, _plan, _notes);
    }

    /// <summary>
    /// Sentences for the planner from the last <see cref="Build"/>: what was assumed, what could not be, what was unfrozen, and
    /// which pins the news broke.
    /// </summary>
    public ImmutableArray<string> Notes { get; private set; } = [];

    private ShopClock Clock => ShopClock.Required(_shop.Clock);

    /// <summary>Begins to replan a schedule's own shop.</summary>
    /// <exception cref="InvalidInputException">The time is before the shop's <see cref="Shop.Now"/>.</exception>
    public static Replan From(Schedule plan, long now) => new((plan ?? throw new ArgumentNullException(nameof(plan))).Shop, plan.ToPlacements(), now);

    /// <inheritdoc cref="From(Schedule, long)"/>
    public static Replan From(Schedule plan, DateTime now) => From(plan, ShopClock.Required(plan?.Shop.Clock).ToTicks(now));

    /// <inheritdoc cref="From(Schedule, long)"/>
    public static Replan From(Schedule plan, DateTimeOffset now) => From(plan, ShopClock.Required(plan?.Shop.Clock).ToTicks(now));

    /// <summary>Begins with today's shop, which may have gained and lost jobs and steps, and an old plan in its ticks.</summary>
    /// <remarks>Of what the shop and the old plan say of a step's progress, the newer stands.</remarks>
    /// <exception cref="InvalidInputException">The time is before the shop's <see cref="Shop.Now"/>.</exception>
    public static Replan From(Shop today, IEnumerable<Placement> plan, long now) => new(today, plan, now);

    /// <summary>A job has a new due date.</summary>
    public Replan Due(string job, long time) => Change(shop => shop.ChangeJob(job, changed => changed.Due(time)));

    /// <summary>A job has a new due date, rounded down to a tick.</summary>
    public Replan Due(string job, DateTime time) => Change(shop => shop.ChangeJob(job, changed => changed.Due(time)));

    /// <summary>A job has a new deadline.</summary>
    public Replan Deadline(string job, long time) => Change(shop => shop.ChangeJob(job, changed => changed.Deadline(time)));

    /// <summary>A job has a new deadline, rounded down to a tick.</summary>
    public Replan Deadline(string job, DateTime time) => Change(shop => shop.ChangeJob(job, changed => changed.Deadline(time)));

    /// <summary>A step has a new earliest start, as its material is late or early. Only a report can then make it begin sooner.</summary>
    public Replan NotBefore(string job, int step, long time)
    {
        var stated = _today.ExistingJob(job);
        var old = stated.Steps.ElementAtOrDefault(step) ?? throw new InvalidInputException($"Job '{job}' has no step {step}.");
        stated.Steps[step] = old with { NotBefore = TimeRange.RequireTime(time, "earliest start", stated.Describe(step)) };
        _news.FreesTime |= time < old.NotBefore;
        return this;
    }

    /// <inheritdoc cref="NotBefore(string, int, long)"/>
    public Replan NotBefore(string job, int step, DateTime time) => NotBefore(job, step, Clock.ToTicks(time));

    /// <summary>
    /// A job is cancelled, and so are its remakes and its parts. Its running work stops now, and leaves its machine set up as
    /// it is.
    /// </summary>
    /// <remarks>
    /// A part stays if other work waits for it, or if it has a due date or a deadline of its own. The job's name is free for a new
    /// order, which inherits nothing.
    /// </remarks>
    public Replan Cancel(string job)
    {
        _news.Cancel(_today.ExistingJob(job));
        _today.RemoveJob(job);
        return this;
    }

    /// <summary>A new job has come in. It is released now unless it says otherwise, and may use only the machines that the shop has.</summary>
    public Replan Rush(string job, Action<JobBuilder> describe)
    {
        _today.Job(job, added =>
        {
            describe(added.Release(_now));
            foreach (var option in added.Steps.SelectMany(step => step.Options))
                RequireMachine(option.Machine);
        });
        _news.Add(job);
        ShopStatements.TakeOver(_today.ExistingJob(job), _now, _news);
        return this;
    }

    /// <summary>
    /// A machine cannot work in a period, which may have passed. Work that is running on it pauses, unless another could finish
    /// it sooner.
    /// </summary>
    public Replan Breakdown(string machine, long from, long to) => Change(shop => shop.Declare(RequireMachine(machine)).Unavailable(from, to));

    /// <inheritdoc cref="Breakdown(string, long, long)"/>
    public Replan Breakdown(string machine, DateTime from, DateTime to) =>
        Change(shop => shop.Declare(RequireMachine(machine)).Unavailable(from, to));

    /// <summary>A machine works again from a time, earlier than was thought: the breakdown that holds that time ends there.</summary>
    public Replan Repaired(string machine, long time) => Gain(RequireMachine(machine), hours => hours.Resume(time));

    /// <inheritdoc cref="Repaired(string, long)"/>
    public Replan Repaired(string machine, DateTime time) => Repaired(machine, Clock.ToTicks(time));

    /// <summary>
    /// An operator or a tool is away in a period, which may have passed. Running work pauses, unless another could finish it
    /// sooner.
    /// </summary>
    public Replan Absent(string resource, long from, long to) =>
        Change(shop => shop.Resource(RequireResource(resource), away => away.Unavailable(from, to)));

    /// <inheritdoc cref="Absent(string, long, long)"/>
    public Replan Absent(string resource, DateTime from, DateTime to) =>
        Change(shop => shop.Resource(RequireResource(resource), away => away.Unavailable(from, to)));

    /// <summary>An operator or a tool is back from a time, earlier than was thought: the absence that holds that time ends there.</summary>
    public Replan Returned(string resource, long time) => Gain(RequireResource(resource), hours => hours.Resume(time));

    /// <inheritdoc cref="Returned(string, long)"/>
    public Replan Returned(string resource, DateTime time) => Returned(resource, Clock.ToTicks(time));

    /// <summary>A machine or a resource also works in a period outside its shifts or on a holiday, such as one Saturday.</summary>
    public Replan Available(string machineOrResource, long from, long to) => Gain(machineOrResource, hours => hours.Available(from, to));

    /// <inheritdoc cref="Available(string, long, long)"/>
    public Replan Available(string machineOrResource, DateTime from, DateTime to) =>
        Gain(machineOrResource, hours => hours.Available(from, to));

    /// <summary>Work that the old plan starts within this long from now keeps its machine and its order. Its times may slip.</summary>
    /// <remarks>
    /// Work that lacks its material or a part is not frozen, as it would keep its machine idle. Nor is work that stands in the
    /// way of a hard rule.
    /// </remarks>
    public Replan Freeze(long horizon)
    {
        _freeze = TimeRange.RequireAmount(horizon, "frozen time", "the replan");
        return this;
    }

    /// <inheritdoc cref="Freeze(long)"/>
    public Replan Freeze(TimeSpan horizon) => Freeze(Ticks(horizon));

    /// <summary>Adds a sentence to the <see cref="Notes"/>, as a reader of plans does for what it has ignored.</summary>
    public Replan Note(string note)
    {
        _notes.Add(note);
        return this;
    }

    /// <summary>The shop as it stands now. It has the old plan as its <see cref="Shop.PreviousPlan"/>, so a solver starts from that and counts changes.</summary>
    /// <exception cref="InvalidInputException">The news contradicts itself, as with an end that is after now; or it is not known which step has run.</exception>
    public Shop Build()
    {
        List<string> notes = [.. _notes];
        var builder = _today.Copy();
        var history = new History(_shop, builder, _plan, _news, notes);
        var remakes = new Remakes(builder, history);
        remakes.LinkAsPlanned();

        var floor = new ShopFloorFacts(builder, history, notes);
        var pins = new PinKeeper(builder, notes);
        pins.TakeOver(floor.Shop, history);
        builder.PreviousPlan = history.PreviousPlan();
        builder.KeepsIdleTime = history.KeepsIdleTime;
        new Changeovers(floor.Shop, _shop.Now, _now, builder.PreviousPlan, floor.Begun) { Interrupted = floor.Interrupted }.State(builder);
        remakes.Add(_news.Scrap, notes);
        var ends = floor.Begun.ToDictionary(work => (work.Operation.Job.Name, work.Operation.Step), work => work.End);
        notes.AddRange(builder.DropWaitsThatRanOut(step => ends[step]).Select(step => $"Dropped the longest wait after {step}: it has already run out."));

        foreach (var job in builder.Jobs.Where(job => job.HasEndedAfterItsDeadline))
        {
            notes.Add($"Dropped the deadline of job '{job.Name}': it is finished, and missed it.");
            job.CurrentDeadline = null;
        }
        var shop = new Freezer(builder, pins, notes).Build(_now + _freeze);
        Notes = [.. notes];
        return shop;
    }

    private Replan Change(Action<ShopBuilder> change)
    {
        change(_today);
        return this;
    }

    private Replan Gain(string name, Action<HoursBuilder> change)
    {
        change(_shop.FindResource(name) is not null ? _today.DeclareResource(name).Hours
            : _shop.FindMachine(name) is not null ? _today.Declare(name).Hours
            : throw new InvalidInputException($"The shop has no machine or resource named '{name}'."));
        _news.FreesTime = true;
        return this;
    }

    private long Ticks(TimeSpan time) =>
        time < TimeSpan.Zero ? throw new InvalidInputException($"The duration {time} is negative.") : Clock.ToTicks(time);

    private string RequireMachine(string name) =>
        _shop.FindMachine(name)?.Name ?? throw new InvalidInputException($"The shop has no machine named '{name}'.");

    private string RequireResource(string name) =>
        _shop.FindResource(name)?.Name ?? throw new InvalidInputException($"The shop has no resource named '{name}'.");
}
