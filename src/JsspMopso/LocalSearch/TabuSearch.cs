using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Tabu search on the critical path, with moves ranked by heads and tails. For objectives that are all <see cref="IMaxObjective"/>.</summary>
public sealed class TabuSearch : ILocalSearch
{
    private TabuWalk? _walk;

    /// <inheritdoc/>
    /// <exception cref="InvalidInputException">An objective is not a maximum over jobs, or the shop has calendars.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Improve(ScheduleGraph graph, SearchContext context)
    {
        if (!Suits(graph.Shop, context.Evaluator))
            throw new InvalidInputException("Tabu search needs objectives that are maxima over jobs, and a shop without calendars. Use Annealing, or the default.");
        if (_walk?.Graph != graph)
            _walk = new TabuWalk(graph);

        var walk = _walk;
        walk.Begin(context.Aim, context.Evaluator, context.Stream);
        bool seeksFront = context.Objectives.Length > 1;
        for (int fruitless = 0; fruitless < context.Effort && !context.ShouldStop; fruitless++)
        {
            long record = walk.Record;
            if (!walk.Step())
                return;
            context.Steps++;
            if (walk.Length < record)
                fruitless = 0;
            if (walk.Length < record || seeksFront)
                context.Offer(graph.View);
        }
    }

    internal static bool Suits(Shop shop, Evaluator evaluator) => evaluator.AllAreMaxima && !shop.HasCalendars;
}
