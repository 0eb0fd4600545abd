using System.Runtime.CompilerServices;

namespace JsspMopso;

// Changes that also run backwards.
internal sealed partial class Ripple
{
    private int _followed;

    /// <summary>Whether setups look for earlier times wherever a change reaches them, which is thorough but dear.</summary>
    public bool AdvancesSetups { get; set; }

    /// <summary>Times the next node and its load, and queues all on either side that a change may concern.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Relax<TCosts>(TCosts costs)
        where TCosts : struct, ITimeCosts
    {
        var (knots, node) = (_knots!, _wave.Next);
        _wave.Front.Head++;
        _wave.Front.Returns += (int)(_wave.Marks[node] & Mark.Moved);
        _wave.Marks[node] &= ~Mark.Queued;
        _wave.Note(node);
        knots.Relax(node, AdvancesSetups);
        _wave.Reserve(knots.Trail.Length - _followed);
        if ((_wave.Marks[node] & Mark.Costs) != 0)
            _wave.Recost(node, costs.Of(node, _heads.End[node]));
        if ((_wave.Marks[node] & Mark.Fresh) != 0)
            PassOnBothWays(node, -Timing.Never);
        _wave.Marks[node] &= ~Mark.Fresh;

        for (; _followed < knots.Trail.Length; _followed++)
        {
            ref readonly var old = ref knots.Trail[_followed];
            int changed = old.Node;
            if (!_order.InWindow(changed))
                continue;
            if (changed != node)
                _wave.Journal[_wave.Front.Noted++] = new Timed(changed, old.End, old.WorkEnd, _wave.Costs[changed]);
            if (changed != node && (_wave.Marks[changed] & Mark.Costs) != 0)
                _wave.Recost(changed, costs.Of(changed, _heads.End[changed]));
            if (knots.Joins(changed) != old.State.Joins)
            {
                _wave.Enqueue(changed);
                _wave.Enqueue(_links.MachinePredecessor[changed]);
            }
            PassOnBothWays(changed, old.End);
        }
        _wave.Front.OnlyDelaysFrom = _wave.Front.Tail;
        _wave.Front.Timings += 5;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PassOnBothWays(int node, long oldEnd)
    {
        var knots = _knots!;
        _wave.Enqueue(knots.HeldFor(node));
        _wave.Enqueue(knots.BlockedFor(node));
        PassOn(ref _wave, node, _links.JobSuccessor[node], _ties, Timing.Max(oldEnd, _heads.End[node]));

        // The rest of a load has been timed with it.
        if (!knots.Joins(_links.MachineSuccessor[node]))
            _wave.Enqueue(_links.MachineSuccessor[node]);
    }
}
