using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>A schedule that local search can change: an order on each machine, with every operation as early as those orders allow.</summary>
/// <remarks>It is feasible after every call. Not thread-safe.</remarks>
public sealed class ScheduleGraph
{
    private readonly int[] _savedOrder;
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
        Order = new TopologicalOrder(shop, Links);
        Heads = new Heads(shop, Links, Order);
        Edges = new WindowEdges(shop, Links, Order, Heads);
        _savedOrder = new int[Order.Count];
    }

    /// <summary>The shop.</summary>
    public Shop Shop { get; }

    /// <summary>The machines and times as they stand.</summary>
    public ScheduleView View => new(Shop, Heads.Choice.Items, Heads.End.Items);

    internal Links Links { get; }

    internal TopologicalOrder Order { get; }

    internal Heads Heads { get; }

    internal WindowEdges Edges { get; }

    /// <summary>The operation just before this one on its machine, or null. Started operations and steps of no duration have no neighbours.</summary>
    public Operation? MachinePredecessor(Operation operation) => AsOperation(Links.MachinePredecessor[IndexOf(operation)]);

    /// <summary>The operation just after this one on its machine, or null.</summary>
    public Operation? MachineSuccessor(Operation operation) => AsOperation(Links.MachineSuccessor[IndexOf(operation)]);

    /// <summary>Moves the option's operation to the option's machine, and retimes the schedule.</summary>
    /// <param name="option">What to move, and to which machine. That may be the one that it is on.</param>
    /// <param name="after">The operation that it is to follow there, or null for the first place that is open.</param>
    /// <returns>False, with nothing changed, if the operation has started, is there already, or would have to wait for itself.</returns>
    /// <exception cref="ArgumentException"><paramref name="after"/> is not in that machine's order, or an argument belongs to another shop.</exception>
    public bool TryMove(MachineOption option, Operation? after)
    {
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
        for (int operation = 0; operation < Links.OperationCount; operation++)
            Heads.Choose(operation, Shop.Options[schedule.Options[operation]]);
        Order.Sort(Order.Whole, schedule.Ends);
        Links.ClearMachines();
        for (int place = 0; place < Order.Count; place++)
        {
            int operation = Order.Operations[place];
            if (Heads.OptionOf(operation) is { OccupiesMachine: true } option)
                Links.Move(operation, Links.MachinePredecessor[Links.NodeOf(option.Machine)]);
        }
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
        if (after == operation || (after == Links.MachinePredecessor[operation] && option.Index == Heads.Choice[operation]))
            return false;

        var move = _lastMove = Relink(operation, after);
        _oldOption = Heads.Choice[operation];
        Order.Operations.Items.AsSpan(move.FirstPlace..(move.LastPlace + 1)).CopyTo(_savedOrder);
        if (!Order.Repair(move.FirstPlace, move.LastPlace))
        {
            UndoLinks();
            return false;
        }

        Heads.Choose(operation, option);
        Heads.Update(move);
        return _canUndo = true;
    }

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
        Heads.Choose(operation, Shop.Options[_oldOption]);
        _savedOrder.AsSpan(0, last - first + 1).CopyTo(Order.Operations.Items.AsSpan(first));
        Order.NotePlaces(first, last);
    }

    private Operation? AsOperation(int node) => Links.IsOperation(node) ? Shop.Operations[node] : null;

    private int IndexOf(Operation operation)
    {
        Shop.RequireOwn(operation, nameof(operation));
        return operation.Index;
    }
}
