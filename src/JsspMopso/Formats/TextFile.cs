using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace JsspMopso;

/// <summary>The one place where the bytes of a file become text.</summary>
public static partial class TextFile
{
    /// <summary>The largest file that is read, in bytes.</summary>
    internal const int MaxBytes = 1 << 30;

    /// <summary>Reads UTF-8, UTF-16, UTF-32 or Windows-1252 text, and gives every line end as a line feed.</summary>
    /// <exception cref="InvalidInputException">The file is missing, unreadable, larger than 1 GiB or not text in one of these.</exception>
    public static string Read(string path)
    {
        try
        {
            if (Directory.Exists(path))
                throw new InvalidInputException("This is a folder, not a file.", path);
            if (new FileInfo(path).Length > MaxBytes)
                throw new InvalidInputException("The file is larger than the limit of 1 GiB.", path);
            string text = Decode(File.ReadAllBytes(path), path);
            return text.Contains('\0', StringComparison.Ordinal) ? throw new InvalidInputException("This is not a text file.", path) : Normalize(text);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = fault is FileNotFoundException or DirectoryNotFoundException ? "There is no such file." : $"The file cannot be read. {fault.Message}";
            throw new InvalidInputException(cause, path, innerException: fault);
        }
    }

    internal static string Normalize(string text) => text.TrimStart('\uFEFF').TrimEnd('\u001A').Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');

    private static string Decode(ReadOnlySpan<byte> bytes, string path)
    {
        // Without a byte-order mark, UTF-16 shows by the zero half of its first character.
        var encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };
        if (encoding != Encoding.UTF8 || Utf8.IsValid(bytes))
            return encoding.GetString(bytes);

        string text = CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytes);
        return text.Contains('\0', StringComparison.Ordinal) || Garbled().Match(text) is not { Success: true } garbled
            ? text
            : throw new InvalidInputException("The text is neither valid UTF-8 nor Western European. Save the file as UTF-8.", path, Normalize(text[..garbled.Index]).Count('\n') + 1);
    }

    /// <summary>What damaged UTF-8 or another script looks like in Windows-1252. Western names have no such runs of accents and signs.</summary>
    [GeneratedRegex(@"^ï»¿|[ÂÃ][\u00A1-\u00BF]|[^\x00-\x7F\u00A0]{4}")]
    private static partial Regex Garbled();
}
