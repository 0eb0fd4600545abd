using System.Numerics;
using System.Runtime.CompilerServices;

namespace JsspMopso;

[Flags]
internal enum Mark : ushort
{
    None = 0,

    /// <summary>One that a circle would pass through. It is 1 so that it can be counted.</summary>
    Moved = 1,
    Queued = 8,

    /// <summary>Disturbed by the move itself, and not yet set off.</summary>
    Waiting = 2,
    Outside = 4,

    /// <summary>What it costs and what follows it are looked at even if its end stays the same.</summary>
    Fresh = 128,

    /// <summary>It may have another setup before it than it had.</summary>
    Relinked = 256,

    /// <summary>The first on its machine beyond the window.</summary>
    Exit = 16,
    Knotted = 32,
    Costs = 64,
    Taken = Queued | Waiting | Outside,
}

/// <summary>What a node's end and cost were before a change.</summary>
internal readonly record struct Timed(int Node, long End, long WorkEnd, double Cost);

/// <summary>The operations that a <see cref="Ripple"/> has still to time, and a journal of those that it has.</summary>
/// <remarks>It is a struct so that the inner loop can work on a copy, which the JIT keeps in registers.</remarks>
internal struct Wave
{
    public readonly NodeArray<Mark> Marks;
    public readonly NodeArray<double> Costs;
    public NodeArray<Timed> Journal;
    public WaveFront Front;

    private readonly NodeArray<int> _queue;
    private readonly NodeArray<long> _ends;
    private readonly NodeArray<long> _workEnds;
    private readonly int _mask;

    public Wave(Links links, Heads heads)
    {
        (Marks, Costs, Journal) = (new(links.NodeCount), new(links.NodeCount), new(0));
        (_ends, _workEnds) = (heads.End, heads.WorkEnd);

        // A tied step that was timed with its piece leaves an entry behind, and may be queued again.
        _mask = (int)BitOperations.RoundUpToPowerOf2(2 * (uint)links.NodeCount) - 1;
        _queue = new(_mask + 1);
    }

    public readonly bool IsEmpty => Front.Head == Front.Tail;

    public readonly bool IsFull => Front.Tail - Front.Head > _mask / 2;

    public readonly int Next => _queue[Front.Head & _mask];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enqueue(int node)
    {
        var mark = Marks[node];
        if ((mark & Mark.Taken) != 0)
            return;
        Marks[node] = mark | Mark.Queued;
        _queue[Front.Tail++ & _mask] = node;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Note(int node) => Journal[Front.Noted++] = new Timed(node, _ends[node], _workEnds[node], Costs[node]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Recost(int node, double cost)
    {
        Front.Added += cost - Costs[node];
        Costs[node] = cost;
    }

    /// <summary>Queues a node.</summary>
    /// <returns>That node if the rest of its job will be timed after it, and else the other that is given.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Cover(int node, int other)
    {
        Enqueue(node);
        return (Marks[node] & (Mark.Outside | Mark.Exit)) == 0 ? node : other;
    }

    /// <summary>If a node is an exit, looks at what it costs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Leave<TCosts>(int node, TCosts costs)
        where TCosts : struct, ITimeCosts
    {
        if ((Marks[node] & Mark.Exit) == 0)
            return;
        Marks[node] &= ~Mark.Queued;
        Note(node);
        Recost(node, costs.OfMachineExit(node));
    }

    /// <summary>Makes room in the journal for so many more entries.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reserve(int entries)
    {
        if (Front.Noted + entries <= Journal.Items.Length)
            return;
        var old = Journal.Items;
        Journal = new(2 * (Front.Noted + entries));
        old.CopyTo(Journal.Items, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Restore()
    {
        var (journal, ends, workEnds, costs) = (Journal, _ends, _workEnds, Costs);
        for (int entry = Front.Noted - 1; entry >= 0; entry--)
        {
            ref readonly var old = ref journal[entry];
            workEnds[old.Node] = old.WorkEnd;
            ends[old.Node] = old.End;
            costs[old.Node] = old.Cost;
        }
    }
}

/// <summary>All of a <see cref="Wave"/> that changes as it spreads.</summary>
internal struct WaveFront
{
    public int Head;
    public int Tail;
    public int Noted;
    public int Timings;

    /// <summary>Up to this place in the queue, there are operations that the move itself has disturbed.</summary>
    public int OriginsEnd;

    /// <summary>From this place in the queue on, all that is left to do can only make work later.</summary>
    public int OnlyDelaysFrom;

    /// <summary>How often moved operations have been timed.</summary>
    public int Returns;

    /// <summary>What the changes of time have added to the cost.</summary>
    public double Added;
}
