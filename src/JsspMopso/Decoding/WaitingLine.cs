using System.Numerics;

namespace JsspMopso;

/// <summary>The operations waiting for one machine, in a tree whose leaves are the places of its preference list.</summary>
/// <remarks>
/// An operation's deadline is the time before which a rival must start to be in conflict with it: its earliest end if the
/// machine may idle, else just after its earliest start. Nodes hold bounds that ignore setups and calendars; leaves are
/// timed exactly.
/// </remarks>
internal sealed class WaitingLine
{
    /// <summary>The deadline of an empty line.</summary>
    public const long Nobody = -Timing.Never;

    private static readonly Node s_empty = new(Nobody, Nobody, Nobody);

    private readonly Machine _machine;
    private readonly bool _mayIdle;
    private readonly Node[] _tree;
    private readonly int _firstLeaf;

    public WaitingLine(Machine machine, bool mayIdle)
    {
        _machine = machine;
        _mayIdle = mayIdle;
        _firstLeaf = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(1, machine.Options.Length));
        _tree = new Node[2 * _firstLeaf];
        Array.Fill(_tree, s_empty);
    }

    /// <summary>Adds an operation and returns its deadline.</summary>
    public long Add(MachineOption option, Position position, ScheduleDraft draft)
    {
        long ready = draft.JobReady(option.JobIndex), length = _mayIdle ? option.Duration : 1;
        Set(_firstLeaf + position.PlaceOf(option), new Node(ready, ready + length, length));
        return Deadline(option, draft);
    }

    /// <summary>The earliest deadline, just after the machine has been given work.</summary>
    public long EarliestDeadline(Position position, ScheduleDraft draft) => EarliestDeadline(1, Nobody, position, draft);

    /// <summary>Removes and returns the most preferred operation that can start before <paramref name="deadline"/>.</summary>
    public MachineOption TakeMostPreferred(long deadline, Position position, ScheduleDraft draft)
    {
        int leaf = FirstToStartBefore(1, deadline, position, draft);
        Set(leaf, s_empty);
        return position.At(_machine, leaf - _firstLeaf);
    }

    private long EarliestDeadline(int node, long best, Position position, ScheduleDraft draft)
    {
        long free = draft.MachineFree(_machine);
        if (_tree[node].Bound(free) >= best)
            return best;
        if (node >= _firstLeaf)
            return Math.Min(best, Deadline(position.At(_machine, node - _firstLeaf), draft));

        int likelier = _tree[2 * node].Bound(free) <= _tree[2 * node + 1].Bound(free) ? 2 * node : 2 * node + 1;
        return EarliestDeadline(likelier ^ 1, EarliestDeadline(likelier, best, position, draft), position, draft);
    }

    private int FirstToStartBefore(int node, long deadline, Position position, ScheduleDraft draft)
    {
        if (_tree[node].Ready >= deadline)
            return 0;
        if (node >= _firstLeaf)
            return draft.Peek(position.At(_machine, node - _firstLeaf)).Start < deadline ? node : 0;

        int leaf = FirstToStartBefore(2 * node, deadline, position, draft);
        return leaf > 0 ? leaf : FirstToStartBefore(2 * node + 1, deadline, position, draft);
    }

    private long Deadline(MachineOption option, ScheduleDraft draft) => _mayIdle ? draft.EarliestEnd(option) : draft.Peek(option).Start + 1;

    private void Set(int node, Node value)
    {
        for (_tree[node] = value; node > 1; _tree[node /= 2] = value)
            value = value.Least(_tree[node ^ 1]);
    }

    /// <summary>Each field is the least over the leaves below.</summary>
    private readonly record struct Node(long Ready, long ReadyPlusLength, long Length)
    {
        public long Bound(long machineFree) => Math.Max(ReadyPlusLength, machineFree + Length);

        public Node Least(Node other) =>
            new(Math.Min(Ready, other.Ready), Math.Min(ReadyPlusLength, other.ReadyPlusLength), Math.Min(Length, other.Length));
    }
}
