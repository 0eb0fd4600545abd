using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace JsspMopso;

/// <summary>Finds the best places for a job's steps among the other work, by backtracking over one step after another.</summary>
/// <remarks>
/// A step that is taken out stays in its route, on no machine. Giving it a place can only push work later, so what the graph then costs is a
/// bound, and a push that comes back to the step itself shows a circle. Steps that hold resources or are fixed stay where they are.
/// </remarks>
internal sealed class JobPlacer(Timetable timetable, Evaluator evaluator) : IJobPlacer
{
    // The places that are tried for a whole job, for each of its steps; and for one step, beyond the time at which it could start.
    private const int PlacesPerStep = 45, LaterPlaces = 3;

    private const int MostReturns = 6;

    // The chance of taking out each job after the second.
    private const double AnotherJobShare = 0.3;

    // Of a tick of the mean completion, against one of the objective. It prefers the places that push less.
    private const double Compactness = 0.2;

    private readonly Network _network = timetable.Network;
    private readonly Links _links = timetable.Links;
    private readonly Heads _heads = timetable.Heads;
    private readonly Knots _knots = timetable.Heads.Knots!;
    private readonly Tails? _tails = evaluator.AllAreMaxima ? timetable.NewTails() : null;
    private readonly long[] _values = new long[evaluator.Objectives.Length];
    private readonly Queue<int> _stale = [];
    private readonly NodeArray<bool> _isStale = new(timetable.Links.NodeCount);
    private readonly Snapshot _current = new(timetable.Shop, evaluator.Objectives.Length);
    private readonly List<Job> _taken = [];
    private readonly List<int> _steps = [];
    private readonly List<(MachineOption Option, int After)> _path = [], _best = [];
    private readonly List<(double Cost, MachineOption Option, int After)> _places = [];
    private SearchContext _context = null!;
    private double _most;
    private double _leastCost;
    private int _placesLeft;

    public double Heat => 0.6;

    public double Begin(SearchContext context)
    {
        double score = context.Offer(timetable.View);
        _current.Take(timetable.View, context.Values, context.Excess);
        return score;
    }

    public double? TryRebuild(double most, SearchContext context)
    {
        TakeOut(context.Stream);
        bool fits = true;
        foreach (var job in _taken)
            fits = fits && TryPutBack(job, most, context);
        double score = fits ? context.Offer(timetable.View) : double.PositiveInfinity;
        if (score <= most)
            _current.Take(timetable.View, context.Values, context.Excess);
        timetable.Load(_current.View);
        return score <= most ? score : null;
    }

    private void TakeOut(SeededRandom random)
    {
        var jobs = _network.Jobs;
        _taken.Clear();
        while (_taken.Count < Math.Min(2, jobs.Length) || (_taken.Count < jobs.Length && random.Chance(AnotherJobShare)))
        {
            if (jobs[random.Next(jobs.Length)] is var job && !_taken.Contains(job))
                _taken.Add(job);
        }
        foreach (var job in _taken)
        {
            foreach (int operation in StepsOf(job))
            {
                int behind = _links.MachineSuccessor[operation];
                _links.Move(operation, _links.None);
                _knots.Regroup(operation, behind, joins: false);
            }
        }
        _heads.Settling!.Patience = _network.OpenCount;
        _heads.Settling.RunAfresh();
        _heads.Settling.Patience = Settling.UsualPatience;
    }

    /// <summary>False, with the graph unfit for use, if no places were found at which the score stays within a limit.</summary>
    private bool TryPutBack(Job job, double most, SearchContext context)
    {
        (_context, _most, _leastCost, _placesLeft) = (context, most, double.MaxValue, PlacesPerStep * StepsOf(job).Count);
        SetDeadlines();
        _best.Clear();
        Place(step: 0, Cost());
        bool fits = _best.Count == _steps.Count;
        foreach (var (option, after) in _best)
            fits = fits && TryPut(option, after);
        _knots.Keep();
        return fits;
    }

    private List<int> StepsOf(Job job)
    {
        _steps.Clear();
        for (int step = _links.JobSuccessor[_links.NodeOf(job)]; _links.IsOperation(step); step = _links.JobSuccessor[step])
        {
            if (_network.SeatsOf(step) == 0 && !_network.IsFixed(step))
                _steps.Add(step);
        }
        return _steps;
    }

