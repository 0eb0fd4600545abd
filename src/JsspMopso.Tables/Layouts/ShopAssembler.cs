using System.Globalization;

namespace JsspMopso.Tables;

/// <summary>Reads every table in the user's unit, and only then, when the tick is known, builds the shop.</summary>
internal sealed class ShopAssembler(Reading reading, List<Table> tables)
{
    public TableReading Assemble(string defaultName)
    {
        var settings = new Settings(Of(TableKind.Settings), reading.Options);
        IMatrixLayout? matrices = Of(TableKind.Matrix) switch
        {
            [] => null,
            [var only] => new FlowMatrix(only),
            var pair => new Matrices(pair),
        };
        var plan = Conventions.Find(reading, tables, settings, matrices);
        plan.Traits = new MachineTraits(plan, Of(TableKind.Machines));
        ReadJobs(plan, matrices);
        plan.Traits.NoteUnused();

        var rules = new MachineRules(plan);
        foreach (var table in Of(TableKind.Shifts, TableKind.Downtime, TableKind.Setups, TableKind.Resources))
            rules.Read(table);
        var (nowCell, now) = Now(plan, settings);
        var (weights, costs) = (new Weights(plan, tables), new Costs(plan));

        ShopBuilder Builder(bool pinsStarts)
        {
            var shop = Shop.Builder().Named(settings.Name?.Text ?? defaultName).SameOrder(settings.SameOrder is { } same && Phrases.YesOrNo(same));
            plan.Scale.Apply(shop);
            nowCell?.Blame(() => shop.Now(plan.Scale.Ticks(now)));
            foreach (var job in plan.Jobs.Values)
                job.Source.Blame(() => shop.Job(job.Name, built => Build(built.Weight(weights.Of(job)), job, plan, costs, pinsStarts)));
            foreach (string machine in plan.Machines.All)
                shop.Machine(machine, stated => Describe(stated, machine, plan.Traits));
            foreach (string resource in plan.Resources)
                shop.Resource(resource);
            rules.Apply(shop);
            return shop;
        }

        var finished = new ShopFinisher(plan).Finish(Builder);
        reading.Note(DescribeTime(plan.Scale));
        return new TableReading(finished, [.. tables.Select(table => table.Sheet.File).Distinct()], reading.Notes, weights.Question);
    }

    private static void Describe(MachineBuilder built, string machine, MachineTraits traits)
    {
        built.Unlimited(traits.IsOutside(machine)).Setters(traits.SettersOf(machine));
        if (traits.CapacityOf(machine) is { } capacity)
            built.Capacity(capacity);
    }

