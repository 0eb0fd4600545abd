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
