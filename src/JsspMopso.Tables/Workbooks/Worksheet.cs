using System.Globalization;
using System.Xml;

namespace JsspMopso.Tables;

/// <summary>A formula whose result the file does not hold. One that shares another's text has only its group.</summary>
internal sealed record OpenFormula(int Row, int Column, NumberFormat Format, string Text, string? Group)
{
    public bool IsArray { get; init; }

    /// <summary>A doubtful result that the file does hold, and that stands if the formula cannot be worked out.</summary>
    public Action? FallBack { get; init; }
}

/// <summary>One worksheet's cells as the file holds them. What Excel last showed is trusted over a recalculation.</summary>
internal sealed class Worksheet
{
    // Any number can be given a date's format. One past the year 9999 stays a number.
    private const double LastDay = 2_950_000;

    // Under a clock's format, a number of days from here on is a date with its time. No work takes 27 years.
    private const double FirstHiddenDay = 10_000;

    private readonly Sheet _sheet;
    private readonly WorkbookIndex _book;
    private readonly Dictionary<(int Row, int Column), int> _mergedDownTo = [];
    private readonly List<(OpenFormula Formula, string Value, string Type)> _zeros = [];
    private int _row;
    private int _column;

    public Worksheet(Sheet sheet, WorkbookIndex book, XmlPart xml)
    {
        (_sheet, _book) = (sheet, book);
        using (xml)
        {
            foreach (string name in xml.Elements())
            {
                if (name == "row")
                    BeginRow(xml);
                else if (name == "c")
                    ReadCell(xml);
                else if (name == "mergeCell" && CellRange.Parse(xml.Required("ref")) is var range)
                    _mergedDownTo[(range.FirstRow, range.FirstColumn)] = range.LastRow;
            }
        }
    }

    public Sheet Sheet => _sheet;

    public List<Cell> Cells { get; } = [];

    public List<OpenFormula> OpenFormulas { get; } = [];

    /// <summary>Whether any formula has a saved result that is no placeholder.</summary>
    public bool HasResults { get; private set; }

    /// <summary>Some programs store 0, 0.0 or nothing for every formula. Among other results, a 0 as Excel writes it is a result too.</summary>
    public void SortZeros(bool workbookIsCurrent)
    {
        foreach (var (formula, value, type) in _zeros)
        {
            void Trust() => AddValue(formula.Row, formula.Column, value, type, formula.Format);
            if (value is "0" or "" && (HasResults || workbookIsCurrent))
                Trust();
            else
                OpenFormulas.Add(formula with { FallBack = HasResults ? Trust : null });
        }
    }

    public void AddText(int row, int column, string text, CellKind kind = CellKind.Ordinary) =>
        Add(new Cell(_sheet, row, column, _sheet.Tidy(text)) { Kind = kind });

    public void AddBoolean(int row, int column, bool value) => AddText(row, column, value ? "TRUE" : "FALSE", CellKind.Boolean);

