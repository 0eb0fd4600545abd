using System.Text;
using ClosedXML.Excel;
using DocumentFormat.OpenXml.Packaging;
using DefinedName = DocumentFormat.OpenXml.Spreadsheet.DefinedName;

namespace JsspMopso.Tables;

internal static class WorkbookWriter
{
    private const int LongestSheetName = 31;
    private const int LongestText = 32_000;

    public static void Write(IEnumerable<Grid> grids, string path)
    {
        using var workbook = new XLWorkbook();
        foreach (var grid in grids)
            Fill(workbook.AddWorksheet(FreeName(workbook, grid.Name)), grid, path);
        OutputFile.Replace(path, stream =>
        {
            workbook.SaveAs(stream);
            QuotePrintTitles(stream, workbook);
        });
    }

    // ClosedXML leaves a name such as R1X bare, and Excel then takes it for a reference and calls the file damaged.
    private static void QuotePrintTitles(Stream saved, XLWorkbook workbook)
    {
        using var document = SpreadsheetDocument.Open(saved, isEditable: true);
        foreach (var titles in document.WorkbookPart!.Workbook.Descendants<DefinedName>())
            titles.Text = $"'{workbook.Worksheet((int)titles.LocalSheetId!.Value + 1).Name}'!$1:$1";
    }

    private static string FreeName(XLWorkbook workbook, string wanted)
    {
        static bool IsLegal(char character) => character < '\uFFFE' && !char.IsControl(character) && !char.IsSurrogate(character) && !@":\/?*[]'".Contains(character);
        string legal = string.Concat(wanted.Select(character => IsLegal(character) ? character : '_'));
        return Enumerable.Range(1, int.MaxValue)
            .Select(copy => copy == 1 ? "" : $" ({copy})")
            .Select(suffix => legal[..Math.Min(legal.Length, LongestSheetName - suffix.Length)] + suffix)
            .First(name => !workbook.Worksheets.Contains(name) && !name.Equals("History", StringComparison.OrdinalIgnoreCase));
    }

    private static void Fill(IXLWorksheet sheet, Grid grid, string path)
    {
        int[] widths = new int[grid.Headers.Length];
        foreach (var (row, values) in grid.Rows.Prepend([.. grid.Headers.Select(header => (XLCellValue)header)]).Index())
        {
            if (row == XLHelper.MaxRowNumber)
                throw new InvalidInputException("The plan has more rows than a worksheet holds. Write it as CSV.", path);
            foreach (var (column, value) in values.Index())
            {
                Set(sheet.Cell(row + 1, column + 1), value);
                widths[column] = Math.Max(widths[column], value.IsText ? value.GetText().Length : value.IsDateTime ? 19 : 8);
            }
        }

        // Widths by character count: measuring text needs fonts, which a server may lack.
        foreach (var (column, width) in widths.Index())
            sheet.Column(column + 1).Width = Math.Min(width, 110) + 3;
        var header = sheet.Range(1, 1, 1, widths.Length).Style;
        (header.Font.Bold, header.Fill.BackgroundColor) = (true, XLColor.FromHtml("#e3eefb"));
        sheet.SheetView.FreezeRows(1);
        sheet.PageSetup.PageOrientation = XLPageOrientation.Landscape;
        sheet.PageSetup.FitToPages(1, 0);
        sheet.PageSetup.SetRowsToRepeatAtTop(1, 1);
    }

    // ClosedXML escapes control characters, but not the others that XML forbids.
    private static string Storable(string text) =>
        string.Concat(text[..Math.Min(text.Length, LongestText)].EnumerateRunes().Select(rune => rune.Value is 0xFFFE or 0xFFFF ? Rune.ReplacementChar : rune));

    private static void Set(IXLCell cell, XLCellValue value)
    {
        // ClosedXML takes a leading apostrophe for Excel's mark of text, and drops it.
        cell.Value = value.IsText && value.GetText() is var text ? (text.StartsWith('\'') ? "'" : "") + Storable(text) : value;
        if (value.IsDateTime)
            cell.Style.DateFormat.Format = value.GetDateTime().Second == 0 ? "ddd yyyy-mm-dd hh:mm" : "ddd yyyy-mm-dd hh:mm:ss";
    }
}
