using System.Globalization;

namespace JsspMopso;

/// <summary>A line of a text format that has something on it, without its comment.</summary>
/// <param name="Number">Its place in the file, from 1.</param>
/// <param name="Words">What stands between the spaces.</param>
internal sealed record TextLine(int Number, string[] Words)
{
    public bool StartsWithNumber => Words[0] is [>= '0' and <= '9', ..] or ['-' or '+' or '\u2212', >= '0' and <= '9', ..];

    /// <summary>Whether this is a name followed by nothing but numbers.</summary>
    public bool IsLabelledRow => Words.Length >= 3 && !IsNumber(Words[0]) && Words.Skip(1).All(word => IsNumber(word) || word is "-" or ":");

    public static TextLine[] Split(string text) =>
    [
        .. text.Split('\n')
            .Select((line, index) => new TextLine(index + 1, line.Split('#', 2)[0].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)))
            .Where(line => line.Words.Length > 0),
    ];

    public static bool IsNumber(string word) => TryParse(word, out _);

    public bool StartsWith(string word) => Words[0].TrimEnd(':').Equals(word, StringComparison.OrdinalIgnoreCase);

    public long NumberAt(int index) => TryParse(Words[index], out long number) ? number : throw Error($"{Located.Quote(Words[index])} is not a whole number that fits 64 bits.");

    public long[] Numbers() => [.. Enumerable.Range(0, Words.Length).Select(NumberAt)];

    public InvalidInputException Error(string cause) => new(cause, line: Number);

    private static bool TryParse(string word, out long number) => long.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out number);
}
