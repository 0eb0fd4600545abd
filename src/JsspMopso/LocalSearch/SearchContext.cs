using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>What one local search is aiming for, and where it reports. Valid during the call only.</summary>
public sealed class SearchContext
{
    // A unit of breach, against one of every objective.
    private const double UsualBreachPrice = 100;

    private readonly Shop _shop;
    private readonly Func<bool> _runIsOver;
    private readonly long[]? _goal;
    private readonly int _pollInterval;
    private int _untilPoll;
    private bool _stopped;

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

    /// <summary>Whether this flight is to find out if nearly every job can be on time. A dispatched schedule does not show that.</summary>
    internal bool IsHopeful { get; set; }

    /// <summary>The values of the schedule last visited.</summary>
    internal long[] Values { get; }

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

    internal void Begin(SeededRandom random, Aim aim, int effort, long[] knownPoints)
    {
        (Stream, Aim, Effort) = (random, aim, effort);
        (BestScore, _stopped, _untilPoll) = (double.PositiveInfinity, false, 0);
        BreachPrice = UsualBreachPrice * aim.Weights.Sum();
        Harvest.Reset(knownPoints);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal double Offer(ScheduleView schedule)
    {
        Evaluator.Evaluate(schedule, Values);
        if (Aim.Ceilings is { } ceilings && !Dominance.Covers(Values, ceilings))
            return double.PositiveInfinity;
        double excess = Excess = Evaluator.Requirements.Excess(schedule);
        if (Values.Length > 1 && excess == 0)
            Harvest.Offer(schedule, Values);

        double score = Aim.Score(Values);
        if (excess == Best.Excess ? score <= BestScore : excess < Best.Excess || double.IsPositiveInfinity(BestScore))
        {
            BestScore = score;
            Best.Take(schedule, Values, excess);
            _stopped |= _goal is not null && excess == 0 && Dominance.Covers(Values, _goal);
        }
        return score + BreachPrice * excess;
    }
}
