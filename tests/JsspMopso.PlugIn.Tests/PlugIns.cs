namespace JsspMopso.PlugIn.Tests;

internal sealed class JobByJobDecoder : IDecoder
{
    public void Decode(Position position, ScheduleDraft draft)
    {
        foreach (var job in draft.Shop.Jobs)
        {
            while (draft.Next(job) is { } operation)
                draft.Place(position.OptionOf(operation));
        }
    }
}

internal sealed class LastJobFirstMove : IMoveOperator
{
    public static double[] Keys(Shop shop) => [.. shop.Operations.Select(operation => -(double)operation.Job.Index)];

    public void Move(MoveContext context) => context.Position.SortBy(Keys(context.Position.Shop));
}

internal sealed class LatestOnlyArchive : IArchive
{
    public IReadOnlyList<Solution> Members { get; private set; } = [];

    public bool Offer(Solution solution)
    {
        Members = [solution];
        return true;
    }
}

internal sealed class DearMachineUse : IObjective
{
    public string Name => "dear-machine-use";

    public long Evaluate(ScheduleView schedule)
    {
        long count = 0;
        foreach (var operation in schedule.Shop.Operations)
            count += schedule[operation].Machine.Name == "dear" ? 1 : 0;
        return count;
    }
}

internal sealed class CompletionOf(string name) : IMaxObjective
{
    public string Name => $"completion-of-{name}";

    public long? Offset(Job job) => job.Name == name ? 0 : null;
}

internal sealed class SwapNeighbours : ILocalSearch
{
    public void Improve(ScheduleGraph graph, SearchContext context)
    {
        foreach (var operation in graph.Shop.Operations)
        {
            if (graph.MachineSuccessor(operation) is { } next && graph.TryMove(graph.View[operation].Option, next))
                context.Visit(graph);
        }
    }
}
