namespace JsspMopso;

/// <summary>
/// Collects one job. <see cref="On(string, long)"/> adds a step, and calls such as <see cref="Family"/> describe the last one.
/// </summary>
/// <remarks>
/// The release, the due date, the deadline, the weights, the quantity and <see cref="Tag"/> are of the whole job, wherever they stand.
/// Dates and durations that fall between ticks are rounded the cautious way: due dates, deadlines and latest ends down, all else up.
/// </remarks>
public sealed partial class JobBuilder
{
    private readonly ShopBuilder _shop;
    private long _weight = 1;
    private long _earlyWeight = 1;

    internal JobBuilder(ShopBuilder shop, string name)
    {
        _shop = shop;
        Name = name;
    }

    internal JobBuilder(ShopBuilder shop, Job job)
        : this(shop, job.Name)
    {
        (StatedRelease, CurrentDue, _weight) = (job.IsReleaseStated ? job.Release : null, job.Due, job.Weight);
        (CurrentDeadline, CurrentQuantity, RemakeOf, _earlyWeight) = (job.Deadline, job.Quantity, job.RemakeOf, job.EarlyWeight);
        Tags = job.TagList;
        Steps.AddRange(job.Operations.Select(operation => operation.Definition));
    }

    internal string Name { get; }

    internal List<StepDefinition> Steps { get; } = [];

    internal long? StatedRelease { get; private set; }

    internal long? CurrentDue { get; private set; }

    internal long? CurrentDeadline { get; set; }

    internal decimal? CurrentQuantity { get; private set; }

    internal string? RemakeOf { get; set; }

    internal TagList Tags { get; set; } = TagList.None;

    internal bool HasEndedAfterItsDeadline =>
        Steps.Exists(step => step.EndedAt > CurrentDeadline) && Steps.TrueForAll(step => step.EndedAt is not null);

    private string JobLabel => $"job '{Name}'";

    private string StepLabel => Describe(Steps.Count - 1);

    private StepDefinition LastStep
    {
        get => Steps.Count > 0 ? Steps[^1] : throw new InvalidInputException($"Job '{Name}' has no step to describe yet: call On first.");
        set => Steps[^1] = value;
    }

    /// <summary>Sets the earliest start. The default is 0.</summary>
    public JobBuilder Release(long time)
    {
        StatedRelease = TimeRange.RequireTime(time, "release", JobLabel);
        return this;
    }

    /// <summary>Sets the due date, which may already have passed. By default there is none.</summary>
    public JobBuilder Due(long time)
    {
        CurrentDue = TimeRange.RequireTime(time, "due date", JobLabel);
        return this;
    }

    /// <summary>Sets the latest completion. Unlike a due date it is hard: a schedule that misses it is not feasible.</summary>
    public JobBuilder Deadline(long time)
    {
        CurrentDeadline = TimeRange.RequireTime(time, "deadline", JobLabel);
        return this;
    }

    /// <summary>Sets what one tick of tardiness costs. The default is 1.</summary>
    public JobBuilder Weight(long weight)
    {
        _weight = TimeRange.RequireAmount(weight, "weight", JobLabel);
        return this;
    }

    /// <summary>Sets what one tick of earliness costs, in <c>earliness-tardiness</c>. The default is 1.</summary>
    public JobBuilder EarlyWeight(long weight)
    {
        _earlyWeight = TimeRange.RequireAmount(weight, "early weight", JobLabel);
        return this;
    }

    /// <summary>Sets the pieces to make, in which progress and scrap can then be reported. It changes no duration.</summary>
    public JobBuilder Quantity(decimal pieces)
    {
        CurrentQuantity = pieces >= 0 ? pieces : throw new InvalidInputException($"The quantity of {JobLabel} may not be negative.");
        return this;
    }

    /// <summary>Adds a step to the route.</summary>
    public JobBuilder On(string machine, long duration)
    {
        RequireDuration(duration, Steps.Count);
        Steps.Add(new StepDefinition([new(_shop.Declare(machine).Name, duration)]));
        return this;
    }

    /// <summary>Gives the last step another machine that could run it instead.</summary>
    /// <remarks>A machine may come again with another <see cref="NeedsThere"/>, for a duration that depends on who runs it.</remarks>
    public JobBuilder OrOn(string machine, long duration)
    {
        RequireDuration(duration, Steps.Count - 1);
        LastStep = LastStep with { Options = LastStep.Options.Add(new(_shop.Declare(machine).Name, duration)) };
        return this;
    }

    /// <summary>Names the last step within its job. A replan finds the step by this, whatever steps have come and gone.</summary>
    public JobBuilder Id(string id)
    {
        LastStep = LastStep with { Id = RequireId(id) };
        return this;
    }

