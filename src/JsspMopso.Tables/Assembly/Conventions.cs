using static JsspMopso.Tables.Field;

namespace JsspMopso.Tables;

/// <summary>Looks over all the tables for what no single cell shows: the decimal mark, the order of dates, the unit and the start.</summary>
internal static class Conventions
{
    private static readonly Field[] s_lengths = [Duration, UnitTime, SetupTime, WaitAfter, OverlapAfter];
    private static readonly Field[] s_moments = [Release, NotBefore, NotAfter, Due, Field.StepDue, HardDeadline, StartedAt, EndedAt];

    public static ShopPlan Find(Reading reading, List<Table> tables, Settings settings, IMatrixLayout? matrices)
    {
        var options = reading.Options;
        var squares = tables.FindAll(table => table.Kind == TableKind.SetupMatrix);
        Cell[] lengths = [.. tables.SelectMany(table => table.Cells(s_lengths)), .. matrices?.TimeCells
            ?? [], .. squares.SelectMany(SetupMatrix.TimeCells)];
        Cell[] moments =
        [
            .. tables.SelectMany(table =>
                table.Cells(table.Kind is TableKind.Downtime or TableKind.OpenHours or TableKind.Overtime ? [From, To, Date] : s_moments)),
            .. tables.SelectMany(table => table.Cells(Days)).Where(DateReader.LooksLikeDate),
            .. new[] { settings.Start, settings.Now }.OfType<Cell>(),
        ];
        var amounts = tables.SelectMany(table => table.Cells(Quantity, BaseQuantity, Weight, EarlyWeight, Rate, Remaining, Efficiency));
        var numbers = new NumberReader(options.DecimalMark, lengths.Concat(moments.Where(cell => !DateReader.LooksLikeDate(cell)))
            .Concat(amounts));
        var dates = new DateReader(options.DateOrder, moments) { Zone = ZoneOf(options, settings) };

        var ofColumns = tables.SelectMany(table => s_lengths.Where(table.Has).SelectMany(field => table.Columns[field].Parts))
            .Select(column => column.Unit);
        Unit[] named = [.. ofColumns.Append(matrices?.Unit).Concat(squares.Select(SetupMatrix.UnitOf)).OfType<Unit>().Distinct()];
        bool MayNameUnit(Cell cell) => cell.Unit is not null || (cell.IsText && char.IsLetter(cell.Text.TrimEnd('.').LastOrDefault()));
        Unit[] inCells = [.. lengths.Where(MayNameUnit).Select(cell => numbers.TryRead(cell)?.Unit).OfType<Unit>().Distinct()];

        // A rate's unit is shown where nothing else names one, but says nothing of a bare setup time beside it.
        var ofRates = tables.Where(table => table.Has(Rate)).SelectMany(RateUnits);

        // A number without a unit takes the one that is stated, or the one on which every header that names a unit agrees.
        var stated = StatedUnit(options, settings);
        var shown = stated ?? named.Concat(inCells).Concat(ofRates).FirstOrDefault() ?? (lengths.Any(TimeScale.LooksLikeClockTime) ? Unit.Minute : null);
        stated ??= named is [var only] ? only : null;
        bool reportsFacts = NewsReader.ReportsFacts(options, tables);
        var scale = new TimeScale(numbers, dates, stated, shown, StartOf(options, tables, settings, dates, reportsFacts));
        if (scale is { Zone: not null } and ({ Start: null } or { Unit: null }))
            reading.Note("The time zone changes nothing, as the tables have no dates.");
        var pools = new Pools(reading, tables);
        var crews = new Crews(reading, pools, tables.FindAll(table => table.Kind == TableKind.Resources));
        var machineCells = new MachineCells(reading, pools, tables.SelectMany(table => table.Cells(Field.Machine)).Concat(matrices?.MachineCells ?? []));
        return new ShopPlan(reading, numbers, dates, scale, crews) { Pools = pools, MachineCells = machineCells, ReportsFacts = reportsFacts };
    }

    private static IEnumerable<Unit> RateUnits(Table table) => table.Rows
        .Where(row => table.At(row, Duration).IsBlank && table.At(row, UnitTime).IsBlank)
        .Select(row => Rates.Split(table.At(row, Rate)).Unit ?? table.Columns[Rate].Unit ?? Unit.Hour);

    private static Unit? StatedUnit(TableOptions options, Settings settings)
    {
        return options.DefaultUnit is { } option ? Roles.UnitOf(option)
            : settings.Unit is { } cell ? Unit.Named(Words.Key(cell.Text))
            ?? throw cell.Error($"There is no time unit {cell.Quoted}. Choose s, min, h or d.")
            : null;
    }

    private static TimeZoneInfo? ZoneOf(TableOptions options, Settings settings) => options.TimeZone ?? (settings.TimeZone is not { } cell ? null
        : TimeZoneInfo.TryFindSystemTimeZoneById(cell.Text, out var zone) ? zone
        : throw cell.Error($"The time zone {cell.Quoted} is not known. Give an IANA name such as Europe/Berlin."));

    private static DateTime? StartOf(TableOptions options, List<Table> tables, Settings settings, DateReader dates, bool reportsFacts)
    {
        var candidates = settings.Start is { } start ? [start] : tables.SelectMany(table => table.Cells(Release, StartedAt)).Append(settings.Now).OfType<Cell>().Where(DateReader.LooksLikeDate);
        return options.StartIn(dates.Zone)
            ?? candidates.Min(cell => (DateTime?)dates.Read(reportsFacts ? dates.ToNearestMinute(cell) : cell).Date);
    }
}
