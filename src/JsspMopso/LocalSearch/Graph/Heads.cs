using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>The longest path into each node of the graph, held as the earliest end of its operation.</summary>
/// <remarks>A job's sentinel ends when the job is ready, and a machine's or a resource's when its started work is done.</remarks>
internal sealed class Heads
{
    private const int MostOperationsToSweep = 1000;

    public readonly NodeArray<long> End;

    /// <summary>The same in the working time of the node's machine. Without calendars it is the same array.</summary>
    public readonly NodeArray<long> WorkEnd;

    public readonly NodeArray<long> Duration;
    public readonly NodeArray<long> WaitAfter;
    public readonly NodeArray<int> SetupKey;

    /// <summary>By operation, the index of its chosen option.</summary>
    public readonly NodeArray<int> Choice;

    private readonly Links _links;
    private readonly Ties _ties;
    private readonly Crews _crews;
    private readonly NodeArray<WorkCalendar?> _jointCalendars;
    private readonly TopologicalOrder _order;
    private readonly StalePlaces _stale;
    private readonly NodeArray<MachineOption> _options;
    private readonly long[] _savedEnds;
    private readonly bool _isPlain;
    private NodeArray<Change> _changes;
    private int _changeCount;

    public Heads(Shop shop, Links links, Ties ties, TopologicalOrder order)
    {
        (_links, _ties, _order, _crews) = (links, ties, order, shop.Crews);
        _jointCalendars = new(_crews.HaveCalendars ? links.OperationCount : 0);
        (End, Duration, WaitAfter) = (new(links.NodeCount), new(links.NodeCount), new(links.NodeCount));
        (SetupKey, Choice) = (new(links.NodeCount), new(links.OperationCount));
        (_stale, _options, _isPlain) = (new(order), new(links.OperationCount), shop.HasPlainTiming);
        WorkEnd = shop.HasCalendars ? new(links.NodeCount) : End;
        _savedEnds = new long[SweepsToUpdate ? links.OperationCount : 0];

        shop.Outset.Ends.CopyTo(End.Items, 0);
        shop.Outset.Ends.CopyTo(WorkEnd.Items, 0);
        End[links.None] = WorkEnd[links.None] = Timing.Never;
        foreach (var operation in shop.Operations.Where(operation => operation.Next is not null))
            WaitAfter[operation.Index] = operation.WaitAfter;
        foreach (var job in shop.Jobs)
            End[links.NodeOf(job)] = WorkEnd[links.NodeOf(job)] = shop.Outset.JobReady[job.Index];
        foreach (var resource in shop.Resources)
            End[links.NodeOf(resource)] = WorkEnd[links.NodeOf(resource)] = shop.Outset.ResourceFree[resource.Index];
        foreach (var started in shop.Outset.Started.SelectMany(work => work))
            WorkEnd[started.OperationIndex] = Timing.WorkTime(End[started.OperationIndex], started);
        foreach (var machine in shop.Machines)
        {
            int node = links.NodeOf(machine);
            (End[node], SetupKey[node]) = (shop.Outset.MachineFree[machine.Index], shop.Outset.SetupKey[machine.Index]);
            WorkEnd[node] = machine.Calendar?.WorkBefore(End[node]) ?? End[node];
        }
    }

    // A plain sweep costs a fraction as much per operation as following the changes, so it wins until the shop is large.
    private bool SweepsToUpdate => _isPlain && _order.Count <= MostOperationsToSweep;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MachineOption OptionOf(int operation) => _options[operation];

    /// <summary>Gives an operation its option. It must already hold its resources.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Choose(int operation, MachineOption option)
    {
        _options[operation] = option;
        (Choice[operation], Duration[operation], SetupKey[operation]) = (option.Index, option.Duration, option.SetupKey);
        if (_crews.HaveCalendars)
            _jointCalendars[operation] = _crews.CalendarOf(option, _ties.Held);
    }

    /// <summary><see cref="Links.MoveInJob"/>, after which another step may be the last, whose wait does not count.</summary>
    public void MoveInJob(int operation, int after)
    {
        int oldPredecessor = _links.JobPredecessor[operation];
        _links.MoveInJob(operation, after);
        foreach (int node in (ReadOnlySpan<int>)[oldPredecessor, operation, after])
            WaitAfter[node] = _links.IsOperation(node) && _links.IsOperation(_links.JobSuccessor[node]) ? OptionOf(node).WaitAfter : 0;
    }

    /// <summary>The calendar of an operation whose crew works less than its machine does, else null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WorkCalendar? NarrowerCalendar(int operation, MachineOption option) =>
        _crews.HaveCalendars && _jointCalendars[operation] is var joint && joint != option.Calendar ? joint : null;

    /// <summary><see cref="Timing.WorkEnd"/> with the operation's crew.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long WorkEndFrom(long ready, int operation, MachineOption option) => NarrowerCalendar(operation, option) is { } joint
        ? Timing.WorkTime(Timing.End(Timing.StartTime(ready, option), option, joint), option)
        : Timing.WorkEnd(ready, option);

    /// <summary><see cref="Timing.LatestWorkStart"/> with the operation's crew.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LatestWorkStart(long deadline, int operation, MachineOption option) => NarrowerCalendar(operation, option) is { } joint
        ? Timing.WorkTime(Timing.LatestStart(Timing.EndTime(deadline, option), option, joint), option)
        : Timing.LatestWorkStart(deadline, option);

