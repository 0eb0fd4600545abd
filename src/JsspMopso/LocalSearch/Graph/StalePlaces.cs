using System.Numerics;
using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>The places in the topological order whose times must be worked out again, as a set of bits.</summary>
internal readonly struct StalePlaces(TopologicalOrder order)
{
    private readonly NodeArray<ulong> _words = new(order.Count / 64 + 1);

    /// <summary>Adds a node's place, if it is in the window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int node)
    {
        int place = order.PlaceOf[node];
        _words[place >> 6] |= (order.InWindow(node) ? 1UL : 0) << place;
    }

    /// <summary>Removes the first stale place, which must not lie before <paramref name="place"/>. False if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryTakeFirst(ref int place)
    {
        int word = place >> 6;
        while (_words[word] == 0)
        {
            if (++word << 6 >= order.Window.End)
                return false;
        }
        place = (word << 6) + BitOperations.TrailingZeroCount(_words[word]);
        _words[word] &= _words[word] - 1;
        return true;
    }
}
