namespace JsspMopso.Tables;

/// <summary>Finds the header in each sheet, and so what kind of table it holds.</summary>
internal sealed class TableFinder
{
    public const int RowsSearchedForHeader = 30;

    private const string Ignore = "ignore";

    private readonly Reading _reading;
    private readonly Dictionary<string, Meaning?> _mapping = new(StringComparer.OrdinalIgnoreCase);

    public TableFinder(Reading reading)
    {
        _reading = reading;
        foreach (var (header, meaning) in reading.Options.Columns)
        {
            _mapping[Cell.Tidy(header)] = Words.Key(meaning) == Ignore ? null
                : (Headers.Recognize(meaning) ?? throw new InvalidInputException($"--column cannot give '{header}' the unknown meaning '{meaning}'. Use a header such as job, step, machine, duration or due, or {Ignore}.")) with { Rank = -1 };
        }
    }

    /// <summary>Whether a text file lists operations under a header. A pipe, which has no length, is left unread for whoever reads it next.</summary>
    public bool ListsOperations(string path) => File.Exists(path) && !SheetFiles.HasExtension(path, ".json") && new FileInfo(path) is { Length: > 0, LinkTarget: null }
        && FindHeader(Located.InFile(path, () => new CsvText(path, TextFile.ReadTop(path, CsvText.MostBytesInTop), HasHeader).Top))?.Kind is TableKind.Operations or TableKind.Routings;

    public List<Table> FindAll(string[] paths)
    {
        var tables = new List<Table>();
        var strays = new List<Sheet>();
        foreach (var (path, named) in paths.SelectMany(path => Directory.Exists(path) ? SheetFiles.In(path).Select(file => (file, false)) : [(path, true)]).DistinctBy(file => Path.GetFullPath(file.Item1)))
        {
            var found = ReadSheets(path).Select(sheet => (Sheet: sheet, Table: Read(sheet))).ToList();
            if (named && found.TrueForAll(each => each.Table is null))
                throw NotATable(found.MaxBy(each => each.Sheet.Rows.Count).Sheet);
            tables.AddRange(found.Select(each => each.Table).OfType<Table>());
            strays.AddRange(found.Where(each => each.Table is null && each.Sheet.Rows.Count > 0).Select(each => each.Sheet));
        }

        if (!tables.Exists(table => table.Kind is TableKind.Operations or TableKind.Routings or TableKind.Matrix))
            throw strays.Count > 0 ? NotATable(strays.MaxBy(sheet => sheet.Rows.Count)!) : new InvalidInputException("No table says which machines the jobs need: add their operations or routings.", paths.FirstOrDefault());
        if (_mapping.Keys.FirstOrDefault(header => !tables.Exists(table => table.Header.Cells.Any(cell => cell.Text.Equals(header, StringComparison.OrdinalIgnoreCase)))) is { } unused)
            throw new InvalidInputException($"--column names the header '{unused}', but no table has it.");
        foreach (var sheet in strays)
            _reading.Note($"Ignored {sheet}: its headers are not those of any known table.");
        return tables;
    }

    private List<Sheet> ReadSheets(string path) => Located.InFile(path, () =>
    {
        if (SheetFiles.IsWorkbook(path))
            return WorkbookReader.Read(path);
        var csv = new CsvText(path, TextFile.Read(path, TextFile.MaxShopMebibytes), HasHeader);
        return [csv.ReadAll(isMatrix: FindHeader(csv.Top)?.Kind == TableKind.Matrix)];
    });

    private bool HasHeader(Sheet sheet) => FindHeader(sheet) is not null;

    private Meaning? MeaningOf(Cell header) =>
        _mapping.TryGetValue(header.Text, out var mapped) ? mapped is null ? null : mapped with { Unit = mapped.Unit ?? Headers.UnitIn(header.Text) } : Headers.Recognize(header.Text);

    private HashSet<Field> FieldsIn(Row row) => [.. row.Cells.Select(MeaningOf).OfType<Meaning>().Select(meaning => meaning.Field)];

    private (Row Header, TableKind Kind)? FindHeader(Sheet sheet)
    {
        // Lines above a table, such as "Date; 18/01/2027", can pass for a small header, so the fullest one wins.
        var top = sheet.Rows.Take(RowsSearchedForHeader).ToList();
        if (top.Select(row => (Row: row, Fields: FieldsIn(row))).Where(each => TableKinds.Of(each.Fields) is not null).OrderByDescending(each => each.Fields.Count).ToList() is [var (header, fields), ..]
            && (fields.Count > 1 || top.SkipWhile(row => row != header).Skip(1).Take(1).Any(row => row.Cells.Any(DateReader.LooksLikeDate))))
            return (header, TableKinds.Of(fields)!.Value);
        return top.Find(row => Matrices.IsHeader(row, FieldsIn(row))) is { } labels ? (labels, TableKind.Matrix) : null;
    }

