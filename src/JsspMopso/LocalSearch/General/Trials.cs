using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>One step of annealing: draws a move, applies it, follows it, and keeps it or takes it back.</summary>
internal sealed class Trials
{
    public const int PerBatch = 16;

    /// <summary>The <see cref="Work"/> of a trial in a window.</summary>
    public const int UsualWork = 24;

    // In timings of one operation: the work of drawing a move, and of placing one step.
    private const int WorkToDraw = 6, WorkToPlace = 4;

    // Some schedules are good only by several changes at once. Only among so few operations is there a fair chance of hitting on them.
    private const int OperationsForSeveralMoves = 4;

    private readonly Timetable _timetable;
    private readonly Costs _costs;
    private readonly Prices _prices;
    private readonly Mover _mover;
    private readonly Ripple _ripple;
    private readonly Placer _placer;
    private readonly Shifts _shifts;
    private readonly KnotMoves? _knots;
    private readonly Holding? _holding;
    private readonly MoveShares _shares;
    private Scope _scope;
    private double _score;
    private double _excess;
    private long _otherWork;

    public Trials(Timetable timetable, Evaluator evaluator, Costs costs, Prices prices)
    {
        (_timetable, _costs, _prices) = (timetable, costs, prices);
        _mover = new Mover(timetable);
        _ripple = _mover.Ripple;
        _placer = new Placer(timetable, _mover, costs);
        _shifts = new Shifts(timetable, _mover, _placer);
        _knots = timetable.Network.HasKnots ? new KnotMoves(timetable, _ripple) : null;
        _holding = timetable.Holds is null ? null : new Holding(timetable, _mover, costs.Declared, evaluator.BestEnds);
        _shares = new MoveShares([.. MoveKind.In(timetable)]);
    }

    public Thermostat Thermostat { get; } = new();

    /// <summary>All that has been done so far, in timings of one operation. It needs no clock.</summary>
    public long Work => _otherWork + _ripple.Timings + WorkToPlace * _placer.Placings;

    public MoveShares Shares => _shares;

    public void Begin(Scope scope)
    {
        _scope = scope;
        _ripple.AdvancesSetups = scope == Scope.InFull;
        _placer.Ranks?.Begin();
        _holding?.Begin();
        _shares.Begin(isInWindows: scope == Scope.Windows);
        Thermostat.Begin();
    }

    /// <summary>Takes note of the timetable's window as it stands.</summary>
    public void Open(SearchContext context)
    {
        _placer.Ranks?.Spread();
        _costs.Declared.Open();
        _ripple.Open(new Prices.OfTimes(_prices));
        if (_scope == Scope.InFull)
            (_score, _excess) = (context.Offer(_timetable.View), context.Excess);
    }

    /// <summary>Moves of one kind come in batches, which the processor predicts better.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Try(ReadOnlySpan<int> operations, SearchContext context)
    {
        var (random, ends) = (context.Stream, _timetable.Heads.End);
        var kind = _shares.Draw(random);
        (long work, double jumps) = (Work, 0);
        _ripple.MovesJobs = kind.Extent != Extent.Step;
        foreach (int operation in operations)
        {
            long end = ends[operation];
            _placer.Added = 0;
            _holding?.ForgetMove();
            bool isKept = TryApply(kind, operation, random) && IsKept(kind, operation, context);
            if (isKept)
                _mover.Keep();
            else
                _mover.TakeBack();
            _placer.Ranks?.EndMove(isKept);
            _costs.Declared.EndMove(isKept);

            double jump = isKept ? 1 + Math.Abs((double)ends[operation] - end) / _timetable.Network.MeanDuration : 0;
            jumps += jump * jump;
        }
        context.Steps += operations.Length;
        _otherWork += WorkToDraw * operations.Length;
        _shares.Credit(jumps, Work - work);
    }

