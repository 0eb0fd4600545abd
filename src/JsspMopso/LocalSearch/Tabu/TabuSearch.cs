using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Tabu search on the critical path, with moves ranked by heads and tails. For objectives that are all <see cref="IMaxObjective"/>.</summary>
public sealed class TabuSearch : ILocalSearch
{
    // Long enough for the moves that span a whole bottleneck machine, which no window sees.
    private const int PatienceBeforeWindows = 50;

    // New deadlines cost as much as dozens of steps, so they wait until the record is this part of a mean duration ahead.
    private const int DurationsPerDrift = 16;

    private TabuWalk? _walk;
    private TabuWindows? _windows;

    /// <inheritdoc/>
    /// <exception cref="InvalidInputException">An objective is not a maximum over jobs, or the shop has <see cref="Shop.SameOrder"/>.</exception>
    public void Improve(ScheduleGraph graph, SearchContext context)
    {
        if (!context.Evaluator.AllAreMaxima)
            throw new InvalidInputException("Tabu search needs objectives that are maxima over jobs. Use Annealing, or the default.");
        if (graph.Shop.SameOrder)
            throw new InvalidInputException("Tabu search moves single operations, so it cannot keep the jobs in one order (sameOrder). Use Annealing, or the default.");
        Improve(graph, context, context.Effort);
    }

    internal void Improve(ScheduleGraph graph, SearchContext context, int patience)
    {
        if (_walk?.Graph != graph)
        {
            _walk = WalkOn(graph);
            _windows = context.Techniques.TabuWindow is { } width ? new TabuWindows(_walk, width) : null;
        }

        WalkWholeGraph(_walk, context, _windows is null ? patience : Math.Min(patience, PatienceBeforeWindows));
        _windows?.Improve(context, patience);
    }

    // Written inside Improve, the lambda would allocate on every call.
    private static TabuWalk WalkOn(ScheduleGraph graph) => Buffers.MakeInTurn(graph.Shop, () => new TabuWalk(graph));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WalkWholeGraph(TabuWalk walk, SearchContext context, int patience)
    {
        walk.AimAt(context.Aim, context.Evaluator);
        walk.PriceWork(context.Stream);
        walk.Begin(context.Stream);

        // The walk is blind to other forms of objective, so its steps would seldom be new to such a front.
        bool seeksFront = context.Objectives.Length > 1 && context.Evaluator.AllAreMaxima;
        for (int fruitless = 0; fruitless < patience && !context.ShouldStop; fruitless++)
        {
            long record = walk.Record;
            if (!walk.Step())
                break;
            context.Steps++;
            if (walk.HasGainedOn(record))
                fruitless = 0;
            if (walk.Length >= record && !seeksFront)
                continue;
            walk.Paths.Publish();
            context.Offer(walk.Graph.View);

            // Under calendars, lengths rank schedules rightly only near the deadlines, so those follow the record.
            if (walk.Graph.Shop.HasCalendars && walk.Length <= -walk.Graph.Shop.MeanDuration / DurationsPerDrift)
            {
                walk.AimAt(context.Aim, context.Evaluator);
                walk.Measure();
            }
        }
        walk.Paths.Publish();
    }
}
