using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace JsspMopso;

/// <summary>An array for the search's inner loops: the only place where the library skips a bounds check.</summary>
/// <remarks>Its indices come from the graph itself, never from a caller. Debug builds, which the tests use, keep the check.</remarks>
internal readonly struct NodeArray<T>(int length)
{
    public T[] Items { get; } = new T[length];

    public ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
#if DEBUG
        get => ref MemoryMarshal.GetReference(Items.AsSpan(index, 1));
#else
        get => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(Items), (nuint)(uint)index);
#endif
    }
}
