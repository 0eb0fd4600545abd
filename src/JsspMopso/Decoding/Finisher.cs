using System.Runtime.InteropServices;

namespace JsspMopso;

/// <summary>Applies the rules that a draft cannot while it is being filled: setters, loads that wait, and limits on waiting. Not thread-safe.</summary>
/// <remarks>Orders that were chosen without those limits may not allow them. Steps that are tied together are then placed again as one piece.</remarks>
internal sealed class Finisher(ScheduleDraft draft)
{
    private readonly Network _network = Network.Of(draft.Shop);

    /// <summary>By operation, whether it is to join the load before it even if that must then wait. Null to keep the draft's loads.</summary>
    public bool[]? Joins { get; set; }

    /// <inheritdoc cref="Knots.SetterWishes"/>
    public int[]? SetterWishes { get; set; }

    /// <summary>Whether limits on waiting are passed over, for a search that starts better from a good schedule that misses them.</summary>
    public bool IgnoresWaits { get; set; }

    /// <summary>With knots, the schedule that was last asked for.</summary>
    public ScheduleView Last => Settler.View;

    private Settler Settler => field ??= new Settler(_network);

    private OrderedPlacer Placer => field ??= new OrderedPlacer(draft.Shop);

    private ScheduleDraft Again => field ??= new ScheduleDraft(draft.Shop);

    /// <summary>The complete draft's schedule, in exactly its orders. It may miss a limit on waiting.</summary>
    public ScheduleView InItsOrders() => _network.HasKnots ? Settled(draft, Joins) : draft.View;

    /// <summary>The complete draft's schedule, as near to its orders as the limits on waiting allow.</summary>
    public ScheduleView Finish()
    {
        var schedule = InItsOrders();
        if (!_network.HasKnots || IgnoresWaits || Settler.KeepsWaits())
            return schedule;

        // A load that one piece has begun, and another joins, ties the two together.
        schedule = InPieces(joins: null);
        return Settler.KeepsWaits() || !_network.HasLoads ? schedule : InPieces(new bool[_network.OperationCount]);
    }

    private ScheduleView Settled(ScheduleDraft placed, bool[]? joins)
    {
        (Settler.Knots.SetterWishes, Settler.Knots.IgnoresWaits) = (SetterWishes, IgnoresWaits);
        Settler.Settle(placed.View, CollectionsMarshal.AsSpan(placed.Placed), joins, draft.Holds);
        return Settler.View;
    }

    /// <summary>Each piece takes the turn of its last step, by when all that any of its steps waits for has had its own.</summary>
    private ScheduleView InPieces(bool[]? joins)
    {
        draft.View.Options.CopyTo(Placer.Choices, 0);
        foreach (var (turn, operation) in draft.Placed.Index())
            Placer.Keys[operation] = turn;
        for (int operation = _network.OperationCount - 2; operation >= 0; operation--)
        {
            if (_network.IsTiedToNext(operation))
                Placer.Keys[operation] = Placer.Keys[operation + 1];
        }

        // What is tied to started work has no time to lose.
        for (int operation = 1; operation < _network.OperationCount; operation++)
        {
            if (_network.IsTiedToNext(operation - 1) && (!_network.IsOpen(operation - 1) || Placer.Keys[operation - 1] < 0))
                Placer.Keys[operation] -= _network.OperationCount;
        }
        if (_network.MovesByJob)
            JobOrders.KeptBy(draft.View)!.Jobs.CopyTo(Placer.Jobs, 0);

        Again.Clear();
        Again.Wishes = draft.View.Held;
        Placer.TryPlaceInOrder(Again);
        return Settled(Again, joins);
    }
}
