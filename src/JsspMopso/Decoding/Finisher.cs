using System.Runtime.InteropServices;

namespace JsspMopso;

/// <summary>
/// Applies the rules that a draft cannot while it is being filled: setters, loads that wait, limits on waiting and overtime.
/// Not thread-safe.
/// </summary>
/// <remarks>Orders that were chosen without those limits may not allow them. Steps that are tied together are then placed again as one piece.</remarks>
internal sealed class Finisher(ScheduleDraft draft)
{
    private readonly Network _network = Network.Of(draft.Shop);

    /// <summary>By operation, whether it is to join the load before it even if that must then wait. Null to keep the draft's loads.</summary>
    public bool[]? Joins { get; set; }

    /// <summary>Whether limits on waiting are passed over, for a search that starts better from a good schedule that misses them.</summary>
    public bool IgnoresWaits { get; set; }

    private Settler Settler => field ??= new Settler(_network);

    private OrderedPlacer Placer => field ??= new OrderedPlacer(draft.Shop);

    private ScheduleDraft Again => field ??= new ScheduleDraft(draft.Shop);

    /// <summary>The complete draft's schedule, as near to its orders as overtime and the limits on waiting allow.</summary>
    public ScheduleView Finish() => TryOtherMachines() ? Again.Finisher.KeepingWaits() : KeepingWaits();

    private ScheduleView KeepingWaits()
    {
        var schedule = _network.HasKnots ? Settled(draft, Joins) : draft.View;
        if (!_network.HasKnots || IgnoresWaits || Settler.KeepsWaits())
            return schedule;

        // A load that one piece has begun, and another joins, ties the two together.
        schedule = InPieces(joins: null);
        return Settler.KeepsWaits() || !_network.HasLoads ? schedule : InPieces(new bool[_network.OperationCount]);
    }

    private ScheduleView Settled(ScheduleDraft placed, bool[]? joins)
    {
        Settler.Settle(placed.View, CollectionsMarshal.AsSpan(placed.Placed), joins, IgnoresWaits);
        return Settler.View;
    }

    /// <summary>Places the work again, until no step has missed its overtime that could do without. False if none had.</summary>
    private bool TryOtherMachines()
    {
        if (draft.Shop.Overtime.Steps.IsEmpty || !MissedOvertime(draft).Any())
            return false;
        TakeTurns();
        HashSet<Operation> moved = [];
        for (var placed = draft; MissedOvertime(placed).Where(moved.Add).ToList() is [_, ..] missed; placed = Again)
        {
            foreach (var step in missed)
                Placer.Choices[step.Index] = step.Options.Where(option => !option.MayNeedOvertime).MinBy(option => option.Duration)!.Index;
            if (!TryPlaceAgain())
                return false;
        }
        return true;
    }

    private IEnumerable<Operation> MissedOvertime(ScheduleDraft placed) =>
        from step in draft.Shop.Overtime.Steps
        where placed.View.Ends[step.Index] > draft.Shop.Overtime.TooLate && placed.View.OptionOf(step.Index).MayNeedOvertime
        where step.Options.Any(option => !option.MayNeedOvertime)
        select step;

    /// <summary>Each piece takes the turn of its last step, by when all that any of its steps waits for has had its own.</summary>
    private ScheduleView InPieces(bool[]? joins)
    {
        TakeTurns();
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
        TryPlaceAgain();
        return Settled(Again, joins);
    }

    private void TakeTurns()
    {
        draft.View.Options.CopyTo(Placer.Choices, 0);
        foreach (var (turn, operation) in draft.Placed.Index())
            Placer.Keys[operation] = turn;
        if (_network.MovesByJob)
            JobOrders.KeptBy(draft.View)!.Jobs.CopyTo(Placer.Jobs, 0);
    }

    private bool TryPlaceAgain()
    {
        Again.Clear();
        Again.Wishes = draft.View.Held;
        return Placer.TryPlaceInOrder(Again);
    }
}
