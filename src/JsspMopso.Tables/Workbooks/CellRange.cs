using System.Globalization;

namespace JsspMopso.Tables;

/// <summary>A rectangle of cells. Rows count from 1 and columns from 0, as in <see cref="Cell"/>.</summary>
internal readonly record struct CellRange(int FirstRow, int FirstColumn, int LastRow, int LastColumn)
{
    public const int MaxRow = 1 << 20;
    public const int MaxColumn = (1 << 14) - 1;

    public long Area => (Math.Abs(LastRow - FirstRow) + 1L) * (Math.Abs(LastColumn - FirstColumn) + 1);

    public bool Meets(int column, int firstRow, int lastRow) =>
        Math.Min(FirstColumn, LastColumn) <= column && column <= Math.Max(FirstColumn, LastColumn)
        && Math.Min(FirstRow, LastRow) <= lastRow && firstRow <= Math.Max(FirstRow, LastRow);

    /// <summary>Reads B2, B2:C9, B:C or 2:9.</summary>
    public static CellRange Parse(ReadOnlySpan<char> text)
    {
        int colon = text.IndexOf(':');
        var first = Corner(colon < 0 ? text : text[..colon]);
        var last = colon < 0 ? first : Corner(text[(colon + 1)..]);
        return new CellRange(first.Row ?? 1, first.Column ?? 0, last.Row ?? MaxRow, last.Column ?? MaxColumn);
    }

    private static (int? Row, int? Column) Corner(ReadOnlySpan<char> text)
    {
        var rest = text.TrimStart('$');
        int column = 0;
        for (; rest is [var letter, ..] && char.IsAsciiLetter(letter) && column <= MaxColumn; rest = rest[1..])
            column = 26 * column + char.ToUpperInvariant(letter) - 'A' + 1;
        int? row = rest.IsEmpty ? null : int.TryParse(rest.TrimStart('$'), NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : 0;
        return row is < 1 or > MaxRow || column - 1 > MaxColumn || (row, column) is (null, 0)
            ? throw new InvalidDataException($"There is no cell {Located.Quote(text)}.")
            : (row, column > 0 ? column - 1 : null);
    }
}
