namespace JsspMopso.Tables;

/// <summary>One read's options, and the notes that it gathers.</summary>
internal sealed class Reading(TableOptions options)
{
    private readonly List<string> _notes = [];

    public TableOptions Options => options;

    public ImmutableArray<string> Notes => [.. _notes.Distinct()];

    public void Note(string note) => _notes.Add(note);
}
