using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Tabu search on the critical path, with moves ranked by heads and tails. For objectives that are all <see cref="IMaxObjective"/>.</summary>
public sealed class TabuSearch : ILocalSearch
{
    // Long enough for the moves that span a whole bottleneck machine, which no window sees.
    private const int PatienceBeforeWindows = 50;

    private TabuWalk? _walk;
    private WindowSweep? _windows;

    /// <inheritdoc/>
    /// <exception cref="InvalidInputException">An objective is not a maximum over jobs, or the shop has calendars.</exception>
    public void Improve(ScheduleGraph graph, SearchContext context)
    {
        if (!Suits(graph.Shop, context.Evaluator))
            throw new InvalidInputException("Tabu search needs objectives that are maxima over jobs, and a shop without calendars. Use Annealing, or the default.");
        if (_walk?.Graph != graph)
        {
            _walk = WalkOn(graph);
            _windows = WindowSweep.Suits(graph.Shop) ? new WindowSweep(_walk) : null;
        }

        WalkWholeGraph(_walk, context, _windows is null ? context.Effort : Math.Min(context.Effort, PatienceBeforeWindows));
        _windows?.Improve(context);
    }

    internal static bool Suits(Shop shop, Evaluator evaluator) => evaluator.AllAreMaxima && !shop.HasCalendars;

    // Written inside Improve, the lambda would allocate on every call.
    private static TabuWalk WalkOn(ScheduleGraph graph) => Buffers.MakeInTurn(graph.Shop, () => new TabuWalk(graph));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WalkWholeGraph(TabuWalk walk, SearchContext context, int patience)
    {
        walk.Tails.AimAt(context.Aim, context.Evaluator);
        walk.Begin(context.Stream);
        bool seeksFront = context.Objectives.Length > 1;
        for (int fruitless = 0; fruitless < patience && !context.ShouldStop; fruitless++)
        {
            long record = walk.Record;
            if (!walk.Step())
                return;
            context.Steps++;
            if (walk.Length < record)
                fruitless = 0;
            if (walk.Length < record || seeksFront)
                context.Offer(walk.Graph.View);
        }
    }
}
