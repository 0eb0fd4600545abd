using System.Globalization;
using System.Text.RegularExpressions;

namespace JsspMopso.Tables;

/// <summary>Reads dates. One that can only be read one way settles the order of day and month for the rest.</summary>
internal sealed partial class DateReader(DateOrder stated, IEnumerable<Cell> dateCells)
{
    private const int ShortestDate = 6;

    private static readonly string[] s_months =
        ["jan ene", "feb fev", "mar mrz", "apr abr avr", "may mai", "jun juin", "jul juil", "aug ago aou", "sep set", "oct okt out", "nov", "dec dic dez"];

    private readonly DateOrder[] _ordersSeen =
        [.. dateCells.Where(cell => cell.IsText && Written(cell) is null).Select(cell => Parts(cell)?.Date).OfType<string[]>().Select(EvidentOrder).Except([DateOrder.Auto])];

    /// <summary>The shop's time zone. With one, a time may end in its offset, or in Z.</summary>
    public TimeZoneInfo? Zone { get; init; }

    /// <summary>Whether fractions of a second count. In an export they are noise, which would only make the tick finer.</summary>
    public bool KeepsFractions { get; init; }

    public static bool LooksLikeDate(Cell cell) => cell.Date is not null || (cell.IsText && Parts(cell) is not null);

    /// <summary>Whether a number could be a date that lost its format: Excel counts days, and these lie between 2009 and 2036.</summary>
    public static bool LooksLikeDayNumber(Cell cell) => cell.Text is ['4', _, _, _, _] or ['4', _, _, _, _, '.' or ',', ..] && cell.Text[..5].All(char.IsAsciiDigit);

    public static TimeOnly? TimeOfDay(string text)
    {
        if (Clock().Match(text) is not { Success: true } match)
            return null;
        int Part(string name) => match.Groups[name].Success ? int.Parse(match.Groups[name].Value, CultureInfo.InvariantCulture) : 0;
        string half = match.Groups["half"].Value.ToLowerInvariant();
        var time = new TimeSpan(0, half.Length == 0 ? Part("hour") : Part("hour") % 12 + (half == "p" ? 12 : 0), Part("minute"), Part("second"));
        return time > TimeSpan.FromDays(1) || (half.Length > 0 && Part("hour") > 12) ? null : TimeOnly.MinValue.Add(time);
    }