    /// <summary>Sets the last step's family, which decides the setups before and after it.</summary>
    public JobBuilder Family(string family)
    {
        LastStep = LastStep with { Family = ShopBuilder.RequireName(family, "family") };
        return this;
    }

    /// <summary>Makes the last step need one unbroken stretch of working time.</summary>
    public JobBuilder Unpausable()
    {
        LastStep = LastStep with { Pausable = false };
        return this;
    }

    /// <summary>Makes the last step wait until another job is complete, and for that job's last wait. The job may be added later.</summary>
    public JobBuilder After(string job) => WaitFor(new Awaited(job));

    /// <summary>Makes the last step wait for one step of a job, and for that step's wait.</summary>
    /// <param name="job">The job's name.</param>
    /// <param name="step">The step's place in its route, from 0.</param>
    public JobBuilder After(string job, int step) => WaitFor(new Awaited(job, step));

    /// <summary>Makes the last step wait for the step of a job that has an <see cref="Id"/>, and for that step's wait.</summary>
    public JobBuilder AfterStep(string job, string id) => WaitFor(new Awaited(job, Id: RequireId(id)));

    /// <summary>Puts the last step in a group. Neighbouring steps with the same group run in any order, but never two at once.</summary>
    public JobBuilder Group(string group)
    {
        LastStep = LastStep with { Group = ShopBuilder.RequireName(group, "group") };
        return this;
    }

    /// <summary>Makes the last step hold one of these resources while it runs. Call it again for each further resource that it needs.</summary>
    public JobBuilder Needs(params IEnumerable<string> oneOf)
    {
        LastStep = LastStep with { Needs = LastStep.Needs.Add(RequireNeed([.. oneOf], Steps.Count - 1)) };
        return this;
    }

    /// <summary>Like <see cref="Needs"/>, but only on the machine that was named last.</summary>
    public JobBuilder NeedsThere(params IEnumerable<string> oneOf) =>
        ChangeLastOption(option => option with { Needs = option.Needs.Add(RequireNeed([.. oneOf], Steps.Count - 1)) });

    /// <summary>Sets what is paid if the last step runs on the machine that was named last. The default is 0.</summary>
    public JobBuilder Cost(long cost) => ChangeLastOption(option => option with { Cost = TimeRange.RequireAmount(cost, "cost", StepLabel) });

    /// <summary>States that the last step, which has one machine, began at or before the shop's time now.</summary>
    public JobBuilder StartedAt(long time)
    {
        LastStep = LastStep with { StartedAt = TimeRange.RequireTime(time, "start", StepLabel), Evidence = null };
        return this;
    }

    /// <summary>Reports the last step as done, at or before the shop's time now. With its start, that is a fact, whatever rules it broke.</summary>
    public JobBuilder EndedAt(long time)
    {
        LastStep = LastStep with { EndedAt = TimeRange.RequireTime(time, "end", StepLabel), Evidence = null };
        return this;
    }

    /// <summary>Reports the last step as running, with this much working time left after the shop's time now. Its start is then a fact.</summary>
    public JobBuilder Remaining(long duration)
    {
        LastStep = LastStep with { Remaining = TimeRange.RequireAmount(duration, "remaining time", StepLabel), Evidence = null };
        return this;
    }

    /// <summary>Reopens a step and those after it, so that spoilt or interrupted work is done again in full.</summary>
    /// <remarks>
    /// Steps that a schedule began get their other machines and resources back. A shop file keeps only those that a step started
    /// with.
    /// </remarks>
    /// <param name="step">The step's place in the route, from 0.</param>
    public JobBuilder Restart(int step)
    {
        if (step < 0 || step >= Steps.Count)
            throw new InvalidInputException($"Job '{Name}' has no step {step}.");
        for (; step < Steps.Count; step++)
            Steps[step] = Steps[step].Reopened();
        return this;
    }

