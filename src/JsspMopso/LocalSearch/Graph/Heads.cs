using System.Numerics;
using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>The longest path into each node of the graph, held as the earliest end of its operation.</summary>
/// <remarks>A job's sentinel ends when the job is ready, and a machine's when its started work is done.</remarks>
internal sealed class Heads
{
    private const int MostOperationsToSweep = 1000;

    public readonly NodeArray<long> End;
    public readonly NodeArray<long> Duration;
    public readonly NodeArray<long> WaitAfter;
    public readonly NodeArray<int> SetupKey;

    /// <summary>By operation, the index of its chosen option.</summary>
    public readonly NodeArray<int> Choice;

    private readonly Shop _shop;
    private readonly Links _links;
    private readonly TopologicalOrder _order;
    private readonly NodeArray<ulong> _stalePlaces;
    private readonly NodeArray<int> _changed;
    private readonly NodeArray<long> _savedEnds;
    private int _changedCount;

    public Heads(Shop shop, Links links, TopologicalOrder order)
    {
        (_shop, _links, _order) = (shop, links, order);
        (End, Duration, WaitAfter) = (new(links.NodeCount), new(links.NodeCount), new(links.NodeCount));
        (SetupKey, Choice) = (new(links.NodeCount), new(links.OperationCount));
        (_stalePlaces, _changed, _savedEnds) = (new(order.Count / 64 + 1), new(links.NodeCount), new(links.NodeCount));

        shop.Outset.Ends.CopyTo(End.Items, 0);
        End[links.None] = Timing.Never;
        foreach (var operation in shop.Operations.Where(operation => operation.Next is not null))
            WaitAfter[operation.Index] = operation.WaitAfter;
        foreach (var job in shop.Jobs)
            End[links.NodeOf(job)] = shop.Outset.JobReady[job.Index];
        foreach (var machine in shop.Machines)
            (End[links.NodeOf(machine)], SetupKey[links.NodeOf(machine)]) = (shop.Outset.MachineFree[machine.Index], shop.Outset.SetupKey[machine.Index]);
    }

    public MachineOption OptionOf(int operation) => _shop.Options[Choice[operation]];

    public void Choose(int operation, MachineOption option) =>
        (Choice[operation], Duration[operation], SetupKey[operation]) = (option.Index, option.Duration, option.SetupKey);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long JobReady(int operation)
    {
        int predecessor = _links.JobPredecessor[operation];
        return End[predecessor] + WaitAfter[predecessor];
    }

    /// <summary>When the machine would be ready for an option that followed the node <paramref name="after"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long MachineReady(int after, MachineOption option) => Timing.MachineReady(End[after], SetupKey[after], option);

    /// <summary>How much later an operation's machine is ready for it than its job is. From 0 up, it waits for the machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long MachineLead(int operation)
    {
        int predecessor = _links.MachinePredecessor[operation];
        return _shop.HasPlainTiming ? End[predecessor] - End[_links.JobPredecessor[operation]] : MachineReady(predecessor, OptionOf(operation)) - JobReady(operation);
    }

    /// <summary>Recomputes every end from a place in the order to the end of the window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep(int firstPlace)
    {
        var (order, end, duration) = (_order.Operations, End, Duration);
        var (jobPredecessor, machinePredecessor) = (_links.JobPredecessor, _links.MachinePredecessor);
        int count = _order.Window.End;
        if (!_shop.HasPlainTiming)
        {
            for (int place = firstPlace; place < count; place++)
                end[order[place]] = EarliestEnd(order[place]);
            return;
        }

        for (int place = firstPlace; place < count; place++)
        {
            int operation = order[place];
            end[operation] = Timing.PlainEnd(end[jobPredecessor[operation]], end[machinePredecessor[operation]], duration[operation]);
        }
    }

    /// <summary>Brings the ends up to date after three nodes got new machine predecessors, in a way that <see cref="Restore"/> can take back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(int firstPlace, int moved, int oldSuccessor, int newSuccessor)
    {
        // A sweep costs a fraction as much per operation as following the changes, so it wins until the shop is large.
        if (_order.Count <= MostOperationsToSweep)
        {
            _changedCount = -1;
            End.Items.AsSpan().CopyTo(_savedEnds.Items);
            Sweep(firstPlace);
            return;
        }

        MarkStale(moved);
        MarkStale(oldSuccessor);
        MarkStale(newSuccessor);
        FollowChanges(firstPlace);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Restore()
    {
        if (_changedCount < 0)
            _savedEnds.Items.AsSpan().CopyTo(End.Items);
        for (int i = 0; i < _changedCount; i++)
            End[_changed[i]] = _savedEnds[i];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FollowChanges(int firstPlace)
    {
        int changedCount = 0;
        for (int word = firstPlace / 64; word < _stalePlaces.Items.Length; word++)
        {
            for (ulong stale; (stale = _stalePlaces[word]) != 0;)
            {
                _stalePlaces[word] = stale & (stale - 1);
                int place = word * 64 + BitOperations.TrailingZeroCount(stale);
                if (place == _order.Count)
                    break;

                int operation = _order.Operations[place];
                long end = EarliestEnd(operation);
                if (end == End[operation])
                    continue;
                (_changed[changedCount], _savedEnds[changedCount]) = (operation, End[operation]);
                changedCount++;
                End[operation] = end;
                MarkStale(_links.JobSuccessor[operation]);
                MarkStale(_links.MachineSuccessor[operation]);
            }
        }
        _changedCount = changedCount;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MarkStale(int node)
    {
        int place = _order.PlaceOf[node];
        _stalePlaces[place >> 6] |= 1UL << place;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long EarliestEnd(int operation)
    {
        int machinePredecessor = _links.MachinePredecessor[operation];
        if (_shop.HasPlainTiming)
            return Timing.PlainEnd(End[_links.JobPredecessor[operation]], End[machinePredecessor], Duration[operation]);
        var option = OptionOf(operation);
        return Timing.End(Timing.Max(JobReady(operation), MachineReady(machinePredecessor, option)), option);
    }
}
