using System.Text.RegularExpressions;

namespace JsspMopso.Tables;

/// <summary>Reduces what people type to words that can be compared: no case, accents or punctuation.</summary>
internal static partial class Words
{
    // No header or list of days is longer, but a line of another format can be, and would only cost time.
    private const int LongestPhrase = 300;

    private const string Accented = "áàâéèêíìîóòôúùûüñçº", Plain = "aaaeeeiiiooouuuunco";

    public static string[] Of(string text)
    {
        string spaced = CamelHump().Replace(text[..Math.Min(text.Length, LongestPhrase)], " ").ToLowerInvariant();
        string plain = string.Concat(spaced.Where(character => character is < '\u0300' or > '\u036F').Select(Unaccented));
        return [.. Word().Matches(plain).Select(match => match.Value)];
    }

    public static string Key(string text) => string.Concat(Of(text));

    public static bool Mentions(string text, params string[] stems) => Of(text).Any(word => stems.Any(stem => word.StartsWith(stem, StringComparison.Ordinal)));

    private static char Unaccented(char character) => Accented.IndexOf(character, StringComparison.Ordinal) is >= 0 and var index ? Plain[index] : character;

    [GeneratedRegex(@"\p{L}+|[0-9]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex CamelHump();
}
