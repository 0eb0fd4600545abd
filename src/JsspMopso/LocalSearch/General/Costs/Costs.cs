using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>What each job's completion costs under an aim, near where it now lies: one <see cref="Hinge"/> for each objective.</summary>
/// <remarks>
/// A job that stays late grows dearer, until it may push aside jobs that at first counted for more. That pays where nearly
/// all can be on time, and misleads where many must be late, so the growth is bounded by the share of punctual jobs.
/// </remarks>
internal sealed class Costs(Timetable timetable, Evaluator evaluator)
{
    private readonly Network _network = timetable.Network;
    private readonly Heads _heads = timetable.Heads;
    private readonly int _count = evaluator.Objectives.Length;
    private readonly Hinge[] _hinges = new Hinge[timetable.Network.Jobs.Length * evaluator.Objectives.Length];
    private readonly double[] _urgencies = new double[timetable.Network.Jobs.Length * evaluator.Objectives.Length];
    private readonly double[] _scales = new double[evaluator.Objectives.Length];
    private readonly int[] _choices =
        [.. Enumerable.Range(0, evaluator.Objectives.Length).Where(objective => evaluator.ChoiceOf(objective) is not null)];
    private readonly double[] _hardPrices = new double[timetable.Network.Limits.HaveTimes ? timetable.Network.Jobs.Length : 0];

    // By objective and then by constraint, for those that are told by their declared terms.
    private readonly double[] _perTick = new double[evaluator.Terms.Length];
    private readonly double[] _termPrices = new double[evaluator.Terms.Length];
    private double[] _weights = [];
    private double _timePrice;
    private double _setupPrice;
    private bool _mindsTimes;

    public DeclaredCosts Declared { get; } = new(timetable, evaluator.Terms);

    public Scope Scope { get; private set; }

    /// <summary>Whether options or neighbours cost anything.</summary>
    public bool MindsPlaces { get; private set; }

    /// <summary>Whether no cost falls as work gets later.</summary>
    public bool AreRising { get; } = !evaluator.LaterCanBeBetter
        && Array.TrueForAll(evaluator.Terms[evaluator.Objectives.Length..], terms => terms?.OfStep is null);

    public bool AreSeveral => _count > 1;

    /// <summary>How far over its allowance a move may be before it is given up, though its later effects might repay that.</summary>
    /// <remarks>A move that pays for its changes must gain much, and may show that only at the end of its effects.</remarks>
    public double Hope =>
        Scope == Scope.Windows ? WindowTuning.Hope * (_network.MeanDuration + ChangePrice) : _mindsTimes ? double.MaxValue / 4 : 0;

    /// <summary>What a cost of 1 adds to the aim's score.</summary>
    public double Unit { get; private set; }

    /// <summary>What it costs to change one more operation against the previous plan.</summary>
    public double ChangePrice { get; set; }

    public void Begin(Scope scope)
    {
        (Scope, ChangePrice) = (scope, 0);
        Array.Clear(_urgencies);
        Array.Fill(_hardPrices, _network.Previous is null ? WindowTuning.HardPrice : WindowTuning.HardPriceInReplan);
        for (int i = 0; i < _perTick.Length; i++)
        {
            // A sum over jobs is drawn as lines, unless that would not be exact where all else is.
            bool isDrawn = i < _count && evaluator.SumOf(i) is { } sum && (scope == Scope.Windows || sum.RisesEvenly);
            _perTick[i] = scope == Scope.InFull || isDrawn || evaluator.Terms[i] is not { } terms ? 0 : Declared.PerTick(terms);
            _termPrices[i] = i < _count || _perTick[i] == 0 ? 0 : WindowTuning.HardPrice / _perTick[i];
        }
    }

    public bool IsAimedAt(int objective) => _weights[objective] > 0;

    /// <summary>What it costs to miss a hard time of a job, or of one of its operations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Hinge Hard(int job, long time) => Timing.IsEndless(time) ? Hinge.Flat : new Hinge(time, _hardPrices[job]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Hinge DeadlineOf(int job) => _hardPrices.Length == 0 ? Hinge.Flat : Hard(job, _network.Limits.DeadlineOf(_network.Jobs[job]));

