using System.Runtime.CompilerServices;

namespace JsspMopso;

internal static class Lists
{
    /// <summary>Takes an item out of a list and puts it back at another place.</summary>
    public static void Shift(Span<int> list, int from, int to)
    {
        int item = list[from];
        if (from < to)
            list[(from + 1)..(to + 1)].CopyTo(list[from..]);
        else
            list[to..from].CopyTo(list[(to + 1)..]);
        list[to] = item;
    }

    /// <summary>Sorts a list by keys, which it spoils. Only items with equal keys are asked for their ranks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Sort(Span<int> list, Span<long> keys, Func<int, long> rankAmongEquals)
    {
        keys.Sort(list);
        for (int first = 0, next = 1; next <= list.Length; next++)
        {
            if (next < list.Length && keys[next] == keys[first])
                continue;
            for (int place = first; place < next && next - first > 1; place++)
                keys[place] = rankAmongEquals(list[place]);
            keys[first..next].Sort(list[first..next]);
            first = next;
        }
    }
}
