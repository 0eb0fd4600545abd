using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>The <see cref="CostTerms"/> that objectives and constraints have declared, each at its price in one flight.</summary>
internal sealed class DeclaredCosts(Timetable timetable, CostTerms?[] terms)
{
    private readonly Network _network = timetable.Network;
    private readonly Links _links = timetable.Links;
    private readonly Heads _heads = timetable.Heads;
    private readonly List<(CostTerms Terms, double Price)> _priced = [];
    private readonly List<(UseProfile Profile, double Price)> _profiles = [];
    private readonly Journal<int> _profiled = new();

    public bool Exist => _priced.Count > 0;

    public bool ConcernTimes { get; private set; }

    public bool ConcernJobEnds { get; private set; }

    public bool ConcernPlaces { get; private set; }

    /// <summary>What the use above limits costs.</summary>
    public double OfUse
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            double cost = 0;
            foreach (var (profile, price) in _profiles)
                cost += price * profile.Excess;
            return cost;
        }
    }

    /// <param name="prices">For each of the terms, what a unit costs. At 0 they are left out.</param>
    public void Price(ReadOnlySpan<double> prices)
    {
        _priced.Clear();
        ConcernTimes = ConcernJobEnds = ConcernPlaces = false;
        for (int i = 0; i < terms.Length; i++)
        {
            if (terms[i] is not { } each || prices[i] == 0)
                continue;
            _priced.Add((each, prices[i]));
            ConcernTimes |= each is not { OfJobEnd: null, OfStep: null, UseLimits: [] };
            ConcernJobEnds |= each.OfJobEnd is not null;
            ConcernPlaces |= each is not { OfNeighbours: null, OfOption: null };
        }
    }

    /// <summary>Takes note of the timetable as it stands.</summary>
    public void Open()
    {
        _profiles.Clear();
        foreach (var (each, price) in _priced)
        {
            foreach (var (limit, uses) in each.UseLimits)
                _profiles.Add((new UseProfile(timetable.View, limit, uses), price));
        }
    }

    /// <summary>
    /// What is at stake in one step for each tick of a mean duration, where anything is. It makes terms comparable with lateness.
    /// </summary>
    public double PerTick(CostTerms each)
    {
        (double stakes, int count, long shift) = (0, 0, _network.MeanDuration);
        foreach (int operation in timetable.Order.Operations.Items.AsSpan(0, timetable.Order.Count))
        {
            var (option, end) = (_heads.OptionOf(operation), _heads.End[operation]);
            double stake = Math.Abs(OfTime(each, option, end + shift) - OfTime(each, option, end))
                + Math.Abs(OfPlace(each, _links.MachinePredecessor[operation], option, _links.MachineSuccessor[operation]));
            foreach (var (_, uses) in each.UseLimits)
                stake += (double)uses[option.Index] * shift;
            (stakes, count) = (stakes + stake, count + (stake > 0 ? 1 : 0));
        }
        return (count > 0 ? stakes / count : 1) / shift;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double OfTime(MachineOption option)
    {
        double cost = 0;
        foreach (var (each, price) in _priced)
            cost += price * OfTime(each, option, _heads.End[option.OperationIndex]);
        return cost;
    }

    /// <summary>What an option adds between two nodes, against their being neighbours themselves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double OfPlace(int after, MachineOption option, int before)
    {
        double cost = 0;
        foreach (var (each, price) in _priced)
            cost += price * OfPlace(each, after, option, before);
        return cost;
    }

    /// <inheritdoc cref="UseProfile.EndOfExcess"/>
    public long? EndOfExcess(int operation)
    {
        foreach (var (profile, _) in _profiles)
        {
            if (profile.EndOfExcess(_heads.OptionOf(operation)) is { } end)
                return end;
        }
        return null;
    }

    /// <summary>An open operation that has to wait for room under some limit, or null.</summary>
    public int? FirstInExcess()
    {
        foreach (var (profile, _) in _profiles)
        {
            if (profile.FirstInExcess() is { } option && _network.IsOpen(_network.Options[option].OperationIndex))
                return _network.Options[option].OperationIndex;
        }
        return null;
    }

    /// <summary>Shows the profiles the times that a move has led to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Follow(ReadOnlySpan<Timed> changes)
    {
        foreach (var change in _profiles.Count > 0 ? changes : [])
        {
            if (timetable.Order.InWindow(change.Node))
                _profiled.Add(Profile(change.Node));
        }
    }

    /// <summary>Call once the move has been kept, or has been taken back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndMove(bool isKept)
    {
        foreach (int operation in isKept ? [] : _profiled.Entries)
            Profile(operation);
        _profiled.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Profile(int operation)
    {
        long end = _heads.End[operation];
        foreach (var (profile, _) in _profiles)
        {
            foreach (var option in _network.OptionsOf(operation))
            {
                if (profile.Concerns(option))
                    profile.Set(option, option.Index == _heads.Choice[operation] ? _heads.StartOf(operation) : end, end);
            }
        }
        return operation;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long OfTime(CostTerms each, MachineOption option, long end)
    {
        int operation = option.OperationIndex;
        long cost = each.OfStep is not { } ofStep ? 0
            : ofStep(new ScheduledOperation(option,
                Timing.Before(end, _heads.Bookings.LengthOf(option), _heads.CalendarOf(operation)), end));
        bool endsJob = each.OfJobEnd is not null && !_links.IsOperation(_links.JobSuccessor[operation]);
        return endsJob ? cost + each.OfJobEnd!(_network.Jobs[option.JobIndex], end) : cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long OfPlace(CostTerms each, int after, MachineOption option, int before)
    {
        long cost = each.OfOption?.Invoke(option) ?? 0;
        if (each.OfNeighbours is not { } ofPair || !CostTerms.HasNeighbours(option))
            return cost;
        var previous = _links.IsOperation(after)
            ? _heads.OptionOf(after)
            : _network.Outset.Started[option.MachineIndex] is [.., var last] ? last : null;
        var next = _links.IsOperation(before) ? _heads.OptionOf(before) : null;
        long Pair(MachineOption? first, MachineOption? second) => first is null || second is null ? 0 : ofPair(first, second);
        return cost + Pair(previous, option) + Pair(option, next) - Pair(previous, next);
    }
}
