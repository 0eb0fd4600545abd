namespace JsspMopso;

/// <summary>Tabu search where heads and tails are exact, and annealing elsewhere.</summary>
internal sealed class DefaultSearch : ILocalSearch
{
    // Putting an operation between two others can save a setup, though it lies on no critical path. Only annealing tries that.
    private static readonly double AnnealingShareWithSetups = Tune.Get("mix", 0.25);

    private readonly TabuSearch _tabuSearch = new();
    private readonly Annealing _annealing = new();

    public void Improve(ScheduleGraph graph, SearchContext context)
    {
        if (!TabuSearch.Suits(graph.Shop, context.Evaluator) || (graph.Shop.HasSetups && context.Stream.Chance(AnnealingShareWithSetups)))
            _annealing.Improve(graph, context);
        else
            _tabuSearch.Improve(graph, context);
    }
}
