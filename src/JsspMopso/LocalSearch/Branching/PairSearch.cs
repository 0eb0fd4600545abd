using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Orders pairs of operations by backtracking, within deadlines that beat a schedule, trying that schedule's order first.</summary>
/// <remarks>
/// It turns first to the pairs with the least room and the most failures, and restarts often (Grimes, Hebrard and Malapert, 2009).
/// That suits open shops, where any one move upsets a tight packing. It keeps each operation's machine, works on the common clock,
/// and knows of no setups, fixed places or resources that have peers, so what it finds is timed again by a draft.
/// </remarks>
internal sealed class PairSearch(Timetable timetable) : ISearch
{
    // Early restarts let the failures steer the choice of pairs. Later, longer ones can finish a proof.
    private const double FirstFailures = 64, Growth = 1.2;

    // What was learnt from failures ends with the flight, so flights are long.
    private const double NodesPerEffort = 100;

    // Each step looks at all the pairs.
    private const int MostOperations = 500;

    private readonly Network _network = timetable.Network;
    private readonly TimeWindows _windows = new(timetable.Network.OperationCount);
    private readonly ListDraft _draft = new(timetable.Shop);
    private readonly int[] _open = [.. timetable.Network.Open];
    private readonly long[] _deadlines = new long[timetable.Network.Jobs.Length];
    private readonly long[] _guide = new long[timetable.Network.OperationCount];
    private readonly Stack<((int, int) Mark, int Pair, int Follower)> _decisions = [];
    private long _lastStep;

    private enum Outcome
    {
        Found,
        GaveUp,
        Impossible,
    }

    public static Engine Engine { get; } = new("pairs", Gait.Lists)
    {
        CanSearch = problem => problem is { IsAtMaxima: true, Network: { MovesByJob: false, OpenCount: <= MostOperations } },
        Merit = problem => Problem.Odds(
            Math.Pow(problem.Makeup.Mates, 2) * (1 - problem.Makeup.Waste) * (1 - problem.Makeup.Flexibility) * (1 - problem.Makeup.Pools)),
        StepsPerSecond = network => 2e7 / network.OpenCount,
        StepsPerEffort = _ => NodesPerEffort,
        Create = (timetable, _) => new PairSearch(timetable),
    };

    public void Improve(SearchContext context, int effort)
    {
        Load(timetable.View);
        context.Aim.SetDeadlines(timetable.View, context.Evaluator, _deadlines);
        foreach (ref long deadline in _deadlines.AsSpan())
            deadline = _network.Clock.At(deadline);
        _lastStep = context.Steps + (long)(NodesPerEffort * effort);

        // The deadlines ask for a gain of one tick. While gains come easily, more is asked for.
        var root = _windows.Mark;
        long extra = _network.MeanDuration / 8;
        for (double failures = FirstFailures; context.Steps < _lastStep && !context.ShouldStop; _windows.BackTo(root))
        {
            var outcome = TryDeadlines(extra) ? Search((long)failures, context) : Outcome.Impossible;
            if (outcome == Outcome.Impossible && extra == 0)
                return;
            if (outcome == Outcome.Found)
                Adopt(context);
            failures = outcome == Outcome.GaveUp ? failures * Growth : failures;
            extra = outcome == Outcome.Found ? Math.Min(2 * extra + 1, _network.MeanDuration) : extra / 2;
        }
    }

    private void Load(ScheduleView schedule)
    {
        _windows.Clear();
        _draft.ChooseAsIn(schedule);
        foreach (int operation in _open)
        {
            _guide[operation] = _network.Clock.At(schedule.Ends[operation]) - DurationOf(operation);
            _windows.Earliest[operation] = _network.Clock.At(_network.EarliestStart(schedule.OptionOf(operation)));
            _windows.Latest[operation] = _network.Clock.At(_network.Span.End);
        }
        foreach (var (from, to, lag) in _network.AllArcs())
            _windows.Order(_windows.AddPair(from, DurationOf(from) + lag, to, DurationOf(to)), from);
        for (int later = 0; later < _open.Length; later++)
        {
            foreach (int earlier in _open.AsSpan(0, later))
                Relate(schedule.OptionOf(earlier), schedule.OptionOf(_open[later]));
        }
    }

    private long DurationOf(int operation) => _network.Clock.DurationOf(_network.Options[_draft.Choices[operation]]);

    private void Relate(MachineOption one, MachineOption other)
    {
        int first = one.OperationIndex, second = other.OperationIndex;
        if (_network.AreMates(first, second))
            _windows.AddPair(first, DurationOf(first) + _network.LagAfter(first), second, DurationOf(second) + _network.LagAfter(second));
        else if ((one.OccupiesMachine && other.OccupiesMachine && one.MachineIndex == other.MachineIndex) || ShareSoleResource(one, other))
            _windows.AddPair(first, DurationOf(first), second, DurationOf(second));
    }

    private bool ShareSoleResource(MachineOption one, MachineOption other)
    {
        foreach (int resource in _draft.Wishes.AsSpan(one.FirstSeat, one.Needs.Length))
        {
            if (_network.PeersOf(resource).Length == 1 && _draft.Wishes.AsSpan(other.FirstSeat, other.Needs.Length).Contains(resource))
                return true;
        }
        return false;
    }

    private long LatestStart(int operation) => _deadlines[_network.OptionsOf(operation)[0].JobIndex] - DurationOf(operation);

    private bool TryDeadlines(long extra)
    {
        foreach (int operation in _open)
            _windows.Limit(operation, LatestStart(operation) - extra);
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
            _draft.Keys[operation] = _guide[operation] = _windows.Earliest[operation];
            gain = Math.Min(gain, LatestStart(operation) - _guide[operation]);
        }
        foreach (ref long deadline in _deadlines.AsSpan())
            deadline -= Math.Min(gain, TimeRange.MaxTime) + 1;
        _draft.TryPlace();
        context.Offer(_draft.View);
    }
}