    /// <summary>When all but its machine would let an operation start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long JobReady(int operation)
    {
        int predecessor = _links.JobPredecessor[operation];
        long ready = End[predecessor] + WaitAfter[predecessor];
        foreach (int slot in _ties.Of(operation))
            ready = Timing.Max(ready, End[_ties.Predecessor(slot)] + _ties.Wait(slot));
        return ready;
    }

    /// <summary>The node that sets <see cref="JobReady"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int JobCause(int operation)
    {
        foreach (int slot in _ties.Of(operation))
        {
            if (End[_ties.Predecessor(slot)] + _ties.Wait(slot) == JobReady(operation))
                return _ties.Predecessor(slot);
        }
        return _links.JobPredecessor[operation];
    }

    /// <summary>The same in the working time of an option's machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long JobHead(int operation, MachineOption option) => Timing.WorkTime(JobReady(operation), option);

    /// <summary>In working time: when the machine would be ready for an option that followed the node <paramref name="after"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long MachineHead(int after, MachineOption option) => WorkEnd[after] + Timing.SetupTime(SetupKey[after], option);

    /// <summary>The setup that the node <paramref name="next"/> would need after an operation of a given family.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long SetupBefore(int setupKey, int next) => _links.IsOperation(next) ? Timing.SetupTime(setupKey, OptionOf(next)) : 0;

    /// <summary>How much later an operation's machine is ready for it than its job is. From 0 up, it waits for the machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long MachineLead(int operation)
    {
        int predecessor = _links.MachinePredecessor[operation];
        return _isPlain
            ? End[predecessor] - End[_links.JobPredecessor[operation]]
            : MachineHead(predecessor, OptionOf(operation)) - JobHead(operation, OptionOf(operation));
    }

    /// <summary>In working time: the end that an option would get after the node <paramref name="after"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long WorkEndAfter(int after, int operation, MachineOption option) =>
        WorkEndFrom(Timing.Max(JobHead(operation, option), MachineHead(after, option)), operation, option);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetEnd(int operation, long workEnd, MachineOption option) =>
        (WorkEnd[operation], End[operation]) = (workEnd, Timing.EndTime(workEnd, option));

    /// <summary>Recomputes every end from a place in the order to the end of the window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep(int firstPlace)
    {
        var (order, end, duration) = (_order.Operations, End, Duration);
        var (jobPredecessor, machinePredecessor) = (_links.JobPredecessor, _links.MachinePredecessor);
        int count = _order.Window.End;
        if (!_isPlain)
        {
            for (int place = firstPlace; place < count; place++)
                Retime(order[place]);
            return;
        }

        for (int place = firstPlace; place < count; place++)
        {
            int operation = order[place];
            end[operation] = Timing.PlainEnd(end[jobPredecessor[operation]], end[machinePredecessor[operation]], duration[operation]);
        }
    }

    /// <summary>Has the next <see cref="Update"/> look at a node that a move took a resource's predecessor from.</summary>
    public void MarkStale(int node) => _stale.Add(node);

    /// <summary>Brings the ends up to date after a move, in a way that <see cref="Restore"/> can take back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(Relinking move)
    {
        if (SweepsToUpdate)
        {
            End.Items.AsSpan(0, _savedEnds.Length).CopyTo(_savedEnds);
            Sweep(move.FirstPlace);
        }
        else
        {
            Follow(move);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Restore()
    {
        _savedEnds.AsSpan().CopyTo(End.Items);
        for (int i = 0; i < _changeCount; i++)
            (WorkEnd[_changes[i].Operation], End[_changes[i].Operation]) = (_changes[i].WorkEnd, _changes[i].End);
    }

    /// <summary>Brings the ends up to date after a move, visiting only operations one of whose predecessors changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Follow(Relinking move)
    {
        // Searches in windows never come here, and theirs are the shops where memory counts.
        if (_changes.Items is null)
            _changes = new(_order.Count);

        var stale = _stale;
        stale.Add(move.Operation);
        stale.Add(move.OldSuccessor);
        stale.Add(_links.MachineSuccessor[move.Operation]);
        foreach (int slot in _ties.SeatsOf(move.Operation))
            stale.Add(_ties.Successor(slot));
        int changeCount = 0;
        for (int place = move.FirstPlace; stale.TryTakeFirst(ref place);)
        {
            int operation = _order.Operations[place];
            long oldEnd = End[operation];
            _changes[changeCount++] = new Change(operation, oldEnd, WorkEnd[operation]);
            Retime(operation);
            if (End[operation] == oldEnd)
                continue;
            stale.Add(_links.JobSuccessor[operation]);
            stale.Add(_links.MachineSuccessor[operation]);
            foreach (int slot in _ties.Of(operation))
                stale.Add(_ties.Successor(slot));
        }
        _changeCount = changeCount;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Retime(int operation)
    {
        var option = OptionOf(operation);
        SetEnd(operation, WorkEndAfter(_links.MachinePredecessor[operation], operation, option), option);
    }

    private readonly record struct Change(int Operation, long End, long WorkEnd);
}
