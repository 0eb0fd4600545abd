using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>The arcs by which paths leave the window. The longest path through the window ends in one of them.</summary>
internal sealed class Exits(Timetable timetable, Tails tails, Paths paths)
{
    private readonly Links _links = timetable.Links;
    private readonly Heads _heads = timetable.Heads;

    // Machine exits come first. Which operation is last on a machine changes, so they are found again from the node beyond.
    private readonly NodeArray<int> _beyond = new(timetable.Network.MachineCount);
    private readonly NodeArray<int> _operations = new(MostExits(timetable.Network));
    private readonly NodeArray<long> _tails = new(MostExits(timetable.Network));

    // Otherwise an exit's tail is the same whichever operation and machine it is reached from.
    private readonly bool _tailsChange = !timetable.Network.IsPlain || timetable.Network.HasChoices;
    private int _machineCount;
    private int _count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Collect()
    {
        var order = timetable.Order;
        _count = 0;
        for (int machine = 0; machine < timetable.Network.MachineCount; machine++)
        {
            int next = timetable.Edges.FirstBeyond(machine);
            if (_links.IsOperation(next) && (_tailsChange || order.InWindow(_links.MachinePredecessor[next])))
                (_beyond[_count], _tails[_count++]) = (next, tails.WorkTail[next]);
        }
        _machineCount = _count;
        foreach (int operation in order.Operations.Items.AsSpan(order.Window.First, order.Window.Length))
        {
            if (timetable.LeavesWindow(operation))
                (_operations[_count], _tails[_count++]) = (operation, paths.ExitTail(operation));
        }
    }

    /// <summary>After a move, another operation may be the last of its job, or the last in the window to hold a resource.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NoteMove(int operation)
    {
        bool hasResourceBeyond = !timetable.Ties.SeatsOf(operation).IsEmpty && timetable.Order.Window.End < timetable.Order.Count;
        if (hasResourceBeyond || timetable.Network.HasMate(operation))
            Collect();
    }

    /// <summary>The most working time by which an exit misses its latest time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Longest()
    {
        var (end, operations, exitTails) = (_heads.WorkEnd, _operations, _tails);
        for (int i = 0; i < _machineCount; i++)
            operations[i] = _links.MachinePredecessor[_beyond[i]];
        if (_tailsChange)
            RenewTails();

        long longest = Timing.Never;
        for (int i = 0, count = _count; i < count; i++)
            longest = Timing.Max(longest, end[operations[i]] + exitTails[i]);
        return longest;
    }

    /// <summary>The last operation of a path of the length that <see cref="Longest"/> just gave, any one if several.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Critical(long longest, SeededRandom random)
    {
        var end = _heads.WorkEnd;
        int exit = random.Next(_count);
        while (end[_operations[exit]] + _tails[exit] < longest)
            exit = (exit == 0 ? _count : exit) - 1;
        return _operations[exit];
    }

    private static int MostExits(Network network) => network.MachineCount + (network.HasTies ? network.OperationCount : network.Jobs.Length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RenewTails()
    {
        for (int i = 0; i < _machineCount; i++)
            _tails[i] = timetable.Order.InWindow(_operations[i]) ? tails.MachineTail(_heads.SetupKey[_operations[i]], _beyond[i]) : Timing.Never;
        for (int i = _machineCount; i < _count; i++)
            _tails[i] = paths.ExitTail(_operations[i]);
    }
}
