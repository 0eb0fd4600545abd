using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>What a change of time costs at each operation, so that a window can be judged without timing anything beyond it.</summary>
/// <remarks>
/// An operation's price is that of the late jobs whose critical paths cross it. Its tail is the latest start at which no job
/// ends after both its due date and its present end. Work that leaves the window pays the first, and dearly for passing the second.
/// </remarks>
internal sealed class Prices(Timetable timetable, Costs jobs, WaitPrices? waits = null)
{
    // In mean durations. Slack is worth something only up to a point, and that of a job without a deadline is endless.
    private const double MostSlack = 128;

    private readonly Links _links = timetable.Links;
    private readonly Heads _heads = timetable.Heads;
    private readonly Ties _ties = timetable.Ties;
    private readonly TopologicalOrder _order = timetable.Order;
    private readonly Knots? _knots = timetable.Heads.Knots;
    private readonly Tails _tails = timetable.NewTails();

    // With no job's deadline set, these tell only of latest ends.
    private readonly Tails? _pinTails = timetable.Network.HasPins ? timetable.NewTails() : null;
    private readonly NodeArray<Entry> _entries = new(timetable.Links.NodeCount);
    private readonly long _mostSlack = (long)Math.Min(MostSlack * timetable.Network.MeanDuration, TimeRange.MaxTime);

    private bool _mayMissWaits;

    /// <summary>The mean over the open operations.</summary>
    public double Mean { get; private set; }

    private bool IsExact => jobs.Scope == Scope.Exact;

    private bool AreOnlyOnJobs =>
        !_mayMissWaits && !jobs.Declared.ConcernTimes && timetable.Network is { Limits.HaveTimes: false, HasMates: false };

    public double Of(int operation) => _entries[operation].Price;

    /// <summary>A window gets more trials the more it holds up late jobs, though less than in proportion.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Importance(Window window)
    {
        double total = 0;
        foreach (int operation in _order.Operations.Items.AsSpan(window.First, window.Length))
            total += Of(operation);
        return Mean > 0 && !jobs.Declared.Exist ? WindowTuning.QuietShare + Math.Sqrt(total / window.Length / Mean) : 1;
    }

    /// <summary>Works all out afresh, for the whole graph as it stands.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Renew()
    {
        Array.Clear(_entries.Items);
        _mayMissWaits = waits is not null && (jobs.Scope == Scope.Windows || waits.MayBeMissed());
        if (jobs.Scope != Scope.Windows)
        {
            DrawExactly();
            return;
        }
        foreach (var job in timetable.Network.Jobs)
            PriceJob(job);
        _tails.Sweep(timetable.Order.Count - 1);
        _pinTails?.Sweep(timetable.Order.Count - 1);

        double total = 0;
        for (int place = timetable.Order.Count - 1; place >= 0; place--)
        {
            Wish(_order.Operations[place]);
            total += HandOn(_order.Operations[place]);
        }
        Mean = total / timetable.Order.Count;
    }

    /// <summary>What an operation's end costs: its own lateness, and each arc by which it leaves the window, its machine's aside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double CostOf(int operation, MachineOption option)
    {
        double cost = jobs.Scope == Scope.Windows ? Lateness(operation, option, _entries[operation].Wish) : 0;
        if (jobs.Declared.ConcernTimes)
            cost += jobs.Declared.OfTime(option);
        if (_mayMissWaits && _knots!.Involve(operation))
            cost += waits!.CostOf(operation);
        if (_pinTails is not null)
            cost += WindowTuning.PinWall * Timing.Max(0, _heads.End[operation] - _pinTails.LatestBeyondWindow(operation));
        foreach (int slot in _ties.Of(operation))
        {
            if (_ties.Successor(slot) is var tied && _links.IsOperation(tied) && !_order.InWindow(tied))
                cost += CostOfExit(operation, option, tied, _tails.LatestBy(slot));
            else if (tied == _links.Zero)
                cost += Lateness(operation, option, jobs.Hard(option.JobIndex, _tails.LatestBy(slot)));
        }

        int successor = _links.JobSuccessor[operation];
        if (_order.InWindow(successor))
            return cost;
        if (_links.IsOperation(successor))
            return cost + CostOfExit(operation, option, successor, _tails.LatestInJob(operation));
        foreach (var hinge in jobs.Of(option.JobIndex))
            cost += Lateness(operation, option, hinge);
        return cost + Lateness(operation, option, jobs.DeadlineOf(option.JobIndex));
    }

    /// <summary>The cost of when a machine is ready for its first operation beyond the window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CostOfMachineExit(int beyond)
    {
        long ready = _heads.MachineHead(_links.MachinePredecessor[beyond], _heads.OptionOf(beyond));
        long pushesPin = _pinTails is null ? 0 : Timing.Max(0, ready + _pinTails.SetterWait(beyond) + _pinTails.WorkTail[beyond]);
        long excess = ready + _tails.SetterWait(beyond) + _tails.WorkTail[beyond];
        return ExitCost(excess, WindowTuning.MachineExit, _entries[beyond].ToMachine)
            + WindowTuning.PinWall * pushesPin;
    }

    private bool Concern(int operation)
    {
        if (jobs.Scope == Scope.Windows)
            _entries[operation].HasOnlyWish = AreOnlyOnJobs && _ties.Of(operation).IsEmpty
                && _order.InWindow(_links.JobSuccessor[operation]);
        return jobs.Scope != Scope.InFull
            && (jobs.Scope == Scope.Windows || !AreOnlyOnJobs || !_links.IsOperation(_links.JobSuccessor[operation]));
    }