    private static void Build(JobBuilder built, JobPlan job, ShopPlan plan, Costs costs, bool pinsStarts)
    {
        var (scale, waits) = (plan.Scale, new Waits(plan));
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
                option.Source.Blame(() => AddOption(built, option, step, plan, costs));
            if (step.Label is { } id && labels[id].Count() == 1)
                built.Id(id);
            foreach (var cell in step.After.Concat(place < openers ? job.After : []))
                waits.Apply(built, cell);
            foreach (var (awaited, index) in step.Awaits)
                built.After(awaited.Name, index);
            if (step.Group is { } group)
                built.Group(group);
            built.WaitAfter(scale.Ticks(step.WaitAfter));
            if (new[] { step.NotBefore, place < openers ? (job.Whole ?? job)[Field.NotBefore] : default }.Max() is { } earliest)
                built.NotBefore(scale.Ticks(earliest));
            if (step.NotAfter is { } latest)
                built.NotAfter(scale.Ticks(latest));
            if (step.OverlapAfter is { } work)
                built.OverlapAfter((work * scale.TicksPerUnit).Ceiling().Scaled(1));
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
            if (pinsStarts && step.News?.Start is { } start)
                built.StartedAt(scale.Ticks(start));
        }
    }

    private static void AddOption(JobBuilder built, OptionPlan option, StepPlan step, ShopPlan plan, Costs costs)
    {
        bool isFirst = ReferenceEquals(option, step.Options[0]);
        long duration = plan.Scale.Ticks(option.Duration);
        _ = isFirst ? built.On(option.Machine, duration) : built.OrOn(option.Machine, duration);
        if (option.OwnSetup != 0)
            built.Setup(plan.Scale.Ticks(option.OwnSetup));
        if (option.Cost is not null)
            built.Cost(costs.Of(option));
        if (option.Needs.SelectMany(need => need).FirstOrDefault(name => plan.Machines.Find(name) is not null) is { } machine)
            throw new InvalidInputException($"This row needs '{machine}', which is a machine. Only operators, tools and fixtures can be needed beside one.");

        bool IsSharedNeed(int index) => step.Options.TrueForAll(other => other.Needs.Count == option.Needs.Count && other.Needs[index].SequenceEqual(option.Needs[index]));
        foreach (var (index, need) in option.Needs.Index())
            _ = !IsSharedNeed(index) ? built.NeedsThere(need) : isFirst ? built.Needs(need) : built;
    }

    private static string DescribeTime(TimeScale scale)
    {
        string unit = scale.Unit is null ? "Times name no unit" : $"Times are in {scale.Unit.Name}";
        string ticks = scale.TicksPerUnit > 1 ? $"; JSON files count them in ticks of 1/{scale.TicksPerUnit}" : "";
        string zone = scale.Zone is null ? "" : $" in {scale.Zone.Id}";
        return $"{unit}{ticks}.{(scale.Start is { } start && scale.Unit is not null ? $" The plan starts at {start.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture)}{zone}." : "")}";
    }

    /// <summary>Without a setting, it is as late as the last thing that is known to have happened.</summary>
    private (Cell? Source, Fraction Time) Now(ShopPlan plan, Settings settings)
    {
        if (settings.Now is { } cell)
            return (cell, plan.Scale.Moment(plan.Stamp(cell), new Column(cell, null), "time now"));
        var news = plan.Jobs.Values.SelectMany(job => job.Steps).Select(step => step.News).OfType<StepNews>().ToList();
        if (news.Find(each => each.Remaining?.Numerator.Sign > 0) is { } running)
            throw running.Source.Error("What remains counts from now, but nothing says what time that is. Add Now to a Settings table, or replan with --now.");
        var latest = news.Where(each => (each.End ?? each.Start)?.Numerator.Sign > 0).MaxBy(each => (each.End ?? each.Start)!.Value);
        if (latest is not null)
            reading.Note($"No setting says what time it is now, so it is the last actual time, in row {latest.Source.Row} of {latest.Source.Sheet}.");
        return (latest?.Source, latest?.End ?? latest?.Start ?? 0);
    }

    private List<Table> Of(params TableKind[] kinds) => tables.FindAll(table => kinds.Contains(table.Kind));

    private void ReadJobs(ShopPlan plan, IMatrixLayout? matrices)
    {
        var (routes, routings) = (new Routes(plan), Of(TableKind.Routings));

        // Without routings, a table that names each job's product is only a table of jobs.
        var facts = routings.Count > 0 ? Of(TableKind.Jobs) : Of(TableKind.Jobs, TableKind.Orders);
        foreach (var (table, row) in facts.SelectMany(table => table.Rows.Select(row => (table, row))))
            plan.ReadFacts(plan.Job(table.At(row, Field.Job)), table, row);

        matrices?.Read(plan);
        routes.ReadOperations(Of(TableKind.Operations));
        if (routings.Count > 0)
            routes.ReadOrders(Of(TableKind.Orders), routings);
        if (plan.Jobs.Values.FirstOrDefault(job => job.Steps.Count == 0) is { } empty)
            throw empty.Source.Error($"No table gives job '{empty.Name}' any operations.");
    }
}
