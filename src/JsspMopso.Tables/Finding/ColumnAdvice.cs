namespace JsspMopso.Tables;

/// <summary>Words the refusal of a table that is not recognised, with a <c>--column</c> line that has been tried.</summary>
internal sealed class ColumnAdvice(Reading reading, HeaderFinder headers)
{
    private const int MostTrials = 12;

    private static readonly Field[] s_needed = [Field.Job, Field.Machine, Field.Duration];

    public static string Shown(Row header) => string.Join(", ", header.Cells.Select(cell => $"'{cell.Text}'"));

    /// <summary>The error for sheets of which one should list the routes: it names the likeliest.</summary>
    public InvalidInputException NoRoutes(List<Sheet> sheets)
    {
        var tables = sheets.Where(sheet => !sheet.IsHidden).Select(headers.Likeliest).OfType<Row>().Select(Below).ToList();
        var ranked = tables.OrderBy(table => Missing(table).Length).ThenByDescending(table => table.Rows.Count).ToList();
        var advised = ranked.Take(3).Select(table => (Table: table, Line: LineFor(Guesses(table)))).FirstOrDefault(each => each.Line is not null);
        if ((advised.Table ?? ranked.FirstOrDefault()) is not { } likeliest)
            return NoHeader(sheets);

        string missing = string.Join(" and the ", Missing(likeliest).Select(Headers.NameOf));
        string lack = missing.Length > 0 ? $", but a table of operations needs a column for the {missing}" : "";
        string hidden = sheets.Exists(sheet => sheet.IsHidden) ? " Hidden sheets are not read." : "";
        string remedy = advised.Line is { } line ? $"If this is what the columns are, add {line}"
            : FlowMatrix.IsOfNumbers(likeliest) ? "If each column is a machine of a flow shop, and holds its times, add --times-by machine"
            : "Add what is missing, or say what each column is with --column";
        return likeliest.Header.Cells[0].Error($"No table is recognised. Its headers are {Shown(likeliest.Header)}{lack}.{hidden} {remedy}.");
    }

    /// <summary>The first of some guesses with which the tables can be read, as options for the command line.</summary>
    public string? LineFor(IEnumerable<(string Header, string Meaning)[]> guesses)
    {
        foreach (var guess in guesses.Take(reading.IsTrial ? 0 : MostTrials).Where(guess => guess.Length > 0))
        {
            var columns = reading.Columns.ToDictionary(StringComparer.Ordinal);
            foreach (var (header, meaning) in guess)
                columns[header] = meaning;
            if (reading.WorksWith(columns))
                return string.Join(' ', columns.Select(column => $"--column \"{column.Key}={column.Value}\""));
        }
        return null;
    }

    /// <summary>For each field that a table of operations lacks, the columns whose cells look like it, the likeliest first.</summary>
    public IEnumerable<(string Header, string Meaning)[]> Guesses(Table table)
    {
        var known = FilledFields(table);
        var free = table.Header.Cells.Where(header => headers.MeaningOf(header) is null && table.Under(header).Any()).ToList();
        var ordered = reading.Files.SelectMany(file => file.Sheets).Where(sheet => sheet != table.Sheet).SelectMany(OrderedProducts).Texts();
        var knownOwner = known.GetValueOrDefault(Field.Job) ?? known.GetValueOrDefault(Field.Product);
        var knownTime = known.GetValueOrDefault(Field.Duration) ?? known.GetValueOrDefault(Field.UnitTime) ?? known.GetValueOrDefault(Field.Rate);
        IEnumerable<Cell> Candidates(Cell? header, IEnumerable<Cell> guessed) => header is null ? guessed.Take(3) : [header];
        bool IsNumeric(Cell header) => table.Under(header).All(cell => cell.Time is not null || char.IsDigit(cell.Text[0])) && !table.Under(header).Any(DateReader.LooksLikeDate);
        bool Varies(Cell header, Cell owner) =>
            table.Rows.GroupBy(row => row[owner.Column].Text).Any(rows => rows.DistinctBy(row => row[header.Column].Text).Skip(1).Any());

        return
            from owner in Candidates(knownOwner, free.OrderBy(header => table.Under(header).Texts().Count is var count && (count == 1 || count == table.Rows.Count)))
            let step = known.ContainsKey(Field.Step) ? null : free.Find(header => header != owner && StepColumn.Fits(table, owner, header))
            let rest = free.Except([owner, step]).OfType<Cell>().OrderByDescending(header => Varies(header, owner)).ToList()
            from machine in Candidates(known.GetValueOrDefault(Field.Machine), rest.OrderBy(header => (!Varies(header, owner), IsNumeric(header))).Append(step).OfType<Cell>())
            from time in Candidates(knownTime, rest.Except([machine]).Where(IsNumeric).OrderBy(header => Headers.UnitIn(header.Text) is null))
            let whose = ordered.Overlaps(table.Under(owner).Texts()) ? "product" : "job"
            select new (Cell? Header, string Meaning)[] { (owner, whose), (step == machine ? null : step, "step"), (machine, "machine"), (time, "duration") }
                .Where(guess => guess.Header is not null && free.Contains(guess.Header))
                .Select(guess => (guess.Header!.Text, guess.Meaning))
                .ToArray();
    }

    private static Table Below(Row header) => new(TableKind.Details, header, [], [.. header.Sheet.Rows.Where(row => row.Number > header.Number)]);

    private InvalidInputException NoHeader(List<Sheet> sheets)
    {
        const string Example = "A table of operations begins with a row such as Job, Machine, Duration.";
        return sheets.Find(sheet => sheet.Rows.Count > 0) switch
        {
            { IsHidden: true } hidden => new InvalidInputException($"The sheet '{hidden.Name}' is hidden, and no other holds a table. Unhide it.", hidden.File),
            { } sheet => sheet.Rows[0].Cells[0].Error($"No table is recognised, as no row is a header. {Example}"),
            _ when sheets.Count > 0 => new InvalidInputException("The file is empty.", sheets[0].File),
            _ => new InvalidInputException("No table says which machines the jobs need: add their operations or routings.", reading.FirstPath),
        };
    }

    private Dictionary<Field, Cell> FilledFields(Table table) => table.Header.Cells
        .Where(header => headers.MeaningOf(header) is not null && table.Under(header).Any())
        .DistinctBy(header => headers.MeaningOf(header)!.Field)
        .ToDictionary(header => headers.MeaningOf(header)!.Field);

    private Field[] Missing(Table table)
    {
        var known = FilledFields(table).Keys;
        return [.. s_needed.Where(field => !known.Contains(field) && !(field == Field.Job ? known.Contains(Field.Product) : field == Field.Duration && TableKinds.IsTimed(known)))];
    }

    /// <summary>The cells of a table of orders that could name a product: all but those of the orders' own names.</summary>
    private IEnumerable<Cell> OrderedProducts(Sheet sheet) => headers.Find(sheet) is (var header, TableKind.Orders)
        ? header.Cells.Where(cell => headers.MeaningOf(cell)?.Field == Field.Product).SelectMany(Below(header).Under)
        : [];
}
