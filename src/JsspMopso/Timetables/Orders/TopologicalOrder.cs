using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>The open operations in an order that puts every predecessor first. A move is repaired locally, not sorted afresh.</summary>
internal sealed class TopologicalOrder
{
    public readonly NodeArray<int> Operations;

    /// <summary>By node, its place in <see cref="Operations"/>. Sentinels all have the place <see cref="Count"/>.</summary>
    public readonly NodeArray<int> PlaceOf;

    private readonly Links _links;
    private readonly Ties _ties;
    private readonly NodeArray<int> _delayed;
    private readonly NodeArray<byte> _isDelayed;
    private readonly long[] _sortKeys;
    private readonly Func<int, long> _rankAmongEqualEnds;
    private int[] _options = [];

    public TopologicalOrder(Network network, Links links, Ties ties)
    {
        (_links, _ties, Count) = (links, ties, network.OpenCount);
        _rankAmongEqualEnds = operation => network.RankAmongEqualEnds(network.Options[_options[operation]]);
        (Operations, _delayed, _sortKeys) = (new(Count + 1), new(Count + 1), new long[Count]);
        (PlaceOf, _isDelayed) = (new(links.NodeCount), new(links.NodeCount));
        Array.Fill(PlaceOf.Items, Count);
        Window = Whole;
        int place = 0;
        foreach (int operation in network.Open)
            Operations[place++] = operation;
    }

    public int Count { get; }

    public Window Whole => new(0, Count);

    /// <summary>The places that may change. Outside them, heads before and tails after stay true, and nothing else is kept up.</summary>
    public Window Window { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool InWindow(int node) => (uint)(PlaceOf[node] - Window.First) < (uint)Window.Length;

    /// <summary>Sorts a window by a schedule's ends. Mates of no duration that end together may change places, so their job must then follow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sort(Window window, long[] ends, int[] options)
    {
        var order = Operations.Items.AsSpan(window.First, window.Length);
        var keys = _sortKeys.AsSpan(0, window.Length);
        for (int i = 0; i < order.Length; i++)
            keys[i] = ends[order[i]];

        _options = options;
        Lists.Sort(order, keys, _rankAmongEqualEnds);
        NotePlaces(window.First, window.End - 1);
    }

    /// <summary>Makes room for a new arc from the operation at <paramref name="last"/> back to the one at <paramref name="first"/>.</summary>
    /// <returns>False if the arc closes a cycle. The places between the two are then spoilt, and must be restored.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Repair(int first, int last)
    {
        if (first == last)
            return true;
        var (order, placeOf, delayed, isDelayed) = (Operations, PlaceOf, _delayed, _isDelayed);
        var (jobPredecessor, machinePredecessor) = (_links.JobPredecessor, _links.MachinePredecessor);
        bool hasTies = _ties.Exist;

        // The arc's head and all that follow from it go behind the rest. Both lists are written each time, to avoid a branch.
        int source = order[last], kept = first, delayedCount = 1;
        isDelayed[delayed[0] = order[first]] = 1;
        for (int place = first + 1; place <= last; place++)
        {
            int operation = order[place];
            int follows = isDelayed[jobPredecessor[operation]] | isDelayed[machinePredecessor[operation]];
            if (hasTies)
                follows |= FollowsDelayedByTie(operation);
            isDelayed[operation] = (byte)follows;
            order[kept] = delayed[delayedCount] = operation;
            placeOf[operation] = kept;
            kept += 1 - follows;
            delayedCount += follows;
        }

        bool acyclic = isDelayed[source] == 0;
        for (int i = 0; i < delayedCount; i++, kept++)
        {
            int operation = order[kept] = delayed[i];
            placeOf[operation] = kept;
            isDelayed[operation] = 0;
        }
        return acyclic;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void NotePlaces(int first, int last)
    {
        var (order, placeOf) = (Operations, PlaceOf);
        for (int place = first; place <= last; place++)
            placeOf[order[place]] = place;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FollowsDelayedByTie(int operation)
    {
        int follows = 0;
        foreach (int slot in _ties.Of(operation))
            follows |= _isDelayed[_ties.Predecessor(slot)];
        return follows;
    }
}
