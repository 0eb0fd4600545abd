namespace JsspMopso.Tables;

internal enum TableKind
{
    Operations,
    Routings,
    Orders,
    Jobs,
    Setups,
    Shifts,
    Downtime,
    Resources,
    Settings,
    Matrix,
}

/// <summary>A column that has a meaning, and what its cells have in common.</summary>
internal sealed record Column(Cell Header, Unit? Unit, bool HasDates = false, bool HasTimesOfDay = false, bool MayBeDayNumbers = false);

/// <summary>The part of a sheet below a header that was recognised.</summary>
internal sealed record Table(TableKind Kind, Row Header, Dictionary<Field, Column> Columns, List<Row> Rows)
{
    public Sheet Sheet => Header.Sheet;

    /// <summary>In a table of rules, the column that names a machine or a resource.</summary>
    public Field WorkerField => Has(Field.Machine) ? Field.Machine : Has(Field.Operator) ? Field.Operator : Has(Field.Tool) ? Field.Tool : Field.Machine;

    public bool Has(Field field) => Columns.ContainsKey(field);

    /// <summary>A row's cell for a field; a blank one if the table has no such column.</summary>
    public Cell At(Row row, Field field) => Columns.TryGetValue(field, out var column) ? row[column.Header.Column] : row.Cells[0] with { Text = "", Number = null, Date = null, Time = null };

    /// <summary>The cells of some fields that are not blank.</summary>
    public IEnumerable<Cell> Cells(params Field[] fields) => fields.Where(Has).SelectMany(field => Rows.Select(row => At(row, field))).Where(cell => !cell.IsBlank);
}
