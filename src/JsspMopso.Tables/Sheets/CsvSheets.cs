using CsvHelper;
using CsvHelper.Configuration;

namespace JsspMopso.Tables;

internal static class CsvSheets
{
    private const int MostCharactersInTop = 1 << 17;

    public static Sheet Read(string path, Func<Sheet, bool> hasHeader)
    {
        string text = TextFile.Read(path);
        return Parse(path, text, Top(path, text, hasHeader).Delimiter!.Value, int.MaxValue);
    }

    /// <summary>The top rows, under the first separator that gives them a header: counting separators is misled by decimal commas and titles.</summary>
    public static Sheet Top(string path, string text, Func<Sheet, bool> hasHeader)
    {
        char[] delimiters = text is ['s', 'e', 'p', '=', ';' or ',' or '\t' or '|', '\n', ..] ? [text[4]] : ['\t', ';', ',', '|'];
        Sheet[] tops = [.. delimiters.Select(delimiter => Parse(path, text[..Math.Min(text.Length, MostCharactersInTop)], delimiter, TableFinder.RowsSearchedForHeader))];
        return tops.FirstOrDefault(hasHeader) ?? tops.MaxBy(top => top.Rows.Sum(row => row.Cells.Length))!;
    }

    private static Sheet Parse(string path, string text, char delimiter, int mostRows)
    {
        var sheet = new Sheet(path, tab: null, delimiter);

        // An inch mark within a name is not an error.
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture) { Delimiter = $"{delimiter}", IgnoreBlankLines = false, BadDataFound = null, TrimOptions = TrimOptions.Trim };
        using var parser = new CsvParser(new StringReader(text), configuration);
        for (int line = 1; sheet.Rows.Count < mostRows && parser.Read(); line = parser.RawRow + 1)
        {
            sheet.Add(line, parser.Record!.Select((field, column) => new Cell(sheet, line, column, Cell.Tidy(field))));
            if (mostRows == int.MaxValue && parser.RawRow > line && parser.RawRecord.Count('"') % 2 == 1)
                throw new InvalidInputException("A quotation mark opens a cell here and is never closed.", path, line);
        }
        return sheet;
    }
}
