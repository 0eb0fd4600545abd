namespace JsspMopso;

/// <summary>Gives each flight one of the searches, in the shares that <see cref="Techniques"/> sets.</summary>
internal sealed class DefaultSearch : ILocalSearch
{
    private const int EffortsPerFinish = 50;

    private readonly TabuSearch _tabuSearch = new();
    private readonly Annealing _annealing = new();

    public void Improve(ScheduleGraph graph, SearchContext context)
    {
        if (context.Stream.Chance(context.Techniques.AnnealingShare))
        {
            _annealing.Improve(graph, context);
            if (context.Techniques.FinishesWithTabuSearch && !context.ShouldStop)
            {
                graph.Load(context.Best.View);
                _tabuSearch.Improve(graph, context, context.Effort / EffortsPerFinish + 1);
            }
            return;
        }

        if (context.Stream.Chance(context.Techniques.ReconcilingShare))
            Reconcile(graph, context);
        _tabuSearch.Improve(graph, context);
    }

    private static void Reconcile(ScheduleGraph graph, SearchContext context)
    {
        var shop = graph.Shop;
        long end = shop.Jobs.Max(job => graph.View.Completion(job)), distant = end + (end - shop.Now);
        long[] deadlines = [.. shop.Jobs.Select(job => Math.Min(distant, -context.Aim.OffsetOf(job, context.Evaluator)))];
        graph.Load(new Reconciler(graph.View, deadlines).From(graph.View).Run(() => context.ShouldStop).View);
        context.Offer(graph.View);
    }
}