    public void AimAt(Aim aim, ReadOnlySpan<long> values)
    {
        if (Scope == Scope.InFull)
        {
            MindsPlaces = false;
            Declared.Price(_termPrices);
            return;
        }

        _weights = aim.Weights;
        var schedule = timetable.View;
        double sums = 0, maxima = 0, choices = 0;
        for (int objective = 0; objective < _count; objective++)
        {
            _scales[objective] = aim.Weights[objective] + aim.TieWeights[objective];
            if (evaluator.Offsets[objective] is { } offsets)
            {
                bool isMet = aim.Weights[objective] > 0 && values[objective] < aim.Targets[objective];
                long from = isMet ? aim.Targets[objective] - 1 : Ambition(objective, values[objective]);
                FitMaximum(objective, offsets, new Period(from, Math.Max(from + 1, values[objective])), schedule);
                maxima += _scales[objective];
            }
            else
            {
                var drawn = _perTick[objective] > 0 ? null : evaluator.SumOf(objective);
                sums += _scales[objective] * (_perTick[objective] + FitSum(objective, drawn, schedule));
                choices += _scales[objective] * (evaluator.ChoiceOf(objective)?.PerTick ?? 0);
            }
        }

        // A sum touches every job, so it sets the unit where there is one.
        double unit = Unit = sums + choices > 0 ? sums + choices : Math.Max(maxima, double.Epsilon);
        _setupPrice = _timePrice = Scope != Scope.Windows ? 0 : WindowTuning.Waste * Math.Min(1, (sums + maxima) / unit);
        for (int objective = 0; objective < _count; objective++)
        {
            double scale = _scales[objective] /= unit;
            _setupPrice += scale * (evaluator.ChoiceOf(objective)?.SetupCost ?? 0);
            _termPrices[objective] = _perTick[objective] > 0 ? scale : 0;
            Weigh(objective, evaluator.Offsets[objective] is null ? scale : Math.Min(scale, WindowTuning.DearestMaximum), schedule);
        }

        // A setup then takes the time of a setter as well, who is scarcer than a machine.
        _setupPrice += _network.HasSetters ? WindowTuning.SetterWaste * _timePrice : 0;
        if (_network.Limits.ForbidChanges)
            _setupPrice = Math.Max(_setupPrice, WindowTuning.LeastPriceOfForbidden);
        if (_network.Limits.HaveTimes)
            PriceHardTimes(schedule);
        for (int i = _count; i < _termPrices.Length; i++)
            _termPrices[i] = Hardened(_termPrices[i] * _perTick[i], isMissed: evaluator.Terms[i]!.Total(schedule) > 0) / _perTick[i];
        Declared.Price(_termPrices);

        MindsPlaces = _setupPrice > 0 || _timePrice > 0 || _choices.Length > 0 || _network.Previous is not null || Declared.ConcernPlaces;
        _mindsTimes = sums + maxima > 0 || _network.Limits.HaveTimes || _network.HasBackArcs || Declared.ConcernTimes;
    }

    /// <summary>What an option adds between two nodes, against their being neighbours themselves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OfPlace(int after, MachineOption option, int before)
    {
        long setups = Timing.GapAfter(_heads.SetupKey[after], option) + _heads.SetupBefore(option.SetupKey, before)
            - _heads.SetupBefore(_heads.SetupKey[after], before);
        double cost = PriceOf(option) + _setupPrice * setups;
        cost += Declared.ConcernPlaces ? Declared.OfPlace(after, option, before) : 0;
        return ChangePrice > 0 ? cost + ChangePrice * ChangesBy(after, option, before) : cost;
    }

