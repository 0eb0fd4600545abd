namespace JsspMopso.Tables;

/// <summary>Reads shifts, downtime and setups. A row that names nobody is for every machine, or in a table of resources for every resource.</summary>
internal sealed class MachineRules(ShopPlan plan)
{
    private const int MaxRepeatedRules = 5_000_000;

    private readonly List<(Cell Source, bool IsOfResources, Rule Rule)> _rules = [];

    public void Read(Table table)
    {
        bool isOfResources = table.Kind == TableKind.Resources || table.WorkerField != Field.Machine;
        foreach (var row in table.Rows)
        {
            var worker = table.At(row, table.WorkerField);
            bool isKnown = Phrases.MeansEveryMachine(worker) || (plan.Machines.Find(worker.Text) ?? plan.Crews.Listed.Find(worker.Text)) is not null;
            if (!isKnown)
            {
                var (kind, names) = isOfResources ? ("resource", plan.Crews.Listed) : ("machine", plan.Machines);
                plan.Reading.Note($"No job uses the {kind} '{names.Add(worker)}', which {table.Sheet} names in cell {worker.Address}. Is it misspelt?");
            }
            if (RuleOf(table, row) is { } rule)
                _rules.Add((worker, isOfResources, rule));
        }
    }

    public void Apply(ShopBuilder shop)
    {
        string[] resources = [.. plan.Resources];
        long forEveryMachine = _rules.Count(rule => Named(rule.Source) is null);
        SizeLimits.Require(forEveryMachine * (plan.Machines.All.Count() + resources.Length), MaxRepeatedRules, "setups, shifts and breaks that come from rows for every machine");
        foreach (var (source, isOfResources, rule) in _rules)
        {
            foreach (string name in Named(source) is { } named ? [named] : isOfResources ? resources : plan.Machines.All)
                source.Blame(() => _ = plan.Machines.Find(name) is null ? shop.Resource(name, rule.OnResource) : shop.Machine(name, rule.OnMachine));
        }
    }

    private string? Named(Cell cell) => plan.Machines.Find(cell.Text) ?? plan.Crews.Listed.Find(cell.Text);

    /// <summary>Null for a resource that is only listed.</summary>
    private Rule? RuleOf(Table table, Row row) => table.Kind switch
    {
        TableKind.Setups => Setup(table, row),
        TableKind.Downtime => Downtime(table, row),
        TableKind.Resources when new[] { Field.Days, Field.From, Field.To }.All(field => table.At(row, field).IsBlank) => null,
        _ => Shift(table, row),
    };

    private Rule Setup(Table table, Row row)
    {
        var field = table.Has(Field.SetupTime) ? Field.SetupTime : Field.Duration;
        var duration = plan.Scale.Keep(plan.Scale.Length(table.At(row, field), table.Columns[field], "setup time"), table.At(row, field));
        string Family(Cell cell)
        {
            if (plan.Families.Find(cell.Name("family")) is null)
                plan.Reading.Note($"No operation has the family {cell.Quoted}, which {table.Sheet} names in cell {cell.Address}.");
            return plan.Families.Add(cell);
        }

        var (from, to) = (Family(table.At(row, Field.From)), Family(table.At(row, Field.To)));
        return new Rule(
            machine => machine.Setup(from, to, plan.Scale.Ticks(duration)),
            _ => throw new InvalidInputException("Only a machine can have setups, but this is a resource."));
    }

    private Rule Shift(Table table, Row row)
    {
        var start = plan.Scale.Start ?? throw table.At(row, Field.Days).Error("Shifts need to know when the plan starts. Add release dates or a start setting, or settle it with --start.");
        TimeOnly Edge(Cell cell)
        {
            var time = Phrases.TimeOfDay(cell);
            plan.Scale.Keep(time.ToTimeSpan() - start.TimeOfDay, cell);
            return time;
        }

        var (days, from, to) = (Phrases.Days(table.At(row, Field.Days)), Edge(table.At(row, Field.From)), Edge(table.At(row, Field.To)));
        return new Rule(machine => machine.Shift(from, to, days), resource => resource.Shift(from, to, days));
    }

    private Rule Downtime(Table table, Row row)
    {
        var (from, to, date) = (table.At(row, Field.From), table.At(row, Field.To), table.At(row, Field.Date));
        if (date.IsBlank && table.Has(Field.From))
        {
            var start = plan.Scale.Moment(from, table.Columns[Field.From], "start");
            var end = plan.Scale.Moment(to.IsBlank && plan.Scale.IsWholeDay(from, table.Columns[Field.From]) ? from : to, table.Columns[Field.To], "end", endOfDay: true);
            return new Rule(
                machine => machine.Unavailable(plan.Scale.Ticks(start), plan.Scale.Ticks(end)),
                resource => resource.Unavailable(plan.Scale.Ticks(start), plan.Scale.Ticks(end)));
        }

        var day = plan.Dates.Read(date.Required("date")).Date.Date;
        plan.Scale.Moment(date with { Date = day }, table.Columns[Field.Date], "date");
        if (from.IsBlank && to.IsBlank)
            return new Rule(machine => machine.Holiday(DateOnly.FromDateTime(day)), resource => resource.Holiday(DateOnly.FromDateTime(day)));

        var (begins, ends) = (Phrases.TimeOfDay(from), Phrases.TimeOfDay(to));
        plan.Scale.Keep(begins.ToTimeSpan(), from);
        plan.Scale.Keep(ends.ToTimeSpan(), to);
        var (first, last) = (day + begins.ToTimeSpan(), day.AddDays(ends > begins ? 0 : 1) + ends.ToTimeSpan());
        return new Rule(machine => machine.Unavailable(first, last), resource => resource.Unavailable(first, last));
    }

    private sealed record Rule(Action<MachineBuilder> OnMachine, Action<ResourceBuilder> OnResource);
}
