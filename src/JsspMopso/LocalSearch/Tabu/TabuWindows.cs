using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Tabu search of one window at a time. Shortening the paths through a window never lengthens the schedule.</summary>
internal sealed class TabuWindows(TabuWalk walk, int width) : IWindowSearch
{
    private const int Passes = 2;

    private readonly ScheduleGraph _graph = walk.Graph;
    private readonly NodeArray<Seat> _best = new(width);

    /// <summary>The steps without a gain after which a window is left.</summary>
    public int Patience { get; set; }

    public void Improve(SearchContext context, int patience)
    {
        Patience = (int)Math.Max(1, (long)patience * width / _graph.Order.Count);
        for (int pass = 0; pass < Passes && !context.ShouldStop; pass++)
        {
            _graph.Load(context.Best.View);
            WindowSweep.Pass(_graph, this, width, context);
        }
    }

    public void BeginPass(SearchContext context) => walk.AimAt(context.Aim, context.Evaluator);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Search(Window window, SearchContext context)
    {
        walk.Begin(context.Stream);
        Save(window);
        for (int fruitless = 0; fruitless < Patience && !context.ShouldStop; fruitless++)
        {
            long record = walk.Record;
            if (!walk.Step())
                break;
            context.Steps++;
            if (walk.HasGainedOn(record))
                fruitless = 0;
            if (walk.Length <= record)
                Save(window);
        }
        Restore(window);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Save(Window window)
    {
        var (order, predecessors, choices) = (_graph.Order.Operations, _graph.Links.MachinePredecessor, _graph.Heads.Choice);
        for (int i = 0; i < window.Length; i++)
        {
            int operation = order[window.First + i];
            _best[i] = new Seat(operation, choices[operation], predecessors[operation]);
        }
    }

    // In topological order each operation's predecessor is back in its place before the operation is put behind it.
    private void Restore(Window window)
    {
        for (int i = 0; i < window.Length; i++)
        {
            var (operation, option, predecessor) = _best[i];
            _graph.Order.Operations[window.First + i] = operation;
            _graph.Links.Move(operation, predecessor);
            _graph.Heads.Choose(operation, _graph.Shop.Options[option]);
        }
        _graph.Order.NotePlaces(window.First, window.End - 1);
        _graph.Heads.Sweep(window.First);
    }

    private readonly record struct Seat(int Operation, int Option, int Predecessor);
}
