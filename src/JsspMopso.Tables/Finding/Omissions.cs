namespace JsspMopso.Tables;

/// <summary>Refuses to ignore a column or a sheet that the plan looks to depend on. The user settles each with <c>--column</c>.</summary>
internal sealed class Omissions(List<Table> tables, HeaderFinder headers, ColumnAdvice advice)
{
    private static readonly string[] s_orderWords = ["order", "demand", "job", "pedido", "orden", "auftr", "commande", "ordre", "ordem", "encomenda"];

    private static readonly HashSet<string> s_ruleSheets = Words.Set("""
        setups setuptimes setupmatrix changeover changeovers changeovertimes shifts downtime holidays calendar turnos paradas festivos
        rustzeiten schichten feiertage
        """);

    private HashSet<string> Jobs => field ??= NamesOf(Field.Job);

    private HashSet<string> Machines => field ??= NamesOf(Field.Machine);

    public void RequireNone(Table[] strays)
    {
        foreach (var table in tables.Where(table => table.ListsRoutes))
            RequireOrderOfSteps(table);
        foreach (var stray in strays.Where(stray => stray.Rows.Count > 0 && !IsWaived(stray)))
        {
            RequireNoOrders(stray);
            RequireNoOperations(stray);
            RequireNoDueDates(stray);
            RequireNoCapacities(stray);
            RequireNoRules(stray);
        }
    }

    private static bool IsUnique(Table table, Cell header) => table.Under(header).Texts().Count == table.Rows.Count;

    /// <summary>The column most of whose cells are among some names.</summary>
    private static Cell? ColumnOf(Table table, HashSet<string> names) =>
        table.Header.Cells.FirstOrDefault(header => 2 * table.Under(header).Count(cell => names.Contains(cell.Text)) > table.Rows.Count);

    private HashSet<string> NamesOf(Field field) => tables.SelectMany(table => table.Cells(field)).Texts();

    private bool IsWaived(Table stray) => stray.Header.Cells.Any(header => headers.IsSettled(header) && headers.MeaningOf(header) is null);

    private void Refuse(Table stray, string what, params IEnumerable<(string Header, string Meaning)[]> guesses)
    {
        string remedy = advice.LineFor(guesses) is { } line ? $"If so, add {line}" : "If so, give it the headers of such a table, as in the template";
        string waiver = $"--column \"{HeaderFinder.Qualified(stray.Header.Cells[0])}={HeaderFinder.Ignore}\"";
        throw stray.Header.Cells[0].Error(
            $"This looks like {what}, but its headers are not recognised: {ColumnAdvice.Shown(stray.Header)}. {remedy}. If the plan does not need it, add {waiver}.");
    }

    private void RequireOrderOfSteps(Table table)
    {
        if (table.Cells(Field.Step).Any(cell => NumberReader.LooksNumeric(cell) || StepColumn.Labelled(cell) is not null))
            return;
        var owner = table.Columns[table.OwnerField].Header;
        bool MayBeSteps(Cell header) => !headers.IsSettled(header) && headers.MeaningOf(header)?.Field is null or Field.Step
            && !Words.Mentions(header.Text, "mach", "maq", "masch", "cent", "station") && StepColumn.Fits(table, owner, header);
        var candidates = table.UnusedHeaders.Where(MayBeSteps).ToList();
        if (candidates is [var header, ..] && !candidates.Exists(each => StepColumn.Ascends(table, owner, each)))
        {
            throw header.Error(
                $"The column {header.Quoted} looks like step numbers, and they give other routes than the order of the rows does. "
                + $"Settle it with --column \"{header.Text}=step\" or --column \"{header.Text}={HeaderFinder.Ignore}\".");
        }
    }

