using static JsspMopso.Tables.Field;

namespace JsspMopso.Tables;

/// <summary>Looks over all the tables for what no single cell shows: the decimal mark, the order of dates, the unit and the start.</summary>
internal static class Conventions
{
    private static readonly Field[] s_lengths = [Duration, UnitTime, SetupTime, WaitAfter];

    public static ShopPlan Find(Reading reading, List<Table> tables, Settings settings, Matrices? matrices)
    {
        var options = reading.Options;
        Cell[] lengths = [.. tables.SelectMany(table => table.Cells(s_lengths)), .. matrices?.TimeCells ?? []];
        Cell[] moments =
        [
            .. tables.SelectMany(table => table.Cells(table.Kind == TableKind.Downtime ? [From, To, Date] : [Release, Due, StartedAt])),
            .. new[] { settings.Start, settings.Now }.OfType<Cell>(),
        ];
        var numbers = new NumberReader(options.DecimalMark, lengths.Concat(moments.Where(cell => !DateReader.LooksLikeDate(cell))).Concat(tables.SelectMany(table => table.Cells(Quantity, Weight))));
        var dates = new DateReader(options.DateOrder, moments);

        Unit[] named = [.. tables.SelectMany(table => s_lengths.Where(table.Has).Select(field => table.Columns[field].Unit)).Append(matrices?.Unit).OfType<Unit>().Distinct()];
        Unit[] inCells = [.. lengths.Where(cell => cell.IsText && char.IsLetter(cell.Text.TrimEnd('.').LastOrDefault())).Select(cell => numbers.TryRead(cell)?.Unit).OfType<Unit>().Distinct()];

        // A number without a unit takes the one that is stated, or the one on which every header that names a unit agrees.
        var stated = StatedUnit(options, settings);
        var shown = stated ?? named.Concat(inCells).FirstOrDefault() ?? (lengths.Any(TimeScale.LooksLikeClockTime) ? Unit.Minute : null);
        stated ??= named is [var only] ? only : null;
        var scale = new TimeScale(numbers, dates, stated, shown, StartOf(options, tables, settings, dates));
        return new ShopPlan(reading, numbers, dates, scale, new Crews(reading, tables.FindAll(table => table.Kind == TableKind.Resources)));
    }

    private static Unit? StatedUnit(TableOptions options, Settings settings)
    {
        const string Choices = "Choose s, min, h or d.";
        return options.DefaultUnit is { } option ? Unit.Named(Words.Key(option)) ?? throw new InvalidInputException($"There is no time unit '{option}'. {Choices}")
            : settings.Unit is { } cell ? Unit.Named(Words.Key(cell.Text)) ?? throw cell.Error($"There is no time unit {cell.Quoted}. {Choices}")
            : null;
    }

    private static DateTime? StartOf(TableOptions options, List<Table> tables, Settings settings, DateReader dates)
    {
        var candidates = settings.Start is { } start ? [start] : tables.SelectMany(table => table.Cells(Release, StartedAt)).Append(settings.Now).OfType<Cell>().Where(DateReader.LooksLikeDate);
        return options.Start ?? candidates.Min(cell => (DateTime?)dates.Read(cell).Date);
    }
}
