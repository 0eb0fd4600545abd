namespace JsspMopso;

/// <summary>Gives each flight one of the searches, in the shares that <see cref="Techniques"/> sets.</summary>
internal sealed class DefaultSearch : ILocalSearch
{
    private const int EffortsPerFinish = 50;
    private const int LeastPatiencePerOperation = 2, MostPatiencePerOperation = 5;

    private readonly TabuSearch _tabuSearch = new();
    private readonly Annealing _annealing = new();
    private PackingSearch? _packing;
    private PairSearch? _pairs;
    private IteratedGreedy? _jobInsertion;

    public void Improve(ScheduleGraph graph, SearchContext context)
    {
        if (context.Stream.Chance(context.Aim.IsAtMaxima(context.Evaluator) ? context.Techniques.AnnealingShareOfMaxima : 1))
        {
            _annealing.Improve(graph, context);
            if (context.Techniques.FinishesWithTabuSearch && !context.ShouldStop)
            {
                graph.Load(context.Best.View);
                _tabuSearch.Improve(graph, context, context.Effort / EffortsPerFinish + 1);
            }
            return;
        }

        switch (graph.Order.Count == 0 ? Descent.None : context.Techniques.Descent)
        {
            case Descent.PairSearch:
                (_pairs ??= PairsOf(graph.Shop)).Improve(graph.View, context);
                break;
            case Descent.Packing:
                (_packing ??= PackingOf(graph.Shop)).Improve(graph.View, context);
                break;
            case Descent.JobInsertion:
                (_jobInsertion ??= new IteratedGreedy(graph.Shop)).Improve(graph.View, context);
                break;
            case Descent.Tabu:
                if (context.Stream.Chance(context.Techniques.ReconcilingShare))
                    Reconcile(graph, context);
                _tabuSearch.Improve(graph, context, Patience(graph, context));
                break;
        }
    }

    /// <summary>Beside other forms of objective, the effort is sized for annealing, whose steps are far cheaper.</summary>
    private static int Patience(ScheduleGraph graph, SearchContext context) => context.Evaluator.AllAreMaxima
        ? context.Effort
        : Math.Clamp(context.Effort, LeastPatiencePerOperation * graph.Order.Count, MostPatiencePerOperation * graph.Order.Count);

    private static PairSearch PairsOf(Shop shop) => Buffers.MakeInTurn(shop, () => new PairSearch(shop));

    private static PackingSearch PackingOf(Shop shop) => Buffers.MakeInTurn(shop, () => new PackingSearch(shop));

    private static void Reconcile(ScheduleGraph graph, SearchContext context)
    {
        var shop = graph.Shop;
        long end = shop.Jobs.Max(job => graph.View.Completion(job)), distant = end + (end - shop.Beginning);
        long[] deadlines = [.. shop.Jobs.Select(job => Math.Min(distant, -context.Aim.OffsetOf(job, context.Evaluator)))];
        graph.Load(new Reconciler(graph.View, deadlines).From(graph.View).Run(() => context.ShouldStop).View);
        context.Offer(graph.View);
    }
}
