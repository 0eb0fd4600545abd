using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Anneals the whole graph, and evaluates every move in full. It can search any network for any objective, under any constraint.</summary>
/// <remarks>A move on a machine is retimed in place. One that reorders other sequences, or moves a whole job, places everything afresh.</remarks>
internal sealed class WholeAnnealing(ScheduleGraph graph, Evaluator evaluator) : ISearch
{
    // Placing everything costs several times as much as retiming the graph.
    private const double TrialsPerPlacing = 4;

    // Of the moves, where there are sequences besides the machines'.
    private const double ListShareWithSides = 0.5;

    // Against the others', in a shop so small that only trying everything is sure to find the best.
    private const double MeritWhenTiny = 0.5;

    private const double HoldShare = 0.4, ShiftShare = 0.9;

    // The price of a breach rises while there is one and falls while there is none, by this much a trial in a long flight.
    private const double PriceStride = 0.001, StridesPerFlight = 30, LeastPrice = 1e-4, MostPrice = 1e7;

    private readonly HoldMoves? _holdMoves = graph.Holds is { } holds && !evaluator.Requirements.Constraints.IsEmpty ? new(graph, holds) : null;
    private readonly ShiftMoves? _shiftMoves = graph.Holds is { } times && evaluator.LaterCanBeBetter ? new(graph, times, evaluator) : null;
    private readonly MachineMoves _machineMoves = new(graph);
    private readonly double _listShare = ListShare(graph.Network);
    private readonly ListMoves? _listMoves = ListShare(graph.Network) > 0 ? new ListMoves(graph) : null;

    public static Engine Engine { get; } = new("annealing", Gait.Whole)
    {
        CanSearch = _ => true,
        FollowsKnots = true,
        Merit = problem => problem.AnnealingMerit * (1 - AnnealingWindows.ShareOfAnnealing(problem)) + MeritOfLists(problem),
        StepsPerSecond = network => Engine.RetimingsPerSecond(network, network.OpenCount) / CostOfTrial(network),
        StepsPerEffort = network => Thermostat.TrialsPerEffort / CostOfTrial(network),
        Create = (graph, evaluator) => new WholeAnnealing(graph, evaluator),
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Improve(SearchContext context, int effort)
    {
        var thermostat = default(Thermostat);
        double score = context.Offer(graph.View), excess = context.Excess, usualPrice = context.BreachPrice;
        long trials = (long)(effort * Engine.StepsPerEffort(graph.Network));
        double stride = 1 + Math.Max(PriceStride, StridesPerFlight / (trials + 1));
        bool mayBreach = graph.Network is { Limits.HaveTimes: true } or { Limits.ForbidChanges: true } or { HasBackArcs: true } || _holdMoves is not null;
        _machineMoves.NoteValues(context);
        _listMoves?.Begin();
        _holdMoves?.Begin();
        for (long trial = 0; trial < trials && !context.ShouldStop; trial++)
        {
            thermostat.Cool(trial, trials, graph.Order.Count, endsFrozen: _shiftMoves is not null);
            if (mayBreach)
            {
                double price = Math.Clamp(context.BreachPrice * (excess > 0 ? stride : 1 / stride), LeastPrice * usualPrice, MostPrice * usualPrice);
                (score, context.BreachPrice) = (score + (price - context.BreachPrice) * excess, price);
            }

            var hold = _holdMoves is not null && context.Stream.Chance(HoldShare) ? _holdMoves : null;
            var shift = hold is null && _shiftMoves is not null && context.Stream.Chance(_listMoves is null ? 1 : ShiftShare) ? _shiftMoves : null;
            var list = hold is null && shift is null && _listMoves is not null && context.Stream.Chance(_listShare) ? _listMoves : null;
            if (!(hold?.TryMove(context.Stream) ?? shift?.TryMove(context.Stream) ?? list?.TryMove(context.Stream) ?? _machineMoves.TryMove(context)))
                continue;

            double candidate = context.Step(list is null ? graph.View : list.View);
            if (context.Excess < excess)
                hold?.NoteHelp();
            if (thermostat.Accepts(candidate - score, context.Stream, steers: shift is not { HasReordered: false } || !shift.CanReorder))
            {
                (score, excess) = (candidate, context.Excess);
                list?.Keep();
                _machineMoves.NoteValues(context);
            }
            else if (hold is not null)
            {
                hold.Undo();
            }
            else if (shift is not null)
            {
                shift.Undo();
            }
            else if (list is null)
            {
                graph.Undo();
            }
        }
    }

    private static double ListShare(Network network) => network.MovesByJob ? 1 : network.HasSideSequences || network.HasKnots ? ListShareWithSides : 0;

    private static double CostOfTrial(Network network) => 1 + (TrialsPerPlacing - 1) * ListShare(network);

    /// <summary>The engine that moves whole jobs is blind to ties and keeps all else as it is, so beside it there can be much to do.</summary>
    private static double MeritOfLists(Problem problem)
    {
        double blindness = problem.Network.MovesByJob ? Math.Min(0.9, 8 * (problem.Makeup.Tied + problem.Makeup.Mates)) : 0;
        bool pathsMissMoves = ListShare(problem.Network) > 0 || problem.Network.LongestSetup > 0;
        double tininess = pathsMissMoves && problem.Size < 0 ? MeritWhenTiny * Math.Pow(1000, -problem.Size) : 0;
        return Problem.Odds(blindness) + (problem.Network is { MovesByJob: true, HasChoices: true } ? 1 : 0) + tininess;
    }
}
