namespace JsspMopso;

/// <summary>Tabu search where heads and tails are exact, and annealing elsewhere.</summary>
internal sealed class DefaultSearch : ILocalSearch
{
    // Putting an operation between two others can save a setup, though it lies on no critical path. Only annealing tries that.
    private const double AnnealingShareWithSetups = 0.25;

    private const int JobsPerMachineWhenCrowded = 3;
    private const double ReconcilingShareWhenCrowded = 0.5;

    private readonly TabuSearch _tabuSearch = new();
    private readonly Annealing _annealing = new();

    public void Improve(ScheduleGraph graph, SearchContext context)
    {
        var shop = graph.Shop;
        if (!TabuSearch.Suits(shop, context.Evaluator) || (shop.HasSetups && context.Stream.Chance(AnnealingShareWithSetups)))
        {
            _annealing.Improve(graph, context);
            return;
        }

        bool isCrowded = shop.Jobs.Length >= JobsPerMachineWhenCrowded * shop.Machines.Length && Reconciler.Suits(shop) && !WindowSweep.Suits(shop);
        if (isCrowded && context.Objectives.Length > 1 && context.Stream.Chance(ReconcilingShareWhenCrowded))
            Reconcile(graph, context);
        _tabuSearch.Improve(graph, context);
    }

    /// <summary>In a crowded shop, meeting due dates means moving whole jobs past many others, which tabu search does only step by step.</summary>
    private static void Reconcile(ScheduleGraph graph, SearchContext context)
    {
        var shop = graph.Shop;
        long end = shop.Jobs.Max(job => graph.View.Completion(job)), distant = end + (end - shop.Now);
        var reconciler = new Reconciler(shop, job => Math.Min(distant, -context.Aim.OffsetOf(job, context.Evaluator)));
        graph.Load(reconciler.From(graph.View).Run(() => context.ShouldStop).View);
        context.Offer(graph.View);
    }
}
