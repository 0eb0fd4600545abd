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
    private const int MaxMebibytes = 64;
    private const int MaxWords = 16_000_000;

    public ReadOnlySpan<char> FirstWord => Text.Span[..WordEnd(Text.Span)];

    public bool StartsWithDigits => FirstWord is [>= '0' and <= '9', ..] or ['-' or '+' or '\u2212', >= '0' and <= '9', ..];

    public bool StartsWithNumber => TryParse(FirstWord, out _);

    /// <summary>Whether this is a name followed by nothing but numbers.</summary>
    public bool IsLabelledRow => WordCount >= 3 && !StartsWithNumber && AfterLabel().FromEachWord().All(rest => rest.StartsWithNumber);

    /// <summary>The line from its second word on.</summary>
    public TextLine Rest => new(Number, Text[WordEnd(Text.Span)..].TrimStart(), WordCount - 1);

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
            lines.Add(new TextLine(number, line, CountWords(line.Span)));
            SizeLimits.Require(words += lines[^1].WordCount, MaxWords, "numbers and words", "file");
        }
        return [.. lines];
    }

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
        var rest = Text.Span;
        for (int i = 0, end; i < numbers.Length; i++, rest = rest[end..].TrimStart())
            numbers[i] = Parse(rest[..(end = WordEnd(rest))]);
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
        int count = 0;
        for (; !text.IsEmpty; count++)
            text = text[WordEnd(text)..].TrimStart();
        return count;
    }

    private static bool TryParse(ReadOnlySpan<char> word, out long number) => long.TryParse(word, NumberStyles.Integer, NumberFormatInfo.InvariantInfo, out number);

    private long Parse(ReadOnlySpan<char> word) => TryParse(word, out long number) ? number : throw Error($"{Located.Quote(word)} is not a whole number that fits 64 bits.");

    private IEnumerable<TextLine> FromEachWord()
    {
        for (var rest = this; rest.WordCount > 0; rest = rest.Rest)
            yield return rest;
    }
}
