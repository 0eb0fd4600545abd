using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Anneals one window at a time against <see cref="Prices"/>, in passes that grow colder. Only a pass's result is evaluated in full.</summary>
internal sealed class AnnealingWindows : ISearch, IWindowSearch
{
    // A window must hold several operations of each machine to leave them any room to move.
    private const int NarrowestWindow = 150, WindowPerMachine = 10;

    // A trial costs about as much as timing this many operations after a move, and a little more for each resource that it weighs.
    private const double OperationsPerTrial = 300, TrialsPerSecond = 2.2e6, CrewChoicesPerTrial = 8, TrialsPerKnottedTrial = 1.2;

    // Windows are blind to whatever of an objective its stand-in lacks.
    private const double ShareWhenGuessing = 0.75;

    // With limits on waiting, some time is kept for a cold flight that mends what the first has left.
    private const double Hurry = 1.05, HurryWithWaits = 1.12, LateStart = 0.15;

    private readonly JobCosts _jobs;
    private readonly WaitPrices? _waits;
    private readonly PassGuard? _guard;
    private readonly Prices _prices;
    private readonly Ripple _ripple;
    private readonly WindowMoves _moves;
    private readonly WaitMender? _mender;
    private readonly int _width;
    private ChangePricing _changePricing;
    private bool _isGentle;
    private double _cooled;
    private double _temperature;
    private double _trialsPerVisit;

    public AnnealingWindows(ScheduleGraph graph, Evaluator evaluator)
    {
        // A change costs the same however far it reaches, so a replan needs room for long moves.
        int width = Math.Max(NarrowestWindow, WindowPerMachine * graph.Network.MachineCount) * (evaluator.ChangesIndex >= 0 ? 2 : 1);
        (Graph, _width) = (graph, Math.Min(width, graph.Order.Count));
        _jobs = new JobCosts(graph.Network, evaluator);
        _waits = graph.Network.HasBackArcs ? new WaitPrices(graph) : null;
        _guard = graph.Network.HasKnots ? new PassGuard(graph, evaluator) : null;
        _prices = new Prices(graph, _jobs, _waits);
        _ripple = new Ripple(graph, _prices, _width);
        _moves = new WindowMoves(graph, _jobs, _prices, _ripple, _width);
        _mender = _waits is null ? null : new WaitMender(graph, _waits, _ripple, _moves);
    }

    public static Engine Engine { get; } = new("windows", Gait.Windows)
    {
        CanSearch = problem => !problem.Network.MovesByJob && Knowledge(problem).Any(isExact => isExact is not null),
        FollowsKnots = true,
        Merit = problem => ShareOfAnnealing(problem) * problem.AnnealingMerit,
        StepsPerSecond = network => TrialsPerSecond
            / Math.Max(network.HasKnots ? TrialsPerKnottedTrial : 1, network.Makeup.CrewChoices / CrewChoicesPerTrial),
        StepsPerEffort = network => Thermostat.TrialsPerEffort * Math.Max(1, network.OpenCount / OperationsPerTrial),
        Create = (graph, evaluator) => new AnnealingWindows(graph, evaluator),
    };

    private ScheduleGraph Graph { get; }

    /// <summary>Against evaluating every move in full, which stays quick for longer in a classic shop.</summary>
    public static double ShareOfAnnealing(Problem problem)
    {
        bool isClassic = problem.Network is { IsPlain: true, HasChoices: false, HasSideSequences: false };
        double share = Engine.CanSearch(problem) ? Math.Clamp(isClassic ? 4 * problem.Size - 3 : 2 * problem.Size, 0, 1) : 0;
        return Knowledge(problem).All(isExact => isExact == true) ? share : ShareWhenGuessing * share;
    }

