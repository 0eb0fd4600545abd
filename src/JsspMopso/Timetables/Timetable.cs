using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>One schedule that can change: an order in each sequence, and the earliest times that those allow. Not thread-safe.</summary>
/// <remarks>A <see cref="Mover"/> applies a move to it, follows that as far as it reaches, and keeps it or takes it back.</remarks>
internal sealed partial class Timetable
{
    public Timetable(Schedule schedule)
        : this(schedule.Shop) => Load(schedule.View);

    /// <param name="shop">The shop.</param>
    /// <param name="mayHold">Whether work may be held back on purpose.</param>
    /// <param name="hasKnots">Whether all work is timed by the <see cref="Knots"/>, even in a network that has none.</param>
    public Timetable(Shop shop, bool mayHold = false, bool hasKnots = false)
    {
        Network = Network.Of(shop);
        Links = new Links(Network);
        Ties = new Ties(Network, Links, mayHold);
        Order = new TopologicalOrder(Network, Links, Ties);
        Heads = new Heads(Network, Links, Ties, Order, hasKnots || Network.HasKnots);
        Edges = new WindowEdges(Network, Links, Ties, Order, Heads);
        Sequences = new Sequences(Network, Links, Ties, Order, Heads);
        Holds = mayHold ? new Holds(Network, Ties, Order, Heads) : null;
    }

    public Shop Shop => Network.Shop;

    public ScheduleView View => new(Shop, Heads.Choice.Items, Heads.End.Items, Ties.Held, Heads.Bookings, Links.MachineSuccessor.Items);

    public Network Network { get; }

    public Links Links { get; }

    public Ties Ties { get; }

    public Sequences Sequences { get; }

    public TopologicalOrder Order { get; }

    public Heads Heads { get; }

    public WindowEdges Edges { get; }

    /// <summary>Null unless work may be held back on purpose.</summary>
    public Holds? Holds { get; }

    /// <summary>Whether a new window tightens each limit on waiting that is kept. If not, it leaves all loose.</summary>
    public bool HoldsForWaits { get; set; } = true;

    public Tails NewTails() => new(Network, Links, Ties, Order, Heads);

    /// <param name="schedule">The schedule.</param>
    /// <param name="order">Its open operations, each after all that it follows. If none are given, they are sorted by time.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ScheduleView schedule, ReadOnlySpan<int> order = default)
    {
        TakeOrders(schedule, order);
        if (Heads.Knots is { } knots)
        {
            // Knots start from the schedule's own times, as its orders alone do not tell its loads and setters.
            knots.Take(schedule);
            foreach (int operation in Network.HasBackArcs ? Order.Operations.Items.AsSpan(0, Order.Count) : [])
                knots.LoosenIfFar(operation, miss: 0);
            Holds?.KeepIdleTimeOf(schedule);
            Heads.Sweep(0);
            return;
        }
        Heads.Sweep(0);
        Holds?.KeepIdleTimeOf(schedule);
    }

    /// <summary><see cref="Load"/> without timing anything.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TakeOrders(ScheduleView schedule, ReadOnlySpan<int> order)
    {
        schedule.Held.CopyTo(Ties.Held, 0);
        for (int operation = 0; operation < Links.OperationCount; operation++)
            Heads.Choose(operation, Network.Options[schedule.Options[operation]]);
        if (order.IsEmpty)
            Order.Sort(Order.Whole, schedule.Ends, schedule.Options);
        order.CopyTo(Order.Operations.Items);
        Order.Window = Order.Whole;
        Edges.MoveTo(0);
        Edges.LinkByOrder();
    }

    /// <summary>Sorts the window by time, after moves that kept no topological order.</summary>
    public void SortWindow()
    {
        Order.Sort(Order.Window, Heads.End.Items, Heads.Choice.Items);
        if (Network.HasOnlyPlainKnots)
            Heads.Knots!.TakeFloors(Order.Operations.Items.AsSpan(Order.Window.First, Order.Window.Length));
        if (Network.HasMates)
            FollowOrder();
    }

    /// <summary>Makes every sequence in the window follow the topological order, and retimes it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FollowOrder()
    {
        Edges.LinkByOrder();
        foreach (int operation in Network.HasLoads ? Order.Operations.Items.AsSpan(Order.Window.First, Order.Window.Length) : [])
            Heads.Knots!.SetJoins(
                operation, Heads.OptionOf(operation).IsInOven && Heads.End[Links.MachinePredecessor[operation]] == Heads.End[operation]);
        Heads.Sweep(Order.Window.First);
    }

