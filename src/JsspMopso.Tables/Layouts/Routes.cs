namespace JsspMopso.Tables;

/// <summary>Reads the two layouts that have a row for each way of doing a step: operations, and orders joined to routings.</summary>
internal sealed class Routes(ShopPlan plan)
{
    private readonly StepOrder _order = new(plan);

    public void ReadOperations(IEnumerable<Table> tables)
    {
        foreach (var lines in ByOwner(tables))
        {
            var job = plan.Job(lines.First().Owner);
            foreach (var (table, row) in lines.SelectMany(line => line.Parts))
                plan.ReadFacts(job, table, row);
            AddSteps(job, [.. lines], perUnit: false);
        }
    }

    public void ReadOrders(List<Table> orders, List<Table> routings)
    {
        if (routings.SelectMany(table => table.Cells(Field.After)).FirstOrDefault(cell => !Phrases.MeansNone(cell)) is { } wait)
            throw wait.Error("A routing serves many orders, so it cannot say which one a step waits for. Put this column in the table of orders.");
        var products = ByOwner(routings);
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

    private static ILookup<string, Line> ByOwner(IEnumerable<Table> tables) =>
        tables.SelectMany(Line.Of).ToLookup(line => line.Owner.Name(Headers.NameOf(line.Table.OwnerField)), StringComparer.OrdinalIgnoreCase);

    /// <summary>A route may go on in another table, but one that begins again there is a copy's or another shop's.</summary>
    private static void RequireOneShop(Line[] lines)
    {
        bool BeginsAgain(Line line) => StepOrder.Same(line[Field.Step], lines[0][Field.Step]) && StepOrder.Same(line[Field.Machine], lines[0][Field.Machine]);
        if (Array.Find(lines, line => line.Table.Sheet != lines[0].Table.Sheet) is { } other && BeginsAgain(other))
            throw other.Owner.Error($"The route of {other.Owner.Quoted} is also in {lines[0].Table.Sheet}. Give one shop at a time, and leave copies out.");
    }

    // Two small tables can multiply into a huge shop.
    private void RequireWithinLimits(List<Table> orders, ILookup<string, Line> products)
    {
        int Options(Line line) => plan.MachineCells.Split(line[Field.Machine]).Sum(name => plan.Pools.Members(name).Count);
        var ordered = orders.SelectMany(table => table.Cells(Field.Product)).CountBy(cell => cell.Text, StringComparer.OrdinalIgnoreCase);
        var routes = ordered.Where(product => products.Contains(product.Key)).Select(product => (Lines: products[product.Key].ToArray(), Times: (long)product.Value)).ToList();
        SizeLimits.RequireOperations(routes.Sum(route => route.Times * _order.Of(route.Lines).Count));
        SizeLimits.RequireOptions(routes.Sum(route => route.Times * route.Lines.Sum(Options)));
    }

    private void AddSteps(JobPlan job, Line[] lines, bool perUnit)
    {
        RequireOneShop(lines);
        var (reader, route, equal) = (new StepReader(plan, job, perUnit), new ParallelSteps(plan, job), plan.Reading.Options.EqualSteps);
        foreach (var step in _order.Of(lines))
        {
            if (step.Length > 1)
                NoteEqualSteps(step[1], equal);
            var number = _order.NumberOf(step[0][Field.Step]);
            string? label = step[0][Field.Step] is { IsBlank: false } cell ? cell.Text : null;
            StepPlan[] tasks = [.. (equal == EqualSteps.Alternatives ? [step] : step.Chunk(1)).Select(task => reader.Read(task) with { Number = number, Label = label })];
            if (equal == EqualSteps.AnyOrder && tasks.Length > 1)
                job.Steps.AddRange(tasks.Select(task => task with { Group = task.Group ?? $"step {step[0][Field.Step].Text}" }));
            else
                route.Add(tasks);
        }
        route.Close();
    }

    private void NoteEqualSteps(Line line, EqualSteps equal) => plan.Reading.Note($"In {line.Table.Sheet}, rows with the same step are " + equal switch
    {
        EqualSteps.AnyOrder => "all done, in any order.",
        EqualSteps.Parallel => "all done, and may run at once: all but the first are jobs of their own, which the next step waits for.",
        _ => "alternative machines, so only one is done. If all must be, add --equal-steps any-order or --equal-steps parallel.",
    });
}
