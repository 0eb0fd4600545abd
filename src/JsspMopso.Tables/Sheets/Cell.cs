using System.Text;

namespace JsspMopso.Tables;

/// <summary>A cell's place and content. A workbook's cell may also have a typed value, which then needs no parsing.</summary>
/// <param name="Sheet">The sheet.</param>
/// <param name="Row">The row, from 1.</param>
/// <param name="Column">The column, from 0.</param>
/// <param name="Text">The content, tidied by <see cref="Tidy"/>.</param>
internal sealed record Cell(Sheet Sheet, int Row, int Column, string Text)
{
    public double? Number { get; init; }

    public DateTime? Date { get; init; }

    public TimeSpan? Time { get; init; }

    public bool IsBlank => Text.Length == 0;

    public bool IsText => Number is null && Date is null && Time is null;

    public string Address => $"{Letters(Column)}{Row}";

    public string Quoted => Located.Quote(Text);

    /// <summary>Trims, makes each run of any kind of space one plain space, drops characters that have no width, and joins accents to their letters.</summary>
    public static string Tidy(string text)
    {
        // Going through runes mends half a surrogate pair, which cannot be normalised.
        string visible = Ascii.IsValid(text) ? text : string.Concat(text.EnumerateRunes().Where(rune => rune.Value is not (0x200B or 0x200E or 0x200F or 0xFEFF or 0xFFFE))).Normalize();
        return string.Join(' ', visible.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }

    public InvalidInputException Error(string cause) => Sheet.Tab is null
        ? new InvalidInputException($"Cell {Address}: {cause}", Sheet.File, Row)
        : new InvalidInputException($"Sheet '{Sheet.Tab}', cell {Address}: {cause}", Sheet.File);

    public Cell Required(string what) => IsBlank ? throw Error($"The {what} is missing.") : this;

    /// <summary>The text as a name. A formula's error is none.</summary>
    public string Name(string what) => Required(what).Text is "#N/A" or "#REF!" or "#VALUE!" or "#NAME?" or "#DIV/0!" or "#NUM!" or "#NULL!" or "#N/D" or "#¡REF!" or "#¡VALOR!"
        ? throw Error($"The {what} is a formula's error, {Text}.")
        : Text;

    /// <summary>Gives an error from the shop's builder this cell as its place.</summary>
    public void Blame(Action apply)
    {
        try
        {
            apply();
        }
        catch (InvalidInputException fault) when (fault.File is null)
        {
            throw Error(fault.Cause);
        }
    }

    private static string Letters(int column) => (column < 26 ? "" : Letters(column / 26 - 1)) + (char)('A' + column % 26);
}
