namespace JsspMopso.Tables;

/// <summary>The names of one kind of thing. Those that differ only in letter case are one, spelt as it was first.</summary>
internal sealed class Names(string kind)
{
    private readonly OrderedDictionary<string, string> _spellings = new(StringComparer.OrdinalIgnoreCase);

    public IEnumerable<string> All => _spellings.Values;

    public string Add(Cell cell) => Add(cell.Name(kind));

    public string Add(string name) => _spellings.TryAdd(name, name) ? name : _spellings[name];

    public string? Find(string name) => _spellings.GetValueOrDefault(name);
}
