namespace JsspMopso.Tables;

/// <summary>Tells a builder one job as the tables state it, once the tick is known.</summary>
internal sealed class JobAssembler(ShopPlan plan, Weights weights, Costs costs)
{
    public void Build(JobBuilder built, JobPlan job, bool pinsStarts)
    {
        var (scale, waits) = (plan.Scale, new Waits(plan));
        built.Weight(weights.Of(job)).EarlyWeight(weights.Of(job[Field.EarlyWeight]));
        foreach (var (name, text) in (job.Whole ?? job).Tags)
            built.Tag(name, text);
        if ((job.Whole ?? job)[Field.Release] is { } release)
            built.Release(scale.Ticks(release));
        if (plan.QuantityOf(job) is { } pieces)
            built.Quantity(pieces);
        if (job[Field.Due] is { } due)
            built.Due(scale.Ticks(due));
        if (job[Field.HardDeadline] is { } deadline)
            built.Deadline(scale.Ticks(deadline));

        // A label that comes twice in a route, as a step's name may, tells neither step apart.
        var labels = job.Steps.ToLookup(step => step.Label);

        // A job waits with its first step, or with every step of a group that it begins with.
        int openers = Math.Max(1, job.Steps.TakeWhile(step => step.Group is not null && step.Group == job.Steps[0].Group).Count());
        foreach (var (place, step) in job.Steps.Index())
        {
            foreach (var option in step.Options)
                option.Source.Blame(() => AddOption(built, option, step));
            if (step.Label is { } id && labels[id].Count() == 1)
                built.Id(id);
            foreach (var cell in step.After.Concat(place < openers ? job.After : []))
                waits.Apply(built, cell);
            foreach (var (awaited, index) in step.Awaits)
                built.After(awaited.Name, index);
            if (step.Group is { } group)
                built.Group(group);
            if (new[] { step.NotBefore, place < openers ? (job.Whole ?? job)[Field.NotBefore] : default }.Max() is { } earliest)
                built.NotBefore(scale.Ticks(earliest));
            Describe(built, step, job);
            if (pinsStarts && step.News?.Start is { } start)
                built.StartedAt(scale.Ticks(start));
        }
    }

    /// <summary>What the last step says of itself alone.</summary>
    private void Describe(JobBuilder built, StepPlan step, JobPlan job)
    {
        var scale = plan.Scale;
        built.WaitAfter(scale.Ticks(step.WaitAfter));
        if (step.NotAfter is { } latest)
            built.NotAfter(scale.Ticks(latest));
        if (step.OverlapAfter is { } work)
            built.OverlapAfter(scale.Ticks(work));
        if (step.Transfer is { } pieces)
            built.Transfer(pieces);
        if (step.MaxWait is { } longest)
            built.MaxWait(-(longest * scale.TicksPerUnit * -1).Ceiling().Scaled(1));
        if (step.Blocks)
            built.Blocks();
        if (step.Size != 1)
            built.Size(step.Size);
        if (step.Family is { } family)
            built.Family(family);
        if (!step.Pausable)
            built.Unpausable();
        if (step.Due is { } due)
            built.StepDue(scale.Ticks(due.Time), weights.Of(due.EarlyWeight ?? job[Field.EarlyWeight]), due.Weight is null
                ? weights.Of(job) : weights.Of(due.Weight));
        foreach (var (name, text) in step.Tags)
            built.StepTag(name, text);
    }

    private void AddOption(JobBuilder built, OptionPlan option, StepPlan step)
    {
        bool isFirst = ReferenceEquals(option, step.Options[0]);
        long duration = plan.Scale.Ticks(option.Duration);
        _ = isFirst ? built.On(option.Machine, duration) : built.OrOn(option.Machine, duration);
        if (option.Fixed is { } part)
            built.Fixed((part * plan.Scale.TicksPerUnit).Ceiling().Scaled(1));
        if (option.OwnSetup != 0)
            built.Setup(plan.Scale.Ticks(option.OwnSetup));
        if (option.Cost is not null)
            built.Cost(costs.Of(option));
        if (option.Needs.SelectMany(need => need).FirstOrDefault(name => plan.Machines.Find(name) is not null) is { } machine)
            throw new InvalidInputException(
                $"This row needs '{machine}', which is a machine. Only operators, tools and fixtures can be needed beside one.");

        bool IsSharedNeed(int index) => step.Options.TrueForAll(other => other.Needs.Count == option.Needs.Count
            && other.Needs[index].SequenceEqual(option.Needs[index]));
        foreach (var (index, need) in option.Needs.Index())
            _ = !IsSharedNeed(index) ? built.NeedsThere(need) : isFirst ? built.Needs(need) : built;
    }
}