    private Table? Read(Sheet sheet)
    {
        if (FindHeader(sheet) is not var (header, kind))
            return null;

        var table = new Table(kind, header, [], [.. sheet.Rows.Where(row => row.Number > header.Number && IsData(row, header))]);
        if (sheet.Delimiter is not null && table.Rows.Find(row => row.Cells[^1].Column > header.Cells[^1].Column && NumberReader.LooksNumeric(row[header.Cells[^1].Column + 1])) is { } overlong)
            throw overlong.Cells[^1].Error("The row has more cells than the header. Give the column a header, or put quotes round numbers with a decimal comma.");
        if (kind != TableKind.Matrix)
            table = WithColumns(table);

        string[] ignored = [.. header.Cells.Where(cell => kind == TableKind.Matrix ? !Matrices.Uses(header, cell) : !table.Columns.Values.Any(column => column.Header == cell)).Select(cell => cell.Quoted)];
        _reading.Note($"Read {sheet}: {TableKinds.Describe(table.Kind)}, {table.Rows.Count} row{(table.Rows.Count == 1 ? "" : "s")}.{(ignored.Length > 0 ? $" Ignored columns: {string.Join(", ", ignored)}." : "")}");
        return table;
    }

    private bool IsData(Row row, Row header)
    {
        bool isComment = row.Cells is [{ Column: 0, Text: ['#', ..] }];
        bool repeatsHeader = row.Cells.Select(cell => cell.Text).SequenceEqual(header.Cells.Select(cell => cell.Text));
        bool isTotal = row == row.Sheet.Rows[^1] && row.Cells.Length < header.Cells.Length
            && Words.Key(row.Cells[0].Text) is "total" or "totals" or "totales" or "sum" or "suma" or "grandtotal" && row.Cells.Skip(1).All(cell => !cell.IsText || NumberReader.LooksNumeric(cell) || TimeScale.LooksLikeClockTime(cell));
        if (isTotal)
            _reading.Note($"Ignored the total in row {row.Number} of {row.Sheet}.");
        return !isComment && !repeatsHeader && !isTotal;
    }

    private Table WithColumns(Table table)
    {
        foreach (var rivals in table.Header.Cells.Select(cell => (Cell: cell, Meaning: MeaningOf(cell))).Where(each => each.Meaning is not null).GroupBy(each => each.Meaning!.Field))
        {
            var ranked = rivals.OrderBy(each => each.Meaning!.Rank).ToList();
            bool mayBeStepOrder = rivals.Key == Field.Job && ranked is [_, .., var last] && Words.Key(last.Cell.Text) is "order" or "orden" && table.Kind == TableKind.Operations && !FieldsIn(table.Header).Contains(Field.Step);
            if (ranked is [var first, var second, ..] && (first.Meaning!.Rank == second.Meaning!.Rank || mayBeStepOrder))
                throw second.Cell.Error($"Both {first.Cell.Quoted} and {second.Cell.Quoted} could be the {rivals.Key.ToString().ToLowerInvariant()}. Rename one, or settle it with --column \"{second.Cell.Text}={(mayBeStepOrder ? "step" : Ignore)}\".");

            Cell[] cells = [.. table.Rows.Select(row => row[ranked[0].Cell.Column])];
            table.Columns[rivals.Key] = new Column(
                ranked[0].Cell, ranked[0].Meaning!.Unit, cells.Any(DateReader.LooksLikeDate), cells.Any(cell => cell.Date?.TimeOfDay > TimeSpan.Zero), cells.All(cell => cell.IsBlank || DateReader.LooksLikeDayNumber(cell)));
        }

        // Downtime may list its length too, which gives it the headers of setups.
        if (table.Kind == TableKind.Setups && (table.Columns[Field.From].HasDates || Words.Mentions(table.Sheet.Name, "down", "unavail", "mainten", "manten", "parad")))
            table = table with { Kind = TableKind.Downtime };
        foreach (var unused in table.Columns.Keys.Except(TableKinds.FieldsOf(table.Kind, table.Columns.Keys)).ToList())
            table.Columns.Remove(unused);
        return table;
    }

    private InvalidInputException NotATable(Sheet sheet)
    {
        if (sheet.Rows.Take(RowsSearchedForHeader).MaxBy(row => (FieldsIn(row).Count, row.Cells.Length)) is not { } likeliest)
            return new InvalidInputException("The file is empty.", sheet.File);
        var missing = new[] { Field.Job, Field.Machine, Field.Duration }.Except(FieldsIn(likeliest)).Select(field => field.ToString().ToLowerInvariant()).ToList();
        return likeliest.Cells[0].Error(
            $"No table is recognised. This row has {string.Join(", ", likeliest.Cells.Take(12).Select(cell => cell.Quoted))}, but a table of operations needs a column for the {string.Join(" and the ", missing)}. "
            + $"Rename the headers, or map each with --column \"HEADER={missing.FirstOrDefault()}\".");
    }
}
