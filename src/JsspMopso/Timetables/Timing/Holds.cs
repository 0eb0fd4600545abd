using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Idle time on purpose: for each open operation, a time before which it does not start though all else would let it.</summary>
/// <remarks>A hold is the lag of an arc from the job's sentinel, so the timing knows nothing of it.</remarks>
internal sealed class Holds(Network network, Ties ties, TopologicalOrder order, Heads heads)
{
    /// <summary>By operation. <see cref="Timing.Never"/> where there is none.</summary>
    public long[] Times { get; } = [.. Enumerable.Repeat(Timing.Never, network.OperationCount)];

    /// <summary>By operation, what it waits for without a hold. That shares the arc.</summary>
    public long[] Releases { get; } = [.. Enumerable.Range(0, network.OperationCount).Select(network.ReleaseOf)];

    /// <summary>Holds just those operations that the graph, which has a schedule's orders, would otherwise run sooner than that does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void KeepIdleTimeOf(ScheduleView schedule)
    {
        foreach (int operation in order.Operations.Items.AsSpan(0, order.Count))
        {
            Note(operation, Timing.Never);
            heads.Retime(operation);
            if (heads.End[operation] >= schedule.Ends[operation])
                continue;
            Note(operation, schedule[network.Shop.Operations[operation]].Start);
            heads.Retime(operation);
        }
    }

    /// <summary>Sets a hold, and leaves the timing to the caller.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Note(int operation, long time)
    {
        int slot = ties.ArcsOf(operation).First;
        Times[operation] = time;
        ties.SetLag(slot, Timing.Max(0, Timing.Max(time, Releases[operation]) - heads.End[ties.Predecessor(slot)]));
    }
}
