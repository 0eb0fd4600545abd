using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>What one local search is aiming for, and where it reports. Valid during the call only.</summary>
public sealed class SearchContext
{
    // A unit of breach, against one of every objective.
    private const double UsualBreachPrice = 100;

    // How far that price may be steered either way; and by how much a trial in a long flight, and in a short one.
    private const double BreachPriceRange = 1e6, LeastStride = 0.001;
    private const int StridesPerEffort = 3;

    private readonly Shop _shop;
    private readonly Func<bool> _runIsOver;
    private readonly long[]? _goal;
    private readonly int _pollInterval;
    private int _untilPoll;
    private readonly bool _harvests;
    private bool _stopped;
    private double _usualBreachPrice;

    /// <param name="shop">The shop.</param>
    /// <param name="evaluator">The objectives.</param>
    /// <param name="goal">Values at which there is nothing left to find, if any are known.</param>
    /// <param name="runIsOver">Whether time is up or the run is cancelled.</param>
    internal SearchContext(Shop shop, Evaluator evaluator, long[]? goal, Func<bool> runIsOver)
    {
        (_shop, Evaluator, _goal, _runIsOver) = (shop, evaluator, goal, runIsOver);
        Values = new long[Objectives.Length];
        Best = new Snapshot(shop, Objectives.Length);
        Harvest = new Harvest(shop, Objectives.Length);

        // In a shop whose best plan can be found, that is not given up for fewer changes.
        _harvests = Objectives.Length > 1 || (evaluator.IsSteady && Network.Of(shop).OpenCount <= GeneralSearch.FewOperations);

        // Reading the clock costs a good part of a step in a small shop, and nothing beside one in a large shop.
        _pollInterval = Math.Clamp(10_000 / shop.Operations.Length, 1, 32);
    }

    /// <summary>The objectives of the run.</summary>
    public ImmutableArray<IObjective> Objectives => Evaluator.Objectives;

    /// <summary>The particle's own stream of random numbers.</summary>
    public Random Random => Stream;

    /// <summary>About how many steps without a gain are worth trying, given the shop and the run's limits.</summary>
    public int Effort { get; private set; }

    /// <summary>Whether the search must return now. Ask at every step.</summary>
    public bool ShouldStop
    {
        get
        {
            _stopped |= Steps >= MostSteps;
            if (_stopped || --_untilPoll > 0)
                return _stopped;
            _untilPoll = _pollInterval;
            return _stopped = _runIsOver();
        }
    }

    internal Evaluator Evaluator { get; }

    internal Portfolio Portfolio => field ??= new Portfolio(Network.Of(_shop), Evaluator);

    /// <summary>The share of the time limit that is left. It stays at 1 in a run that must not depend on the clock.</summary>
    internal Func<double> TimeLeft { get; init; } = () => 1;

    /// <summary>Whether the schedule that a flight is given is better than the run could find again.</summary>
    internal bool IsRefining { get; init; }

    internal SeededRandom Stream { get; private set; } = null!;

    internal Aim Aim { get; private set; } = null!;

    /// <summary>The share of the time limit that this flight may take, if it can cool by the clock.</summary>
    internal double TimeShare { get; set; } = 1;

    /// <summary>Whether this flight is to pass through a whole front of changes, from few to as many as are worth making.</summary>
    internal bool SweepsChanges { get; set; }

    internal Habit Habit { get; set; } = new();

    /// <summary>The values of the schedule last visited.</summary>
    internal long[] Values { get; }

    /// <summary>Its score under the aim, with its changes to an old plan and without its breaches.</summary>
    internal double Score { get; private set; }

    /// <summary>What one of those changes adds, where no objective counts them.</summary>
    internal double ChangeWorth { get; private set; }

    /// <summary>Its <see cref="Requirements.Excess"/>.</summary>
    internal double Excess { get; private set; }

    /// <summary>What a unit of that adds to the score that a visit returns. What is kept never depends on it.</summary>
    internal double BreachPrice { get; set; }

    internal Snapshot Best { get; }

    internal double BestScore { get; private set; }

    internal Harvest Harvest { get; }

    /// <summary>The schedules that this worker has timed in full.</summary>
    internal long Steps { get; set; }

    /// <summary>This flight's part of the run's evaluations.</summary>
    internal long MostSteps { get; set; } = long.MaxValue;

    internal long StepsLeft => Math.Max(0, MostSteps - Steps);

    /// <summary>Evaluates the graph's schedule, and keeps it if it is new to the front or the best so far for this particle.</summary>
    /// <returns>How far it is from the part of the front that this search is aimed at, and far more if it breaks a hard rule. Lower is better.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Visit(ScheduleGraph graph)
    {
        _shop.RequireSame(graph.Shop, nameof(graph));
        return Step(graph.View);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal double Step(ScheduleView schedule)
    {
        Steps++;
        return Offer(schedule);
    }

    /// <summary>Makes a breach a little dearer while there is one, and cheaper while there is none.</summary>
    /// <returns>What the price has risen by.</returns>
    internal double SteerBreachPrice(bool isBreached)
    {
        double old = BreachPrice, stride = 1 + Math.Max(LeastStride, (double)StridesPerEffort / Effort);
        double steered = isBreached ? old * stride : old / stride;
        BreachPrice = Math.Clamp(steered, _usualBreachPrice / BreachPriceRange, _usualBreachPrice * BreachPriceRange);
        return BreachPrice - old;
    }

    internal void Begin(SeededRandom random, Aim aim, int effort, long[] knownPoints)
    {
        (Stream, Aim, Effort) = (random, aim, effort);
        (BestScore, _stopped, _untilPoll) = (double.PositiveInfinity, false, 0);
        BreachPrice = _usualBreachPrice = UsualBreachPrice * aim.Weights.Sum();
        ChangeWorth = 0;
        for (int i = 0; Evaluator.IsSteady && i < Objectives.Length; i++)
            ChangeWorth = Math.Max(ChangeWorth, aim.Weights[i] * JsspMopso.ChangeWorth.In(Objectives[i], _shop));
        Harvest.Reset(knownPoints);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal double Offer(ScheduleView schedule, double hopeless = double.PositiveInfinity)
    {
        Evaluator.Evaluate(schedule, Values);
        if (Aim.Ceilings is { } ceilings && !Dominance.Covers(Values, ceilings))
            return double.PositiveInfinity;

        double score = Score = Aim.Score(Values) + (ChangeWorth > 0 ? ChangeWorth * Objective.ChangedOperations.Evaluate(schedule) : 0);

        // Hard rules take longer to look over than objectives do.
        if (score > hopeless && score > BestScore && Best.Excess == 0 && !_harvests)
            return score;
        double excess = Excess = Evaluator.Excess(schedule);
        if (_harvests && excess == 0)
            Harvest.Offer(schedule, Values);

        if (excess == Best.Excess ? score <= BestScore : excess < Best.Excess || double.IsPositiveInfinity(BestScore))
        {
            BestScore = score;
            Best.Take(schedule, Values, excess);
            _stopped |= _goal is not null && excess == 0 && Dominance.Covers(Values, _goal);
        }
        return score + BreachPrice * excess;
    }
}
