using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>A list that only grows until it is cleared. It is quicker in an inner loop than one that keeps a version.</summary>
internal sealed class Journal<T>
{
    private T[] _entries = new T[64];

    public int Count { get; private set; }

    public Span<T> Entries => _entries.AsSpan(0, Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T entry)
    {
        if (Count == _entries.Length)
            Array.Resize(ref _entries, 2 * Count);
        _entries[Count++] = entry;
    }

    public void Clear() => Count = 0;
}
