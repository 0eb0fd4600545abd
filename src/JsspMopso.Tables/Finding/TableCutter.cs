namespace JsspMopso.Tables;

/// <summary>Cuts the table out of a sheet: the rows that hold data, and one column for each meaning.</summary>
internal sealed class TableCutter(Reading reading, HeaderFinder headers)
{
    private static readonly Field[] s_valueFields =
    [
        Field.Step, Field.Duration, Field.UnitTime, Field.Rate, Field.SetupTime, Field.Quantity, Field.BaseQuantity, Field.Count, Field.Release,
        Field.Due, Field.Weight, Field.Priority, Field.WaitAfter, Field.StartedAt, Field.EndedAt, Field.Remaining, Field.Cost, Field.Date,
        Field.PiecesDone, Field.PiecesLeft, Field.NotBefore, Field.NotAfter, Field.HardDeadline, Field.OverlapAfter, Field.Transfer, Field.Efficiency,
        Field.MaxWait, Field.LoadSize, Field.OvenCapacity,
    ];

    public Table? Cut(Sheet sheet) => headers.Find(sheet) is var (header, kind) ? Cut(header, kind) : null;

    /// <summary>The rows below a header, without any meaning given to the columns.</summary>
    public Table Below(Row header, TableKind kind) =>
        new(kind, header, [], [.. header.Sheet.Rows.Where(row => row.Number > header.Number && IsData(row, header))]);

    public Table Cut(Row header, TableKind kind)
    {
        var table = Below(header, kind);
        var units = kind == TableKind.Matrix ? null : StatedUnits.TakeRow(table);
        var byField =
            from cell in header.Cells
            let meaning = StatedUnits.Apply(headers.MeaningOf(cell), cell, units)
            where meaning is not null
            group (Cell: cell, Meaning: meaning) by meaning.Field;
        var fields = byField.ToDictionary(rivals => rivals.Key, rivals => rivals.OrderBy(rival => rival.Meaning.Rank).ToArray());
        TellDeadlineFromDue(fields);

        // Downtime may list its length too, which gives it the headers of setups.
        bool isNamedDowntime = Words.Mentions(header.Sheet.Name, "down", "unavail", "mainten", "manten", "parad", "wartung", "stillstand", "arret");
        if (kind == TableKind.Setups && (isNamedDowntime || table.Under(fields[Field.From][0].Cell).Any(DateReader.LooksLikeDate)))
            table = table with { Kind = TableKind.Downtime };
        foreach (var field in TableKinds.FieldsOf(table.Kind, fields.Keys).Where(fields.ContainsKey))
            table.Columns[field] = Survey(table, Plainest(table, fields[field]), fields[field]);

        // A bare "Transfer" may as well be a time, or a place.
        if (table.Columns.GetValueOrDefault(Field.Transfer) is { IsLoose: true } transfer && Words.Key(transfer.Header.Text).StartsWith("transfer", StringComparison.Ordinal)
            && !table.Under(transfer.Header).Prepend(transfer.Header).Any(Shares.IsPercentage))
            table.Columns.Remove(Field.Transfer);
        if (table.Kind == TableKind.Operations && !table.Has(Field.Quantity) && fields.TryGetValue(Field.Quantity, out var quantities))
            table.Columns[Field.OrderPieces] = Survey(table, quantities[0], quantities);
        StatedUnits.ApplyColumns(table);
        return table;
    }

    private static bool IsTotal(Row row, Row header) =>
        row == row.Sheet.Rows[^1]
        && row.Cells.Length < header.Cells.Length
        && Phrases.MeansTotal(row.Cells[0])
        && row.Cells.Skip(1).All(cell => !cell.IsText || NumberReader.LooksNumeric(cell) || TimeScale.LooksLikeClockTime(cell));