    /// <summary>For maxima, the tails show at once when a push has gone too far.</summary>
    private void SetDeadlines()
    {
        if (_tails is null)
            return;
        timetable.Order.Sort(timetable.Order.Whole, _heads.End.Items, _heads.Choice.Items);
        foreach (var job in _network.Jobs)
            _tails.SetDeadline(job, (long)Math.Min(_most + 1, TimeRange.MaxTime) - _context.Aim.OffsetOf(job, evaluator));
        _tails.Sweep(timetable.Order.Count - 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Place(int step, double cost)
    {
        if (step == _steps.Count)
        {
            _leastCost = cost;
            _best.Clear();
            _best.AddRange(_path);
            return;
        }

        int first = _places.Count, kept = _knots.Trail.Length;
        var old = _heads.OptionOf(_steps[step]);
        foreach (var option in _network.OptionsOf(_steps[step]))
            Weigh(option, old, triesAll: step == 0);
        CollectionsMarshal.AsSpan(_places)[first..].Sort((one, other) => one.Cost.CompareTo(other.Cost));
        for (int i = first; i < _places.Count && _places[i].Cost < _leastCost && _placesLeft > 0; i++)
        {
            var (bound, option, after) = _places[i];
            _path.Add((option, after));
            if (TryPut(option, after))
                Place(step + 1, bound);
            _path.RemoveAt(step);
            TakeBack(old, kept);
        }
        _places.RemoveRange(first, _places.Count - first);
    }

    /// <summary>Notes what each place on an option's machine costs: all of them, or those near the time at which the step could start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Weigh(MachineOption option, MachineOption old, bool triesAll)
    {
        int operation = option.OperationIndex, kept = _knots.Trail.Length, later = 0;
        long ready = _heads.StartOf(operation);
        for (int after = option.OccupiesMachine ? _links.NodeOfMachine(option.MachineIndex) : _links.None; triesAll || later < LaterPlaces;)
        {
            int before = _links.MachineSuccessor[after];
            bool isLast = !_links.IsOperation(before);
            bool isPast = !isLast && _links.MachineSuccessor[before] is var next && _links.IsOperation(next) && _heads.End[next] <= ready;
            bool isTooTight = !isLast && _tails is not null && ready + option.Duration + _tails.Tail[before] > 0 && !option.IsInOven;
            if (!isPast && !isTooTight && !_network.IsFixed(before))
            {
                (_placesLeft, _context.Steps) = (_placesLeft - 1, _context.Steps + 1);
                if (TryPut(option, after) && Cost() is var cost && cost < _leastCost)
                    _places.Add((cost * (1 + 1e-9 * _context.Stream.NextDouble()), option, after));
                TakeBack(old, kept);
                later += isLast || _heads.End[before] > ready ? 1 : 0;
            }
            if (isLast)
                return;
            after = before;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Cost()
    {
        evaluator.Evaluate(timetable.View, _values);
        double score = _context.Aim.Score(_values)
            + (_network.Limits.HaveTimes ? _context.BreachPrice * _network.Limits.Lateness(timetable.View) : 0);
        long completions = 0;
        foreach (var job in _network.Jobs)
            completions += timetable.View.Completion(job) - _network.Span.Start;
        return score > _most ? double.MaxValue : score + Compactness * _context.Aim.Weights[0] * completions / _network.Jobs.Length;
    }

    private void TakeBack(MachineOption old, int kept)
    {
        _links.Move(old.OperationIndex, _links.None);
        _heads.Choose(old.OperationIndex, old);
        _knots.Undo(kept);
    }

    /// <summary>Gives a step a place, and follows the push. False if that closes a circle, or passes a tail.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryPut(MachineOption option, int after)
    {
        int operation = option.OperationIndex, followed = _knots.Trail.Length, returns = 0;
        _links.Move(operation, after);
        _heads.Choose(operation, option);
        _knots.SetJoins(operation, option.IsInOven && _links.IsOperation(after) && _heads.StartOf(after) >= _heads.JobReady(operation));
        Disturb(operation);
        Disturb(_links.MachineSuccessor[operation]);

        bool holds = true;
        for (int left = 8 * _network.OpenCount; _stale.TryDequeue(out int node);)
        {
            _isStale[node] = false;
            if (!holds)
                continue;
            _knots.Relax(node, mayAdvance: false);
            returns += node == operation && followed < _knots.Trail.Length ? 1 : 0;
            holds = returns <= MostReturns && --left > 0 && !(_heads.StartOf(node) + _tails?.Tail[node] > 0 && !_network.HasChoices);
            for (; followed < _knots.Trail.Length; followed++)
                Follow(_knots.Trail[followed].Node);
        }
        return holds;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Follow(int node)
    {
        Disturb(_knots.HeldFor(node));
        Disturb(_knots.BlockedFor(node));
        Disturb(_links.JobSuccessor[node]);
        Disturb(_links.MachineSuccessor[node]);
        foreach (int slot in timetable.Ties.Of(node))
            Disturb(timetable.Ties.Successor(slot));
        if (!_heads.OptionOf(node).IsInOven)
            return;

        // A step that no longer fits its load has left it, but still has its time.
        Disturb(node);
        Disturb(_links.MachinePredecessor[node]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Disturb(int node)
    {
        if (!_links.IsOperation(node) || _isStale[node])
            return;
        _isStale[node] = true;
        _stale.Enqueue(node);
    }
}