    public void Improve(SearchContext context, int effort)
    {
        var (order, hasKnots) = (Graph.Order, Graph.Network.HasKnots);
        double trialsPerOperation = effort * Engine.StepsPerEffort(Graph.Network) / order.Count;
        long passes = (long)Math.Ceiling(trialsPerOperation / (hasKnots ? WindowTuning.TrialsPerKnottedPass : WindowTuning.TrialsPerPass));
        _trialsPerVisit = trialsPerOperation / passes / (_width == order.Count ? 1 : 2);
        _jobs.Forget();
        double lateShare = _jobs.LateShare(Graph.View);
        _jobs.SavesAll = _jobs.HasCount && (context.IsHopeful || lateShare < WindowTuning.MostLateToSaveAll);
        context.Offer(Graph.View);

        // A short search has no time to recover from much heat.
        double heat = Math.Min(1, passes / (hasKnots ? WindowTuning.KnottedPassesForFullHeat : WindowTuning.PassesForFullHeat));
        heat *= context.Evaluator.AllAreMaxima ? WindowTuning.HeatForMaxima : 1;
        if (lateShare < WindowTuning.FewLate && context.Stream.Chance(WindowTuning.GentleShare))
            heat *= WindowTuning.GentleHeat;
        heat = context.IsRefining ? Math.Min(heat, WindowTuning.HeatToRefine) : heat;
        bool onlyMends = _waits is not null && context.TimeLeft() < 1 - 1 / HurryWithWaits + LateStart;
        heat *= onlyMends ? WindowTuning.HeatToMend : 1;
        double hot = Math.Max(WindowTuning.Cold, context.Aim.Ceilings is null ? heat * WindowTuning.Hot : 0);
        _guard?.Begin();
        _isGentle = onlyMends || context.Aim.Ceilings is not null || passes < WindowTuning.PassesToLoosen;
        _waits?.Begin(_isGentle);
        _changePricing = new ChangePricing(context);
        double timeAtStart = Math.Max(context.TimeLeft(), double.Epsilon);
        for (long pass = 1; pass <= passes && !context.ShouldStop && !(_waits is not null && pass > 1 && _cooled == 1); pass++)
        {
            // A search that the time limit would cut short cools faster, as it is worth little until it is cold.
            _cooled = Math.Min(1, Math.Max((double)pass / passes, (_waits is null ? Hurry : HurryWithWaits) * (1 - context.TimeLeft() / timeAtStart)));
            _temperature = Graph.Network.MeanDuration * hot * Math.Pow(WindowTuning.Cold / hot, _cooled);
            Graph.SortWindow();
            WindowSweep.Pass(Graph, this, _width, context);
            _guard?.Review(context, isCold: _cooled >= WindowTuning.GuardsPasses || _isGentle);
        }
        Graph.HoldsForWaits = true;
    }

    public void BeginPass(SearchContext context)
    {
        _jobs.AimAt(context.Aim, Graph.View, context.Values);
        _waits?.Renew(_cooled);
        _prices.Renew();
        _temperature *= 1 + WindowTuning.HeatPerPrice * _prices.Mean;
        if (_jobs.CountsChanges)
            (_jobs.ChangePrice, _temperature) = _changePricing.Next(_cooled, Graph.Network);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Search(Window window, SearchContext context)
    {
        var (order, random) = (Graph.Order, context.Stream);
        long trials = Math.Min(context.StepsLeft, (long)Math.Ceiling(_trialsPerVisit * window.Length * Importance(window)));
        _ripple.Open();
        for (long trial = 0; trial < trials; trial++)
        {
            int operation = order.Operations[window.First + random.Next(window.Length)];
            _moves.Try(operation, _temperature * Thermostat.Allowance(random), random);
        }
        context.Steps += trials;
        Graph.SortWindow();
        if (_isGentle || _cooled >= WindowTuning.MendsWaits)
            _mender?.Mend(_temperature, context);
    }

    private static IEnumerable<bool?> Knowledge(Problem problem) =>
        Enumerable.Range(0, problem.Evaluator.Objectives.Length).Select(problem.Evaluator.IsKnownExactly);

    /// <summary>A window gets more trials the more it holds up late jobs, though less than in proportion.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Importance(Window window)
    {
        double total = 0;
        foreach (int operation in Graph.Order.Operations.Items.AsSpan(window.First, window.Length))
            total += _prices.Of(operation);
        return _prices.Mean > 0 ? WindowTuning.QuietShare + Math.Sqrt(total / window.Length / _prices.Mean) : 1;
    }
}