    private static Column Survey(Table table, (Cell Header, Meaning Meaning) chosen, (Cell Cell, Meaning Meaning)[] rivals)
    {
        var (header, meaning) = chosen;
        if (s_valueFields.Contains(meaning.Field) || (meaning.Field is Field.From or Field.To && table.Kind != TableKind.Setups))
            table.Rewrite(header, (cell, _) => cell.Narrowed());
        Cell[] cells = [.. table.Under(header)];
        return new Column(
            header,
            meaning.Unit,
            HasDates: cells.Any(DateReader.LooksLikeDate),
            HasTimesOfDay: cells.Any(cell => cell.Date?.TimeOfDay > TimeSpan.Zero),
            MayBeDayNumbers: cells.All(DateReader.LooksLikeDayNumber))
        {
            Pieces = meaning.Pieces,
            IsLoose = meaning.IsLoose,
            Rivals = [.. rivals.Select(rival => rival.Cell).Where(cell => cell != header)],
        };
    }

    /// <summary>Alone, "Deadline" is what many call a due date. Only beside one is it something else.</summary>
    private void TellDeadlineFromDue(Dictionary<Field, (Cell Cell, Meaning Meaning)[]> fields)
    {
        bool IsDeadline((Cell Cell, Meaning Meaning) rival) => !headers.IsSettled(rival.Cell) && Words.Of(rival.Cell.Text).Contains("deadline");
        var dates = fields.GetValueOrDefault(Field.Due, []);
        if (dates.Length < 2 || Array.FindAll(dates, IsDeadline) is not [var (header, meaning)] || fields.ContainsKey(Field.HardDeadline))
            return;
        fields[Field.HardDeadline] = [(header, meaning with { Field = Field.HardDeadline })];
        fields[Field.Due] = Array.FindAll(dates, rival => rival.Cell != header);
        reading.Note($"Beside a due date, {header.Quoted} is a hard deadline. If it is not, add --column \"{header.Text}={HeaderFinder.Ignore}\".");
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

    /// <summary>Of headers with one meaning, the first, unless that would be a guess.</summary>
    private (Cell Cell, Meaning Meaning) Plainest(Table table, (Cell Cell, Meaning Meaning)[] ranked)
    {
        // An empty column says nothing, and neither does SAP's sequence 0, which stands beside the real steps.
        bool IsIdle((Cell Cell, Meaning Meaning) rival) => table.Under(rival.Cell).All(cell => rival.Meaning.Field == Field.Step && cell.Text.All(digit => digit == '0'));
        ranked = ranked.Length > 1 && ranked[0].Meaning.Rank >= 0 && !ranked.All(IsIdle) ? [.. ranked.SkipWhile(IsIdle)] : ranked;

        // These are often there only for information, so twins of theirs are no reason to refuse a table.
        if (ranked is not [var first, var second, ..] || first.Meaning.Field is Field.Operator or Field.Tool or Field.Cost or Field.Count or Field.Rate or Field.Status)
            return ranked[0];
        if (table.Kind is TableKind.Machines or TableKind.Matrix || first.Meaning.Field == Field.ShiftName)
            return first;

        bool IsOrder((Cell Cell, Meaning Meaning) rival) => rival != first && Words.Key(rival.Cell.Text) is "order" or "orden" or "ordre" or "ordem";
        bool mayBeStepOrder = first.Meaning.Field == Field.Job && first.Meaning.Rank >= 0 && ranked.Any(IsOrder)
            && table.Kind == TableKind.Operations && !headers.FieldsIn(table.Header).Contains(Field.Step);
        var doubtful = mayBeStepOrder ? ranked.First(IsOrder) : second;
        return first.Meaning.Rank < second.Meaning.Rank && !mayBeStepOrder ? first : throw doubtful.Cell.Error(
            $"Both {first.Cell.Quoted} and {doubtful.Cell.Quoted} could be the {Headers.NameOf(first.Meaning.Field)}. "
            + $"Rename one, or settle it with --column \"{doubtful.Cell.Text}={(mayBeStepOrder ? "step" : HeaderFinder.Ignore)}\".");
    }
}
