namespace JsspMopso.Tables;

/// <summary>One read's files and options, and the notes that it gathers.</summary>
internal sealed class Reading(string firstPath, List<LoadedFile> files, TableOptions options)
{
    private readonly OrderedDictionary<string, bool> _notes = [];

    public string FirstPath => firstPath;

    public List<LoadedFile> Files => files;

    public TableOptions Options => options;

    public IReadOnlyDictionary<string, string> Columns { get; private init; } = options.Columns;

    /// <summary>Whether this read only tries out a guess at the columns.</summary>
    public bool IsTrial { get; private init; }

    public ImmutableArray<string> Notes => [.. _notes.Keys];

    public void Note(string note) => _notes.TryAdd(note, true);

    public TableReading Run()
    {
        var tables = new TableFinder(this).FindAll();
        string name = Path.GetFileNameWithoutExtension(Path.TrimEndingDirectorySeparator(Path.GetFullPath(firstPath)));
        return Located.InFile(tables[0].Sheet.File, () => new ShopAssembler(this, tables).Assemble(name));
    }

    /// <summary>Whether other meanings of the columns give a shop, or leave only a question that another option answers.</summary>
    public bool WorksWith(IReadOnlyDictionary<string, string> columns)
    {
        try
        {
            return new Reading(firstPath, files, options) { Columns = columns, IsTrial = true }.Run().Shop.Jobs.Length > 0;
        }
        catch (InvalidInputException fault)
        {
            return fault.Cause.Contains("ettle it with --", StringComparison.Ordinal) && !fault.Cause.Contains("--column", StringComparison.Ordinal);
        }
    }
}
