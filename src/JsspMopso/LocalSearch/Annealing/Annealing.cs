using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Simulated annealing, for any objective under any rule.</summary>
/// <remarks>In a small shop it evaluates every move in full. In a large one it works in slices of time, where the objectives allow.</remarks>
public sealed class Annealing : ILocalSearch
{
    internal const int TrialsPerEffort = 10;

    // Windows are blind to whatever of an objective its stand-in lacks.
    private const double WindowShareWhenGuessing = 0.75;

    private MoveProposer? _proposer;
    private AnnealingWindows? _windows;
    private ListAnnealing? _lists;
    private SweepAnnealing? _sweeps;

    /// <inheritdoc/>
    public void Improve(ScheduleGraph graph, SearchContext context)
    {
        if (graph.Order.Count == 0)
            return;
        long trials = (long)context.Effort * TrialsPerEffort;
        if (context.Stream.Chance(context.Techniques.SweepShare))
        {
            _sweeps = _sweeps?.Graph == graph ? _sweeps : SweepsOn(graph, context.Evaluator);
            _sweeps.Improve(trials / graph.Order.Count + 1, context);
        }
        else if (UsesWindows(context))
        {
            _windows = _windows?.Graph == graph ? _windows : WindowsOn(graph, context);
            _windows.Improve((long)(trials * context.Techniques.WindowSpeedUp), context);
        }
        else if (context.Techniques.AnnealsLists)
        {
            _lists = _lists?.Shop == graph.Shop ? _lists : ListsOf(graph.Shop);
            _lists.Improve(graph.View, trials, context);
        }
        else
        {
            _proposer = _proposer?.Graph == graph ? _proposer : ProposerOn(graph);
            AnnealWhole(_proposer, trials, context);
        }
    }

    private static bool UsesWindows(SearchContext context) =>
        context.Stream.Chance(context.Techniques.WindowShare) && context.Evaluator.Likeness switch
        {
            Likeness.Exact => true,
            Likeness.Partial => context.Stream.Chance(WindowShareWhenGuessing),
            _ => false,
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AnnealWhole(MoveProposer proposer, long trials, SearchContext context)
    {
        var graph = proposer.Graph;
        var thermostat = default(Thermostat);
        double score = context.Offer(graph.View);
        proposer.NoteValues(context);
        for (long trial = 0; trial < trials && !context.ShouldStop; trial++)
        {
            thermostat.Cool(trial, trials, graph.Order.Count);
            if (!proposer.TryMove(context))
                continue;

            double candidate = context.Step(graph.View);
            if (thermostat.Accepts(candidate - score, context.Stream))
            {
                score = candidate;
                proposer.NoteValues(context);
            }
            else
            {
                graph.Undo();
            }
        }
    }

    // Written inside Improve, the lambdas would allocate on every call.
    private static MoveProposer ProposerOn(ScheduleGraph graph) => Buffers.MakeInTurn(graph.Shop, () => new MoveProposer(graph));

    private static SweepAnnealing SweepsOn(ScheduleGraph graph, Evaluator evaluator) => Buffers.MakeInTurn(graph.Shop, () => new SweepAnnealing(graph, evaluator));

    private static ListAnnealing ListsOf(Shop shop) => Buffers.MakeInTurn(shop, () => new ListAnnealing(shop));

    private static AnnealingWindows WindowsOn(ScheduleGraph graph, SearchContext context) =>
        Buffers.MakeInTurn(graph.Shop, () => new AnnealingWindows(graph, context.Evaluator, context.Techniques.AnnealingWindow));
}
