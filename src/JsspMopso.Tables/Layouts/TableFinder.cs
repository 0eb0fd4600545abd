namespace JsspMopso.Tables;

/// <summary>Finds the tables in files and folders. A file that was named must hold one; a folder may hold other files too.</summary>
internal sealed class TableFinder(Reading reading)
{
    private readonly HeaderFinder _headers = new(reading.Options);

    /// <summary>Whether a text file lists operations under a header. A pipe, which has no length, is left unread for whoever reads it next.</summary>
    public bool ListsOperations(string path)
    {
        if (!File.Exists(path) || SheetFiles.HasExtension(path, ".json") || new FileInfo(path) is not { Length: > 0, LinkTarget: null })
            return false;
        var top = Located.InFile(path, () => new CsvText(path, TextFile.ReadTop(path, CsvText.MostBytesInTop), _headers.HasHeader).Top);
        return _headers.Find(top)?.Kind is TableKind.Operations or TableKind.Routings;
    }

    public List<Table> FindAll(string[] paths)
    {
        var (cutter, tables, strays) = (new TableCutter(reading, _headers), new List<Table>(), new List<Sheet>());
        foreach (var (path, isNamed) in paths.SelectMany(FilesOf).DistinctBy(file => Path.GetFullPath(file.Path)))
        {
            var found = ReadSheets(path).ConvertAll(sheet => (Sheet: sheet, Table: cutter.Cut(sheet)));
            if (isNamed && found.TrueForAll(each => each.Table is null))
                throw _headers.NotATable(found.MaxBy(each => each.Sheet.Rows.Count).Sheet);
            tables.AddRange(found.Select(each => each.Table).OfType<Table>());
            strays.AddRange(found.Where(each => each.Table is null && each.Sheet.Rows.Count > 0).Select(each => each.Sheet));
        }

        if (!tables.Exists(table => table.Kind is TableKind.Operations or TableKind.Routings or TableKind.Matrix))
        {
            throw strays.MaxBy(sheet => sheet.Rows.Count) is { } likeliest
                ? _headers.NotATable(likeliest)
                : new InvalidInputException("No table says which machines the jobs need: add their operations or routings.", paths[0]);
        }
        _headers.RequireEveryMappingUsed(tables);
        foreach (var sheet in strays)
            reading.Note($"Ignored {sheet}: its headers are not those of any known table.");
        return tables;
    }

    private static IEnumerable<(string Path, bool IsNamed)> FilesOf(string path) => Directory.Exists(path) ? SheetFiles.In(path).Select(file => (file, false)) : [(path, true)];

    private List<Sheet> ReadSheets(string path) => Located.InFile(path, () =>
    {
        if (SheetFiles.IsWorkbook(path))
            return WorkbookReader.Read(path);
        var csv = new CsvText(path, TextFile.Read(path, TextFile.MaxShopMebibytes), _headers.HasHeader);
        return [csv.ReadAll(isMatrix: _headers.Find(csv.Top)?.Kind == TableKind.Matrix)];
    });
}
