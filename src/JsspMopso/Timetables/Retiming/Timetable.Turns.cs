using System.Runtime.CompilerServices;

namespace JsspMopso;

// Going through a plan from first to last. All before the window has had its turn, and the window is the step or load that is next.
internal sealed partial class Timetable
{
    /// <summary>One that is not searched. Any step can be held, and a forbidden changeover takes no longer than it really does.</summary>
    public static Timetable ForPlans(Shop shop)
    {
        var timetable = new Timetable(shop, mayHold: true, hasKnots: true);
        timetable.Heads.Knots!.Deters = false;
        timetable.Heads.Knots.KeepsLoads = true;
        return timetable;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MakeNext(ReadOnlySpan<int> load)
    {
        Order.Window = Order.Window with { Length = load.Length };
        for (int i = 0; i < load.Length; i++)
            Order.PlaceOf[Order.Operations[Order.Window.First + i] = load[i]] = Order.Window.First + i;
    }

    /// <summary>Puts the window behind all that has had its turn, in each of its sequences, and times it as one load.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TimeNext()
    {
        var knots = Heads.Knots!;
        var load = Order.Operations.Items.AsSpan(Order.Window.First, Order.Window.Length);
        Edges.LinkByOrder();
        knots.SetJoins(Links.MachineSuccessor[load[^1]], false);
        foreach (int member in load)
            knots.SetJoins(member, member != load[0]);
        foreach (int member in load)
        {
            if (!knots.Joins(member))
                knots.Relax(member);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MoveOn()
    {
        Order.Window = new Window(Order.Window.End, 0);
        Edges.MoveTo(Order.Window.First);
    }

    /// <summary>Takes an operation off its machine, and away from its resources.</summary>
    public void TakeOut(int operation)
    {
        Heads.Knots!.Regroup(operation, Links.MachineSuccessor[operation], joins: false);
        Links.Move(operation, Links.None);
        foreach (int slot in Ties.SeatsOf(operation))
            Ties.Move(slot, Ties.None);
    }

    /// <summary>When its job, its release and its parts would let an operation start, were it next.</summary>
    public long ArrivalOf(int operation)
    {
        // Its first arc is its hold.
        Edges.LinkInJob(operation);
        return Math.Max(Heads.Ready(operation, Ties.ArcsOf(operation).Rest), Network.ReleaseOf(operation));
    }

    /// <summary>Marks the nodes whose times can depend on an operation's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MarkDependents(int operation, bool[] marks)
    {
        marks[Links.JobSuccessor[operation]] = marks[Links.MachineSuccessor[operation]] = true;
        marks[Heads.Knots!.HeldFor(operation)] = marks[Heads.Knots.BlockedFor(operation)] = true;
        foreach (int slot in Ties.Of(operation))
            marks[Ties.Successor(slot)] = true;
    }
}

// A drag makes many edits, and a new timetable for each would take longer than the edit.
internal sealed partial class Network
{
    private Timetable? _spare;

    public Timetable Borrow() => Interlocked.Exchange(ref _spare, null) ?? Timetable.ForPlans(Shop);

    public void GiveBack(Timetable timetable) => _spare = timetable;
}