    /// <summary>Holds back each step that uses too much, from first to last. No one move would, as it only passes the excess on.</summary>
    public void MendUse(SearchContext context)
    {
        Open(context);
        for (int left = _timetable.Order.Count;
            left > 0 && !context.ShouldStop && _costs.Declared.FirstInExcess() is { } operation; left--)
        {
            _mover.Hold(operation, Math.Min(_costs.Declared.EndOfExcess(operation) ?? Timing.Never, _timetable.Network.LatestHold));
            if (!_ripple.TryFollow(new Prices.OfTimes(_prices), double.MaxValue, double.MaxValue))
            {
                _mover.TakeBack();
                return;
            }
            _costs.Declared.Follow(_ripple.Changes);
            _costs.Declared.EndMove(isKept: true);
            _mover.Keep();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryApply(MoveKind kind, int operation, SeededRandom random)
    {
        _mover.CrewLottery = _scope == Scope.InFull && random.Next(3) == 0 ? random : null;
        return kind.Deed switch
        {
            Deed.Regroup => _knots!.TryRegroup(operation),
            Deed.TakeSetter => _knots!.TryTakeSetter(operation, triesAny: _scope == Scope.InFull, random),
            Deed.TurnLimit => _knots!.TryTurnLimit(operation, mayLoosen: _scope == Scope.Windows),
            Deed.Hold => _holding!.TryShift(operation, random),
            _ => TryPlace(kind, operation, random),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryPlace(MoveKind kind, int operation, SeededRandom random)
    {
        if (!(kind.Deed == Deed.Reassign ? _placer.TryReassign(operation, random) : _shifts.TryApply(kind, operation, random)))
            return false;
        if (_scope == Scope.Windows && _timetable is { Network.HasBackArcs: true, HoldsForWaits: true } && random.Next(2) == 0)
            _knots!.TurnLimits(operation);
        _holding?.HoldMoved(random);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsKept(MoveKind kind, int operation, SearchContext context)
    {
        if (_scope == Scope.InFull)
            return IsKeptInFull(context);

        // A limit that costs nothing to keep stays tight.
        bool mustGain = kind.Deed == Deed.TurnLimit && _timetable.Heads.Knots!.IsLoose(operation);
        return IsKeptByTerms(mustGain ? -Thermostat.Rounding : Thermostat.Draw(context.Stream), context.Stream);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsKeptByTerms(double allowance, SeededRandom random)
    {
        double use = _costs.Declared.OfUse;

        // The times can make up for so much. Where later can be better, a delay is no sign that they will not.
        double most = allowance - _placer.Added + use, hopeless = most + _costs.Hope;
        bool isFollowed = hopeless >= 0 && TryFollow(_costs.AreRising ? most : hopeless, hopeless, random);
        if (isFollowed)
            _costs.Declared.Follow(_ripple.Changes);
        double added = _placer.Added + _ripple.Added + (isFollowed ? _costs.Declared.OfUse - use : 0);
        return (isFollowed || added > allowance) && Thermostat.Keeps(added, allowance);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsKeptInFull(SearchContext context)
    {
        var (random, order) = (context.Stream, _timetable.Order);
        while (random.Next(order.Count + OperationsForSeveralMoves) < OperationsForSeveralMoves)
        {
            if (!TryApply(_shares.DrawAny(random), order.Operations[random.Next(order.Count)], random))
                return false;
        }
        if (!TryFollow(double.MaxValue, double.MaxValue, random))
            return false;

        _otherWork += _timetable.Network.Jobs.Length + order.Count / WorkToPlace;
        _score += _excess * context.SteerBreachPrice(isBreached: _excess > 0);
        double allowance = Thermostat.Draw(random), score = context.Offer(_timetable.View, hopeless: _score + allowance);
        if (double.IsPositiveInfinity(score) || !Thermostat.Keeps(score - _score, allowance))
            return false;
        if (context.Excess < _excess)
            _holding?.NoteHelp();
        (_score, _excess) = (score, context.Excess);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryFollow(double most, double hopeless, SeededRandom random)
    {
        if (!_ripple.TryFollow(new Prices.OfTimes(_prices), most, hopeless))
            return false;

        // Beside another objective, putting work off is a trade like any other, and must not follow every move.
        if (_holding is null || _costs.AreRising || (_costs.AreSeveral && random.Next(2) == 0))
            return true;
        _holding.PutOff();
        return _ripple.TryFollow(new Prices.OfTimes(_prices), most, hopeless);
    }
}