    /// <summary>Adds a whole step, whose machines the shop has declared.</summary>
    internal void Add(StepDefinition step)
    {
        int place = Steps.Count;
        Steps.Add(step);
        if (step.Id is not null)
            RequireId(step.Id);
        RequireDistinctOptions(place);
        foreach (var option in step.Options)
        {
            RequireDuration(option.Duration, place);
            if (option.Cost != 0)
                TimeRange.RequireAmount(option.Cost, "cost", StepLabel);
            if (option.Setup != 0)
                TimeRange.RequireAmount(option.Setup, "setup", StepLabel);
            if (option.Times != PieceTimes.None)
                RequireTimes(option.Times);
            foreach (var need in option.Needs.AddRange(step.Needs))
                RequireNeed(need, place);
        }
        if (step.Group is not null)
            ShopBuilder.RequireName(step.Group, "group");
        if (step.Family is not null)
            ShopBuilder.RequireName(step.Family, "family");
        if (step.WaitAfter != 0)
            TimeRange.RequireAmount(step.WaitAfter, "wait", StepLabel);
        if (step.NotBefore is { } earliest)
            TimeRange.RequireTime(earliest, "earliest start", StepLabel);
        if (step.NotAfter is { } latest)
            TimeRange.RequireTime(latest, "latest end", StepLabel);
        if (step.OverlapAfter is { } work)
            TimeRange.RequireAmount(work, "work before the overlap", StepLabel);
        if (step.MaxWait is { } longest)
            MaxWait(longest);
        if (step.Size != 1)
            Size(step.Size);
        if (step.Due is { } due)
            StepDue(due.Time, due.EarlyWeight, due.Weight);
        if (step.StartedAt is { } start)
            TimeRange.RequireTime(start, "start", StepLabel);
        if (step.EndedAt is { } end)
            TimeRange.RequireTime(end, "end", StepLabel);
        if (step.Remaining is { } remaining)
            TimeRange.RequireAmount(remaining, "remaining time", StepLabel);
    }

    internal JobBuilder CopyFor(ShopBuilder shop)
    {
        var copy = new JobBuilder(shop, Name)
        {
            StatedRelease = StatedRelease,
            CurrentQuantity = CurrentQuantity,
            RemakeOf = RemakeOf,
            Tags = Tags
        };
        copy.TakeDueDateOf(this);
        copy.Steps.AddRange(Steps);
        return copy;
    }

    /// <summary>Takes another job's due date, with its deadline and its weights.</summary>
    internal void TakeDueDateOf(JobBuilder other) =>
        (CurrentDue, CurrentDeadline, _weight, _earlyWeight) = (other.CurrentDue, other.CurrentDeadline, other._weight, other._earlyWeight);

    /// <summary>How messages name the step at a place, which need not be filled yet.</summary>
    internal string Describe(int step) => Operation.Describe(Name, step, Steps.ElementAtOrDefault(step)?.Id);

    /// <exception cref="InvalidInputException">Two steps have the same id, or a step has the same option twice.</exception>
    internal void RequireDistinct()
    {
        HashSet<string>? ids = null;
        for (int step = 0; step < Steps.Count; step++)
        {
            RequireDistinctOptions(step);
            if (Steps[step].Id is { } id && !(ids ??= []).Add(id))
                throw new InvalidInputException($"Job '{Name}' has two steps with the id '{id}'.");
        }
    }

    internal Job ToJob(int index) => new(index, Name, StatedRelease ?? 0, CurrentDue, _weight)
    {
        IsReleaseStated = StatedRelease is not null,
        Deadline = CurrentDeadline,
        EarlyWeight = _earlyWeight,
        Quantity = CurrentQuantity,
        RemakeOf = RemakeOf,
        TagList = Tags,
    };

    private string RequireId(string id) => string.IsNullOrWhiteSpace(id) ? throw new InvalidInputException($"A step of {JobLabel} has an empty id.") : id;

    private JobBuilder WaitFor(Awaited awaited)
    {
        ShopBuilder.RequireName(awaited.Job, "job");
        LastStep = LastStep with { After = LastStep.After.Add(awaited) };
        return this;
    }

    private JobBuilder ChangeLastOption(Func<OptionDefinition, OptionDefinition> change)
    {
        LastStep = LastStep with { Options = LastStep.Options.SetItem(LastStep.Options.Length - 1, change(LastStep.Options[^1])) };
        return this;
    }

    private ImmutableArray<string> RequireNeed(ImmutableArray<string> need, int step) => need.IsEmpty || need.Any(string.IsNullOrWhiteSpace)
        ? throw new InvalidInputException($"A need of {Describe(step)} must name at least one resource, and leave no name empty.")
        : need;

    private void RequireDuration(long duration, int step)
    {
        // Tested here first, so that a million good steps build no message.
        if (duration is < 0 or > TimeRange.MaxTime)
            TimeRange.RequireAmount(duration, "duration", Describe(step));
    }

    private void RequireDistinctOptions(int step)
    {
        static string Crew(OptionDefinition option) => string.Join('\n', option.Needs.Select(need => string.Join('\t', need.Order())).Order());
        HashSet<(string Machine, string Crew)>? seen = Steps[step].Options.Length > 1 ? [] : null;
        foreach (var option in seen is null ? [] : Steps[step].Options)
        {
            if (!seen!.Add((option.Machine, option.Needs.IsEmpty ? "" : Crew(option))))
                throw new InvalidInputException($"The options of {Describe(step)} name machine '{option.Machine}' twice, with the same needs.");
        }
    }
}
