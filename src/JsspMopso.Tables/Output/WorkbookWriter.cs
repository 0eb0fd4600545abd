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
            QuotePrintRanges(stream, workbook);
        });
    }

    // ClosedXML leaves a name such as R1X bare, and Excel then takes it for a reference and calls the file damaged.
    private static void QuotePrintRanges(Stream saved, XLWorkbook workbook)
    {
        using var document = SpreadsheetDocument.Open(saved, isEditable: true);
        foreach (var range in document.WorkbookPart!.Workbook.Descendants<DefinedName>())
        {
            string cells = range.Name == "_xlnm.Print_Titles" ? "$1:$1" : range.Text[(range.Text.LastIndexOf('!') + 1)..];
            range.Text = $"'{workbook.Worksheet((int)range.LocalSheetId!.Value + 1).Name}'!{cells}";
        }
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
                Set(sheet.Cell(row + 1, column + 1), value, grid.IsDay(column, value));
                widths[column] = Math.Max(widths[column], value.IsText ? value.GetText().Length : value.IsDateTime ? 19 : 8);
            }
        }

        // Widths by character count: measuring text needs fonts, which a server may lack.
        foreach (var (column, width) in widths.Index())
            sheet.Column(column + 1).Width = Math.Min(width, 110) + 3;
        var header = sheet.Range(1, 1, 1, widths.Length).Style;
        (header.Font.Bold, header.Fill.BackgroundColor) = (true, XLColor.FromHtml("#e3eefb"));
        sheet.SheetView.FreezeRows(1);
        SetUpPage(sheet.PageSetup, grid);
    }

    private static void SetUpPage(IXLPageSetup page, Grid grid)
    {
        (page.PageOrientation, page.ShowGridlines) = (XLPageOrientation.Landscape, true);
        page.FitToPages(1, 0);
        page.SetRowsToRepeatAtTop(1, 1);
        page.Header.Left.AddText(XLHFPredefinedText.SheetName);
        page.Header.Right.AddText(XLHFPredefinedText.PageNumber);
        if (grid.PrintedRows is { } rows)
            page.PrintAreas.Add(1, 1, rows + 1, grid.Headers.Length);
    }

    // ClosedXML escapes control characters, but not the others that XML forbids.
    private static string Storable(string text) =>
        string.Concat(text[..Math.Min(text.Length, LongestText)].EnumerateRunes().Select(rune => rune.Value is 0xFFFE or 0xFFFF ? Rune.ReplacementChar : rune));

    private static void Set(IXLCell cell, XLCellValue value, bool isDay)
    {
        // ClosedXML takes a leading apostrophe for Excel's mark of text, and drops it.
        cell.Value = value.IsText && value.GetText() is var text ? (text.StartsWith('\'') ? "'" : "") + Storable(text) : value;
        if (value.IsDateTime)
            cell.Style.DateFormat.Format = "ddd yyyy-mm-dd" + (isDay ? "" : value.GetDateTime().Second == 0 ? " hh:mm" : " hh:mm:ss");
    }
}
