using System.Globalization;

namespace JsspMopso.Tables;

/// <summary>Finds a name of the shop in a cell that a spreadsheet has been through.</summary>
/// <remarks>Reading tidies spaces, CSV guards against formulas with an apostrophe, and a spreadsheet makes 4711 of 004711 and 1,5 of 1.50.</remarks>
internal sealed class KnownNames(IEnumerable<string> names)
{
    // A workbook cuts a text that is too long for a cell, so such a name is known by its beginning.
    private const int LongestKey = 30_000;

    private readonly HashSet<string> _exact = [.. names];

    private ILookup<string, string> Tidied => field ??= _exact.ToLookup(Cell.Tidy);

    private ILookup<string, string> Alike => field ??= _exact.ToLookup(name => KeyOf(Cell.Tidy(name)));

    /// <summary>The name, or null if the shop has none like it.</summary>
    /// <exception cref="InvalidInputException">It has several.</exception>
    public string? Find(Cell cell)
    {
        if (_exact.Contains(cell.Text))
            return cell.Text;
        string unguarded = cell.Text is ['\'', .. var rest] ? rest.TrimStart() : cell.Text;
        IEnumerable<string>[] matches = [Tidied[cell.Text], Tidied[unguarded], Alike[KeyOf(unguarded)], Alike[KeyOf(cell.Text)]];
        string[] found = [.. matches.FirstOrDefault(Enumerable.Any) ?? []];
        return found is [var first, var second, ..]
            ? throw cell.Error($"{cell.Quoted} could be '{first}' or '{second}'. Format the column as text, and type the name in full.")
            : found.FirstOrDefault();
    }

    private static string KeyOf(string name)
    {
        const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return decimal.TryParse(name.Replace(',', '.'), Plain, CultureInfo.InvariantCulture, out decimal number)
            ? number.ToString("0.############################", CultureInfo.InvariantCulture)
            : Words.Narrow(name[..Math.Min(name.Length, LongestKey)]).ToUpperInvariant();
    }
}
