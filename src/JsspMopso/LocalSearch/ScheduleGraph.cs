using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>A schedule that local search can change: an order on each machine, with every operation as early as those orders allow.</summary>
/// <remarks>It can be carried out after every call, though it may have <see cref="Schedule.Breaches"/>. Not thread-safe.</remarks>
public sealed class ScheduleGraph
{
    private (MachineOption Option, int After, Relinking Places) _beforeMove;
    private bool _canUndo;

    /// <summary>Makes a graph with the machines and order of a schedule.</summary>
    public ScheduleGraph(Schedule schedule)
        : this(new Timetable(schedule))
    {
    }

    internal ScheduleGraph(Timetable timetable) => Timetable = timetable;

    /// <summary>The shop.</summary>
    public Shop Shop => Network.Shop;

    /// <summary>The machines and times as they stand.</summary>
    public ScheduleView View => Timetable.View;

    internal Timetable Timetable { get; }

    private Network Network => Timetable.Network;

    private Links Links => Timetable.Links;

    private Ties Ties => Timetable.Ties;

    private Sequences Sequences => Timetable.Sequences;

    private TopologicalOrder Order => Timetable.Order;

    private Heads Heads => Timetable.Heads;

    // Searches in windows never undo a move here, and theirs are the shops where memory counts.
    private Saved BeforeMove => field ??= new Saved(new int[Order.Count], new long[Links.NodeCount], new long[Network.Pauses ? Links.NodeCount : 0]);

    /// <summary>The operation just before this one on its machine, or null. Started work, steps of no duration and work on an unlimited machine have none.</summary>
    public Operation? MachinePredecessor(Operation operation) => AsOperation(Links.MachinePredecessor[IndexOf(operation)]);

    /// <summary>The operation just after this one on its machine, or null.</summary>
    public Operation? MachineSuccessor(Operation operation) => AsOperation(Links.MachineSuccessor[IndexOf(operation)]);

    /// <summary>Moves the option's operation to the option's machine, and retimes the schedule.</summary>
    /// <remarks>It keeps its resources where they suit the option, and takes its turn with them as its new place allows. Its group keeps its order.
    /// In an oven it joins the load before it, if it fits.</remarks>
    /// <param name="option">What to move, and to which machine. That may be the one that it is on.</param>
    /// <param name="after">The operation that it is to follow there, or null for the first place that is open. An unlimited machine has no places.</param>
    /// <returns>False, with nothing changed, if the operation has started, is there already, is frozen or would pass frozen work, or would have to wait for itself.</returns>
    /// <exception cref="ArgumentException"><paramref name="after"/> is not in that machine's order, or an argument belongs to another shop.</exception>
    /// <exception cref="InvalidInputException">The shop has <see cref="Shop.SameOrder"/>, which a move of one operation would break.</exception>
    public bool TryMove(MachineOption option, Operation? after)
    {
        _canUndo = false;
        if (Network.MovesByJob)
            throw new InvalidInputException(
                "A local search that moves single operations cannot keep the jobs in one order (sameOrder). Use a built-in one.");
        int operation = IndexOf(option.Operation);
        if (after is not null && !Network.TakesTurns(option.MachineIndex) && Heads.OptionOf(IndexOf(after)).Machine == option.Machine)
            after = null;
        if (after is not null && (Links.MachinePredecessor[IndexOf(after)] == Links.None || Heads.OptionOf(after.Index).Machine != option.Machine))
            throw new ArgumentException(
                $"Cannot move {option.Operation} after {after}, which is not in the order of '{option.Machine}'.", nameof(after));
        return Network.IsOpen(operation) && TryMove(operation, option, after?.Index ?? Links.NodeOfMachine(option.MachineIndex));
    }

    /// <summary>Takes back the move just made.</summary>
    /// <exception cref="InvalidOperationException">The last call was not a successful <see cref="TryMove(MachineOption, Operation?)"/>.</exception>
    public void Undo()
    {
        if (!_canUndo)
            throw new InvalidOperationException("There is no move to undo.");
        _canUndo = false;
        Heads.Knots?.Undo();
        BeforeMove.Ends.AsSpan().CopyTo(Heads.End.Items);
        BeforeMove.WorkEnds.AsSpan().CopyTo(Heads.WorkEnd.Items);
        UndoLinks();
    }

    /// <summary>A copy of the schedule as it stands.</summary>
    public Schedule ToSchedule() => View.ToSchedule();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryMove(int operation, MachineOption option, int after)
    {
        _canUndo = false;
        after = option.OccupiesMachine ? after : Links.None;
        if (after == operation || (after == Links.MachinePredecessor[operation] && option.Index == Heads.Choice[operation]) || Links.UpsetsFixed(operation, after))
            return false;

        Sequences.Begin();
        Sequences.Release(Heads.OptionOf(operation));
        int oldAfter = Links.MachinePredecessor[operation], oldBefore = Links.MachineSuccessor[operation];
        var move = Timetable.Relink(operation, after);
        _beforeMove = (Heads.OptionOf(operation), oldAfter, move);
        Order.Operations.Items.AsSpan(move.FirstPlace..(move.LastPlace + 1)).CopyTo(BeforeMove.Order);
        if (!Order.Repair(move.FirstPlace, move.LastPlace))
        {
            UndoLinks();
            return false;
        }

        if (Ties.Exist)
            SeatByOrder(option);
        Heads.Choose(operation, option);
        Heads.End.Items.AsSpan().CopyTo(BeforeMove.Ends);
        Heads.WorkEnd.Items.AsSpan(0, BeforeMove.WorkEnds.Length).CopyTo(BeforeMove.WorkEnds);
        if (Heads.Knots is { } knots)
        {
            knots.Keep();
            knots.Regroup(operation, oldBefore, joins: true);
            SettleAfresh();
        }
        else
        {
            Heads.Sweep(move.FirstPlace);
        }
        return _canUndo = true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UndoLinks()
    {
        var (option, after, (first, last)) = _beforeMove;
        Links.Move(option.OperationIndex, after);
        Sequences.Undo();
        Heads.Choose(option.OperationIndex, option);
        BeforeMove.Order.AsSpan(0, last - first + 1).CopyTo(Order.Operations.Items.AsSpan(first));
        Order.NotePlaces(first, last);
    }

    private void SettleAfresh()
    {
        var settling = Heads.Settling!;
        settling.CanUndo = true;
        if (Network.HasBackArcs)
            settling.RunAfresh();
        settling.Run();
        settling.CanUndo = false;
    }

    /// <summary>Joins each resource's order where the topological order has the operation, which can close no cycle.</summary>
    private void SeatByOrder(MachineOption option)
    {
        int operation = option.OperationIndex;
        bool keepsCrew = Timetable.CrewSuits(option);
        for (int need = 0; need < option.Needs.Length; need++)
        {
            int resource = keepsCrew ? Ties.Held[option.FirstSeat + need] : option.AnyCrew[need], after = Ties.SentinelOf(resource);
            while (Order.PlaceOf[Ties.Successor(after)] < Order.PlaceOf[operation])
                after = Ties.Next(after);
            Sequences.Seat(option, need, resource, after);
        }
    }

    private Operation? AsOperation(int node) => Links.IsOperation(node) ? Shop.Operations[node] : null;

    private int IndexOf(Operation operation)
    {
        Shop.RequireOwn(operation, nameof(operation));
        return operation.Index;
    }

    private sealed record Saved(int[] Order, long[] Ends, long[] WorkEnds);
}
