using System.Globalization;
using System.Xml;

namespace JsspMopso.Tables;

/// <summary>A formula whose result the file does not hold. One that shares another's text has only its group.</summary>
internal sealed record OpenFormula(int Row, int Column, NumberKind Kind, string Text, string? Group);

/// <summary>One worksheet's cells as the file holds them. What Excel last showed is trusted over a recalculation.</summary>
internal sealed class Worksheet
{
    // Any number can be given a date's format. One past the year 9999 stays a number.
    private const double LastDay = 2_950_000;

    private readonly Sheet _sheet;
    private readonly WorkbookIndex _book;
    private readonly Dictionary<(int Row, int Column), int> _mergedDownTo = [];
    private readonly List<(OpenFormula Formula, string Type)> _zeros = [];
    private bool _hasResults;
    private int _row;
    private int _column;

    public Worksheet(Sheet sheet, WorkbookIndex book, XmlPart xml)
    {
        (_sheet, _book) = (sheet, book);
        using (xml)
        {
            foreach (string name in xml.Elements())
            {
                if (name == "row" && xml["r"] is var number)
                    (_row, _column) = (number is null ? _row + 1 : CellRange.Parse(number).FirstRow, -1);
                else if (name == "c")
                    ReadCell(xml);
                else if (name == "mergeCell" && CellRange.Parse(xml.Required("ref")) is var range)
                    _mergedDownTo[(range.FirstRow, range.FirstColumn)] = range.LastRow;
            }
        }

        // Some programs store 0 for every formula, and ask for them to be calculated. Among other results, a 0 is a result too.
        foreach (var (formula, type) in _zeros)
        {
            if (book.AsksForCalculation && !_hasResults)
                OpenFormulas.Add(formula);
            else
                AddValue(formula.Row, formula.Column, "0", type, formula.Kind);
        }
    }

    public string Name => _sheet.Name;

    public List<Cell> Cells { get; } = [];

    public List<OpenFormula> OpenFormulas { get; } = [];

    public void AddText(int row, int column, string text) => Add(new Cell(_sheet, row, column, _sheet.Tidy(text)));

    public void AddNumber(int row, int column, double number, NumberKind kind)
    {
        if (kind == NumberKind.Plain || !(Math.Abs(number) < LastDay))
        {
            Add(new Cell(_sheet, row, column, _sheet.Tidy(number.ToString(CultureInfo.InvariantCulture))) { Number = number });
            return;
        }

        // Excel holds times as fractions of a day, which are off by microseconds.
        var time = TimeSpan.FromMilliseconds((long)Math.Round(number * TimeSpan.MillisecondsPerDay));

        // Under some formats a time of day or a duration comes as a date in the calendar's first weeks.
        if (kind == NumberKind.Time || number < 60)
            Add(new Cell(_sheet, row, column, string.Create(CultureInfo.InvariantCulture, $"{(long)time.TotalHours}:{time:mm\\:ss}")) { Time = time });
        else
            Add(new Cell(_sheet, row, column, (_book.Epoch + time).ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture)) { Date = _book.Epoch + time });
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

    private void ReadCell(XmlPart xml)
    {
        (_row, _column) = xml["r"] is { } address && CellRange.Parse(address) is var place ? (place.FirstRow, place.FirstColumn) : (_row, _column + 1);
        var (type, kind) = (xml["t"] ?? "n", _book.KindOf(XmlConvert.ToInt32(xml["s"] ?? "0")));
        (string? value, OpenFormula? formula) = (null, null);
        foreach (string name in xml.Elements())
        {
            if (name is "v" or "is")
                value = name == "v" ? XmlPart.Unescape(xml.Text()) : xml.RichText();
            else if (name == "f" && xml["si"] is var group)
                formula = new OpenFormula(_row, _column, kind, xml.Text(), group);
        }

        if (formula is not null && (value is null || (value == "" && type != "str")))
        {
            OpenFormulas.Add(formula);
        }
        else if (formula is not null && value == "0")
        {
            _zeros.Add((formula, type));
        }
        else if (!string.IsNullOrEmpty(value))
        {
            _hasResults |= formula is not null;
            AddValue(_row, _column, value, type, kind);
        }
    }

    private void AddValue(int row, int column, string value, string type, NumberKind kind)
    {
        switch (type)
        {
            case "n": AddNumber(row, column, XmlConvert.ToDouble(value), kind); break;
            case "s": Add(new Cell(_sheet, row, column, _book.StringAt(XmlConvert.ToInt32(value)))); break;
            case "b": AddText(row, column, value is "1" or "true" ? "TRUE" : "FALSE"); break;
            case "d": AddNumber(row, column, DaysOf(value), kind == NumberKind.Time ? kind : NumberKind.Date); break;
            default: AddText(row, column, value); break;
        }
    }

    /// <summary>The strict format writes dates and times out. A zone is dropped, as it is by Excel.</summary>
    private double DaysOf(string text) => text switch
    {
        ['P', ..] => XmlConvert.ToTimeSpan(text).TotalDays,
        [_, _, _, _, '-', ..] => (DateTimeOffset.Parse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal).DateTime - _book.Epoch).TotalDays,
        _ => TimeSpan.Parse(text.Trim('T', 'Z'), CultureInfo.InvariantCulture).TotalDays,
    };
}