    private void RequireNoOrders(Table stray)
    {
        var routes = tables.Find(table => table.Kind == TableKind.Routings) ?? tables.Find(table => table.ListsRoutes);
        if (routes is null || ColumnOf(stray, routes.Cells(routes.OwnerField).Texts()) is not { } product)
            return;
        bool NamesOrders(string text) => Words.Mentions(text, s_orderWords);
        var others = stray.Header.Cells.Where(header => header != product).ToList();
        var order = others.Where(header => IsUnique(stray, header)).OrderByDescending(header => NamesOrders(header.Text)).FirstOrDefault();
        bool isNamed = NamesOrders(stray.Sheet.Name) || others.Exists(header => NamesOrders(header.Text));
        bool lacksOrders = !tables.Exists(table => table.Kind == TableKind.Orders);
        bool hasDemand = headers.FieldsIn(stray.Header).Overlaps([Field.Quantity, Field.Due]) || !IsUnique(stray, product);

        // Routes that belong to jobs are the products of orders only if some are wanted twice.
        bool holdsOrders = routes.Kind == TableKind.Routings
            ? NamesOrders(stray.Sheet.Name) || (lacksOrders && (isNamed || hasDemand || order?.Column < product.Column))
            : isNamed && order is not null && (!IsUnique(stray, product) || (NamesOrders(order.Text) && order.Column < product.Column));
        if (!holdsOrders)
            return;

        var key = routes.Columns[routes.OwnerField].Header;
        (string, string)[] guess = [(order?.Text ?? "", "job"), (product.Text, "product"), .. routes.Kind == TableKind.Routings ? [] : new[] { (key.Text, "product") }];
        Refuse(stray, "a table of orders", order is null ? [] : [guess]);
    }

    private void RequireNoOperations(Table stray)
    {
        var fields = headers.FieldsIn(stray.Header);
        var job = Array.Find(stray.Header.Cells, header => headers.MeaningOf(header)?.Field == Field.Job);
        bool hasNewJobs = job is null ? fields.Contains(Field.Step) && !fields.Contains(Field.Product) : !Jobs.IsSupersetOf(stray.Under(job).Texts());
        if (hasNewJobs && ColumnOf(stray, Machines) is not null && (TableKinds.IsTimed(fields) || advice.LineFor(advice.Guesses(stray)) is not null))
            Refuse(stray, "more operations", advice.Guesses(stray));
    }

    private void RequireNoDueDates(Table stray)
    {
        if (tables.Exists(table => table.Has(Field.Due)) || ColumnOf(stray, Jobs) is not { } job || !IsUnique(stray, job))
            return;
        bool IsDue(Cell header) => headers.MeaningOf(header)?.Field == Field.Due
            || (Words.Mentions(stray.Sheet.Name, [.. s_orderWords, "due"]) && headers.MeaningOf(header) is null && stray.Under(header).Any(DateReader.LooksLikeDate));
        if (Array.Find(stray.Header.Cells, IsDue) is { } due)
            Refuse(stray, "the jobs' due dates", [(job.Text, "job"), (due.Text, "due")]);
    }

    /// <summary>A capacity is as often hours a day as it is a number of machines, but nobody works four hours a day or fewer.</summary>
    private void RequireNoCapacities(Table stray)
    {
        bool MayCount(Cell header) => Words.Of(header.Text) is [var word] && Words.Mentions(word, "capac", "kapaz")
            && stray.Under(header).Texts() is var counts && counts.Overlaps(["2", "3", "4"]) && counts.All(count => count.All(char.IsAsciiDigit));
        if (ColumnOf(stray, Machines) is { } machine && Array.Find(stray.Header.Cells, MayCount) is { } capacity)
            Refuse(stray, "how many machines each work centre has", [(HeaderFinder.Qualified(machine), "machine"), (capacity.Text, "count")]);
    }

    private void RequireNoRules(Table stray)
    {
        if (!s_ruleSheets.Contains(Words.Key(stray.Sheet.Name)))
            return;
        HashSet<string> names = new([.. Machines, .. NamesOf(Field.Family), .. Jobs], StringComparer.OrdinalIgnoreCase);
        bool BearsOnPlan(Cell cell) => names.Contains(cell.Text) || DateReader.LooksLikeDate(cell) || TimeScale.LooksLikeClockTime(cell);
        if (stray.Rows[0].Cells.Any(BearsOnPlan))
            Refuse(stray, "setups, shifts or downtime");
    }
}
