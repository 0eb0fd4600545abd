using System.Globalization;
using System.Text;

namespace JsspMopso.Tables;

/// <summary>Reads the settings that a flag and a mapping file spell alike.</summary>
internal static class SettingValues
{
    private static readonly string[] s_dateFormats = ["yyyy-MM-dd", "yyyy-MM-ddTH:mm", "yyyy-MM-ddTH:mm:ss.FFFFFFF"];

    public static DateTime Date(string name, string text) =>
        DateTime.TryParseExact(text.Replace(' ', 'T'), s_dateFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : throw new InvalidInputException($"{name} takes a date like 2027-01-18T06:00, not '{text}'.");

    /// <summary>A date with its offset, or with Z. Null for any other text.</summary>
    public static DateTime? Instant(string text) =>
        DateTime.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out var time)
        && time.Kind == DateTimeKind.Utc && text is [_, _, _, _, '-', ..] ? time : null;

    public static TimeZoneInfo Zone(string name, string text) => TimeZoneInfo.TryFindSystemTimeZoneById(text, out var zone)
        ? zone
        : throw new InvalidInputException($"{name} takes an IANA name such as Europe/Berlin, not '{text}'.");

    public static Encoding CodePage(string name, string text)
    {
        var legacy = CodePagesEncodingProvider.Instance;
        string digits = text.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? text[2..] : text;
        try
        {
            return int.TryParse(digits, CultureInfo.InvariantCulture, out int number)
                ? legacy.GetEncoding(number) ?? Encoding.GetEncoding(number)
                : legacy.GetEncoding(text) ?? Encoding.GetEncoding(text);
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            throw new InvalidInputException($"{name} takes a code page such as windows-1251, gbk or shift_jis, not '{text}'.",
                innerException: fault);
        }
    }
}
