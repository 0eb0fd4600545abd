using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace JsspMopso.Tables;

/// <summary>A CSV file whose top rows have been read, so that its separator is known and its size can be held against the limits.</summary>
internal sealed class CsvText
{
    public const int MostBytesInTop = 1 << 17;

    private readonly string _path;
    private readonly ArraySegment<byte> _text;

    /// <remarks>The separator is the first that gives the top rows a header: counting separators is misled by decimal commas and titles.</remarks>
    public CsvText(string path, ArraySegment<byte> text, Func<Sheet, bool> hasHeader)
    {
        (_path, _text) = (path, text);
        var top = _text[..Math.Min(_text.Count, MostBytesInTop)];
        char[] delimiters = Encoding.UTF8.GetString(top) is ['s', 'e', 'p', '=', (';' or ',' or '\t' or '|') and var stated, '\n', ..] ? [stated] : ['\t', ';', ',', '|'];
        Sheet[] tops = [.. delimiters.Select(delimiter => Parse(top, delimiter, HeaderFinder.RowsSearched))];
        Top = tops.FirstOrDefault(hasHeader) ?? tops.MaxBy(sheet => sheet.Rows.Sum(row => row.Cells.Length))!;
    }

    public Sheet Top { get; }

    /// <param name="isMatrix">Whether each cell is an operation, apart from the labels.</param>
    public Sheet ReadAll(bool isMatrix)
    {
        char delimiter = Top.Delimiter!.Value;
        TextFile.RequireFewLines(_text);
        long cells = CountFilledCells(_text, (byte)delimiter);
        SizeLimits.Require(cells, Sheet.MaxCells, "cells", "table");
        if (isMatrix)
            SizeLimits.RequireOperations(cells - _text.AsSpan().Count((byte)'\n') - Top.Rows.Max(row => row.Cells.Length));
        return Parse(_text, delimiter, int.MaxValue);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long CountFilledCells(ReadOnlySpan<byte> text, byte delimiter)
    {
        (long count, bool inCell, bool inQuotes) = (0, false, false);
        foreach (byte character in text)
        {
            inQuotes = character != '\n' && inQuotes != (character == '"');
            bool continuesCell = inQuotes || (character != delimiter && character != '\n');
            count += continuesCell && !inCell ? 1 : 0;
            inCell = continuesCell;
        }
        return count;
    }

    /// <summary>Whether a cell of several lines holds what looks like a row, as it does after a stray quotation or ditto mark.</summary>
    private static bool SwallowsRows(CsvParser parser, char delimiter)
    {
        int fewestCells = parser.RawRecord.Count('"') % 2 == 1 ? 2 : parser.Count;
        return parser.Record!.Where(field => field.Contains('\n', StringComparison.Ordinal))
            .SelectMany(field => field.Split('\n'), (_, line) => line.Split(delimiter))
            .Any(cells => cells.Length >= Math.Max(2, fewestCells) && cells.Any(cell => cell.Trim() is [>= '0' and <= '9', ..]));
    }

    private Sheet Parse(ArraySegment<byte> text, char delimiter, int mostRows)
    {
        var sheet = new Sheet(_path, tab: null, delimiter);
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = $"{delimiter}",
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,

            // An inch mark within a name is not an error.
            BadDataFound = null,
        };
        using var parser = new CsvParser(new StreamReader(new MemoryStream(text.Array!, text.Offset, text.Count)), configuration);
        for (int line = 1; sheet.Rows.Count < mostRows && parser.Read(); line = parser.RawRow + 1)
        {
            sheet.Add(line, parser.Record!.Select((field, column) => new Cell(sheet, line, column, sheet.Tidy(field))));
            if (mostRows == int.MaxValue && parser.RawRow > line && SwallowsRows(parser, delimiter))
                throw new InvalidInputException("A quotation mark opens a cell here and is not closed before the rows below. Close it or remove it.", _path, line);
        }
        return sheet;
    }
}
