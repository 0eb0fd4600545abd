using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace JsspMopso.Tables;

/// <summary>Reads times in the user's unit, and finds the longest tick that holds every one of them exactly.</summary>
/// <remarks>Every time is passed through <see cref="Keep(Fraction, Cell)"/> first, and only then turned into ticks.</remarks>
internal sealed partial class TimeScale(NumberReader numbers, DateReader dates, Unit? stated, Unit? shown, DateTime? start)
{
    private const long MostTicksPerUnit = 1_000_000_000_000;
    private const string AskForUnit = "A header can give it, as in Duration (min).";

    private BigInteger _ticksPerUnit = 1;
    private ShopClock? _exactClock;

    /// <summary>The unit in which the plan is shown, or null if the times are plain numbers.</summary>
    public Unit? Unit => shown;

    public DateTime? Start => start;

    public TimeZoneInfo? Zone => dates.Zone;

    public long TicksPerUnit => (long)_ticksPerUnit;

    public static bool LooksLikeClockTime(Cell cell) => cell.Time is not null || (cell.Text.Contains(':', StringComparison.Ordinal) && HoursAndMinutes().IsMatch(cell.Text));

    public long Ticks(Fraction time) => time.Scaled(TicksPerUnit);

    public Fraction Keep(Fraction time, Cell source)
    {
        _ticksPerUnit = time.WholeAt(_ticksPerUnit);
        bool fitsClock = start is null || shown is null || shown.Seconds * TimeSpan.TicksPerSecond % _ticksPerUnit == 0;
        return _ticksPerUnit <= MostTicksPerUnit && fitsClock ? time : throw source.Error($"{source.Quoted} has too many decimals to be held exactly beside the other times. Round it.");
    }

    public Fraction Keep(TimeSpan time, Cell source) => Keep(Fraction.Seconds(time) / RequiredUnit(source).Seconds, source);

    /// <summary>A time that a division made. It is rounded up to a second, unless an ordinary tick holds it exactly.</summary>
    public Fraction Tamed(Fraction time)
    {
        const int MostOrdinaryTicks = 100_000;
        return shown is null || (start is null && time.WholeAt(_ticksPerUnit) <= MostOrdinaryTicks) ? time : (time * shown.Seconds).Ceiling() / shown.Seconds;
    }

    /// <summary>The time for one piece, from a cell of pieces in a unit of time.</summary>
    public Fraction PerPiece(Cell cell, Column column)
    {
        var (amount, own) = Rates.Split(cell.Required("rate"));
        var rate = numbers.Read(amount, "rate");
        var unit = own ?? column.Unit
            ?? throw cell.Ask("The rate does not say in what time its pieces are made.", Remedies.Units(column, "h", "min"));
        return rate.Numerator.Sign > 0 ? unit.Seconds / rate / RequiredUnit(cell).Seconds : throw cell.Error($"The rate is {cell.Quoted}, but it must be above 0.");
    }

    /// <summary>A length of time, which is not yet kept: a time per unit need not be whole, only its product with a quantity.</summary>
    public Fraction Length(Cell cell, Column column, string what)
    {
        var length = Amount(cell, column, what);
        return length.Numerator.Sign >= 0 ? length : throw cell.Error($"The {what} is {cell.Quoted}, but it may not be negative.");
    }

    /// <summary>A date, or a time since the start, which is kept.</summary>
    /// <param name="cell">The cell.</param>
    /// <param name="column">Its column.</param>
    /// <param name="what">What it is, for messages.</param>
    /// <param name="endOfDay">Whether a date without a time means the end of that day.</param>
    public Fraction Moment(Cell cell, Column column, string what, bool endOfDay = false)
    {
        if (!DateReader.LooksLikeDate(cell))
        {
            if (column.HasDates)
                throw cell.Required(what).Error($"Other cells of this column hold dates, but {cell.Quoted} is not one.");
            if (column.Unit is null && ((start is not null && LooksLikeClockTime(cell)) || (shown is not null && column.MayBeDayNumbers)))
                throw DateOrLength(cell, column);
            return Keep(Amount(cell, column, what), cell);
        }

        var (date, hasTime) = dates.Read(cell);
        var origin = start ?? throw cell.Ask("This is a date, but no release or setting says when the plan starts.", Remedies.Start);
        date = dates.Instant(cell) ?? (endOfDay && IsWholeDay(cell, column, hasTime) ? date.AddDays(1) : date);
        return Keep(Zone is null ? date - origin : new TimeSpan((_exactClock ??= new ShopClock(origin, new TimeSpan(1), Zone)).ToTicks(date)), cell);
    }

    public bool IsWholeDay(Cell cell, Column column) => DateReader.LooksLikeDate(cell) && IsWholeDay(cell, column, dates.Read(cell).HasTime);

    public void Apply(ShopBuilder shop)
    {
        shop.Unit(new TimeUnit(shown?.Name ?? "", TicksPerUnit));
        if (start is not { } origin || shown is null)
            return;
        var tick = TimeSpan.FromTicks(shown.Seconds * TimeSpan.TicksPerSecond / TicksPerUnit);
        _ = Zone is null ? shop.Clock(origin, tick) : shop.Clock(origin, tick, Zone);
    }

    // Programs give bare dates a format with a time too, so midnight is meant only among other times.
    private static bool IsWholeDay(Cell cell, Column column, bool hasTime) =>
        !hasTime && (cell.IsText || cell.Kind == CellKind.Day || !column.HasTimesOfDay);

    private static InvalidInputException DateOrLength(Cell cell, Column column) => cell.Ask(
    [
        new Remark($"{cell.Quoted} could be a date or time of day, or a time since the start.",
            [.. Remedies.Units(column, "min", "h", "d")])
        {
            Lead = "Write the whole date, or give the column a unit with",
        },
    ]);

    private Unit RequiredUnit(Cell cell) =>
        shown ?? throw cell.Ask($"{cell.Quoted} is real time, but the durations name no unit. {AskForUnit}", Remedies.TimeUnits);

    private Fraction Amount(Cell cell, Column column, string what)
    {
        if (LooksLikeClockTime(cell))
            return ClockSeconds(cell, column) / RequiredUnit(cell).Seconds;

        var (number, own) = numbers.TryRead(cell) ?? throw cell.Required(what).Error($"The {what} must be a number, or a time like 1:30, not {cell.Quoted}.");
        if ((own ?? column.Unit ?? stated) is { } unit)
            return number * unit.Seconds / RequiredUnit(cell).Seconds;
        return shown is null || number == 0 ? number
            : throw cell.Ask($"{cell.Quoted} names no unit, and the other times do not agree on one. {AskForUnit}", Remedies.TimeUnits);
    }

    private static Fraction ClockSeconds(Cell cell, Column column)
    {
        if (cell.Time is { } typed)
            return Fraction.Seconds(typed);
        var match = HoursAndMinutes().Match(cell.Text);
        long Part(int index) => match.Groups[index].Success ? long.Parse(match.Groups[index].Value, CultureInfo.InvariantCulture) : 0;
        if (column.Unit is not { Seconds: < 3600 } || match.Groups[3].Success)
            return Part(1) * 3600 + Part(2) * 60 + Part(3);
        return column.IsUnitStated ? Part(1) * 60 + Part(2)
            : throw cell.Ask($"Under this header {cell.Quoted} could begin with hours or with minutes.",
                Remedies.Units(column, "min", "h"));
    }

    [GeneratedRegex("^([0-9]{1,9}):([0-5][0-9])(?::([0-5][0-9]))?(?: ?h)?$")]
    private static partial Regex HoursAndMinutes();
}
