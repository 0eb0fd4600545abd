using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Tabu search of a large shop in overlapping slices of time, from left to right, so that a step's cost does not grow with the shop.</summary>
/// <remarks>Heads before a window and tails after it are exact, so shortening the paths through it never lengthens the schedule.</remarks>
internal sealed class WindowSweep(TabuWalk walk)
{
    private const int Passes = 2;

    private readonly ScheduleGraph _graph = walk.Graph;
    private readonly int _width = WidthFor(walk.Graph.Shop);
    private readonly NodeArray<int> _bestOrder = new(WidthFor(walk.Graph.Shop));
    private readonly NodeArray<int> _bestPredecessors = new(WidthFor(walk.Graph.Shop));

    public static bool Suits(Shop shop) => shop.HasPlainTiming && !shop.HasAlternatives && shop.Outset.OpenCount > 3 * WidthFor(shop);

    /// <summary>A window must hold several operations of each machine to leave them any room to move.</summary>
    public static int WidthFor(Shop shop) => Math.Max(800, 12 * shop.Machines.Length);

    public void Improve(SearchContext context)
    {
        var order = _graph.Order;
        int patience = (int)Math.Max(1, (long)context.Effort * _width / order.Count);
        for (int pass = 0; pass < Passes && !context.ShouldStop; pass++)
        {
            _graph.Load(context.Best.View);
            walk.Tails.AimAt(context.Aim, context.Evaluator);

            // Each pass cuts at other places.
            int first = -context.Stream.Next(_width / 2);
            for (; first < order.Count - _width / 2 && !context.ShouldStop; first += _width / 2)
                Search(new Window(Math.Max(0, first), Math.Min(first + _width, order.Count) - Math.Max(0, first)), patience, context);

            order.Window = order.Whole;
            _graph.Heads.Sweep(0);
            context.Offer(_graph.View);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(Window window, int patience, SearchContext context)
    {
        _graph.Order.Window = window;
        _graph.Heads.Sweep(window.First);
        walk.Tails.Sweep(window.End - 1);
        walk.Begin(context.Stream);
        Save(window);
        for (int fruitless = 0; fruitless < patience && !context.ShouldStop; fruitless++)
        {
            long record = walk.Record;
            if (!walk.Step())
                break;
            context.Steps++;
            if (walk.Length < record)
                fruitless = 0;
            if (walk.Length <= record)
                Save(window);
        }
        Restore(window);
    }

    private void Save(Window window)
    {
        var (order, predecessors) = (_graph.Order.Operations, _graph.Links.MachinePredecessor);
        for (int i = 0; i < window.Length; i++)
            _bestPredecessors[i] = predecessors[_bestOrder[i] = order[window.First + i]];
    }

    // In topological order each operation's predecessor is back in its place before the operation is put behind it.
    private void Restore(Window window)
    {
        for (int i = 0; i < window.Length; i++)
            _graph.Links.Move(_graph.Order.Operations[window.First + i] = _bestOrder[i], _bestPredecessors[i]);
        _graph.Order.NotePlaces(window.First, window.End - 1);
        _graph.Heads.Sweep(window.First);
    }
}
