using JsspMopso;

namespace PlugIns;

/// <summary>Swaps random neighbours on a machine, and keeps each swap that does no harm.</summary>
internal sealed class SwapDescent : ILocalSearch
{
    public void Improve(ScheduleGraph graph, SearchContext context)
    {
        double score = context.Visit(graph);
        for (int step = 0; step < context.Effort && !context.ShouldStop; step++)
        {
            var operation = graph.Shop.Operations[context.Random.Next(graph.Shop.Operations.Length)];
            if (graph.MachineSuccessor(operation) is not { } next || !graph.TryMove(graph.View[operation].Option, after: next))
                continue;
            double swapped = context.Visit(graph);
            if (swapped <= score)
                score = swapped;
            else
                graph.Undo();
        }
    }
}
