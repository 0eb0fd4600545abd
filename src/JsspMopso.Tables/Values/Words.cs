using System.Text;
using System.Text.RegularExpressions;

namespace JsspMopso.Tables;

/// <summary>Reduces what people type to words that can be compared: no case, accents or punctuation.</summary>
internal static partial class Words
{
    // No header or list of days is longer, but a line of another format can be, and would only cost time.
    private const int LongestPhrase = 300;

    private const string Accented = "áàâãäéèêëíìîïóòôõöúùûüñçºß", Plain = "aaaaaeeeeiiiiooooouuuuncos";

    public static string[] Of(string text)
    {
        string spaced = Gap().Replace(Narrow(text[..Math.Min(text.Length, LongestPhrase)]), " ").ToLowerInvariant();
        string plain = string.Concat(spaced.Where(character => character is < '\u0300' or > '\u036F').Select(Unaccented));
        return [.. Word().Matches(plain).Select(match => match.Value)];
    }

    public static string Key(string text) => string.Concat(Of(text));

    public static bool Mentions(string text, params string[] stems) => Of(text).Any(word => stems.Any(stem => word.StartsWith(stem, StringComparison.Ordinal)));

    /// <summary>Full-width letters and signs, and the digits of any script, in ASCII.</summary>
    public static string Narrow(string text) => Ascii.IsValid(text) ? text : string.Concat(text.Select(character =>
        character is >= '\uFF01' and <= '\uFF5E' ? (char)(character - 0xFEE0)
        : char.IsDigit(character) ? (char)('0' + char.GetNumericValue(character))
        : character));

    public static HashSet<string> Set(string words) => [.. words.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)];

    private static char Unaccented(char character) => Accented.IndexOf(character, StringComparison.Ordinal) is >= 0 and var index ? Plain[index] : character;

    [GeneratedRegex(@"\p{L}+|[0-9]+")]
    private static partial Regex Word();

    /// <summary>The hump in dueDate; and the d' and 's that would pass for days and seconds.</summary>
    [GeneratedRegex(@"(?<=\p{Ll})(?=\p{Lu})|\b[dDlL]['’](?=\p{L})|(?<=\p{L})['’]s\b")]
    private static partial Regex Gap();
}
