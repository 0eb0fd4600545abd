using static JsspMopso.PlanColumn;

namespace JsspMopso.Tables;

/// <summary>A sheet's schedule, with its columns known by their meaning however their headers have been retyped or moved.</summary>
internal sealed class PlanTable
{
    private static readonly Dictionary<string, PlanColumn> s_own = Enum.GetValues<PlanColumn>().ToDictionary(column => Words.Key($"{column}"));

    // Written for people, and worked out again from the rest.
    private static readonly HashSet<string> s_derived = Words.Set("""
        joblateness waitsfor goesinto cost chanceontime safeend shift setterfrom inaloadwith load nextstepby leavesmachine
        handtothefloor deadline notbefore notafter firstpiecesready breaks
        """);

    // Other sheets begin much like a schedule. Progress might be typed on a work list, while the rest only look back.
    private static readonly HashSet<string> s_ofWorkLists = Words.Set("position listfor");
    private static readonly HashSet<string> s_ofOverviews = Words.Set("oldmachine startslaterby");

    private static readonly (PlanColumn Column, HashSet<string> Keys)[] s_otherWords =
    [
        (Remaining, Words.Set("left rest remain remainder togo")),
        (PiecesDone, Words.Set("qtydone quantitydone doneqty pcsdone qtycompleted completedqty quantitycompleted piecesmade")),
        (PiecesLeft, Words.Set("qtyleft quantityleft pcsleft qtyremaining remainingqty quantityremaining piecesremaining remainingpieces")),
        (MakeAgain, Words.Set("remake")),
        (PlanColumn.Pin, Words.Set("pins pinned lock locked fix fixed fijo fijar fixiert")),
    ];

    private readonly Dictionary<PlanColumn, Cell> _headers = [];

    private PlanTable(Row header)
    {
        Header = header;
        Rows = [.. header.Sheet.Rows.Where(row => row.Number > header.Number && !row.Cells.Select(Text).SequenceEqual(header.Cells.Select(Text)))];
        var others = header.Cells.Where(cell => !s_derived.Contains(KeyOf(cell))).OrderBy(cell => !s_own.ContainsKey(KeyOf(cell)));
        foreach (var cell in others)
        {
            if (MeaningOf(cell) is not { } column || !Take(column, cell))
                Unknown.Add(cell);
        }
    }

    public Row Header { get; }

    public List<Row> Rows { get; }

    public Sheet Sheet => Header.Sheet;

    /// <summary>The headers that mean nothing in a plan.</summary>
    public List<Cell> Unknown { get; } = [];

    public bool IsWorkList => Header.Cells.Any(cell => s_ofWorkLists.Contains(KeyOf(cell)));

    /// <summary>The cells of progress that are filled in.</summary>
    public IEnumerable<Cell> Progress => Cells([.. Enum.GetValues<PlanColumn>().Where(column => column.IsForProgress())]);

    /// <summary>The table below the first row that has a schedule's headers, or null.</summary>
    public static PlanTable? In(Sheet sheet)
    {
        static bool IsHeader(Row row) => row.Cells.Select(MeaningOf).ToHashSet().IsSupersetOf([PlanColumn.Job, Step, PlanColumn.Machine, Start, End]);
        var header = sheet.Rows.Take(HeaderFinder.RowsSearched).FirstOrDefault(IsHeader);
        return header is null || header.Cells.Any(cell => s_ofOverviews.Contains(KeyOf(cell))) ? null : new PlanTable(header);
    }

    public Cell? HeaderOf(PlanColumn column) => _headers.GetValueOrDefault(column);

    public Cell At(Row row, PlanColumn column) => HeaderOf(column) is { } header ? row[header.Column] : row.Cells[0].Holding("");

    public IEnumerable<Cell> Cells(params PlanColumn[] columns) => columns.Select(HeaderOf).OfType<Cell>().SelectMany(Under);

    public IEnumerable<Cell> Under(Cell header) => Rows.Select(row => row[header.Column]).Where(cell => !cell.IsBlank);

    private static string Text(Cell cell) => cell.Text;

    /// <summary>A header without its unit, its case and its spaces.</summary>
    private static string KeyOf(Cell header) => string.Concat(Words.Of(header.Text.Split('(', '[')[0]).Where(word => Unit.Named(word) is null));

    private static PlanColumn? MeaningOf(Cell header)
    {
        string key = KeyOf(header);
        if (s_own.TryGetValue(key, out var own))
            return own;
        if (Array.Find(s_otherWords, words => words.Keys.Contains(key)) is { Keys: not null } other)
            return other.Column;
        return Headers.Recognize(header.Text)?.Field switch
        {
            Field.Job => PlanColumn.Job,
            Field.Step => Step,
            Field.Machine => PlanColumn.Machine,
            Field.From => Start,
            Field.To => End,
            Field.StartedAt => ActualStart,
            Field.EndedAt => ActualEnd,
            Field.Remaining => Remaining,
            Field.Status => Status,
            Field.PiecesDone => PiecesDone,
            Field.PiecesLeft => PiecesLeft,
            _ => null,
        };
    }

    /// <summary>Of two columns for the same progress, the one that is filled in counts.</summary>
    private bool Take(PlanColumn column, Cell header)
    {
        if (_headers.TryAdd(column, header))
            return true;
        if (!column.IsForProgress() || !Under(header).Any())
            return false;
        if (Under(_headers[column]).Any())
            throw header.Error($"Both {_headers[column].Quoted} and {header.Quoted} are filled in, and mean the same. Keep one of them.");
        _headers[column] = header;
        return true;
    }
}
