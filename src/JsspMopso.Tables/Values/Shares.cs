namespace JsspMopso.Tables;

/// <summary>Reads numbers that may be percentages, by a sign in the cell, in its format or in its header.</summary>
internal static class Shares
{
    public static bool IsPercentage(Cell cell) => cell.Text.Contains('%', StringComparison.Ordinal) || Words.Mentions(cell.Text, "percent", "pct", "porcent", "prozent");

    /// <summary>The number, as a share of 1 if it is a percentage; and whether it is.</summary>
    public static (Fraction Value, bool IsPercentage) Read(Cell cell, Column column, NumberReader numbers, string what)
    {
        // A spreadsheet holds 25% as 0.25.
        if (cell.Text.EndsWith('%'))
            return (cell.Number is null ? numbers.Read(cell.Holding(cell.Text[..^1].TrimEnd()), what) / 100 : numbers.Read(cell, what), true);
        var number = numbers.Read(cell, what);
        if (!IsPercentage(column.Header))
            return (number, false);
        return number.Numerator.Sign > 0 && number.CompareTo(1) < 0
            ? throw cell.Error($"Under {column.Header.Quoted}, {cell.Quoted} could be a percentage or a share of 1. Write it with a % sign.")
            : (number / 100, true);
    }
}
