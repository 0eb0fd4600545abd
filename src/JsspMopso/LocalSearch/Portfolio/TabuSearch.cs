namespace JsspMopso;

/// <summary>Tabu search on the critical path, with moves ranked by heads and tails. For objectives that are all <see cref="IMaxObjective"/>.</summary>
public sealed class TabuSearch : ILocalSearch
{
    private Searches? _searches;

    /// <inheritdoc/>
    /// <exception cref="InvalidInputException">An objective is not a maximum over jobs, or the shop has <see cref="Shop.SameOrder"/>.</exception>
    public void Improve(ScheduleGraph graph, SearchContext context)
    {
        if (!context.Evaluator.AllAreMaxima)
            throw new InvalidInputException("Tabu search needs objectives that are maxima over jobs. Use Annealing, or the default.");
        if (graph.Timetable.Network.MovesByJob)
            throw new InvalidInputException("Tabu search moves single operations, so it cannot keep the jobs in one order (sameOrder). Use Annealing, or the default.");
        if (graph.Timetable.Network.HasKnots)
            throw new InvalidInputException("Tabu search cannot follow setters, ovens or limits on waiting (maxWait, blocks). Use Annealing, or the default.");
        _searches = _searches?.Timetable == graph.Timetable ? _searches : new Searches(graph.Timetable);
        _searches.Run(PathSearch.Engine, context.Effort, context);
    }
}
