using System.Globalization;
using System.Text.RegularExpressions;

namespace JsspMopso.Tables;

/// <summary>Reads the two layouts that have a row for each way of doing a step: operations, and orders joined to routings.</summary>
internal sealed partial class Routes(ShopPlan plan)
{
    public void ReadOperations(IEnumerable<Table> tables)
    {
        foreach (var lines in Group(tables, Field.Job))
        {
            var job = plan.Job(lines.First().Owner);
            foreach (var line in lines)
                plan.ReadFacts(job, line.Table, line.Row);
            AddSteps(job, [.. lines], perUnit: false);
        }
    }

    public void ReadOrders(List<Table> orders, List<Table> routings)
    {
        if (routings.SelectMany(table => table.Cells(Field.After)).FirstOrDefault(cell => !Phrases.MeansNone(cell)) is { } wait)
            throw wait.Error("A routing serves many orders, so it cannot say which one a step waits for. Put this column in the table of orders.");
        var products = Group(routings, Field.Product);
        RequireWithinLimits(orders, products);
        if (orders.Count == 0)
        {
            plan.Reading.Note("There is no table of orders, so each product is made once.");
            foreach (var lines in products)
                AddSteps(plan.Job(lines.First().Owner), [.. lines], perUnit: true);
        }

        foreach (var (table, row) in orders.SelectMany(table => table.Rows.Select(row => (table, row))))
        {
            var (job, product) = (plan.Job(table.At(row, Field.Job)), table.At(row, Field.Product));
            if (job.Steps.Count > 0)
                throw table.At(row, Field.Job).Error($"The order '{job.Name}' is listed twice. Give each line a name of its own.");
            if (!products.Contains(product.Name("product")))
                throw product.Error($"There is no routing for the product {product.Quoted}.");
            if (table.Has(Field.Quantity))
                table.At(row, Field.Quantity).Required("quantity");
            plan.ReadFacts(job, table, row);
            AddSteps(job, [.. products[product.Text]], perUnit: true);
        }
        string quantity = orders.TrueForAll(table => table.Has(Field.Quantity)) ? "quantity" : "quantity (1 if it has none)";
        if (orders.Count > 0)
            plan.Reading.Note($"Each step takes the order's {quantity} times the routing's time, plus any setup time.");
    }

    /// <summary>The rows by job or product. A row that leaves the name blank continues the one above.</summary>
    private static ILookup<string, Line> Group(IEnumerable<Table> tables, Field owner)
    {
        var lines = new List<Line>();
        foreach (var table in tables)
        {
            Cell? name = null;
            foreach (var row in table.Rows)
            {
                name = table.At(row, owner) is var cell && cell.IsBlank && name is not null ? name : cell;
                lines.Add(new Line(table, row, name));
            }
        }
        return lines.ToLookup(line => line.Owner.Name(owner.ToString().ToLowerInvariant()), StringComparer.OrdinalIgnoreCase);
    }

    // Two small tables can multiply into a huge shop.
    private void RequireWithinLimits(List<Table> orders, ILookup<string, Line> products)
    {
        var sizes = products.ToDictionary(lines => lines.Key, lines => (Steps: InStepOrder([.. lines]).Count(), Options: lines.Count()), StringComparer.OrdinalIgnoreCase);
        var ordered = orders.SelectMany(table => table.Cells(Field.Product)).Select(product => sizes.GetValueOrDefault(product.Text)).ToList();
        SizeLimits.RequireOperations(ordered.Sum(size => (long)size.Steps));
        SizeLimits.RequireOptions(ordered.Sum(size => (long)size.Options));
    }

    private void AddSteps(JobPlan job, Line[] lines, bool perUnit)
    {
        foreach (var alternatives in InStepOrder(lines))
        {
            Line[] started = [.. alternatives.Where(line => !line[Field.StartedAt].IsBlank)];
            var options = started.Length > 0 ? started : alternatives;
            job.Steps.Add(new StepPlan([.. options.Select(line => Option(job, line, perUnit))])
            {
                Number = alternatives[0].Table.Has(Field.Step) ? StepNumber(alternatives[0][Field.Step]) : null,
                Group = Agreed(alternatives, Field.Group) is { } group ? GroupName(group[Field.Group]) : null,
                After = [.. alternatives.Select(line => line[Field.After]).Where(cell => !cell.IsBlank)],
                Family = Agreed(alternatives, Field.Family) is { } family ? plan.Families.Add(family[Field.Family]) : null,
                Pausable = Agreed(alternatives, Field.Pausable) is not { } pausable || Phrases.YesOrNo(pausable[Field.Pausable]),
                WaitAfter = Agreed(alternatives, Field.WaitAfter) is { } wait ? plan.Scale.Keep(Length(wait, Field.WaitAfter, "wait"), wait[Field.WaitAfter]) : 0,
                StartedAt = started is [var line, ..] ? plan.Scale.Moment(line[Field.StartedAt], line.Table.Columns[Field.StartedAt], "start") : default(Fraction?),
            });
            if (job.Steps[^1].Options is var ways && ways.Exists(way => way.Needs.Count == 0) && ways.Exists(way => way.Needs.Count > 0))
                plan.Reading.Note("Each row has its own needs, so an alternative machine whose row names none needs nobody.");
        }
    }

