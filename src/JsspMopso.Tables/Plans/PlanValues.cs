using static JsspMopso.PlanColumn;

namespace JsspMopso.Tables;

/// <summary>Reads a plan's times in a shop's ticks, in whichever settings a spreadsheet has saved them.</summary>
internal sealed class PlanValues
{
    private static readonly PlanColumn[] s_written =
        [Start, End, Due, SetupFrom, SetupTo, SetupBegan, Release, EarliestJobEnd, ReportedAt, ReportedStart, ReportedEnd, PinnedAt, PlanAsOf];

    private readonly PlanTable _table;
    private readonly Shop _shop;
    private readonly PlanCells _cells;
    private readonly DateReader _dates;
    private readonly TimeScale _scale;

    public PlanValues(PlanTable table, Shop shop, long now, TableOptions options, List<string> notes)
    {
        (_table, _shop) = (table, shop);
        _cells = new PlanCells(shop);
        Cell[] moments = [.. table.Cells([.. s_written, ActualStart, ActualEnd]).Select(cell => cell.Narrowed())];
        var amounts = table.Cells(Work, Remaining, ReportedRemaining, Quantity, PiecesDone, PiecesLeft, MakeAgain);
        Numbers = new NumberReader(options.DecimalMark, amounts.Concat(shop.Clock is null ? moments : []));
        _dates = DatesIn(options.DateOrder, moments);
        if (shop.Clock is { } clock && !table.Cells(Start, End).All(_dates.IsClear))
            _dates = NearestReading(clock.ToDateTime(now), notes) ?? _dates;
        var unit = Unit.Named(shop.Unit.Name);
        _scale = new TimeScale(Numbers, _dates, unit, unit, start: null);
    }

    public NumberReader Numbers { get; }

    /// <summary>A length in ticks, exactly. Null for a blank.</summary>
    public Fraction? Length(Row row, PlanColumn column)
    {
        if (Phrases.MeansNone(_table.At(row, column)))
            return null;
        var header = _table.HeaderOf(column)!;
        var stated = new Column(header, _scale.Unit is null ? null : Headers.UnitIn(header.Text));
        return _scale.Length(_table.At(row, column).Narrowed(), stated, Named(column)) * _shop.Unit.Ticks;
    }

    /// <summary>The nearest tick. Null for a blank.</summary>
    public long? Moment(Row row, PlanColumn column)
    {
        var cell = _table.At(row, column).Narrowed();
        if (Phrases.MeansNone(cell))
            return null;

        long Ticks() => (Numbers.Read(cell, Named(column)) * _shop.Unit.Ticks).Rounded();

        // A time that lies outside a spreadsheet's years is written as a number.
        bool isNumber = !DateReader.LooksLikeDate(cell) && NumberReader.LooksNumeric(cell);
        if (_shop.Clock is null || (isNumber && !_cells.IsDate(Ticks())))
            return Ticks();

        // A date that has lost its format counts days.
        if (cell.Date is null && DateReader.LooksLikeDayNumber(cell))
            cell = cell with { Date = DateTime.FromOADate((double)Numbers.Read(cell, Named(column)).ToDecimal()) };
        else if (isNumber && column is Due or Release)
            return Ticks();

        // A due date at midnight is written as the day that it ends, whatever format the cell has since been given.
        var date = _dates.Read(cell).Date;
        return _cells.TickAt(_dates.Instant(cell) ?? date.AddDays(column == Due && date == date.Date ? 1 : 0));
    }

    /// <summary>The day that a cell gives, if it gives no time.</summary>
    public Period? WholeDay(Row row, PlanColumn column)
    {
        var cell = _table.At(row, column).Narrowed();
        if (_shop.Clock is not { } clock || !DateReader.LooksLikeDate(cell) || _dates.Read(cell) is not (var day, HasTime: false))
            return null;

        // A column's format may show 00:00 for a bare date, so midnight is meant only among other times.
        bool isMidnight = !cell.IsText && cell.Kind != CellKind.Day && _table.Cells(column).Any(other => other.Date?.TimeOfDay > TimeSpan.Zero);
        return isMidnight ? null : new Period(clock.ToTicks(day), clock.ToTicks(day.AddDays(1)));
    }

    public decimal? Pieces(Row row, PlanColumn column) =>
        _table.At(row, column) is var cell && !Phrases.MeansNone(cell) ? Numbers.Read(cell.Narrowed(), "number of pieces").ToDecimal() : null;

    private static string Named(PlanColumn column) => column.Heading().ToLowerInvariant();

    private DateReader DatesIn(DateOrder order, Cell[] cells) => new(order, cells) { Zone = _shop.Clock?.Zone, KeepsFractions = true };

    /// <summary>A plan lies around now, and with day and month swapped it would be scattered over a year.</summary>
    private DateReader? NearestReading(DateTime now, List<string> notes)
    {
        DateReader[] readers = [DatesIn(DateOrder.DayFirst, []), DatesIn(DateOrder.MonthFirst, [])];
        double[] reach = [.. readers.Select(reader => _table.Cells(Start, End).Max(cell => Math.Abs((reader.Read(cell).Date - now).TotalDays)))];
        if (2 * reach.Min() > reach.Max())
            return null;
        notes.Add($"The plan's dates are read with the {(reach[0] < reach[1] ? "day" : "month")} first, as only that puts them near now.");
        return readers[reach[0] < reach[1] ? 0 : 1];
    }
}
