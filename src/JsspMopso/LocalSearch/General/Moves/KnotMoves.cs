namespace JsspMopso;

/// <summary>The moves that leave every order as it is, and concern loads, setters and limits on waiting.</summary>
internal sealed class KnotMoves(Timetable timetable, Ripple ripple)
{
    private readonly Network _network = timetable.Network;
    private readonly Links _links = timetable.Links;
    private readonly Heads _heads = timetable.Heads;
    private readonly Knots _knots = timetable.Heads.Knots!;
    private readonly TopologicalOrder _order = timetable.Order;

    /// <summary>Splits a load before one of its steps, or joins the load that a step leads to the one before.</summary>
    public bool TryRegroup(int operation)
    {
        var (option, after) = (_heads.OptionOf(operation), _links.MachinePredecessor[operation]);
        if (!option.IsInOven || !_order.InWindow(after) || !Network.AreAlike(_heads.OptionOf(after), option))
            return false;
        _knots.SetJoins(operation, !_knots.Joins(operation));
        ripple.DisturbMoved(after);
        ripple.DisturbMoved(operation);
        return true;
    }

    /// <summary>Holds work back to keep a limit on waiting that is missed, or lets one go that holds.</summary>
    public bool TryTurnLimit(int operation, bool mayLoosen)
    {
        if (!_network.IsTiedToNext(operation) || !timetable.HoldsForWaits || !_order.InWindow(operation + 1))
            return false;
        int blocked = _knots.BlockedFor(operation + 1);
        bool isLoose = _knots.IsLoose(operation);
        bool isMissed = _knots.Overwait(operation + 1) > 0 || (_links.IsOperation(blocked) && _knots.TimeBlocked(blocked) > 0);
        if ((_links.IsOperation(blocked) && !_order.InWindow(blocked)) || (isLoose ? !isMissed && mayLoosen : !mayLoosen))
            return false;
        _knots.SetLoose(operation, !isLoose);
        ripple.DisturbMoved(operation);
        ripple.Disturb(operation + 1);
        ripple.Disturb(blocked);
        return true;
    }

    /// <summary>Tightens or loosens the limits of an operation that has moved. Past a night, neither pays without the other.</summary>
    public void TurnLimits(int operation)
    {
        if (_network.LimitsWait(operation) && _order.InWindow(operation + 1))
            _knots.SetLoose(operation, !_knots.IsLoose(operation));
        if (_network.LimitsWait(operation - 1) && _order.InWindow(operation - 1) && _knots.IsLoose(operation - 1))
        {
            _knots.SetLoose(operation - 1, false);
            ripple.Disturb(operation - 1);
        }
    }

    /// <summary>Lets a setup choose its setter before one that keeps it waiting. Else whoever came first would keep a gap for good.</summary>
    /// <param name="operation">The step.</param>
    /// <param name="triesAny">Whether any setup may go before any other, and with any of its setters.</param>
    /// <param name="random">The numbers.</param>
    public bool TryTakeSetter(int operation, bool triesAny, SeededRandom random)
    {
        bool hasSetter = _heads.Bookings.SetupOf(operation) is { IsMade: true } booked && booked.Option == _heads.Choice[operation];
        if (!hasSetter || !(triesAny || _knots.WaitsForSetter(operation)))
            return false;
        int rival = triesAny && random.Next(2) == 0
            ? _order.Operations[random.Next(_order.Count)]
            : _knots.RivalForSetter(operation, random);
        long time = _heads.End[operation];
        if (_order.InWindow(rival))
        {
            _knots.Unbook(rival);
            ripple.DisturbMoved(rival);
            time = Math.Min(time, _heads.End[rival] - 1);
        }

        // The ripple sets off in the order of time.
        ripple.Assume(operation, time);
        _knots.Unbook(operation);
        _knots.Wish = (operation, triesAny && random.Next(2) == 0 ? random.Next(_network.ResourceCount) : -1);
        return true;
    }
}
