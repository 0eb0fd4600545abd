using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Fills a draft by a key for each operation, under every rule: groups, waits for other jobs, resources, frozen work and one order of jobs.</summary>
/// <remarks>Once its buffers have grown, it allocates nothing.</remarks>
internal sealed class OrderedPlacer(Shop shop)
{
    private readonly PriorityQueue<Operation, (double Key, int Index)> _open = new();
    private readonly List<Operation> _opened = [];
    private readonly List<ScheduledOperation> _arrived = [];
    private readonly Operation?[] _followers = new Operation?[shop.Operations.Length];
    private readonly Operation?[] _lastOnMachine = new Operation?[shop.Machines.Length];
    private readonly bool[] _awaitsTurn = new bool[shop.Operations.Length];
    private readonly double[] _dealt = new double[shop.Operations.Length];

    /// <summary>By operation: lower goes first.</summary>
    public double[] Keys { get; } = new double[shop.Operations.Length];

    /// <summary>By operation, the index of its option.</summary>
    public int[] Choices { get; } = new int[shop.Operations.Length];

    /// <summary>With <see cref="Shop.SameOrder"/>, the jobs' indices from first to last.</summary>
    public int[] Jobs { get; } = new int[shop.Jobs.Length];

    /// <summary>The operations' indices, in the order in which they were last placed.</summary>
    public List<int> Placed { get; } = [];

    /// <summary>Whether a choice stands only for its machine, and the crew that would end the work first there is taken.</summary>
    public bool PicksCrews { get; set; }

    // One order of jobs that can be kept already has the frozen work first.
    private FrozenGate? Gate => field ??= shop.HasFrozenWork && !shop.SameOrder ? new FrozenGate(shop, Choices) : null;

    /// <summary>Takes a position's keys, dealt out again along each machine's list so that the lists have the last word.</summary>
    public void Take(Position position, ScheduleDraft draft)
    {
        position.Keys.CopyTo(Keys, 0);
        draft.Wishes = position.Wishes;
        foreach (var operation in shop.Operations)
            Choices[operation.Index] = position.OptionOf(operation).Index;
        foreach (var machine in shop.Machines)
        {
            int count = 0;
            foreach (var option in position.ChosenOn(machine))
                _dealt[count++] = Keys[option.OperationIndex];
            _dealt.AsSpan(0, count).Sort();
            foreach (var (place, option) in position.ChosenOn(machine).Index())
                Keys[option.OperationIndex] = place == 0 ? _dealt[0] : _dealt[place] = Math.Max(_dealt[place], Math.BitIncrement(_dealt[place - 1]));
        }
        if (shop.SameOrder)
            Take(JobOrders.Near(position, Keys));
    }

    public void Take(JobOrder order)
    {
        order.Jobs.CopyTo(Jobs, 0);
        order.Choices.CopyTo(Choices, 0);
    }

    /// <summary>Always places the open operation with the lowest key. False if the order of jobs cannot be kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryPlaceInOrder(ScheduleDraft draft)
    {
        if (!TryBegin(draft))
            return false;
        while (true)
        {
            foreach (var operation in _opened)
                _open.Enqueue(operation, (Keys[operation.Index], operation.Index));
            if (!_open.TryDequeue(out var next, out _))
                return draft.IsComplete;
            Place(next, draft);
        }
    }

    /// <summary>Settles the earliest conflict, over a machine, a job or a resource, in favour of the lowest key.</summary>
    /// <param name="draft">The draft. The order of jobs must be one that can be kept.</param>
    /// <param name="mayIdle">Whether whatever could start before the earliest end is in conflict, or only what could start first.</param>
    public void PlaceByConflicts(ScheduleDraft draft, bool mayIdle)
    {
        long Deadline(ScheduledOperation work) => mayIdle ? work.End : work.Start + 1;
        for (TryBegin(draft); !draft.IsComplete;)
        {
            foreach (var operation in _opened)
                _open.Enqueue(operation, (draft.JobReady(operation), operation.Index));
            long deadline = long.MaxValue;
            for (int i = 0; i < _arrived.Count; i++)
                deadline = Math.Min(deadline, Deadline(_arrived[i] = draft.Peek(_arrived[i].Option)));

            // Only work that has arrived by then can be in the conflict, which spares a large shop from looking at all its jobs.
            while (_open.TryPeek(out _, out var arrival) && arrival.Key <= deadline)
            {
                _arrived.Add(draft.Peek(shop.Options[Choices[_open.Dequeue().Index]]));
                deadline = Math.Min(deadline, Deadline(_arrived[^1]));
            }

            var first = _arrived.MinBy(Deadline);
            var chosen = _arrived.Where(work => work == first || (work.Start < deadline && Compete(work.Option, first.Option))).MinBy(work => Keys[work.Operation.Index]);
            _arrived.Remove(chosen);
            Place(chosen.Operation, draft);
        }
    }

    private static bool Compete(MachineOption one, MachineOption other) => one.JobIndex == other.JobIndex
        || (one.MachineIndex == other.MachineIndex && one.OccupiesMachine && other.OccupiesMachine)
        || one.Needs.Any(need => other.Needs.Any(rival => rival == need || rival.Any(need.Contains)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryBegin(ScheduleDraft draft)
    {
        Placed.Clear();
        Gate?.Clear();
        _arrived.Clear();
        _open.Clear();
        _opened.Clear();
        if (shop.SameOrder && !TryQueueJobs())
            return false;
        foreach (var job in shop.Jobs)
            draft.AddOpen(job, _opened);
        HoldBack();
        return true;
    }

    /// <summary>Lines each machine's work up in the order of jobs. False if a job would come twice, or pass started work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryQueueJobs()
    {
        Array.Clear(_lastOnMachine);
        foreach (int job in Jobs)
        {
            foreach (var operation in shop.Jobs[job].Operations)
            {
                var option = shop.Options[Choices[operation.Index]];
                var previous = option.OccupiesMachine ? _lastOnMachine[option.MachineIndex] : null;
                if (previous is not null && JobOrder.CannotFollow(previous, operation))
                    return false;
                (_followers[operation.Index], _awaitsTurn[operation.Index]) = (null, previous is { StartedAt: null });
                if (previous is not null)
                    _followers[previous.Index] = operation;
                if (option.OccupiesMachine)
                    _lastOnMachine[option.MachineIndex] = operation;
            }
        }
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Place(Operation operation, ScheduleDraft draft)
    {
        if (PicksCrews)
            Choices[operation.Index] = draft.QuickestTwin(shop.Options[Choices[operation.Index]]).Index;
        draft.Place(shop.Options[Choices[operation.Index]]);
        Placed.Add(operation.Index);
        _opened.Clear();
        draft.AddOpenedBy(operation, _opened);
        Gate?.Pass(operation, _opened);
        HoldBack();
        if (_followers[operation.Index] is not { } follower)
            return;
        _awaitsTurn[follower.Index] = false;
        if (draft.CanPlace(follower))
            _opened.Add(follower);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void HoldBack()
    {
        Gate?.HoldBack(_opened, othersAreOpen: _open.Count + _arrived.Count > 0);
        for (int i = shop.SameOrder ? _opened.Count - 1 : -1; i >= 0; i--)
        {
            if (_awaitsTurn[_opened[i].Index])
                _opened.RemoveAt(i);
        }
    }
}
