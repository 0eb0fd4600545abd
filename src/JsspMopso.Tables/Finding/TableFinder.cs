namespace JsspMopso.Tables;

/// <summary>Finds the tables in some files, and sorts them into those that make the shop and the strays beside them.</summary>
internal sealed class TableFinder
{
    private readonly Reading _reading;
    private readonly HeaderFinder _headers;
    private readonly TableCutter _cutter;
    private readonly List<Table> _tables = [];
    private readonly List<Sheet> _strays = [];

    public TableFinder(Reading reading)
    {
        (_reading, _headers) = (reading, new HeaderFinder(reading.Columns));
        _cutter = new TableCutter(reading, _headers);
    }

    public List<Table> FindAll()
    {
        foreach (var sheet in _reading.Files.SelectMany(file => file.Sheets).Where(sheet => sheet.Rows.Count > 0))
            Sort(sheet);
        new SplitRoutes(_headers, _cutter).Join(_tables, _strays);
        foreach (var idle in TableLinks.Settle(_tables))
            _strays.Add(idle.Sheet);
        FindLastResorts();

        var advice = new ColumnAdvice(_reading, _headers);
        RequireTableInEachNamedFile(advice);
        if (!_tables.Exists(table => table.ListsRoutes || table.Kind == TableKind.Matrix))
            throw advice.NoRoutes([.. _strays, .. _tables.Where(table => table.Kind is TableKind.Jobs or TableKind.Orders).Select(table => table.Sheet)]);

        Table[] strays = [.. _strays.Select(_headers.Likeliest).OfType<Row>().Select(header => _cutter.Below(header, TableKind.Details))];
        _headers.RequireEveryMappingUsed(_tables.Concat(strays).Select(table => table.Header));
        _tables.ForEach(Admit);
        new Omissions(_tables, _headers, advice).RequireNone(strays);
        foreach (var sheet in _strays)
            _reading.Note($"Ignored {sheet}: its headers are not those of any known table.");
        return _tables;
    }

    private static void RequireKnown(IEnumerable<Cell> cells)
    {
        if (cells.FirstOrDefault(cell => cell.Kind == CellKind.Unknown) is { } unknown)
            throw unknown.Error(unknown.Text);
    }

    private static bool IsWholeShop(string path)
    {
        try
        {
            return !SheetFiles.HasTableExtension(path) && ShopFile.Read(path).Jobs.Length > 0;
        }
        catch (InvalidInputException)
        {
            return SheetFiles.HasExtension(path, ".json");
        }
    }

    private void Sort(Sheet sheet)
    {
        if (sheet.IsHidden)
        {
            _reading.Note($"Skipped {sheet}: it is hidden.");
        }
        else if (_cutter.Cut(sheet) is { } table)
        {
            _tables.Add(table);
        }
        else
        {
            RequireKnown(sheet.Rows[0].Cells.Length > 1 ? sheet.Rows[0].Cells : []);
            _strays.Add(sheet);
        }
    }

    /// <summary>Tables that only their place among the others shows for what they are.</summary>
    private void FindLastResorts()
    {
        bool lacksRoutes = !_tables.Exists(table => table.ListsRoutes || table.Kind == TableKind.Matrix);
        var candidates = _strays.Concat(lacksRoutes ? _tables.Where(table => table.Kind == TableKind.Jobs).Select(table => table.Sheet) : []);
        foreach (var header in candidates.Select(_headers.Likeliest).OfType<Row>().ToList())
        {
            var rows = _cutter.Below(header, TableKind.Details);
            var table = Pools.AsTable(rows, _headers);
            if (table is null && lacksRoutes && FlowMatrix.Fits(rows, _headers, _reading.Options))
                table = _cutter.Cut(header, TableKind.Matrix);
            if (table is null)
                continue;
            _strays.Remove(header.Sheet);
            _tables.RemoveAll(other => other.Sheet == header.Sheet);
            _tables.Add(table);
        }
    }

    private void RequireTableInEachNamedFile(ColumnAdvice advice)
    {
        bool IsRead(LoadedFile file) => _tables.Exists(table => file.Sheets.Contains(table.Sheet));
        var unread = _reading.Files.FindAll(file => file.IsNamed && !IsRead(file));
        if (_reading.Files.Count > 1 && unread.Find(file => IsWholeShop(file.Path)) is { } shop)
            throw new InvalidInputException("This file is a whole shop, not a table. Give one shop at a time.", shop.Path);
        if (unread.Count > 0)
            throw advice.NoRoutes([.. unread.SelectMany(file => file.Sheets)]);
    }

    /// <summary>Refuses cells that cannot be read as they stand, and says what the table is taken for.</summary>
    private void Admit(Table table)
    {
        var (sheet, beyond) = (table.Sheet, table.Header.Cells[^1].Column + 1);
        if (sheet.Delimiter is not null && table.Rows.Find(row => row.Cells[^1].Column >= beyond && NumberReader.LooksNumeric(row[beyond])) is { } overlong)
            throw overlong.Cells[^1].Error("The row has more cells than the header. Give the column a header, or put quotes round numbers with a decimal comma.");

        Cell[] ignored = [.. table.UnusedHeaders.Where(cell => table.Kind != TableKind.Matrix || !Matrices.Uses(table, cell))];
        if (sheet.Tab is not null)
            RequireKnown(table.Header.Cells.Concat(table.Rows.SelectMany(row => table.Header.Cells.Except(ignored).Select(header => row[header.Column]))));

        string rows = table.Rows.Count == 1 ? "1 row" : $"{table.Rows.Count} rows";
        string columns = ignored.Length > 0 ? $" Ignored columns: {string.Join(", ", ignored.Select(cell => cell.Quoted))}." : "";
        _reading.Note($"Read {sheet}: {TableKinds.Describe(table.Kind)}, {rows}.{columns}");
        if (table.Rows.Count(row => sheet.HiddenRows.Contains(row.Number)) is > 0 and var hidden)
            _reading.Note($"Rows that are hidden or filtered out are read too: {hidden} in {sheet}.");
        if (sheet.WorkedOut > 0)
            _reading.Note($"Worked out the formulas that were saved without their results: {sheet.WorkedOut} in {sheet}.");
    }
}
