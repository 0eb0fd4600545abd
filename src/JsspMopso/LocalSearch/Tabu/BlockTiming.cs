using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>The times around a block in one sequence, as <see cref="BlockMoves"/> estimates with them. The JIT compiles the moves for each.</summary>
internal interface IBlockTiming
{
    /// <summary>An operation, with the longest paths that reach and leave it in its other sequences.</summary>
    Stretch Alone(int operation);

    /// <summary>A stretch that would follow an operation, with the time that must pass before its first.</summary>
    Stretch Behind(int operation, int first, Stretch stretch);

    /// <summary>When the sequence would be ready for an operation after a node.</summary>
    long Head(int node, int operation);

    long Tail(int operation, int node);
}

/// <summary>On a machine of a plain network.</summary>
internal readonly struct PlainBlock(Timetable timetable, Tails tails) : IBlockTiming
{
    private readonly NodeArray<long> _end = timetable.Heads.End, _duration = timetable.Heads.Duration, _tail = tails.Tail;
    private readonly NodeArray<int> _predecessor = timetable.Links.JobPredecessor, _successor = timetable.Links.JobSuccessor;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Stretch Alone(int operation) => Stretch.Of(_end[_predecessor[operation]], _duration[operation], _tail[_successor[operation]]);

    public Stretch Behind(int operation, int first, Stretch stretch) => stretch;

    public long Head(int node, int operation) => _end[node];

    public long Tail(int operation, int node) => _tail[node];
}

/// <summary>On any machine, in its working time, where no calendar is left.</summary>
internal readonly struct MachineBlock(Heads heads, Ties ties, Tails tails, Paths paths) : IBlockTiming
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Stretch Alone(int operation)
    {
        var (head, tail) = paths.Around(heads.OptionOf(operation), ties.Of(operation));
        return Stretch.Of(head, heads.Duration[operation], tail);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Stretch Behind(int operation, int first, Stretch stretch) =>
        stretch.After(Timing.GapAfter(heads.SetupKey[operation], heads.OptionOf(first)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Head(int node, int operation) => heads.MachineHead(node, heads.OptionOf(operation));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Tail(int operation, int node) => tails.MachineTail(heads.SetupKey[operation], node);
}

/// <summary>With a resource or among mates. The operations may be on several machines, so all are measured in the working time of one.</summary>
internal readonly struct SideBlock(Timetable timetable, Tails tails, Paths paths, MachineOption measure, bool isInJob) : IBlockTiming
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Stretch Alone(int operation)
    {
        var option = timetable.Heads.OptionOf(operation);
        var (head, tail) = paths.Around(option, timetable.Ties.Of(operation));
        head = Timing.Max(head, timetable.Heads.MachineHead(timetable.Links.MachinePredecessor[operation], option));
        tail = Timing.Max(tail, tails.MachineTail(option.SetupKey, timetable.Links.MachineSuccessor[operation]));
        return Stretch.Of(Measured(Timing.StartTime(head, option)), option.Duration, -Measured(Timing.EndTime(-tail, option)));
    }

    public Stretch Behind(int operation, int first, Stretch stretch) => stretch.After(LagAfter(operation));

    public long Head(int node, int operation) => Measured(timetable.Heads.End[node] + LagAfter(node));

    public long Tail(int operation, int node) => -Measured(-tails.Tail[node] - LagAfter(operation));

    private long LagAfter(int node) => isInJob ? timetable.Heads.LagAfter[node] : 0;

    private long Measured(long time) => Timing.WorkTime(time, measure);
}