    /// <summary>Where a job's last step costs just one hinge, notes that for the ripple to read at once.</summary>
    private void DrawExactly()
    {
        foreach (var job in jobs.Scope == Scope.Exact && AreOnlyOnJobs && !jobs.AreSeveral ? timetable.Network.Jobs : [])
            _entries[_links.JobPredecessor[_links.NodeOf(job)]] = new Entry { Wish = jobs.Of(job.Index)[0], HasOnlyWish = true };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CostOfExit(int operation, MachineOption option, int beyond, long latestEnd) =>
        ExitCost(_heads.WorkEnd[operation] - Timing.WorkTime(latestEnd, option), WindowTuning.JobExit, _entries[beyond].ToJob);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ExitCost(long excess, double leastPrice, double price) =>
        (leastPrice + price) * Timing.Max(excess, -_mostSlack) + (WindowTuning.Overrun + price) * Timing.Max(0, excess);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Lateness(int operation, MachineOption option, Hinge hinge)
    {
        long late = _heads.End[operation] - hinge.From;
        if (late <= 0 || jobs.Scope != Scope.Windows)
            return hinge.Slope * Timing.Max(0, late);
        long lateInWork = _heads.WorkEnd[operation] - Timing.WorkTime(hinge.From, option);
        return hinge.Slope * (lateInWork + WindowTuning.ClockShare * (late - lateInWork));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PriceJob(Job job)
    {
        long completion = timetable.View.Completion(job);
        int last = _links.JobPredecessor[_links.NodeOf(job)];
        var first = Hinge.Flat;
        var hinges = jobs.Of(job.Index);
        for (int objective = 0; objective < hinges.Length; objective++)
        {
            // An objective that only breaks ties must not wall the job in.
            var hinge = hinges[objective];
            first = hinge.From < first.From && jobs.IsAimedAt(objective) ? hinge : first;
            _entries[last].Price += completion > hinge.From ? (float)hinge.Slope : 0;
        }
        var hard = jobs.DeadlineOf(job.Index);
        _entries[last].Price += completion > hard.From ? (float)hard.Slope : 0;
        _tails.SetDeadline(job, jobs.AreRising || !jobs.Declared.ConcernJobEnds ? Math.Max(completion, Math.Min(first.From, hard.From)) : completion);
        first = hard.From < Math.Max(first.From, completion) ? hard : first;
        _entries[_links.NodeOf(job)].Wish = first with { Slope = WindowTuning.Pull * first.Slope };
    }

    /// <summary>An operation takes the most pressing wish of its job's next step and of any other that an arc leads to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Wish(int operation)
    {
        int successor = _links.JobSuccessor[operation];
        var wish = WishBefore(successor, lag: 0);
        wish = wish with { From = _heads.LatestEndBefore(operation, successor, wish.From) };
        foreach (int slot in _ties.ArcsOf(operation))
        {
            var other = _links.IsOperation(_ties.Successor(slot)) ? WishBefore(_ties.Successor(slot), _ties.Lag(slot))
                : _ties.Successor(slot) == _links.Zero ? PriceLatestEnd(operation, _tails.LatestBy(slot))
                : wish;
            wish = other.From < wish.From ? other : wish;
        }
        _entries[operation].Wish = wish;
    }

    /// <returns>The wish that it makes.</returns>
    private Hinge PriceLatestEnd(int operation, long end)
    {
        var hard = jobs.Hard(_heads.OptionOf(operation).JobIndex, end);
        _entries[operation].Price += _heads.End[operation] > end ? (float)hard.Slope : 0;
        return hard with { Slope = WindowTuning.Pull * hard.Slope };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Hinge WishBefore(int node, long lag)
    {
        var wish = _entries[node].Wish;
        return _links.IsOperation(node) ? wish with { From = Timing.LatestStart(wish.From, _heads.OptionOf(node)) - lag } : wish;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double HandOn(int operation)
    {
        ref var entry = ref _entries[operation];
        float handed = (float)WindowTuning.HandedOn * entry.Price;
        int waiting = _knots?.Involve(operation) == true ? _knots.LastToArrive(operation) : _heads.MachineLead(operation) >= 0 ? _links.None : operation;
        if (waiting == _links.None)
            _entries[_links.MachinePredecessor[operation]].Price += entry.ToMachine = handed;
        else
            _entries[_heads.CauseOf(waiting)].Price += _entries[waiting].ToJob = handed;
        return entry.Price;
    }

    internal readonly struct OfTimes(Prices prices) : ITimeCosts
    {
        private readonly NodeArray<Entry> _entries = prices._entries;
        private readonly bool _isExact = prices.IsExact;

        public bool Concern(int operation) => prices.Concern(operation);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Of(int operation, long end)
        {
            ref var entry = ref _entries[operation];
            return !entry.HasOnlyWish ? prices.CostOf(operation, prices._heads.OptionOf(operation))
                : _isExact ? entry.Wish.Slope * Timing.Max(0, end - entry.Wish.From)
                : prices.Lateness(operation, prices._heads.OptionOf(operation), entry.Wish);
        }

        public double OfMachineExit(int beyond) => prices.CostOfMachineExit(beyond);
    }

    private struct Entry
    {
        /// <summary>Whether its end costs nothing but what it misses its wish by.</summary>
        public bool HasOnlyWish;

        /// <summary>The end by which the job could still be on time, were nothing in its way.</summary>
        public Hinge Wish;
        public float Price;

        /// <summary>The part of the price that it hands to its machine predecessor.</summary>
        public float ToMachine;

        /// <summary>The part of the price that it hands to whatever else it waits for.</summary>
        public float ToJob;
    }
}