    /// <summary>The date, and whether the cell gave a time of day.</summary>
    public (DateTime Date, bool HasTime) Read(Cell cell)
    {
        if (cell.Date is { } typed)
            return (typed, typed.TimeOfDay != TimeSpan.Zero);
        if (Written(cell) is { } written)
            return (written, true);
        if (Instant(cell) is { } instant)
            return (TimeZoneInfo.ConvertTime(new DateTimeOffset(instant), Zone!).DateTime, true);
        if (!cell.IsText || Parts(cell) is not var (parts, clock))
            throw cell.Error($"Expected a date like 2027-01-18 06:00, not {cell.Quoted}.");

        var (year, month, day) = parts switch
        {
            [{ Length: 4 } first, var second, var third] when Month(first) is null => (first, second, third),
            [var first, var second, var third] when Month(first) is not null || (Month(second) is null && OrderFor(cell, parts) == DateOrder.MonthFirst) => (third, first, second),
            _ => (parts[2], parts[1], parts[0]),
        };
        string iso = $"{(year.Length == 2 ? "20" : "")}{year}-{Month(month)?.ToString(CultureInfo.InvariantCulture) ?? month}-{day}";
        if (!DateTime.TryParseExact(iso, "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) || date.Year is < 1900 or > 9000)
            throw cell.Error($"There is no date {cell.Quoted}.");
        if (clock.Length == 0)
            return (date, false);

        var time = TimeOfDay(clock) ?? throw cell.Error($"{cell.Quoted} must end in a time like 06:00 on the shop's own clock, without a time zone.");
        if (KeepsFractions && Clock().Match(clock).Groups["fraction"] is { Success: true } fraction)
            date = date.AddTicks(int.Parse(fraction.Value.PadRight(7, '0').AsSpan(0, 7), CultureInfo.InvariantCulture));
        return (date.AddDays(clock.StartsWith("24", StringComparison.Ordinal) ? 1 : 0) + time.ToTimeSpan(), true);
    }

    /// <summary>The time in UTC, if the cell gives its offset. Only that tells the two passes of a repeated hour apart.</summary>
    public DateTime? Instant(Cell cell)
    {
        if (Zone is null || Offset().Match(cell.Text) is not { Success: true } match)
            return null;
        var stated = match.Groups["offset"];
        var offset = stated.Success ? TimeSpan.Parse(stated.Value, CultureInfo.InvariantCulture) : default;
        var instant = DateTime.SpecifyKind(Read(cell.Holding(cell.Text[..match.Index])).Date - offset, DateTimeKind.Utc);

        // What looks like another zone's offset is more likely the end of a period, as in 06:00-14:00.
        return offset == TimeSpan.Zero || offset == Zone.GetUtcOffset(instant) ? instant : null;
    }

    /// <summary>Whether reading a cell asks no question about the order of day and month.</summary>
    public bool IsClear(Cell cell) =>
        !cell.IsText || Written(cell) is not null || Parts(cell) is not var (parts, _)
        || parts[0].Length == 4 || parts.Any(part => Month(part) is not null) || KnownOrder(cell, parts) is not null;

    /// <summary>A date without its seconds, which would otherwise make every time of the plan count in seconds.</summary>
    public Cell ToNearestMinute(Cell cell) => LooksLikeDate(cell) && Instant(cell) is null && Read(cell).Date.AddSeconds(30) is var date
        ? cell with { Date = date.AddTicks(-(date.Ticks % TimeSpan.TicksPerMinute)) }
        : cell;

    /// <summary>A date as a plan writes it. Matching the pattern of every form would be most of the time that a large plan takes.</summary>
    private static DateTime? Written(Cell cell) =>
        DateTime.TryParseExact(cell.Text, "yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) && date.Year is >= 1900 and <= 9000
            ? date
            : null;

    private static (string[] Date, string Clock)? Parts(Cell cell) => cell.Text.Length >= ShortestDate && Shape().Match(cell.Text) is { Success: true } match
        ? ([match.Groups["a"].Value, match.Groups["b"].Value, match.Groups["c"].Value], match.Groups["clock"].Value)
        : null;

    private static int? Month(string word) =>
        Array.FindIndex(s_months, names => Words.Mentions(word, names.Split(' '))) is >= 0 and var index ? index + 1 : null;

    private static DateOrder EvidentOrder(string[] parts) =>
        parts[0].Length > 2 || !int.TryParse(parts[0], CultureInfo.InvariantCulture, out int first) || !int.TryParse(parts[1], CultureInfo.InvariantCulture, out int second) ? DateOrder.Auto
        : first > 12 ? DateOrder.DayFirst
        : second > 12 ? DateOrder.MonthFirst
        : DateOrder.Auto;

    private DateOrder OrderFor(Cell cell, string[] parts) => KnownOrder(cell, parts) ?? throw cell.Ask(
        $"{cell.Quoted} could have the day or the month first, and no other date shows which.",
        [.. Remedies.For(MappedSettings.DateOrder, DateOrder.DayFirst, DateOrder.MonthFirst)]);

    // Dates written with points have the day first wherever they are used.
    private DateOrder? KnownOrder(Cell cell, string[] parts) =>
        stated != DateOrder.Auto ? stated
        : EvidentOrder(parts) is var evident and not DateOrder.Auto ? evident
        : _ordersSeen is [var seen] ? seen
        : parts[0].TrimStart('0') == parts[1].TrimStart('0') || cell.Text.Contains($"{parts[0]}.{parts[1]}.", StringComparison.Ordinal) ? DateOrder.DayFirst
        : null;

    [GeneratedRegex(
        """
        ^'? (?: \p{L}{2,9}\.?,?\s )??                                                        # a weekday
        (?: (?<a>[0-9]{4}) [-/.年] (?<b>[0-9]{1,2}) [-/.月] (?<c>[0-9]{1,2}) 日?             # 2027-01-18
          | (?: (?<a>[0-9]{1,2}) [-/.] (?<b>[0-9]{1,2}) [-/.]                                # 18/01/2027
              | (?<a>[0-9]{1,2}) \.?(?:[-/\s]|\sde\s) (?<b>\p{L}{3,10})\.? (?:,?[-/\s]|\sde\s) # 18 Jan 2027
              | (?<a>\p{L}{3,10})\.?\s (?<b>[0-9]{1,2}),?\s )                                # Jan 18, 2027
            (?<c>[0-9]{4}|[0-9]{2}) )
        (?: ,?[\sT] (?<clock>.+) )? $
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Shape();

    [GeneratedRegex(@"^(?<hour>[0-9]{1,2})(?::(?<minute>[0-5][0-9])(?::(?<second>[0-5][0-9])(?:[.,](?<fraction>[0-9]+))?)?)?"
        + @"(?: ?(?<half>[ap])\.? ?m\.?| ?h)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Clock();

    [GeneratedRegex(@"(?<=:[0-9]{2}(?:\.[0-9]+)?) ?(?:Z|\+(?<offset>[01][0-9]:[0-5][0-9])|(?<offset>-(?!00:00)[01][0-9]:[0-5][0-9]))$")]
    private static partial Regex Offset();
}
