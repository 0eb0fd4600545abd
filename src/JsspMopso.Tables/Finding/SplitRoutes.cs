namespace JsspMopso.Tables;

/// <summary>Recognises routes that are split over two tables, such as each step's machines in one and its time in another.</summary>
internal sealed class SplitRoutes(HeaderFinder headers, TableCutter cutter)
{
    /// <summary>The fields by which the rows of the two can be matched.</summary>
    public static Field[] Keys { get; } = [Field.Job, Field.Product, Field.Step, Field.Machine];

    public void Join(List<Table> tables, List<Sheet> strays)
    {
        var routes = tables.FindAll(table => table.ListsRoutes);
        var halves = strays.Select(headers.Likeliest).OfType<Row>().ToList();

        // A table that is whole but for the order of its steps may have that in another.
        if (routes is [var only] && !only.Has(Field.Step))
            halves.Add(only.Header);
        else if (routes.Count > 0 || tables.Count(table => table.Kind == TableKind.Matrix) > 1)
            return;

        var pairs =
            from steps in halves
            from details in halves
            where steps != details && (routes.Count == 0 || details == routes[0].Header)
            let kind = KindOf(headers.FieldsIn(steps), headers.FieldsIn(details))
            where kind is not null && ShareRows(steps, details, everyOne: routes.Count > 0)
            orderby headers.FieldsIn(steps).Count(Keys.Contains) descending, headers.FieldsIn(details).Count(Keys.Contains) descending
            select cutter.Cut(steps, TableKind.Details) with { Kind = kind!.Value, Details = cutter.Cut(details, TableKind.Details) };
        if (pairs.FirstOrDefault() is not { Details: { } rest } joined)
            return;
        tables.RemoveAll(routes.Contains);
        strays.RemoveAll(sheet => sheet == joined.Sheet || sheet == rest.Sheet);
        tables.AddRange(joined, rest);
    }

    private static TableKind? KindOf(HashSet<Field> steps, HashSet<Field> details)
    {
        var (kind, owner) = steps.Contains(Field.Job) ? (TableKind.Operations, Field.Job) : (TableKind.Routings, Field.Product);
        bool sharesStepOrMachine = new[] { Field.Step, Field.Machine }.Any(key => steps.Contains(key) && details.Contains(key));
        bool isWhole = TableKinds.Of([.. steps, .. details]) is TableKind.Operations or TableKind.Routings;
        bool addsOrder = steps.Contains(Field.Step) || TableKinds.Of(details) is null;
        return steps.Contains(owner) && sharesStepOrMachine && isWhole && addsOrder ? kind : null;
    }

    private bool ShareRows(Row steps, Row details, bool everyOne)
    {
        HashSet<string>? Values(Row header, Field key) =>
            header.Cells.FirstOrDefault(cell => headers.MeaningOf(cell)?.Field == key) is { } column ? cutter.Below(header, TableKind.Details).Under(column).Texts() : null;
        return Keys.Where(key => key != Field.Step).All(key =>
            Values(steps, key) is not { } ours || Values(details, key) is not { } theirs || (everyOne ? ours.SetEquals(theirs) : ours.Overlaps(theirs)));
    }
}
