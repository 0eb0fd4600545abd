namespace JsspMopso.Tables;

/// <summary>Finds a sheet's header, and so what kind of table it holds. The user's mapping of headers outranks the built-in one.</summary>
internal sealed class HeaderFinder
{
    public const int RowsSearched = 30;
    public const string Ignore = "ignore";

    private readonly Dictionary<string, Meaning?> _mapping = new(StringComparer.OrdinalIgnoreCase);

    public HeaderFinder(IReadOnlyDictionary<string, string> columns)
    {
        foreach (var (header, meaning) in columns)
            _mapping[Cell.Tidy(header)] = Words.Key(meaning) == Ignore ? null : Stated(header, meaning) with { Rank = -1, IsLoose = false };
    }

    /// <summary>A header as <c>--column</c> names it in its own sheet alone.</summary>
    public static string Qualified(Cell header) => $"{header.Sheet.Name}:{header.Text}";

    public (Row Header, TableKind Kind)? Find(Sheet sheet)
    {
        // Lines above a table, such as "Date; 18/01/2027", can pass for a small header, so the fullest one wins.
        var top = sheet.Rows.Take(RowsSearched).ToList();
        var fullest = top.Where(row => KindOf(row) is not null).MaxBy(row => FieldsIn(row).Count);
        bool HasDateBelow(Row row) => top.ElementAtOrDefault(top.IndexOf(row) + 1)?.Cells.Any(DateReader.LooksLikeDate) == true;
        bool IsMatrix(Row row) => Matrices.IsHeader(row, FieldsIn(row, loosely: false), top.ElementAtOrDefault(top.IndexOf(row) - 1));

        if ((fullest ?? top.Find(row => FieldsIn(row).Count > 0)) is { } header && TableKinds.IsOfResources(sheet, FieldsIn(header)) && !IsMatrix(header))
            return (header, TableKind.Resources);
        if (fullest is not null && KindOf(fullest) is TableKind.Jobs or TableKind.Orders && Matrices.CountsStepsOrMachines(fullest))
            return (fullest, TableKind.Matrix);
        if (fullest is not null && (FieldsIn(fullest).Count > 1 || HasDateBelow(fullest)))
            return (fullest, KindOf(fullest)!.Value);
        return top.Find(IsMatrix) is { } labels ? (labels, TableKind.Matrix) : null;
    }

    public bool HasHeader(Sheet sheet) => Find(sheet) is not null;

    /// <summary>In a sheet that holds no known table, the row that is most like a header: all words, and known ones or many.</summary>
    public Row? Likeliest(Sheet sheet)
    {
        var top = sheet.Rows.Take(RowsSearched).ToList();
        bool IsOfWords(Row row) => !row.Cells.Any(cell => NumberReader.LooksNumeric(cell) || DateReader.LooksLikeDate(cell));
        bool IsWide(Row row) => 2 * row.Cells.Length > top.Max(other => other.Cells.Length);
        var first = top.Find(row => IsWide(row) && IsOfWords(row));
        var best = top.Where(IsOfWords).MaxBy(row => FieldsIn(row).Count);
        return best is not null && FieldsIn(best).Count > Math.Max(1, first is null ? 0 : FieldsIn(first).Count) ? best : first;
    }

    public Meaning? MeaningOf(Cell header)
    {
        if (_mapping.Count == 0 || !(_mapping.TryGetValue(Qualified(header), out var mapped) || _mapping.TryGetValue(header.Text, out mapped)))
            return Headers.Recognize(header.Text);
        return mapped is null ? null : mapped with { Unit = mapped.Unit ?? Headers.UnitIn(header.Text) };
    }

    /// <summary>Whether the user has said what a header is, or that it is nothing.</summary>
    public bool IsSettled(Cell header) => _mapping.ContainsKey(Qualified(header)) || _mapping.ContainsKey(header.Text);

    public HashSet<Field> FieldsIn(Row row, bool loosely = true) =>
        [.. row.Cells.Select(MeaningOf).OfType<Meaning>().Where(meaning => loosely || !meaning.IsLoose).Select(meaning => meaning.Field)];

    public void RequireEveryMappingUsed(IEnumerable<Row> headers)
    {
        var present = headers.SelectMany(row => row.Cells).SelectMany(cell => new[] { cell.Text, Qualified(cell) });
        if (_mapping.Keys.Except(present, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unused)
            throw new InvalidInputException($"--column names the header '{unused}', but no table has it.");
    }

    private static Meaning Stated(string header, string meaning) => Headers.Recognize(meaning) ?? throw new InvalidInputException(
        $"--column cannot give '{header}' the unknown meaning '{meaning}'. Use a header such as job, step, machine, duration or due, or {Ignore}.");

    private TableKind? KindOf(Row row) => TableKinds.Of(FieldsIn(row)) ?? TableKinds.Of(FieldsIn(row, loosely: false));
}
