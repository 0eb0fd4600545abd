using System.Globalization;
using System.Text;
using ClosedXML.Excel;
using CsvHelper;

namespace JsspMopso.Tables;

internal static class CsvFileWriter
{
    // Without a byte-order mark, Excel reads UTF-8 as the local code page.
    public static void Write(Grid grid, string path) => OutputFile.Replace(path, stream =>
    {
        using var csv = new CsvWriter(new StreamWriter(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: true), leaveOpen: true), CultureInfo.InvariantCulture);
        foreach (var row in grid.Rows.Prepend([.. grid.Headers.Select(header => (XLCellValue)header)]))
        {
            foreach (var (column, value) in row.Index())
                Write(csv, value, grid.IsDay(column, value));
            csv.NextRecord();
        }
    });

    private static void Write(CsvWriter csv, XLCellValue value, bool isDay)
    {
        if (isDay)
            csv.WriteField(value.GetDateTime().ToString("yyyy-MM-dd", CultureInfo.InvariantCulture));
        else if (value.IsDateTime)
            csv.WriteField(value.GetDateTime().ToString(value.GetDateTime().Second == 0 ? "yyyy-MM-dd HH:mm" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture));
        else if (!value.IsText)
            csv.WriteField(value.ToString(CultureInfo.InvariantCulture));
        else if (value.GetText() is var text)
            csv.WriteField(IsTakenForFormula(text) ? $"'{text}" : text, shouldQuote: text.Any(",;\t\"\r\n".Contains) || text != text.Trim());
    }

    // CsvHelper's own guard would mark negative numbers as well.
    private static bool IsTakenForFormula(string text) => text.TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..];
}
