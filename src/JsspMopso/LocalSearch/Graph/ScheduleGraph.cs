using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>A schedule that local search can change: an order on each machine, with every operation as early as those orders allow.</summary>
/// <remarks>It is feasible after every call. Not thread-safe.</remarks>
public sealed class ScheduleGraph
{
    private readonly int[] _savedOrder;
    private readonly int[] _released = new int[SizeLimits.MaxNeeds];
    private Relinking _lastMove;
    private int _oldOption;
    private bool _canUndo;

    /// <summary>Makes a graph with the machines and order of a schedule.</summary>
    public ScheduleGraph(Schedule schedule)
        : this(schedule.Shop) => Load(schedule.View);

    internal ScheduleGraph(Shop shop)
    {
        Shop = shop;
        Links = new Links(shop);
        Ties = new Ties(shop, Links);
        Order = new TopologicalOrder(shop, Links, Ties);
        Heads = new Heads(shop, Links, Ties, Order);
        Edges = new WindowEdges(shop, Links, Ties, Order, Heads);
        Reseating = new Reseating(Links, Ties, Heads);
        _savedOrder = new int[Order.Count];
    }

    /// <summary>The shop.</summary>
    public Shop Shop { get; }

    /// <summary>The machines and times as they stand.</summary>
    public ScheduleView View => new(Shop, Heads.Choice.Items, Heads.End.Items, Ties.Held, Links.MachineSuccessor.Items);

    internal Links Links { get; }

    internal Ties Ties { get; }

    internal Reseating Reseating { get; }

    internal TopologicalOrder Order { get; }

    internal Heads Heads { get; }

    internal WindowEdges Edges { get; }

    /// <summary>The operation just before this one on its machine, or null. Started operations and steps of no duration have no neighbours.</summary>
    public Operation? MachinePredecessor(Operation operation) => AsOperation(Links.MachinePredecessor[IndexOf(operation)]);

    /// <summary>The operation just after this one on its machine, or null.</summary>
    public Operation? MachineSuccessor(Operation operation) => AsOperation(Links.MachineSuccessor[IndexOf(operation)]);

    /// <summary>Moves the option's operation to the option's machine, and retimes the schedule.</summary>
    /// <remarks>It keeps its resources where they suit the option, and takes its turn with them as its new place allows. Its group keeps its order.</remarks>
    /// <param name="option">What to move, and to which machine. That may be the one that it is on.</param>
    /// <param name="after">The operation that it is to follow there, or null for the first place that is open.</param>
    /// <returns>False, with nothing changed, if the operation has started, is there already, is frozen or would pass frozen work, or would have to wait for itself.</returns>
    /// <exception cref="ArgumentException"><paramref name="after"/> is not in that machine's order, or an argument belongs to another shop.</exception>
    /// <exception cref="InvalidInputException">The shop has <see cref="Shop.SameOrder"/>, which a move of one operation would break.</exception>
    public bool TryMove(MachineOption option, Operation? after)
    {
        _canUndo = false;
        if (Shop.SameOrder)
            throw new InvalidInputException("A local search that moves single operations cannot keep the jobs in one order (sameOrder). Use a built-in one.");
        int operation = IndexOf(option.Operation);
        if (after is not null && (Links.MachinePredecessor[IndexOf(after)] == Links.None || Heads.OptionOf(after.Index).Machine != option.Machine))
            throw new ArgumentException($"Cannot move {option.Operation} after {after}, which is not in the order of '{option.Machine}'.", nameof(after));
        return option.Operation.StartedAt is null && TryMove(operation, option, after?.Index ?? Links.NodeOf(option.Machine));
    }

    /// <summary>Takes back the move just made.</summary>
    /// <exception cref="InvalidOperationException">The last call was not a successful <see cref="TryMove(MachineOption, Operation?)"/>.</exception>
    public void Undo()
    {
        if (!_canUndo)
            throw new InvalidOperationException("There is no move to undo.");
        _canUndo = false;
        Heads.Restore();
        UndoLinks();
    }

    /// <summary>A copy of the schedule as it stands.</summary>
    public Schedule ToSchedule() => View.ToSchedule();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Load(ScheduleView schedule)
    {
        _canUndo = false;
        schedule.Held.CopyTo(Ties.Held, 0);
        for (int operation = 0; operation < Links.OperationCount; operation++)
            Heads.Choose(operation, Shop.Options[schedule.Options[operation]]);
        Order.SortAsIn(schedule);
        Links.ClearMachines();
        Ties.ClearResources();
        for (int place = 0; place < Order.Count; place++)
            Append(Heads.OptionOf(Order.Operations[place]));
        Focus(Order.Whole);
    }

