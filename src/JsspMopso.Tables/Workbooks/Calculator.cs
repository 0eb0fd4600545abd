using System.Globalization;
using System.Text.RegularExpressions;
using ClosedXML.Excel;

namespace JsspMopso.Tables;

/// <summary>Works out the formulas that a program wrote without their results, on a copy of the cells in ClosedXML.</summary>
internal static partial class Calculator
{
    // Excel's own limits.
    private const int LongestFormula = 8192;
    private const int DeepestFormula = 64;

    public static void FillIn(List<Worksheet> worksheets, WorkbookIndex book)
    {
        try
        {
            if (worksheets.Exists(worksheet => worksheet.OpenFormulas.Count > 0))
                Calculate(worksheets, book);
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // ClosedXML has no exception of its own for a formula that it cannot parse or work out.
            throw new InvalidInputException(
                $"The workbook's formulas were saved without their results, and cannot be worked out. {fault.Message} Open it in a spreadsheet program and save it again.", innerException: fault);
        }
    }

    private static void Calculate(List<Worksheet> worksheets, WorkbookIndex book)
    {
        using var workbook = new XLWorkbook();
        var copies = worksheets.ConvertAll(worksheet => Copy(worksheet, workbook, book));
        string formulas = string.Join('\n', worksheets.SelectMany(worksheet => worksheet.OpenFormulas).Select(formula => formula.Text));
        foreach (var (name, formula) in book.DefinedNames.Where(defined => formulas.Contains(defined.Name, StringComparison.OrdinalIgnoreCase)))
            workbook.DefinedNames.Add(name, RequireModest(formula, $"the name {Located.Quote(name)}"));

        foreach (var (worksheet, copy) in worksheets.Zip(copies))
        {
            foreach (var (row, column, kind, _, _) in worksheet.OpenFormulas)
            {
                var value = copy.Cell(row, column + 1).Value;
                if (value.IsUnifiedNumber)
                    worksheet.AddNumber(row, column, value.GetUnifiedNumber(), kind);
                else
                    worksheet.AddText(row, column, value.ToString(CultureInfo.InvariantCulture));
            }
        }
    }

    private static IXLWorksheet Copy(Worksheet worksheet, XLWorkbook workbook, WorkbookIndex book)
    {
        var copy = workbook.AddWorksheet(worksheet.Name);
        foreach (var cell in worksheet.Cells)
            copy.Cell(cell.Row, cell.Column + 1).Value = (cell.Number ?? (cell.Time ?? cell.Date - book.Epoch)?.TotalDays) is { } number ? number : cell.Text;

        // In R1C1 style, a shared formula reads the same in every cell of its group.
        var groups = new Dictionary<string, string>();
        foreach (var formula in worksheet.OpenFormulas)
        {
            var cell = copy.Cell(formula.Row, formula.Column + 1);
            string place = $"sheet '{worksheet.Name}', cell {cell.Address}";
            if (formula.Text.Length == 0)
                cell.FormulaR1C1 = groups.GetValueOrDefault(formula.Group ?? "") ?? throw new InvalidDataException($"The formula of {place} is missing.");
            else
                cell.FormulaA1 = RequireModest(formula.Text, place);
            if (formula is { Text.Length: > 0, Group: { } group })
                groups[group] = cell.FormulaR1C1;
        }
        return copy;
    }

    /// <summary>ClosedXML recurses on brackets, and may visit every cell of a range.</summary>
    private static string RequireModest(string formula, string place)
    {
        int depth = 0;
        bool isModest = formula.Length <= LongestFormula
            && formula.All(character => (depth += character == '(' ? 1 : character == ')' ? -1 : 0) <= DeepestFormula)
            && Range().Matches(formula).All(range => CellRange.Parse(range.ValueSpan).Area <= Sheet.MaxCells);
        return isModest ? formula : throw new InvalidDataException($"The formula of {place} is too long, too deeply nested or spans too many cells.");
    }

    /// <summary>Ranges of cells, columns or rows, but not the digits of a time in quotes.</summary>
    [GeneratedRegex("""(?<![\w$"])(?:\$?[A-Z]{1,3}(?:\$?[0-9]+)?:\$?[A-Z]{1,3}(?:\$?[0-9]+)?|\$?[1-9][0-9]*:\$?[1-9][0-9]*)(?![\w":!])""", RegexOptions.IgnoreCase)]
    private static partial Regex Range();
}
