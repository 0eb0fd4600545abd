namespace JsspMopso;

internal static class Lists
{
    /// <summary>Takes an item out of a list and puts it back at another place.</summary>
    public static void Shift(Span<int> list, int from, int to)
    {
        int item = list[from];
        if (from < to)
            list[(from + 1)..(to + 1)].CopyTo(list[from..]);
        else
            list[to..from].CopyTo(list[(to + 1)..]);
        list[to] = item;
    }
}
