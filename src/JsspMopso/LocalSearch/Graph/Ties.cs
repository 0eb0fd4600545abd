using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>The sequences that operations sit in besides their job's and their machine's.</summary>
/// <remarks>
/// An operation has a slot for each. A resource's work is a ring of slots through a sentinel, as a machine's is of nodes. A wait
/// for another job's step is a sequence of two slots that never changes. So all that holds an operation up is the slots before its own.
/// </remarks>
internal sealed class Ties
{
    /// <summary>By seat, the resource that is held.</summary>
    public readonly int[] Held;

    private readonly Links _links;
    private readonly NodeArray<int> _firstSlots;
    private readonly NodeArray<int> _seatEnds;
    private readonly NodeArray<Slot> _slots;
    private readonly int _firstSentinel;

    public Ties(Shop shop, Links links)
    {
        (_links, Held, Exist) = (links, [.. shop.Outset.Held], shop.HasTies);
        (_firstSlots, _seatEnds) = (new(Exist ? links.OperationCount + 1 : 0), new(Exist ? links.OperationCount : 0));
        foreach (var operation in Exist ? shop.Operations : [])
        {
            _seatEnds[operation.Index] = _firstSlots[operation.Index] + operation.Seats.GetOffsetAndLength(shop.SeatCount).Length;
            _firstSlots[operation.Index + 1] = _seatEnds[operation.Index] + operation.After.Length + operation.Awaiting.Length;
        }

        _firstSentinel = Exist ? _firstSlots[links.OperationCount] : 0;
        None = _firstSentinel + shop.Resources.Length;
        _slots = new(None + 1);
        _slots[None] = new Slot { Owner = links.None, Previous = None, Next = None };
        foreach (var resource in shop.Resources)
            _slots[SentinelOf(resource.Index)].Owner = links.NodeOf(resource);
        if (Exist)
            TieWaits(shop);
    }

    /// <summary>Whether the shop has any. If not, no slot may be asked for.</summary>
    public bool Exist { get; }

    /// <summary>The neighbour of a slot that is in no sequence, or at the end of a wait's.</summary>
    public int None { get; }

    public int SentinelOf(int resource) => _firstSentinel + resource;

    /// <summary>An operation's slots are those from here up to the next operation's: first its seats, then its waits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FirstSlot(int operation) => _firstSlots[operation];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Slots Of(int operation) => Exist ? new(_firstSlots[operation], _firstSlots[operation + 1]) : default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Slots SeatsOf(int operation) => Exist ? new(_firstSlots[operation], _seatEnds[operation]) : default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Slots WaitsOf(int operation) => Exist ? new(_seatEnds[operation], _firstSlots[operation + 1]) : default;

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
    public long Wait(int slot) => _slots[slot].Wait;

    public void ClearResources()
    {
        for (int operation = 0; Exist && operation < _links.OperationCount; operation++)
        {
            foreach (int slot in SeatsOf(operation))
                _slots[slot].Previous = _slots[slot].Next = None;
        }
        for (int sentinel = _firstSentinel; sentinel < None; sentinel++)
            _slots[sentinel].Previous = _slots[sentinel].Next = sentinel;
    }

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

    private void TieWaits(Shop shop)
    {
        int[] unused = [.. _seatEnds.Items];
        foreach (var operation in shop.Operations)
        {
            foreach (int slot in SeatsOf(operation.Index))
                _slots[slot].Owner = operation.Index;
            foreach (var awaited in operation.After)
            {
                int from = unused[awaited.Index]++, to = unused[operation.Index]++;
                _slots[from] = new Slot { Owner = awaited.Index, Previous = None, Next = to, Wait = awaited.WaitAfter };
                _slots[to] = new Slot { Owner = operation.Index, Previous = from, Next = None, Wait = awaited.WaitAfter };
            }
        }
    }

    /// <summary>Consecutive slots, for <c>foreach</c>.</summary>
    internal struct Slots(int first, int end)
    {
        public int Current { get; private set; } = first - 1;

        public readonly bool IsEmpty => Current + 1 >= end;

        public readonly Slots GetEnumerator() => this;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext() => ++Current < end;
    }

    private struct Slot
    {
        public long Wait;
        public int Owner;
        public int Previous;
        public int Next;
    }
}
