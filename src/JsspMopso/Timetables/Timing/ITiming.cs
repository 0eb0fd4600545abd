using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>What time passes along a graph's arcs, in one direction: forward for heads, or backward for tails. All is in working time.</summary>
/// <remarks>Each is a struct, so the JIT compiles <see cref="LongestPaths"/> for each, and a classic shop pays nothing for what it lacks.</remarks>
internal interface ITiming
{
    /// <summary>The longest path that reaches an operation by any arc but its machine's.</summary>
    long ByJob(int operation);

    long ByMachine(int operation);

    /// <summary>Takes a path that has reached an operation through it.</summary>
    void Run(int operation, long length);
}

/// <summary>The one recurrence behind every head and tail.</summary>
internal static class LongestPaths
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Retime<T>(T timing, int operation)
        where T : struct, ITiming => timing.Run(operation, Timing.Max(timing.ByJob(operation), timing.ByMachine(operation)));

    /// <summary>Retimes the operations of an order from one place up to another, which is left out, in steps of 1 or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Sweep<T>(T timing, NodeArray<int> order, int place, int end, int step)
        where T : struct, ITiming
    {
        // A copy, which the JIT keeps in registers.
        for (var local = timing; place != end; place += step)
            Retime(local, order[place]);
    }
}

/// <summary>The timing of a network that <see cref="Network.IsPlain"/>, which is the same in both directions.</summary>
internal readonly struct PlainTiming(NodeArray<long> lengths, NodeArray<long> durations, NodeArray<int> inJob, NodeArray<int> onMachine) : ITiming
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long ByJob(int operation) => lengths[inJob[operation]];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long ByMachine(int operation) => lengths[onMachine[operation]];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Run(int operation, long length) => lengths[operation] = length + durations[operation];
}

/// <summary>The same forward, for those who must see an end before it is set.</summary>
internal interface IForwardTiming
{
    long WorkEndOf(int operation, long setup);

    /// <returns>The end by the clock.</returns>
    long SetEnd(int operation, long workEnd);
}

/// <summary>The timing of a network in which nothing pauses or overlaps.</summary>
internal readonly struct UnbrokenTiming(Links links, Heads heads, Ties ties) : IForwardTiming
{
    private readonly NodeArray<long> _ends = heads.End, _lags = heads.LagAfter, _durations = heads.Duration;
    private readonly NodeArray<int> _inJob = links.JobPredecessor, _onMachine = links.MachinePredecessor;
    private readonly bool _hasTies = ties.Exist;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long WorkEndOf(int operation, long setup)
    {
        int inJob = _inJob[operation], onMachine = _onMachine[operation];
        long ready = Timing.Max(_ends[inJob] + _lags[inJob], _ends[onMachine] + setup);
        return (_hasTies ? Timing.Max(ready, heads.TiesReady(operation)) : ready) + _durations[operation];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long SetEnd(int operation, long workEnd) => _ends[operation] = workEnd;
}
