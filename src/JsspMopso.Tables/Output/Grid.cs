using ClosedXML.Excel;

namespace JsspMopso.Tables;

/// <summary>A table to be written. Its cells are typed, so text is never taken for a formula or a number.</summary>
internal sealed record Grid(string Name, string[] Headers, IEnumerable<XLCellValue[]> Rows)
{
    /// <summary>The columns in which a date without a time stands for a day, and is written as one.</summary>
    public IReadOnlyCollection<int> DayColumns { get; init; } = [];

    /// <summary>How many rows are printed, if not all.</summary>
    public int? PrintedRows { get; init; }

    public static Grid Of<T>(string name, IEnumerable<T> items, IEnumerable<GridColumn<T>> columns)
    {
        GridColumn<T>[] all = [.. columns];
        var rows = items.Select(item => Array.ConvertAll(all, column => column.Value(item)));
        return new Grid(name, [.. all.Select(column => column.Header)], rows)
        {
            DayColumns = [.. all.Index().Where(each => each.Item.HoldsDays).Select(each => each.Index)],
        };
    }

    public bool IsDay(int column, XLCellValue value) =>
        value.IsDateTime && value.GetDateTime().TimeOfDay == TimeSpan.Zero && DayColumns.Contains(column);
}

internal sealed record GridColumn<T>(string Header, Func<T, XLCellValue> Value, bool HoldsDays = false)
{
    /// <summary>The same column for rows of another kind.</summary>
    public GridColumn<TRow> From<TRow>(Func<TRow, T> part) => new(Header, row => Value(part(row)), HoldsDays);

    public bool HasValueIn(IEnumerable<T> items) => items.Any(item => !Value(item).IsBlank);
}
