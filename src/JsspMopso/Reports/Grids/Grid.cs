using System.Globalization;

namespace JsspMopso;

/// <summary>A table to be written.</summary>
internal sealed record Grid(string Name, string[] Headers, IEnumerable<GridValue[]> Rows)
{
    /// <summary>How many rows are printed, if not all.</summary>
    public int? PrintedRows { get; init; }

    public GridValue[] HeaderRow => Array.ConvertAll(Headers, GridValue (header) => header);

    public static Grid Of<T>(string name, IEnumerable<T> items, IEnumerable<GridColumn<T>> columns)
    {
        GridColumn<T>[] all = [.. columns];
        var rows = items.Select(item => Array.ConvertAll(all, column => column.Value(item)));
        return new Grid(name, [.. all.Select(column => column.Header)], rows);
    }
}

internal sealed record GridColumn<T>(string Header, Func<T, GridValue> Value)
{
    /// <summary>The same column for rows of another kind.</summary>
    public GridColumn<TRow> From<TRow>(Func<TRow, T> part) => new(Header, row => Value(part(row)));

    public bool HasValueIn(IEnumerable<T> items) => items.Any(item => Value(item) != GridValue.Blank);
}

/// <summary>What a cell holds. It is typed, so text is never taken for a formula or a number.</summary>
/// <param name="Content">Nothing, a string, a decimal, a day, a reading of the clock, or a reading with its offset.</param>
internal readonly record struct GridValue(object? Content)
{
    public static GridValue Blank => default;

    public static implicit operator GridValue(string text) => new(text);

    public static implicit operator GridValue(decimal number) => new(number);

    public static implicit operator GridValue(DateOnly day) => new(day);

    public static implicit operator GridValue(DateTime reading) => new(reading);

    public static implicit operator GridValue(DateTimeOffset instant) => new(instant);

    public override string ToString() => Content switch
    {
        decimal number => Formatted(number, number.Scale == 0 ? null : "0.############################"),
        DateOnly day => Formatted(day, "yyyy-MM-dd"),
        DateTime reading when reading.Ticks % TimeSpan.TicksPerMinute == 0 => Formatted(reading, "yyyy-MM-dd HH:mm"),
        DateTime reading => Formatted(reading, "yyyy-MM-dd HH:mm:ss.FFFFFFF"),
        DateTimeOffset instant => $"{(GridValue)instant.DateTime} {Formatted(instant, "zzz")}",
        _ => (string?)Content ?? "",
    };

    private static string Formatted(IFormattable value, string? format) => value.ToString(format, CultureInfo.InvariantCulture);
}
