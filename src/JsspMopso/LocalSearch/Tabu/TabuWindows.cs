using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Tabu search of one window at a time. Shortening the paths through a window never lengthens the schedule.</summary>
internal sealed class TabuWindows(TabuWalk walk, int width) : IWindowSearch
{
    private const int Passes = 2;

    private readonly Timetable _timetable = walk.Timetable;

    // The best state of the window: its options in topological order, and by seat who is held.
    private readonly NodeArray<int> _best = new(width);
    private readonly int[] _bestHeld = new int[walk.Timetable.Network.SeatCount];

    /// <summary>The steps without a gain after which a window is left.</summary>
    public int Patience { get; set; }

    public void Improve(SearchContext context, int patience)
    {
        Patience = (int)Math.Max(1, (long)patience * width / _timetable.Order.Count);
        for (int pass = 0; pass < Passes && !context.ShouldStop; pass++)
        {
            _timetable.Load(context.Best.View);
            WindowSweep.Pass(_timetable, this, width, context);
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
        var (order, choices) = (_timetable.Order.Operations, _timetable.Heads.Choice);
        for (int i = 0; i < window.Length; i++)
            _best[i] = choices[order[window.First + i]];
        for (int i = 0; i < window.Length && _bestHeld.Length > 0; i++)
            CopyCrew(_timetable.Network.Options[_best[i]], _timetable.Ties.Held, _bestHeld);
    }

    private void Restore(Window window)
    {
        for (int i = 0; i < window.Length; i++)
        {
            var option = _timetable.Network.Options[_best[i]];
            CopyCrew(option, _bestHeld, _timetable.Ties.Held);
            _timetable.Heads.Choose(_timetable.Order.Operations[window.First + i] = option.OperationIndex, option);
        }
        _timetable.FollowOrder();
    }

    private static void CopyCrew(MachineOption option, int[] from, int[] to) =>
        from.AsSpan(option.FirstSeat, option.Needs.Length).CopyTo(to.AsSpan(option.FirstSeat));
}
