using System.Text.Json;

namespace JsspMopso;

/// <summary>Makes one string for each short text, as the same few fields and names recur on every line of a large file.</summary>
internal sealed class StringPool
{
    private const int LongestPooled = 64;
    private const int MostPooled = 100_000;

    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> _pool = new HashSet<string>().GetAlternateLookup<ReadOnlySpan<char>>();
    private readonly char[] _buffer = new char[LongestPooled];

    public string Read(ref Utf8JsonReader reader)
    {
        if (reader.ValueSpan.Length > LongestPooled)
            return reader.GetString()!;

        var characters = _buffer.AsSpan(0, reader.CopyString(_buffer));
        if (_pool.TryGetValue(characters, out string? known))
            return known;
        string text = new(characters);
        if (_pool.Set.Count < MostPooled)
            _pool.Set.Add(text);
        return text;
    }
}