    public void AddNumber(int row, int column, double number, NumberFormat format)
    {
        if (format.Kind == NumberKind.Plain || !(Math.Abs(number) < LastDay))
        {
            Add(new Cell(_sheet, row, column, _sheet.Tidy(format.Show(number))) { Number = number });
            return;
        }

        // Excel holds times as fractions of a day, which are off by microseconds.
        var time = TimeSpan.FromMilliseconds((long)Math.Round(number * TimeSpan.MillisecondsPerDay));

        // Under some formats a time of day or a duration comes as a date in the calendar's first weeks.
        if (format.Kind == NumberKind.Elapsed || number < (format.Kind == NumberKind.Clock ? FirstHiddenDay : 60))
        {
            Add(new Cell(_sheet, row, column, string.Create(CultureInfo.InvariantCulture, $"{(long)time.TotalHours}:{time:mm\\:ss}")) { Time = time });
            return;
        }
        var (date, kind) = (_book.Epoch + time, format.Kind == NumberKind.Day ? CellKind.Day : CellKind.Ordinary);
        Add(new Cell(_sheet, row, column, date.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture)) { Date = date, Kind = kind });
    }

    /// <summary>The rows in order. A cell merged downwards speaks for each row that it covers, if that row holds anything else.</summary>
    public Sheet ToSheet()
    {
        var merged = new List<(Cell Top, int LastRow)>();
        foreach (var row in Cells.GroupBy(cell => cell.Row).OrderBy(row => row.Key))
        {
            merged.RemoveAll(above => above.LastRow < row.Key);
            Cell[] cells = [.. merged.Select(above => above.Top with { Row = row.Key }).Concat(row).DistinctBy(cell => cell.Column).OrderBy(cell => cell.Column)];
            _sheet.Add(row.Key, cells);
            foreach (var cell in cells)
            {
                if (_mergedDownTo.TryGetValue((cell.Row, cell.Column), out int lastRow))
                    merged.Add((cell, lastRow));
            }
        }
        return _sheet;
    }

    private void Add(Cell cell)
    {
        if (!cell.IsBlank)
            Cells.Add(cell);
    }

    private void BeginRow(XmlPart xml)
    {
        (_row, _column) = (xml["r"] is { } number ? CellRange.Parse(number).FirstRow : _row + 1, -1);
        if (xml["hidden"] is "1" or "true")
            _sheet.HiddenRows.Add(_row);
    }

    private void ReadCell(XmlPart xml)
    {
        (_row, _column) = xml["r"] is { } address && CellRange.Parse(address) is var place ? (place.FirstRow, place.FirstColumn) : (_row, _column + 1);
        var (type, format) = (xml["t"] ?? "n", _book.FormatOf(XmlConvert.ToInt32(xml["s"] ?? "0")));
        (string? value, OpenFormula? formula) = (null, null);
        foreach (string name in xml.Elements())
        {
            if (name is "v" or "is")
                value = name == "v" ? XmlPart.Unescape(xml.Text()) : xml.RichText();
            else if (name == "f" && (xml["si"], xml["t"]) is var (group, kind))
                formula = new OpenFormula(_row, _column, format, xml.Text(), group) { IsArray = kind is "array" or "dataTable" };
        }

        if (formula is not null && (value is null || (value == "" && type != "str")))
        {
            OpenFormulas.Add(formula);
        }
        else if (formula is not null && value is "" or "0" or "0.0" or "0.00")
        {
            _zeros.Add((formula, value, type));
        }
        else if (!string.IsNullOrEmpty(value))
        {
            HasResults |= formula is not null;
            AddValue(_row, _column, value, type, format);
        }
    }

    private void AddValue(int row, int column, string value, string type, NumberFormat format)
    {
        switch (type)
        {
            case "n": AddNumber(row, column, XmlConvert.ToDouble(value), format); break;
            case "s": Add(new Cell(_sheet, row, column, _book.StringAt(XmlConvert.ToInt32(value)))); break;
            case "b": AddBoolean(row, column, value is "1" or "true"); break;
            case "d": AddWrittenDate(row, column, value, format); break;
            default: AddText(row, column, value, type == "e" ? CellKind.Error : CellKind.Ordinary); break;
        }
    }

    private void AddWrittenDate(int row, int column, string text, NumberFormat format)
    {
        var implied = new NumberFormat(text.Contains(':', StringComparison.Ordinal) ? NumberKind.DayAndTime : NumberKind.Day);
        try
        {
            AddNumber(row, column, DaysOf(text), format.Kind == NumberKind.Plain ? implied : format);
        }
        catch (Exception fault) when (fault is FormatException or OverflowException)
        {
            AddText(row, column, $"{Located.Quote(text)} is saved as a date or time, but is none.", CellKind.Unknown);
        }
    }

    /// <summary>The strict format writes dates and times out, with any number of decimals. A zone is dropped, as it is by Excel.</summary>
    private double DaysOf(string text) => text switch
    {
        ['P', ..] => XmlConvert.ToTimeSpan(text).TotalDays,
        [_, _, _, _, '-', ..] => (DateTimeOffset.Parse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal).DateTime - _book.Epoch).TotalDays,
        _ => text.Trim('T', 'Z').Split(':').Select((part, place) => XmlConvert.ToDouble(part) / 24 / Math.Pow(60, place)).Sum(),
    };
}
