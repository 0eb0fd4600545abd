namespace JsspMopso;

/// <summary>A search that can be confined to the graph's window.</summary>
internal interface IWindowSearch
{
    /// <summary>Sets the deadlines, and with them the tails, for a pass over the whole graph.</summary>
    void BeginPass(SearchContext context);

    /// <summary>Leaves the window's operations in a topological order, with their heads up to date.</summary>
    void Search(Window window, SearchContext context);
}

/// <summary>Searches a shop in overlapping slices of time, from left to right, so that a step's cost does not grow with the shop.</summary>
/// <remarks>The heads before a window and the tails after it are exact, so all that lies outside it is known at its edges.</remarks>
internal static class WindowSweep
{
    /// <summary>Visits each operation twice, and offers the result. The graph's order must be sorted by time.</summary>
    public static void Pass(Timetable timetable, IWindowSearch search, int width, SearchContext context)
    {
        int count = timetable.Order.Count, stride = width / 2, timed = 0;
        search.BeginPass(context);

        // Each pass cuts at other places.
        for (int first = width >= count ? 0 : -context.Stream.Next(stride), end = 0; end < count && !context.ShouldStop; first += stride)
        {
            end = Math.Min(first + width, count);
            var window = new Window(Math.Max(0, first), end - Math.Max(0, first));
            if (timetable.Network.HasLoads && (window = WithWholeLoads(timetable, window, ref timed)).Length == 0)
                continue;
            timetable.Focus(window);
            search.Search(window, context);
        }
        timetable.Focus(timetable.Order.Whole);
        context.Offer(timetable.View);
    }

    /// <summary>Narrows a window so that it cuts no load, whose steps end together and so are neighbours. What that skips is only timed.</summary>
    private static Window WithWholeLoads(Timetable timetable, Window window, ref int timed)
    {
        var (order, ends) = (timetable.Order.Operations, timetable.Heads.End);
        bool Cuts(int place) => place > 0 && place < timetable.Order.Count && ends[order[place]] == ends[order[place - 1]];
        (int first, int end) = (window.First, window.End);
        while (first < end && Cuts(first))
            first++;
        while (end > first && Cuts(end))
            end--;
        if (end > first && first > timed)
            timetable.Focus(new Window(timed, first - timed));
        timed = end > first ? Math.Max(timed, end) : timed;
        return new Window(first, end - first);
    }
}
