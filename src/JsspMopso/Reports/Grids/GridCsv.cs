using System.Buffers;
using System.Text;

namespace JsspMopso;

/// <summary>Spells tables as CSV.</summary>
internal static class GridCsv
{
    private static readonly SearchValues<char> s_separators = SearchValues.Create(",;\t\"\r\n");

    public static void Write(Grid grid, Stream stream)
    {
        // Without a byte-order mark, Excel reads UTF-8 as the local code page.
        var marked = new UTF8Encoding(encoderShouldEmitUTF8Identifier: true);
        using var csv = new StreamWriter(stream, marked, leaveOpen: true) { NewLine = "\r\n" };
        foreach (var row in grid.Rows.Prepend(grid.HeaderRow))
            csv.WriteLine(string.Join(',', row.Select(Field)));
    }

    public static string Field(GridValue value)
    {
        if (value is not GridValue.Text(var text))
            return value.ToString();
        string guarded = IsTakenForFormula(text) ? $"'{text}" : text;
        bool needsQuotes = text.AsSpan().ContainsAny(s_separators) || text != text.Trim();
        return needsQuotes ? $"\"{guarded.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : guarded;
    }

    private static bool IsTakenForFormula(string text) => text.TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..];
}
