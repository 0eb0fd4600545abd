using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>The sequences that operations sit in besides their job's and their machine's.</summary>
/// <remarks>
/// An operation has a slot for each. A resource's work is a ring of slots through a sentinel, as a machine's is of nodes. An
/// <see cref="Arc"/> is a sequence of two slots that never changes, a release is an arc from the job's sentinel, and a latest end is one to
/// <see cref="Links.Zero"/>. So all that holds an operation up is the slots before its own.
/// </remarks>
internal sealed class Ties
{
    /// <summary>By seat, the resource that is held.</summary>
    public readonly int[] Held;

    private readonly NodeArray<int> _firstSlots;
    private readonly NodeArray<int> _seatEnds;
    private readonly NodeArray<Slot> _slots;
    private readonly int _firstSentinel;

    /// <param name="network">The shop.</param>
    /// <param name="links">Its nodes.</param>
    /// <param name="mayHold">Whether each open operation has a release, as its first arc, for <see cref="Holds"/> to set.</param>
    public Ties(Network network, Links links, bool mayHold)
    {
        (Held, Exist) = ([.. network.Outset.Held], network.HasTies || mayHold);
        var latestEnds = network.Limits.LatestEnds.Select(limit => new Arc(limit.Operation, links.Zero, -limit.End));
        Arc[] arcs = Exist ? [.. Releases(network, links, mayHold), .. network.Arcs, .. latestEnds] : [];

        // Sentinels have slots too, for the releases and the latest ends.
        int owners = Exist ? links.NodeCount : 0;
        (_firstSlots, _seatEnds) = (new(owners + 1), new(owners));
        int[] arcCounts = new int[owners];
        foreach (var arc in arcs)
        {
            arcCounts[arc.From]++;
            arcCounts[arc.To]++;
        }
        for (int node = 0; node < owners; node++)
        {
            _seatEnds[node] = _firstSlots[node] + (links.IsOperation(node) && Held.Length > 0 ? network.SeatsOf(node) : 0);
            _firstSlots[node + 1] = _seatEnds[node] + arcCounts[node];
        }

        _firstSentinel = _firstSlots[owners];
        None = _firstSentinel + network.ResourceCount;
        _slots = new(None + 1);
        _slots[None] = new Slot(links.None, None, None);
        for (int resource = 0; resource < network.ResourceCount; resource++)
            _slots[SentinelOf(resource)] = new Slot(links.NodeOfResource(resource), SentinelOf(resource), SentinelOf(resource));
        Fill(arcs);
    }

    /// <summary>Whether the network has any. If not, no slot may be asked for.</summary>
    public bool Exist { get; }

    /// <summary>The neighbour of a slot that is in no sequence, or at the end of an arc's.</summary>
    public int None { get; }

    public int SentinelOf(int resource) => _firstSentinel + resource;

    /// <summary>An operation's slots are those from here up to the next operation's: first its seats, then its arcs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FirstSlot(int operation) => _firstSlots[operation];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Slots Of(int operation) => Exist ? new(_firstSlots[operation], _firstSlots[operation + 1]) : default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Slots SeatsOf(int operation) => Exist ? new(_firstSlots[operation], _seatEnds[operation]) : default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Slots ArcsOf(int operation) => Exist ? new(_seatEnds[operation], _firstSlots[operation + 1]) : default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Owner(int slot) => _slots[slot].Owner;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Previous(int slot) => _slots[slot].Previous;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int slot) => _slots[slot].Next;

    /// <summary>The node that comes before a slot's owner in its sequence.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Predecessor(int slot) => Owner(Previous(slot));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Successor(int slot) => Owner(Next(slot));

    /// <summary>The time that must pass along the sequence of a slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Lag(int slot) => _slots[slot].Lag;

    /// <summary>Changes the lag of the arc that leads to a slot.</summary>
    public void SetLag(int slot, long lag) => _slots[slot].Lag = _slots[Previous(slot)].Lag = lag;

    /// <summary>Takes a seat's slot out of its ring, and puts it after another, or in no ring after <see cref="None"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Move(int slot, int after)
    {
        int previous = Previous(slot), next = Next(slot);
        (_slots[previous].Next, _slots[next].Previous) = (next, previous);

        int before = Next(after);
        (_slots[slot].Previous, _slots[slot].Next) = (after, after == None ? None : before);
        _slots[after].Next = _slots[before].Previous = slot;
        _slots[None].Next = _slots[None].Previous = None;
    }

    private static IEnumerable<Arc> Releases(Network network, Links links, bool mayHold)
    {
        foreach (var job in network.Jobs)
        {
            for (int operation = links.JobSuccessor[links.NodeOf(job)]; links.IsOperation(operation);
                operation = links.JobSuccessor[operation])
            {
                long lag = Math.Max(0, network.ReleaseOf(operation) - network.Outset.JobReady[job.Index]);
                if (lag > 0 || mayHold)
                    yield return new Arc(links.NodeOf(job), operation, lag);
            }
        }
    }

    private void Fill(Arc[] arcs)
    {
        int[] unused = [.. _seatEnds.Items];
        for (int node = 0; node < unused.Length; node++)
        {
            foreach (int slot in SeatsOf(node))
                _slots[slot] = new Slot(node, None, None);
        }
        foreach (var arc in arcs)
        {
            int from = unused[arc.From]++, to = unused[arc.To]++;
            (_slots[from], _slots[to]) = (new Slot(arc.From, None, to, arc.Lag), new Slot(arc.To, from, None, arc.Lag));
        }
    }

    /// <summary>Consecutive slots, for <c>foreach</c>.</summary>
    internal struct Slots(int first, int end)
    {
        public int Current { get; private set; } = first - 1;

        public readonly int First => Current + 1;

        public readonly bool IsEmpty => Current + 1 >= end;

        public readonly Slots Rest => new(First + 1, end);

        public readonly Slots GetEnumerator() => this;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext() => ++Current < end;
    }

    private record struct Slot(int Owner, int Previous, int Next, long Lag = 0);
}
