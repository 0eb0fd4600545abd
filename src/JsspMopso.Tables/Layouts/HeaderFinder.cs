namespace JsspMopso.Tables;

/// <summary>Finds a sheet's header, and so what kind of table it holds. The user's mapping of headers outranks the built-in one.</summary>
internal sealed class HeaderFinder
{
    public const int RowsSearched = 30;
    public const string Ignore = "ignore";

    private readonly Dictionary<string, Meaning?> _mapping = new(StringComparer.OrdinalIgnoreCase);

    public HeaderFinder(TableOptions options)
    {
        foreach (var (header, meaning) in options.Columns)
            _mapping[Cell.Tidy(header)] = Words.Key(meaning) == Ignore ? null : Stated(header, meaning) with { Rank = -1 };
    }

    public (Row Header, TableKind Kind)? Find(Sheet sheet)
    {
        // Lines above a table, such as "Date; 18/01/2027", can pass for a small header, so the fullest one wins.
        var top = sheet.Rows.Take(RowsSearched).ToList();
        var fullest = top.Where(row => TableKinds.Of(FieldsIn(row)) is not null).MaxBy(row => FieldsIn(row).Count);
        bool HasDateBelow(Row row) => top.ElementAtOrDefault(top.IndexOf(row) + 1)?.Cells.Any(DateReader.LooksLikeDate) == true;

        if ((fullest ?? top.Find(row => FieldsIn(row).Count > 0)) is { } header && TableKinds.IsOfResources(sheet, FieldsIn(header)) && !Matrices.IsHeader(header, FieldsIn(header)))
            return (header, TableKind.Resources);
        if (fullest is not null && (FieldsIn(fullest).Count > 1 || HasDateBelow(fullest)))
            return (fullest, TableKinds.Of(FieldsIn(fullest))!.Value);
        return top.Find(row => Matrices.IsHeader(row, FieldsIn(row))) is { } labels ? (labels, TableKind.Matrix) : null;
    }

    public bool HasHeader(Sheet sheet) => Find(sheet) is not null;

    public Meaning? MeaningOf(Cell header)
    {
        if (!_mapping.TryGetValue(header.Text, out var mapped))
            return Headers.Recognize(header.Text);
        return mapped is null ? null : mapped with { Unit = mapped.Unit ?? Headers.UnitIn(header.Text) };
    }

    public HashSet<Field> FieldsIn(Row row) => [.. row.Cells.Select(MeaningOf).OfType<Meaning>().Select(meaning => meaning.Field)];

    public void RequireEveryMappingUsed(IEnumerable<Table> tables)
    {
        var present = tables.SelectMany(table => table.Header.Cells).Select(cell => cell.Text);
        if (_mapping.Keys.Except(present, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unused)
            throw new InvalidInputException($"--column names the header '{unused}', but no table has it.");
    }

    /// <summary>The error for a sheet without a header: what its likeliest row lacks.</summary>
    public InvalidInputException NotATable(Sheet sheet)
    {
        if (sheet.Rows.Take(RowsSearched).MaxBy(row => (FieldsIn(row).Count, row.Cells.Length)) is not { } likeliest)
            return new InvalidInputException("The file is empty.", sheet.File);

        var missing = new[] { Field.Job, Field.Machine, Field.Duration }.Except(FieldsIn(likeliest)).Select(field => field.ToString().ToLowerInvariant()).ToList();
        return likeliest.Cells[0].Error(
            $"No table is recognised. This row has {string.Join(", ", likeliest.Cells.Take(12).Select(cell => cell.Quoted))}, "
            + $"but a table of operations needs a column for the {string.Join(" and the ", missing)}. "
            + $"Rename the headers, or map each with --column \"HEADER={missing.FirstOrDefault()}\".");
    }

    private static Meaning Stated(string header, string meaning) => Headers.Recognize(meaning) ?? throw new InvalidInputException(
        $"--column cannot give '{header}' the unknown meaning '{meaning}'. Use a header such as job, step, machine, duration or due, or {Ignore}.");
}