    /// <summary>Lets only the operations at some places of the order move, and brings their heads up to date. The heads before must be.</summary>
    internal void Focus(Window window)
    {
        Order.Window = window;
        Edges.MoveTo(window.First);
        Heads.Sweep(window.First);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal bool TryMove(int operation, MachineOption option, int after)
    {
        _canUndo = false;
        after = option.OccupiesMachine ? after : Links.None;
        if (after == operation || (after == Links.MachinePredecessor[operation] && option.Index == Heads.Choice[operation]) || Links.UpsetsFrozen(operation, after))
            return false;

        Reseating.Begin();
        Span<int> neighbours = Shop.HasNeeds ? Release(operation) : [];
        var move = _lastMove = Relink(operation, after);
        _oldOption = Heads.Choice[operation];
        Order.Operations.Items.AsSpan(move.FirstPlace..(move.LastPlace + 1)).CopyTo(_savedOrder);
        if (!Order.Repair(move.FirstPlace, move.LastPlace))
        {
            UndoLinks();
            return false;
        }

        foreach (int neighbour in neighbours)
            Heads.MarkStale(neighbour);
        if (Shop.HasNeeds)
            SeatByOrder(option);
        Heads.Choose(operation, option);
        Heads.Update(move);
        return _canUndo = true;
    }

    /// <summary>Whether an operation is its job's last in the window, or is tied to one beyond it.</summary>
    internal bool LeavesWindow(int operation)
    {
        bool leaves = !Order.InWindow(Links.JobSuccessor[operation]);
        foreach (int slot in Ties.Of(operation))
            leaves |= Links.IsOperation(Ties.Successor(slot)) && !Order.InWindow(Ties.Successor(slot));
        return leaves;
    }

    /// <summary>Whether the resources that an operation holds could stay with it under another option.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool CrewSuits(MachineOption option) =>
        !Shop.HasNeeds || (option.HasSameNeedsAs(Heads.OptionOf(option.OperationIndex)) && Crews.Allows(Shop.Crews.CalendarOf(option, Ties.Held), option));

    /// <summary>Makes a move that is known to close no cycle, without the cost of being able to undo it. The caller retimes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Relinking Move(int operation, int after)
    {
        var move = Relink(operation, after);
        return Order.Repair(move.FirstPlace, move.LastPlace) ? move : throw new InvalidOperationException("A move that was taken to be safe closed a cycle.");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Relinking Relink(int operation, int after)
    {
        int oldPredecessor = Links.MachinePredecessor[operation], oldSuccessor = Links.MachineSuccessor[operation];
        Links.Move(operation, after);
        int place = Order.PlaceOf[operation];
        int first = Math.Min(place, Order.PlaceOf[Links.MachineSuccessor[operation]]);
        return new Relinking(operation, oldPredecessor, oldSuccessor, first, Links.IsOperation(after) ? Math.Max(place, Order.PlaceOf[after]) : place);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UndoLinks()
    {
        var (operation, oldPredecessor, _, first, last) = _lastMove;
        Links.Move(operation, oldPredecessor);
        Reseating.Undo();
        Heads.Choose(operation, Shop.Options[_oldOption]);
        _savedOrder.AsSpan(0, last - first + 1).CopyTo(Order.Operations.Items.AsSpan(first));
        Order.NotePlaces(first, last);
    }

    /// <summary>Puts an operation last in each of its sequences.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Append(MachineOption option)
    {
        int operation = option.OperationIndex;
        if (option.OccupiesMachine)
            Links.Move(operation, Links.MachinePredecessor[Links.NodeOf(option.Machine)]);
        for (int need = 0; need < option.Needs.Length; need++)
            Ties.Move(Ties.FirstSlot(operation) + need, Ties.Previous(Ties.SentinelOf(Ties.Held[option.FirstSeat + need])));
        if (Shop.HasGroups && Links.JobPredecessor[Links.NodeOf(option.Operation.Job)] is var last && last != operation)
            Heads.MoveInJob(operation, last);
    }

    /// <returns>The nodes that followed it with its resources.</returns>
    private Span<int> Release(int operation)
    {
        int count = 0;
        foreach (int slot in Ties.SeatsOf(operation))
            _released[count++] = Ties.Successor(slot);
        Reseating.Release(operation);
        return _released.AsSpan(0, count);
    }

    /// <summary>Joins each resource's order where the topological order has the operation, which can close no cycle.</summary>
    private void SeatByOrder(MachineOption option)
    {
        int operation = option.OperationIndex;
        bool keepsCrew = CrewSuits(option);
        for (int need = 0; need < option.Needs.Length; need++)
        {
            int resource = keepsCrew ? Ties.Held[option.FirstSeat + need] : option.AnyCrew[need], after = Ties.SentinelOf(resource);
            while (Order.PlaceOf[Ties.Successor(after)] < Order.PlaceOf[operation])
                after = Ties.Next(after);
            Reseating.Seat(option, need, resource, after);
        }
    }

    private Operation? AsOperation(int node) => Links.IsOperation(node) ? Shop.Operations[node] : null;

    private int IndexOf(Operation operation)
    {
        Shop.RequireOwn(operation, nameof(operation));
        return operation.Index;
    }
}