    /// <summary>New steps are passed over, as the count of changes does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ChangesBy(int after, MachineOption option, int before)
    {
        var (links, previous, operation) = (timetable.Links, _network.Previous!, option.OperationIndex);
        if (!previous.Counts(operation))
            return 0;
        while (links.IsOperation(after) && (after == operation || !previous.Counts(after)))
            after = links.MachinePredecessor[after];
        while (links.IsOperation(before) && (before == operation || !previous.Counts(before)))
            before = links.MachineSuccessor[before];

        int Changed(int step, int predecessor) => previous.IsChanged(step, option.MachineIndex, predecessor) ? 1 : 0;
        after = links.IsOperation(after) ? after : PreviousOrders.Nothing;
        return Changed(operation, after) + (links.IsOperation(before) ? Changed(before, operation) - Changed(before, after) : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Hinge> Of(int job) => _hinges.AsSpan(job * _count, _count);

    /// <summary>What an option costs wherever it runs: the machine's time, and its part in any objective of choices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double PriceOf(MachineOption option)
    {
        double price = _timePrice * option.Duration;
        foreach (int objective in _choices)
            price += _scales[objective] * evaluator.ChoiceOf(objective)!.Costs[option.Index];
        return price;
    }

    /// <summary>What the jobs' lateness costs, if that is all that counts, and else infinity.</summary>
    public double LeftToGain()
    {
        if (Scope == Scope.InFull || _choices.Length > 0 || Declared.Exist)
            return double.PositiveInfinity;
        double cost = _network.MeanDuration;
        foreach (var job in _network.Jobs)
        {
            foreach (var hinge in Of(job.Index))
                cost += hinge.Slope * Math.Max(0, timetable.View.Completion(job) - hinge.From);
        }
        return cost;
    }

    private static double Hardened(double price, bool isMissed) =>
        Math.Clamp(price * (isMissed ? WindowTuning.HardGain : 1 - WindowTuning.UrgencyFade),
            WindowTuning.HardPrice, WindowTuning.DearestHardTime);

    /// <summary>A hard time grows dearer in each pass that misses it, without regard to what else must give way.</summary>
    private void PriceHardTimes(ScheduleView schedule)
    {
        void Raise(int job) => _hardPrices[job] = Hardened(_hardPrices[job], isMissed: true);
        foreach (var job in _network.Jobs)
        {
            _hardPrices[job.Index] = Hardened(_hardPrices[job.Index], isMissed: false);
            if (schedule.Completion(job) > _network.Limits.DeadlineOf(job))
                Raise(job.Index);
        }
        foreach (var (operation, end) in _network.Limits.LatestEnds)
        {
            if (schedule.Ends[operation] > end)
                Raise(schedule.OptionOf(operation).JobIndex);
        }
    }

    /// <returns>The mean slope of the jobs that count.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double FitSum(int objective, SumShape? sum, ScheduleView schedule)
    {
        (double slopes, int counted) = (0, 0);
        foreach (var job in _network.Jobs)
        {
            var hinge = sum?.Near(job, schedule.Completion(job)) ?? Hinge.Flat;
            _hinges[job.Index * _count + objective] = hinge;
            slopes += hinge.Slope;
            counted += hinge.Slope > 0 ? 1 : 0;
        }
        return slopes / Math.Max(1, counted);
    }

    /// <summary>Aiming a maximum at its present value would leave all but one job free to squander the time that this one needs.</summary>
    private long Ambition(int objective, long value)
    {
        double room = value - evaluator.LowerBounds[objective] ?? double.MaxValue;
        return value - (long)Math.Min(Math.Clamp(room, 1, WindowTuning.MaximumReach * _network.MeanDuration), TimeRange.MaxTime);
    }

    /// <summary>A job is the dearer the nearer it is to the top of the range in which the maximum costs something.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FitMaximum(int objective, long[] offsets, Period range, ScheduleView schedule)
    {
        foreach (var job in _network.Jobs)
        {
            long from = range.Start - offsets[job.Index];
            double nearness = Math.Max(0, schedule.Completion(job) - from) / (double)range.Length;
            double slope = WindowTuning.LowInMaximum + nearness * nearness * nearness;
            _hinges[job.Index * _count + objective] = offsets[job.Index] == Timing.Never ? Hinge.Flat : new Hinge(from, slope);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Weigh(int objective, double scale, ScheduleView schedule)
    {
        // Heat alone leaves many jobs a little late, which is no sign that they must be.
        int late = 0;
        foreach (var job in _network.Jobs)
            late += schedule.Completion(job) - _network.MeanDuration > _hinges[job.Index * _count + objective].From ? 1 : 0;

        double most = Scope != Scope.Windows ? 0 : WindowTuning.MostUrgency * (_network.Jobs.Length - late) / (late + 1);
        foreach (var job in _network.Jobs)
        {
            ref var hinge = ref _hinges[job.Index * _count + objective];
            ref double urgency = ref _urgencies[job.Index * _count + objective];
            urgency = schedule.Completion(job) > hinge.From
                ? Math.Min(most, urgency + WindowTuning.UrgencyGain * most)
                : urgency * (1 - WindowTuning.UrgencyFade);
            hinge = hinge with { Slope = scale * hinge.Slope * (1 + urgency) };
        }
    }
}
