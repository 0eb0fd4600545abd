using System.Text;
using ClosedXML.Excel;
using DocumentFormat.OpenXml.Packaging;
using DefinedName = DocumentFormat.OpenXml.Spreadsheet.DefinedName;

namespace JsspMopso.Tables;

internal static class WorkbookWriter
{
    /// <summary>The rows that a sheet holds below its header.</summary>
    public const int MostRows = XLHelper.MaxRowNumber - 1;

    private const int LongestSheetName = 31;
    private const int LongestText = 32_000;

    /// <summary>A table that is too long for a sheet goes on in the next, and a text that is too long for a cell is cut.</summary>
    public static void Write(IEnumerable<Grid> grids, string path)
    {
        using var workbook = new XLWorkbook();
        foreach (var grid in grids)
        {
            foreach (var rows in grid.Rows.Chunk(MostRows).DefaultIfEmpty([]))
                Fill(workbook.AddWorksheet(FreeName(workbook, grid.Name)), grid with { Rows = rows });
        }
        using var saved = new MemoryStream();
        workbook.SaveAs(saved);
        QuotePrintRanges(saved, workbook);
        OutputFile.Replace(path, saved.WriteTo);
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

    private static void Fill(IXLWorksheet sheet, Grid grid)
    {
        int[] widths = new int[grid.Headers.Length];
        foreach (var (row, values) in grid.Rows.Prepend(grid.HeaderRow).Index())
        {
            foreach (var (column, value) in values.Index())
            {
                var cell = Set(sheet.Cell(row + 1, column + 1), value);
                widths[column] = Math.Max(widths[column], cell.IsText ? cell.GetText().Length : cell.IsDateTime ? 19 : 8);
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
            page.PrintAreas.Add(1, 1, Math.Min(rows, MostRows) + 1, grid.Headers.Length);
    }

    private static string Storable(string text)
    {
        string cut = text.Length > LongestText ? $"{text[..LongestText]}…" : text;

        // ClosedXML escapes control characters, but not the others that XML forbids.
        string legal = string.Concat(cut.EnumerateRunes().Select(rune => rune.Value is 0xFFFE or 0xFFFF ? Rune.ReplacementChar : rune));

        // It also takes a leading apostrophe for Excel's mark of text, and drops it.
        return legal.StartsWith('\'') ? $"'{legal}" : legal;
    }

    /// <summary>A sheet's dates have no offset and nothing finer than a millisecond, so a time that needs either is text.</summary>
    private static XLCellValue Set(IXLCell cell, GridValue value)
    {
        XLCellValue stored = value switch
        {
            GridValue.Nothing => Blank.Value,
            GridValue.Number(var number) => number,
            GridValue.Day(var day) => day.ToDateTime(TimeOnly.MinValue),
            GridValue.Reading(var time) when time.Ticks % TimeSpan.TicksPerMillisecond == 0 => time,
            _ => Storable(value.ToString()),
        };
        cell.Value = stored;
        string clock = value is not GridValue.Reading(var reading) ? "" : reading.Second == 0 ? " hh:mm" : " hh:mm:ss";
        if (stored.IsDateTime)
            cell.Style.DateFormat.Format = "ddd yyyy-mm-dd" + clock;
        return stored;
    }
}
