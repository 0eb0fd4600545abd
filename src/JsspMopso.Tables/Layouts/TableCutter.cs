namespace JsspMopso.Tables;

/// <summary>Cuts the table out of a sheet: the rows that hold data, and one column for each meaning.</summary>
internal sealed class TableCutter(Reading reading, HeaderFinder headers)
{
    public Table? Cut(Sheet sheet)
    {
        if (headers.Find(sheet) is not var (header, kind))
            return null;

        var table = new Table(kind, header, [], [.. sheet.Rows.Where(row => row.Number > header.Number && IsData(row, header))]);
        int beyond = header.Cells[^1].Column + 1;
        if (sheet.Delimiter is not null && table.Rows.Find(row => row.Cells[^1].Column >= beyond && NumberReader.LooksNumeric(row[beyond])) is { } overlong)
            throw overlong.Cells[^1].Error("The row has more cells than the header. Give the column a header, or put quotes round numbers with a decimal comma.");

        table = kind == TableKind.Matrix ? table : WithColumns(table);
        reading.Note(Describe(table));
        return table;
    }

    private static string Describe(Table table)
    {
        bool IsUsed(Cell cell) => table.Kind == TableKind.Matrix ? Matrices.Uses(table.Header, cell) : table.Columns.Values.Any(column => column.Header == cell);
        string ignored = string.Join(", ", table.Header.Cells.Where(cell => !IsUsed(cell)).Select(cell => cell.Quoted));
        string rows = table.Rows.Count == 1 ? "1 row" : $"{table.Rows.Count} rows";
        return $"Read {table.Sheet}: {TableKinds.Describe(table.Kind)}, {rows}.{(ignored.Length > 0 ? $" Ignored columns: {ignored}." : "")}";
    }

    private static bool IsTotal(Row row, Row header) =>
        row == row.Sheet.Rows[^1]
        && row.Cells.Length < header.Cells.Length
        && Words.Key(row.Cells[0].Text) is "total" or "totals" or "totales" or "sum" or "suma" or "grandtotal"
        && row.Cells.Skip(1).All(cell => !cell.IsText || NumberReader.LooksNumeric(cell) || TimeScale.LooksLikeClockTime(cell));

    private static Column Survey(Table table, Cell header, Unit? unit)
    {
        Cell[] cells = [.. table.Rows.Select(row => row[header.Column])];
        return new Column(
            header,
            unit,
            HasDates: cells.Any(DateReader.LooksLikeDate),
            HasTimesOfDay: cells.Any(cell => cell.Date?.TimeOfDay > TimeSpan.Zero),
            MayBeDayNumbers: cells.All(cell => cell.IsBlank || DateReader.LooksLikeDayNumber(cell)));
    }

    private bool IsData(Row row, Row header)
    {
        if (IsTotal(row, header))
        {
            reading.Note($"Ignored the total in row {row.Number} of {row.Sheet}.");
            return false;
        }
        bool isComment = row.Cells is [{ Column: 0, Text: ['#', ..] }];
        return !isComment && !row.Cells.Select(cell => cell.Text).SequenceEqual(header.Cells.Select(cell => cell.Text));
    }

    private Table WithColumns(Table table)
    {
        var byField =
            from cell in table.Header.Cells
            let meaning = headers.MeaningOf(cell)
            where meaning is not null
            group (Cell: cell, Meaning: meaning) by meaning.Field;
        foreach (var rivals in byField)
        {
            var (header, meaning) = Plainest(table, [.. rivals.OrderBy(rival => rival.Meaning.Rank)]);
            table.Columns[rivals.Key] = Survey(table, header, meaning.Unit);
        }

        // Downtime may list its length too, which gives it the headers of setups.
        if (table.Kind == TableKind.Setups && (table.Columns[Field.From].HasDates || Words.Mentions(table.Sheet.Name, "down", "unavail", "mainten", "manten", "parad")))
            table = table with { Kind = TableKind.Downtime };
        foreach (var unused in table.Columns.Keys.Except(TableKinds.FieldsOf(table.Kind, table.Columns.Keys)).ToList())
            table.Columns.Remove(unused);
        return table;
    }

    /// <summary>Of headers with one meaning, the first, unless that would be a guess.</summary>
    private (Cell Cell, Meaning Meaning) Plainest(Table table, (Cell Cell, Meaning Meaning)[] ranked)
    {
        // These are often there only for information, so twins of theirs are no reason to refuse a table.
        if (ranked is not [var first, var second, ..] || first.Meaning.Field is Field.Operator or Field.Tool or Field.Cost)
            return ranked[0];

        bool mayBeStepOrder = first.Meaning.Field == Field.Job && Words.Key(ranked[^1].Cell.Text) is "order" or "orden"
            && table.Kind == TableKind.Operations && !headers.FieldsIn(table.Header).Contains(Field.Step);
        return first.Meaning.Rank < second.Meaning.Rank && !mayBeStepOrder ? first : throw second.Cell.Error(
            $"Both {first.Cell.Quoted} and {second.Cell.Quoted} could be the {first.Meaning.Field.ToString().ToLowerInvariant()}. "
            + $"Rename one, or settle it with --column \"{second.Cell.Text}={(mayBeStepOrder ? "step" : HeaderFinder.Ignore)}\".");
    }
}
