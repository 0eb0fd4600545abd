namespace JsspMopso;

/// <summary>Picks one item from each of some lists, all different: a bipartite matching, by augmenting paths.</summary>
internal static class Matching
{
    /// <summary>By list, the item picked; or null if there is no way. Earlier items of a list are preferred.</summary>
    public static T[]? Find<T>(IReadOnlyList<IReadOnlyList<T>> lists)
        where T : notnull
    {
        var (picks, holders) = (new T[lists.Count], new Dictionary<T, int>());
        for (int list = 0; list < lists.Count; list++)
        {
            if (!Augment(list, lists, picks, holders))
                return null;
        }
        return picks;
    }

    private static bool Augment<T>(int root, IReadOnlyList<IReadOnlyList<T>> lists, T[] picks, Dictionary<T, int> holders)
        where T : notnull
    {
        var (wantedBy, open) = (new Dictionary<T, int>(), new Queue<int>([root]));
        while (open.TryDequeue(out int list))
        {
            foreach (var item in lists[list].Where(item => wantedBy.TryAdd(item, list)))
            {
                if (holders.TryGetValue(item, out int holder))
                {
                    open.Enqueue(holder);
                    continue;
                }

                // Each list on the way back takes the item that it wanted, and frees its own for the one before.
                for (var (free, taker) = (item, -1); taker != root;)
                {
                    holders[free] = taker = wantedBy[free];
                    (picks[taker], free) = (free, picks[taker]);
                }
                return true;
            }
        }
        return false;
    }
}
