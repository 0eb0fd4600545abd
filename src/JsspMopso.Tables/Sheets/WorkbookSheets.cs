using System.IO.Compression;
using System.Text.RegularExpressions;
using ClosedXML.Excel;

namespace JsspMopso.Tables;

internal static class WorkbookSheets
{
    private const long MaxUnpackedBytes = 512L << 20;

    public static List<Sheet> Read(string path)
    {
        if (!File.Exists(path))
            throw new InvalidInputException("There is no such file.", path);
        if (!SheetFiles.HasExtension(path, ".xlsx", ".xlsm"))
            throw new InvalidInputException("This kind of workbook cannot be read. Save it as .xlsx or as CSV.", path);
        try
        {
            // Excel keeps a workbook open for writing while it is on screen.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            using (var zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true))
            {
                if (zip.Entries.Sum(entry => (double)entry.Length) > MaxUnpackedBytes)
                    throw new InvalidInputException("Unpacked, the workbook is larger than the limit of 512 MiB. Save it as CSV.", path);
            }
            file.Position = 0;
            using var workbook = new XLWorkbook(file);
            return [.. workbook.Worksheets.Select(worksheet => ReadSheet(path, worksheet))];
        }
        catch (Exception fault) when (fault is not (InvalidInputException or OutOfMemoryException))
        {
            // ClosedXML has no exception of its own for a damaged file; what it throws depends on the damage.
            throw new InvalidInputException($"The workbook cannot be opened: it may be damaged or have a password. {fault.Message}", path, innerException: fault);
        }
    }

    private static Sheet ReadSheet(string path, IXLWorksheet worksheet)
    {
        var sheet = new Sheet(path, worksheet.Name, delimiter: null);
        var cells = worksheet.CellsUsed(XLCellsUsedOptions.Contents).Select(cell => ReadCell(sheet, cell)).Where(cell => !cell.IsBlank).ToDictionary(cell => (cell.Row, cell.Column));

        // A cell merged downwards speaks for each row that it covers, if that row holds anything else.
        int[] usedRows = [.. cells.Keys.Select(place => place.Row).Distinct().Order()];
        foreach (var range in worksheet.MergedRanges.Select(merged => merged.RangeAddress))
        {
            if (!cells.TryGetValue((range.FirstAddress.RowNumber, range.FirstAddress.ColumnNumber - 1), out var top))
                continue;
            foreach (int row in usedRows.Skip(Array.BinarySearch(usedRows, top.Row) + 1).TakeWhile(row => row <= range.LastAddress.RowNumber))
                cells[(row, top.Column)] = top with { Row = row };
        }

        foreach (var row in cells.Values.OrderBy(cell => (cell.Row, cell.Column)).GroupBy(cell => cell.Row))
            sheet.Add(row.Key, row);
        return sheet;
    }

    private static Cell ReadCell(Sheet sheet, IXLCell source)
    {
        // What Excel last showed is trusted over a recalculation, which knows only some of its functions.
        var value = source.HasFormula && !source.CachedValue.IsBlank ? source.CachedValue : source.Value;
        if (source.HasFormula && value.IsNumber)
            value = AsFormatted(value.GetNumber(), source.Style.NumberFormat);

        var cell = new Cell(sheet, source.Address.RowNumber, source.Address.ColumnNumber - 1, Cell.Tidy(value.ToString(CultureInfo.InvariantCulture)));
        return value.Type switch
        {
            XLDataType.Number => cell with { Number = value.GetNumber() },
            XLDataType.TimeSpan => cell with { Time = ToMilliseconds(value.GetUnifiedNumber()) },

            // Under some formats a time of day or a duration comes as a date in the first weeks of 1900.
            XLDataType.DateTime when value.GetUnifiedNumber() < 60 => cell with { Time = ToMilliseconds(value.GetUnifiedNumber()) },
            XLDataType.DateTime => cell with { Date = value.GetDateTime().Date + ToMilliseconds(value.GetDateTime().TimeOfDay.TotalDays) },
            _ => cell,
        };
    }

    /// <summary>A formula's result is a bare number. Only its format shows that it is a date or a time.</summary>
    private static XLCellValue AsFormatted(double number, IXLNumberFormat format)
    {
        string codes = Regex.Replace(format.Format, "\"[^\"]*\"|\\\\.|\\[(?![hms]+\\])[^\\]]*\\]", "").ToLowerInvariant();
        bool isDate = format.NumberFormatId is (>= 14 and <= 17) or 22 || codes.Any(code => code is 'y' or 'd');
        bool isTime = format.NumberFormatId is (>= 18 and <= 21) or (>= 45 and <= 47) || codes.Any(code => code is 'h' or 's');
        return isDate ? DateTime.FromOADate(number) : isTime ? TimeSpan.FromDays(number) : number;
    }

    // Excel holds times as fractions of a day, which are off by microseconds.
    private static TimeSpan ToMilliseconds(double days) => TimeSpan.FromMilliseconds((long)Math.Round(days * TimeSpan.MillisecondsPerDay));
}
