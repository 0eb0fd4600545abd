using System.Globalization;

namespace JsspMopso.Tables;

/// <summary>Reads every table in the user's unit, and only then, when the tick is known, builds the shop.</summary>
internal sealed class ShopAssembler(Reading reading, List<Table> tables)
{
    public TableReading Assemble(string defaultName)
    {
        var settings = new Settings(Of(TableKind.Settings));
        var matrices = Of(TableKind.Matrix) is { Count: > 0 } pair ? new Matrices(pair) : null;
        var plan = Conventions.Find(reading, tables, settings, matrices);
        ReadJobs(plan, matrices);

        var rules = new MachineRules(plan);
        foreach (var table in Of(TableKind.Shifts, TableKind.Downtime, TableKind.Setups))
            rules.Read(table);
        var now = settings.Now is { } cell ? plan.Scale.Moment(cell, new Column(cell, null), "time now") : 0;
        var weights = new Weights(plan, tables);

        var shop = Shop.Builder().Named(settings.Name?.Text ?? defaultName);
        plan.Scale.Apply(shop);
        settings.Now?.Blame(() => shop.Now(plan.Scale.Ticks(now)));
        foreach (var job in plan.Jobs.Values)
            job.Source.Blame(() => shop.Job(job.Name, built => Build(built.Weight(weights.Of(job)), job, plan.Scale)));
        foreach (string machine in plan.Machines.All)
            shop.Machine(machine);
        rules.Apply(shop);

        reading.Note(DescribeTime(plan.Scale));
        return new TableReading(shop.Build(), [.. tables.Select(table => table.Sheet.File).Distinct()], reading.Notes, weights.Question);
    }

    private static void Build(JobBuilder built, JobPlan job, TimeScale scale)
    {
        built.Release(scale.Ticks(job[Field.Release] ?? 0));
        if (job[Field.Due] is { } due)
            built.Due(scale.Ticks(due));
        foreach (var step in job.Steps)
        {
            foreach (var (index, (source, machine, duration)) in step.Options.Index())
                source.Blame(() => _ = index == 0 ? built.On(machine, scale.Ticks(duration)) : built.OrOn(machine, scale.Ticks(duration)));
            built.WaitAfter(scale.Ticks(step.WaitAfter));
            if (step.Family is { } family)
                built.Family(family);
            if (!step.Pausable)
                built.Unpausable();
            if (step.StartedAt is { } start)
                built.StartedAt(scale.Ticks(start));
        }
    }

    private static string DescribeTime(TimeScale scale)
    {
        string unit = scale.Unit is null ? "Times name no unit" : $"Times are in {scale.Unit.Name}";
        string ticks = scale.TicksPerUnit > 1 ? $"; JSON files count them in ticks of 1/{scale.TicksPerUnit}" : "";
        return $"{unit}{ticks}.{(scale.Start is { } start && scale.Unit is not null ? $" The plan starts at {start.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture)}." : "")}";
    }

    private List<Table> Of(params TableKind[] kinds) => tables.FindAll(table => kinds.Contains(table.Kind));

    private void ReadJobs(ShopPlan plan, Matrices? matrices)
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