    private OptionPlan Option(JobPlan job, Line line, bool perUnit)
    {
        if (perUnit && !line[Field.Cost].IsBlank)
            plan.Reading.Note("A routing's cost is paid for each unit ordered.");
        return new OptionPlan(line[Field.Machine], plan.Machines.Add(line[Field.Machine]), Duration(job, line, perUnit))
        {
            Needs = plan.Crews.NeedsOf(line.Table, line.Row),
            Cost = Phrases.MeansNone(line[Field.Cost]) ? null : line[Field.Cost],
            CostsPaid = perUnit ? job[Field.Quantity] ?? 1 : 1,
        };
    }

    // Under "Any order", people also answer yes or no.
    private string? GroupName(Cell cell) => Phrases.MeansNone(cell) || Words.Key(cell.Text) is "no" or "false" or "falso" ? null : plan.Groups.Add(cell);

    /// <summary>The steps, each as the rows that share its number.</summary>
    private IEnumerable<Line[]> InStepOrder(Line[] lines)
    {
        bool numbered = lines.All(line => line.Table.Has(Field.Step)) && lines.Any(line => StepNumber(line[Field.Step]) is not null);
        if (numbered)
        {
            return lines
                .GroupBy(line => StepNumber(line[Field.Step].Required("step")) ?? throw line[Field.Step].Error($"The job's other steps are numbered, but {line[Field.Step].Quoted} is not."))
                .OrderBy(step => step.Key)
                .Select(step => step.ToArray());
        }

        // A step's name may come back later in a route, so only neighbouring rows on different machines are alternatives.
        plan.Reading.Note($"{lines[0].Table.Sheet} has no step numbers, so each job's rows are taken in the order listed.");
        var steps = new List<Line[]>();
        foreach (var line in lines)
        {
            if (steps is [.., var last] && !line[Field.Step].IsBlank && last.All(other => Same(other[Field.Step], line[Field.Step]) && !Same(other[Field.Machine], line[Field.Machine])))
                steps[^1] = [.. last, line];
            else
                steps.Add([line]);
        }
        return steps;
    }

    private Fraction? StepNumber(Cell cell) =>
        NumberReader.LooksNumeric(cell) ? plan.Numbers.Read(cell, "step")
        : LabelledStep().Match(cell.Text) is { Success: true } match ? long.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)
        : default(Fraction?);

    private Fraction Duration(JobPlan job, Line line, bool perUnit)
    {
        var field = line.Table.Has(Field.UnitTime) && (!line.Table.Has(Field.Duration) || line[Field.Duration].IsBlank) ? Field.UnitTime : Field.Duration;
        if (field == Field.UnitTime && line.Table.Has(Field.Quantity) && job[Field.Quantity] is null)
            line[Field.Quantity].Required("quantity");

        var quantity = field == Field.UnitTime || (perUnit && !line.Table.Has(Field.UnitTime)) ? job[Field.Quantity] ?? 1 : 1;
        var setup = line[Field.SetupTime].IsBlank ? 0 : Length(line, Field.SetupTime, "setup time");
        return plan.Scale.Keep(quantity * Length(line, field, "duration") + setup, line[field]);
    }

    private Fraction Length(Line line, Field field, string what) => plan.Scale.Length(line[field], line.Table.Columns[field], what);

    /// <summary>A row that states a field for the step, which the step's other rows may not contradict.</summary>
    private static Line? Agreed(Line[] alternatives, Field field)
    {
        Line[] stating = [.. alternatives.Where(line => !line[field].IsBlank)];
        return stating.FirstOrDefault(line => !Same(line[field], stating[0][field])) is { } other
            ? throw other[field].Error($"This step has {other[field].Quoted} here, but {stating[0][field].Quoted} in cell {stating[0][field].Address}.")
            : stating.FirstOrDefault();
    }

    private static bool Same(Cell a, Cell b) => a.Text.Equals(b.Text, StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"^(?:o|op|oper|operation|operaci[oó]n|s|step|paso|t|task|tarea|seq|#)[-_. ]*([0-9]{1,9})$", RegexOptions.IgnoreCase)]
    private static partial Regex LabelledStep();

    private sealed record Line(Table Table, Row Row, Cell Owner)
    {
        public Cell this[Field field] => Table.At(Row, field);
    }
}
