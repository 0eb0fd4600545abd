using System.Globalization;

namespace JsspMopso;

/// <summary>How dates, times of day and ticks are spelt in JSON.</summary>
internal static class JsonTimes
{
    private const string DateTimeFormat = "yyyy-MM-dd'T'HH:mm:ss.FFFFFFF";
    private const string DateFormat = "yyyy-MM-dd";
    private const string TimeFormat = "HH:mm:ss.FFFFFFF";

    private static readonly string[] s_dateTimeFormats = [DateTimeFormat, "yyyy-MM-dd'T'HH:mm", "yyyy-MM-dd HH:mm:ss.FFFFFFF", "yyyy-MM-dd HH:mm", DateFormat];
    private static readonly string[] s_timeFormats = [TimeFormat, "H:mm"];

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    public static string Format(DateTime time) => time.ToString(DateTimeFormat, Invariant);

    public static string Format(DateOnly day) => day.ToString(DateFormat, Invariant);

    public static string Format(TimeOnly time) => time.ToString(time.Ticks % TimeSpan.TicksPerMinute == 0 ? "HH:mm" : TimeFormat, Invariant);

    public static string Format(TimeSpan tick) => tick == TimeSpan.FromDays(1) ? "day" : tick.ToString("c", Invariant);

    public static string Format(DayOfWeek day) => day.ToString().ToLowerInvariant();

    public static DateTime ParseDateTime(string text) =>
        DateTime.TryParseExact(text, s_dateTimeFormats, Invariant, DateTimeStyles.AllowWhiteSpaces, out var time) ? time : throw Unlike(text, "a date and time without a zone, like 2027-01-18T06:00");

    public static DateOnly ParseDate(string text) =>
        DateOnly.TryParseExact(text, DateFormat, Invariant, DateTimeStyles.AllowWhiteSpaces, out var day) ? day : throw Unlike(text, "a date like 2027-01-18");

    public static TimeOnly ParseTime(string text) =>
        TimeOnly.TryParseExact(text == "24:00" ? "0:00" : text, s_timeFormats, Invariant, DateTimeStyles.AllowWhiteSpaces, out var time) ? time : throw Unlike(text, "a time of day like 06:00");

    public static TimeSpan ParseTick(string text) => text switch
    {
        "second" => TimeSpan.FromSeconds(1),
        "minute" => TimeSpan.FromMinutes(1),
        "hour" => TimeSpan.FromHours(1),
        "day" => TimeSpan.FromDays(1),

        // With fewer than two colons, .NET would read "15" as days and "1:30" as hours.
        _ when text.Count(':') == 2 && TimeSpan.TryParseExact(text, "c", Invariant, out var tick) => tick,
        _ => throw Unlike(text, "second, minute, hour, day, or a length like 00:15:00"),
    };

    public static ShopClock ClockOf(DateTime start, TimeSpan tick, TimeZoneInfo? zone) => zone is null ? new(start, tick) : new(start, tick, zone);

    public static string Describe(ShopClock clock) =>
        $"ticks of {clock.Tick} from {Format(clock.Start)}{(clock.Wall is { } wall ? $" in {wall.Name}" : "")}";

    public static TimeSpan FromSeconds(double seconds) => TimeSpan.FromTicks(long.CreateSaturating(Math.Round(seconds * TimeSpan.TicksPerSecond)));

    public static DayOfWeek ParseDay(string text) =>
        Enum.GetValues<DayOfWeek>().Where(day => text.Length >= 3 && Format(day).StartsWith(text, StringComparison.OrdinalIgnoreCase)).ToArray() is [var day]
            ? day
            : throw Unlike(text, "a day of the week like monday or mon");

    private static InvalidInputException Unlike(string text, string expected) => new($"Expected {expected}, not {Located.Quote(text)}.");
}
