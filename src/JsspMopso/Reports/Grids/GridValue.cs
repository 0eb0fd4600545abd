using System.Globalization;

namespace JsspMopso;

/// <summary>What a cell holds. It is typed, so text is never taken for a formula or a number.</summary>
internal abstract record GridValue
{
    public static GridValue Blank { get; } = new Nothing();

    public static implicit operator GridValue(string text) => new Text(text);

    public static implicit operator GridValue(decimal number) => new Number(number);

    public static implicit operator GridValue(DateOnly day) => new Day(day);

    public static implicit operator GridValue(DateTime reading) => new Reading(reading);

    public static implicit operator GridValue(DateTimeOffset instant) => new Instant(instant);

    public sealed override string ToString() => this switch
    {
        Text(var text) => text,
        Number(var number) => Formatted(number, number.Scale == 0 ? null : "0.############################"),
        Day(var day) => Formatted(day, "yyyy-MM-dd"),
        Reading(var time) when time.Ticks % TimeSpan.TicksPerMinute == 0 => Formatted(time, "yyyy-MM-dd HH:mm"),
        Reading(var time) => Formatted(time, "yyyy-MM-dd HH:mm:ss.FFFFFFF"),
        Instant(var instant) => $"{new Reading(instant.DateTime)} {Formatted(instant, "zzz")}",
        _ => "",
    };

    private static string Formatted(IFormattable value, string? format) => value.ToString(format, CultureInfo.InvariantCulture);

    public sealed record Nothing : GridValue;

    public sealed record Text(string Value) : GridValue;

    public sealed record Number(decimal Value) : GridValue;

    public sealed record Day(DateOnly Value) : GridValue;

    /// <summary>A reading of the shop's clock.</summary>
    public sealed record Reading(DateTime Value) : GridValue;

    /// <summary>A reading with its offset.</summary>
    public sealed record Instant(DateTimeOffset Value) : GridValue;
}
