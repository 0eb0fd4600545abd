using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Relaxes the operations of a window until none changes, always the earliest in the order first.</summary>
/// <remarks>So a circle that cannot hold spins where it is, and is found before it has pushed anything that follows.</remarks>
internal sealed class Settling(Links links, Ties ties, TopologicalOrder order, Heads heads, Knots knots)
{
    /// <summary>How often an arc may send the pass back before it is taken to lie on such a circle.</summary>
    public const int UsualPatience = 10;

    private readonly NodeArray<bool> _isStale = new(order.Count + 1);
    private readonly NodeArray<(int Visits, int Rises, int Falls)> _counts = new(links.NodeCount);
    private int _place;
    private int _next;
    private long _mostPush = long.MaxValue;

    public int Patience { get; set; } = UsualPatience;

    /// <summary>Whether the changes stay on the trail, to be taken back.</summary>
    public bool CanUndo { get; set; }

    /// <param name="mayAdvance">See <see cref="Knots.Relax"/>.</param>
    /// <param name="only">By operation, those to begin with. Null for all.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(bool mayAdvance = true, bool[]? only = null)
    {
        var window = order.Window;
        for (int place = window.First; place < window.End; place++)
            (_isStale[place], _counts[order.Operations[place]]) = (only?[order.Operations[place]] ?? true, default);

        for (_place = window.First; _place < window.End; _place = _next)
        {
            _next = _place + 1;
            if (!_isStale[_place])
                continue;
            _isStale[_place] = false;
            if (!CanUndo)
                knots.Keep();

            // Setups that kept moving up could go on trading places.
            int operation = order.Operations[_place], seen = knots.Trail.Length;
            long end = heads.End[operation];
            knots.Relax(operation, mayAdvance && _counts[operation].Visits++ < 2);
            if (seen < knots.Trail.Length && _mostPush < long.MaxValue)
                knots.LoosenIfPushed(operation, end + _mostPush);
            for (; seen < knots.Trail.Length; seen++)
                Follow(knots.Trail[seen], operation);
        }
        if (!CanUndo)
            knots.Keep();
    }

    /// <summary>Runs so as to upset as little as it can: setters keep their orders, and a limit on waiting goes loose rather than push work further than so much.</summary>
    public void RunGently(long mostPush)
    {
        (_mostPush, knots.KeepsSettersOrders) = (mostPush, true);
        Run();
        (_mostPush, knots.KeepsSettersOrders) = (long.MaxValue, false);
    }

    /// <summary>Times the window from nothing, which gives the earliest schedule of its orders.</summary>
    public void RunAfresh(bool mayAdvance = false, bool ignoresWaits = false)
    {
        foreach (int operation in order.Operations.Items.AsSpan(order.Window.First, order.Window.Length))
        {
            knots.Forget(operation);
            knots.SetLoose(operation, ignoresWaits);
        }
        Run(mayAdvance);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Follow(Knots.OldState old, int relaxed)
    {
        (int node, bool isRise) = (old.Node, knots.IsRise(old));

        // Only a load writes to work that is not in turn, so it is what sends these back.
        int behind = links.MachineSuccessor[node];
        bool isCircle = Spins(links.JobSuccessor[node], isRise) | (!knots.Joins(behind) && Spins(behind, isRise));
        foreach (int slot in ties.Of(node))
            isCircle |= Spins(ties.Successor(slot), isRise);
        if (node > 0 && !knots.IsLoose(node - 1) && (Spins(knots.HeldFor(node), isRise) | Spins(knots.BlockedFor(node), isRise)))
            knots.SetLoose(node - 1, true);
        if (_mostPush < long.MaxValue && knots.Involve(node) && knots.Overwait(node) > _mostPush)
            knots.SetLoose(node - 1, true);
        if (isCircle)
        {
            knots.SetJoins(relaxed, false);
            knots.SetJoins(links.MachineSuccessor[relaxed], false);
        }
        if (knots.Joins(node) != old.State.Joins || (node != relaxed && knots.IsPushed(old)))
        {
            Mark(node);
            Mark(links.MachinePredecessor[node]);
        }
    }

    /// <summary>Makes a node stale. True if it has been pushed from behind too often.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Spins(int node, bool isRise)
    {
        bool goesBack = order.PlaceOf[node] <= _place;

        // An operation that is later than it need be does no harm.
        if (isRise || !goesBack || _counts[node].Falls++ < Patience)
            Mark(node);
        return isRise && goesBack && order.InWindow(node) && ++_counts[node].Rises > Patience;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Mark(int node)
    {
        if (order.InWindow(node))
            (_isStale[order.PlaceOf[node]], _next) = (true, Math.Min(_next, order.PlaceOf[node]));
    }
}
