using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Orders pairs of operations by backtracking, within deadlines that beat a schedule, trying that schedule's order first.</summary>
/// <remarks>
/// It turns first to the pairs with the least room and the most failures, and restarts often (Grimes, Hebrard and Malapert, 2009).
/// That suits open shops, where any one move upsets a tight packing. It keeps each operation's machine and knows of no calendars or
/// setups, nor of resources that have peers, so what it finds is timed again by a draft.
/// </remarks>
internal sealed class PairSearch(Shop shop)
{
    // Early restarts let the failures steer the choice of pairs. Later, longer ones can finish a proof.
    private const double FirstFailures = 64, Growth = 1.2;

    // What was learnt from failures ends with the flight, so flights are long.
    private const double NodesPerEffort = 100;

    private readonly TimeWindows _windows = new(shop.Operations.Length);
    private readonly OrderedPlacer _placer = new(shop);
    private readonly ScheduleDraft _draft = new(shop);
    private readonly int[] _open = [.. shop.Operations.Where(operation => operation.StartedAt is null).Select(operation => operation.Index)];
    private readonly long[] _deadlines = new long[shop.Jobs.Length];
    private readonly long[] _guide = new long[shop.Operations.Length];
    private readonly int[] _wishes = new int[shop.SeatCount];
    private readonly Stack<((int, int) Mark, int Pair, int Follower)> _decisions = [];
    private long _lastStep;

    private enum Outcome
    {
        Found,
        GaveUp,
        Impossible,
    }

    public void Improve(ScheduleView start, SearchContext context)
    {
        Load(start);
        context.Aim.SetDeadlines(start, context.Evaluator, _deadlines);
        _lastStep = context.Steps + (long)(NodesPerEffort * context.Effort);

        // The deadlines ask for a gain of one tick. While gains come easily, more is asked for.
        var root = _windows.Mark;
        long extra = shop.MeanDuration / 8;
        for (double failures = FirstFailures; context.Steps < _lastStep && !context.ShouldStop; _windows.BackTo(root))
        {
            var outcome = TryDeadlines(extra) ? Search((long)failures, context) : Outcome.Impossible;
            if (outcome == Outcome.Impossible && extra == 0)
                return;
            if (outcome == Outcome.Found)
                Adopt(context);
            failures = outcome == Outcome.GaveUp ? failures * Growth : failures;
            extra = outcome == Outcome.Found ? Math.Min(2 * extra + 1, shop.MeanDuration) : extra / 2;
        }
    }

    private void Load(ScheduleView schedule)
    {
        _windows.Clear();
        schedule.Options.AsSpan(0, _guide.Length).CopyTo(_placer.Choices);
        schedule.Held.CopyTo(_wishes, 0);
        foreach (int operation in _open)
        {
            var option = schedule.OptionOf(operation);
            _guide[operation] = schedule.Ends[operation] - option.Duration;
            (_windows.Earliest[operation], _windows.Latest[operation]) = (shop.Outset.EarliestStart(option), shop.Horizon);
        }
        for (int later = 0; later < _open.Length; later++)
        {
            foreach (int earlier in _open.AsSpan(0, later))
                Relate(schedule.OptionOf(earlier), schedule.OptionOf(_open[later]));
        }
    }

    private void Relate(MachineOption one, MachineOption other)
    {
        var (first, second) = (one.Operation, other.Operation);
        bool firstLeads = first.StepsAfter.Contains(second) || first.Awaiting.Contains(second), secondLeads = second.Awaiting.Contains(first);
        bool mustWait = firstLeads || secondLeads || (first.Job == second.Job && first.GroupSteps == second.GroupSteps);
        if (!mustWait && !(one.OccupiesMachine && other.OccupiesMachine && (one.Machine == other.Machine || ShareSoleResource(one, other))))
            return;
        int pair = _windows.AddPair(first.Index, one.Duration + (mustWait ? one.WaitAfter : 0), second.Index, other.Duration + (mustWait ? other.WaitAfter : 0));
        if (firstLeads || secondLeads)
            _windows.Order(pair, firstLeads ? first.Index : second.Index);
    }

    private bool ShareSoleResource(MachineOption one, MachineOption other)
    {
        foreach (int resource in _wishes.AsSpan(one.FirstSeat, one.Needs.Length))
        {
            if (shop.Resources[resource].Peers.Length == 1 && _wishes.AsSpan(other.FirstSeat, other.Needs.Length).Contains(resource))
                return true;
        }
        return false;
    }

    private bool TryDeadlines(long extra)
    {
        foreach (int operation in _open)
        {
            var option = shop.Options[_placer.Choices[operation]];
            _windows.Limit(operation, _deadlines[option.JobIndex] - extra - option.Duration);
        }
        return _windows.Settle();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Outcome Search(long failuresLeft, SearchContext context)
    {
        _decisions.Clear();
        while (_windows.MostPressed(context.Stream) is var (pair, one, other, _))
        {
            var (leader, follower) = _guide[one] <= _guide[other] ? (one, other) : (other, one);
            _decisions.Push((_windows.Mark, pair, follower));
            _windows.Order(pair, leader);
            for (context.Steps++; !_windows.Settle(); context.Steps++)
            {
                if (!_decisions.TryPop(out var wrong))
                    return Outcome.Impossible;
                if (--failuresLeft < 0 || context.Steps > _lastStep || context.ShouldStop)
                    return Outcome.GaveUp;
                _windows.BackTo(wrong.Mark);
                _windows.Order(wrong.Pair, wrong.Follower);
            }
        }
        return Outcome.Found;
    }

    /// <summary>Makes what was found the guide and the mark to beat, and offers it.</summary>
    private void Adopt(SearchContext context)
    {
        long gain = long.MaxValue;
        foreach (int operation in _open)
        {
            var option = shop.Options[_placer.Choices[operation]];
            _placer.Keys[operation] = _guide[operation] = _windows.Earliest[operation];
            gain = Math.Min(gain, _deadlines[option.JobIndex] - _guide[operation] - option.Duration);
        }
        foreach (ref long deadline in _deadlines.AsSpan())
            deadline -= Math.Min(gain, TimeRange.MaxTime) + 1;
        _draft.Clear();
        _draft.Wishes = _wishes;
        _placer.TryPlaceInOrder(_draft);
        context.Offer(_draft.View);
    }
}