    /// <summary>Lets only the operations at some places of the order move, and brings their heads up to date. The heads before must be.</summary>
    public void Focus(Window window)
    {
        Order.Window = window;
        Edges.MoveTo(window.First);
        foreach (int operation in Network.HasBackArcs ? Order.Operations.Items.AsSpan(window.First, window.Length) : [])
            Heads.Knots!.LoosenIfFar(operation, miss: HoldsForWaits ? 0 : -1);
        if (Heads.Settling is { } settling)
            settling.RunGently(Network.HasBackArcs ? Network.MeanDuration / 2 : long.MaxValue);
        else
            Heads.Sweep(window.First);
    }

    /// <summary>Whether an operation is its job's last in the window, is tied to one beyond it, or has a latest end.</summary>
    public bool LeavesWindow(int operation)
    {
        bool leaves = !Order.InWindow(Links.JobSuccessor[operation]);
        foreach (int slot in Ties.Of(operation))
            leaves |= Ties.Successor(slot) is var next && (next == Links.Zero || (Links.IsOperation(next) && !Order.InWindow(next)));
        return leaves;
    }

    /// <summary>Whether the resources that an operation holds could stay with it under another option.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool CrewSuits(MachineOption option) =>
        !Ties.Exist
        || (option.HasSameNeedsAs(Heads.OptionOf(option.OperationIndex)) && Crews.Allows(Network.Crews.CalendarOf(option, Ties.Held), option));

    /// <summary>Makes a move that is known to close no cycle, without the cost of being able to undo it. The caller retimes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Relinking Move(int operation, int after) => Repaired(Relink(operation, after));

    /// <summary>The same in all of an operation's sequences at once. <see cref="Ties.Held"/> must already name its crew.</summary>
    /// <param name="option">How it is to run.</param>
    /// <param name="afters">For each of the <see cref="Sequences"/> that it then has, the spot to follow.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Relinking Move(MachineOption option, ReadOnlySpan<int> afters)
    {
        // Out of all the others first, so that the graph never has an arc that the move does not imply.
        int operation = option.OperationIndex;
        var whole = Relink(operation, Links.None);
        foreach (int slot in Ties.SeatsOf(operation))
            Ties.Move(slot, Ties.None);
        Heads.Choose(operation, option);
        for (int sequence = 0; sequence < Sequences.CountOf(operation); sequence++)
        {
            int spot = Sequences.SpotOf(operation, sequence);
            Sequences.Move(spot, afters[sequence]);
            var (first, last) = Repaired(Between(Sequences.Owner(afters[sequence]), operation, Sequences.Owner(Sequences.Next(spot))));
            whole = new Relinking(Math.Min(whole.FirstPlace, first), Math.Max(whole.LastPlace, last));
        }
        return whole;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Relinking Repaired(Relinking move) =>
        Order.Repair(move.FirstPlace, move.LastPlace)
            ? move
            : throw new InvalidOperationException("A move that was taken to be safe closed a cycle.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Relinking Relink(int operation, int after)
    {
        Links.Move(operation, after);
        return Between(after, operation, Links.MachineSuccessor[operation]);
    }

    /// <summary>The ends of the one new arc, if any, that runs against the order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Relinking Between(int after, int operation, int before)
    {
        int place = Order.PlaceOf[operation];
        return new(Math.Min(place, Order.PlaceOf[before]), Links.IsOperation(after) ? Math.Max(place, Order.PlaceOf[after]) : place);
    }

    /// <summary>Makes every limit on waiting hold that can, by holding work back. <see cref="Knots.Undo"/> takes that back.</summary>
    public void MendWaits()
    {
        Heads.Knots!.Keep();
        foreach (int operation in Order.Operations.Items.AsSpan(0, Order.Count))
            Heads.Knots.SetLoose(operation, false);
        (Heads.Settling!.CanUndo, Heads.Settling.Patience) = (true, 4 * Settling.UsualPatience);
        Heads.Settling.RunGently(mostPush: long.MaxValue);
        (Heads.Settling.CanUndo, Heads.Settling.Patience) = (false, Settling.UsualPatience);
    }
}
