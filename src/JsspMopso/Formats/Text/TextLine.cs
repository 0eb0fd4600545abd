using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace JsspMopso;

/// <summary>A line of a text format that has something on it, without its comment.</summary>
/// <param name="Number">Its place in the file, from 1.</param>
/// <param name="Text">The line from its first word on. Words are found when they are needed, so a large file makes no strings.</param>
/// <param name="WordCount">How many words stand between the spaces.</param>
internal sealed record TextLine(int Number, ReadOnlyMemory<char> Text, int WordCount)
{
    public const int MaxMebibytes = 64;
    public const int MaxWords = 16_000_000;

    public ReadOnlySpan<char> FirstWord => Text.Span[..WordEnd(Text.Span)];

    public bool StartsWithDigits => FirstWord is [(>= '0' and <= '9') or (>= '０' and <= '９'), ..] or ['-' or '+' or '\u2212', >= '0' and <= '9', ..];

    public bool StartsWithNumber => TryParse(FirstWord, out _);

    /// <summary>Whether this is a name followed by nothing but numbers.</summary>
    public bool IsLabelledRow => WordCount >= 3 && !StartsWithNumber && AfterLabel().FromEachWord().All(rest => rest.StartsWithNumber);

    /// <summary>The line from its second word on.</summary>
    public TextLine Rest => new(Number, Text[WordEnd(Text.Span)..].TrimStart(), WordCount - 1);

    /// <summary>A line that stands only for its place, in a format that is not read line by line.</summary>
    public static TextLine At(int number) => new(number, default, 0);

    public static TextLine[] Split(ReadOnlySpan<byte> utf8)
    {
        TextFile.RequireSize(utf8.Length, MaxMebibytes, "text file");
        TextFile.RequireFewLines(utf8);
        var text = Encoding.UTF8.GetString(utf8).AsMemory();

        var lines = new List<TextLine>();
        int number = 0, words = 0;
        foreach (var range in text.Span.Split('\n'))
        {
            var line = text[range];
            line = (line.Span.IndexOf('#') is >= 0 and var comment ? line[..comment] : line).TrimStart();
            number++;
            if (line.IsEmpty)
                continue;
            lines.Add(Of(number, line));
            SizeLimits.Require(words += lines[^1].WordCount, MaxWords, "numbers and words", "file");
        }
        return [.. lines];
    }

    public static TextLine Of(int number, ReadOnlyMemory<char> text) => new(number, text.TrimStart(), CountWords(text.Span));

    public bool StartsWith(string word) => FirstWord.TrimEnd(':').Equals(word, StringComparison.OrdinalIgnoreCase);

    /// <summary>What follows a job's name and any dash or colon after it.</summary>
    public TextLine AfterLabel()
    {
        var rest = Rest;
        while (rest.FirstWord is "-" or ":")
            rest = rest.Rest;
        return rest;
    }

    public long FirstNumber() => Parse(FirstWord);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long[] Numbers()
    {
        long[] numbers = new long[WordCount];
        var text = Text.Span;
        for (int i = 0, place = 0; i < numbers.Length; i++)
        {
            while (char.IsWhiteSpace(text[place]))
                place++;
            var word = text.Slice(place, WordEnd(text[place..]));
            numbers[i] = SmallNumber(word) is >= 0 and var small ? small : Parse(word);
            place += word.Length;
        }
        return numbers;
    }

    public InvalidInputException Error(string cause) => new(cause, line: Number);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WordEnd(ReadOnlySpan<char> text)
    {
        int end = 0;
        while (end < text.Length && !char.IsWhiteSpace(text[end]))
            end++;
        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int CountWords(ReadOnlySpan<char> text)
    {
        int count = 0, wasSpace = 1;
        foreach (char character in text)
        {
            int isSpace = char.IsWhiteSpace(character) ? 1 : 0;
            (count, wasSpace) = (count + (wasSpace & ~isSpace), isSpace);
        }
        return count;
    }

    /// <summary>The value of up to 18 plain digits, or -1. It is several times quicker than the general parser.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long SmallNumber(ReadOnlySpan<char> word)
    {
        long number = word.Length <= 18 ? 0 : -1;
        for (int i = 0; i < word.Length && number >= 0; i++)
            number = char.IsAsciiDigit(word[i]) ? 10 * number + word[i] - '0' : -1;
        return number;
    }

    private static bool TryParse(ReadOnlySpan<char> word, out long number) =>
        long.TryParse(word is [>= '０' and <= '９', ..] ? word.ToString().Normalize(NormalizationForm.FormKC) : word, NumberFormatInfo.InvariantInfo, out number);

    private long Parse(ReadOnlySpan<char> word) => TryParse(word, out long number) ? number : throw Error($"{Located.Quote(word)} is not a whole number that fits 64 bits.");

    private IEnumerable<TextLine> FromEachWord()
    {
        for (var rest = this; rest.WordCount > 0; rest = rest.Rest)
            yield return rest;
    }
}
