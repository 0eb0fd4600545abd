namespace JsspMopso.Tables;

/// <summary>Reads shifts, downtime and setups. A row that names no machine is for all of them.</summary>
internal sealed class MachineRules(ShopPlan plan)
{
    private const int MaxRepeatedRules = 5_000_000;

    private readonly List<(Cell Source, Action<MachineBuilder> Apply)> _rules = [];

    public void Read(Table table)
    {
        foreach (var row in table.Rows)
        {
            var machine = table.At(row, Field.Machine);
            if (!Phrases.MeansEveryMachine(machine) && plan.Machines.Find(machine.Text) is null)
                plan.Reading.Note($"No job uses the machine '{plan.Machines.Add(machine)}', which {table.Sheet} names in cell {machine.Address}. Is it misspelt?");
            _rules.Add((machine, table.Kind == TableKind.Setups ? Setup(table, row) : table.Kind == TableKind.Shifts ? Shift(table, row) : Downtime(table, row)));
        }
    }

    public void Apply(ShopBuilder shop)
    {
        long forEveryMachine = _rules.Count(rule => plan.Machines.Find(rule.Source.Text) is null);
        SizeLimits.Require(forEveryMachine * plan.Machines.All.Count(), MaxRepeatedRules, "setups, shifts and breaks that come from rows for every machine");
        foreach (var (source, apply) in _rules)
        {
            foreach (string machine in plan.Machines.Find(source.Text) is { } named ? [named] : plan.Machines.All)
                source.Blame(() => shop.Machine(machine, apply));
        }
    }

    private Action<MachineBuilder> Setup(Table table, Row row)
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
        return machine => machine.Setup(from, to, plan.Scale.Ticks(duration));
    }

    private Action<MachineBuilder> Shift(Table table, Row row)
    {
        var start = plan.Scale.Start ?? throw table.At(row, Field.Days).Error("Shifts need to know when the plan starts. Add release dates or a start setting, or settle it with --start.");
        TimeOnly Edge(Cell cell)
        {
            var time = Phrases.TimeOfDay(cell);
            plan.Scale.Keep(time.ToTimeSpan() - start.TimeOfDay, cell);
            return time;
        }

        var (days, from, to) = (Phrases.Days(table.At(row, Field.Days)), Edge(table.At(row, Field.From)), Edge(table.At(row, Field.To)));
        return machine => machine.Shift(from, to, days);
    }

    private Action<MachineBuilder> Downtime(Table table, Row row)
    {
        var (from, to, date) = (table.At(row, Field.From), table.At(row, Field.To), table.At(row, Field.Date));
        if (date.IsBlank && table.Has(Field.From))
        {
            var start = plan.Scale.Moment(from, table.Columns[Field.From], "start");
            var end = plan.Scale.Moment(to.IsBlank && plan.Scale.IsWholeDay(from, table.Columns[Field.From]) ? from : to, table.Columns[Field.To], "end", endOfDay: true);
            return machine => machine.Unavailable(plan.Scale.Ticks(start), plan.Scale.Ticks(end));
        }

        var day = plan.Dates.Read(date.Required("date")).Date.Date;
        plan.Scale.Moment(date with { Date = day }, table.Columns[Field.Date], "date");
        if (from.IsBlank && to.IsBlank)
            return machine => machine.Holiday(DateOnly.FromDateTime(day));

        var (begins, ends) = (Phrases.TimeOfDay(from), Phrases.TimeOfDay(to));
        plan.Scale.Keep(begins.ToTimeSpan(), from);
        plan.Scale.Keep(ends.ToTimeSpan(), to);
        return machine => machine.Unavailable(day + begins.ToTimeSpan(), day.AddDays(ends > begins ? 0 : 1) + ends.ToTimeSpan());
    }
}
