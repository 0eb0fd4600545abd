using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Draws annealing's moves where later can be better: an operation goes to another time, and takes along whatever is in its way.</summary>
/// <remarks>
/// Going later pushes what follows, and going earlier lowers the holds of what comes before. After each move, all work that is known to gain
/// by running later does so as far as it can without pushing.
/// </remarks>
internal sealed class ShiftMoves
{
    private const double ReorderShare = 0.8, FarShare = 0.5, BestEndShare = 0.3, OtherMachineShare = 0.3, OvertimeShare = 0.1;

    private readonly ScheduleGraph _graph;
    private readonly Links _links;
    private readonly Heads _heads;
    private readonly Holds _holds;
    private readonly TopologicalOrder _order;
    private readonly NodeArray<long> _bestEnds;

    // By operation: the end that a move has asked it to make, so that no path is followed twice for nothing.
    private readonly NodeArray<(long Move, long End)> _asked;
    private readonly (long[] Ends, long[] WorkEnds) _saved;
    private readonly List<(int Operation, long Hold)> _oldHolds = [];
    private readonly bool _isSimple;
    private long _move;

    public ShiftMoves(ScheduleGraph graph, Holds holds, Evaluator evaluator)
    {
        (_graph, _links, _heads, _holds, _order) = (graph, graph.Links, graph.Heads, holds, graph.Order);
        (_bestEnds, _asked, _isSimple) = (new(_links.NodeCount), new(_links.NodeCount), graph.Network.IsPlain);
        _saved = (new long[_links.NodeCount], new long[graph.Network.Pauses ? _links.NodeCount : 0]);
        foreach (var operation in graph.Shop.Operations)
            _bestEnds[operation.Index] = evaluator.Objectives.OfType<ITimingObjective>().Min(each => each.BestEnd(operation)) ?? Timing.Never;

        // Beside another objective, putting work off is a trade like any other, and must not follow every move.
        PutsOff = evaluator.Objectives.Length == 1;
    }

    public bool HasReordered { get; private set; }

    public bool CanReorder => !_graph.Network.MovesByJob && _order.Count > _graph.Network.MachineCount;

    private bool PutsOff { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryMove(SeededRandom random)
    {
        _move++;
        _oldHolds.Clear();
        _heads.Knots?.Keep();
        _heads.End.Items.AsSpan().CopyTo(_saved.Ends);
        _heads.WorkEnd.Items.AsSpan(0, _saved.WorkEnds.Length).CopyTo(_saved.WorkEnds);

        int operation = _order.Operations[random.Next(_order.Count)];
        HasReordered = !_graph.Network.MovesByJob && random.Chance(ReorderShare);
        if ((HasReordered ? Reorder(ref operation, random) : DrawStart(operation, random)) is not { } start)
            return false;
        if (HasReordered)
            start = DrawBetween(start, _heads.StartOf(operation), random);
        else if (start == _heads.StartOf(operation))
            return false;

        _heads.Settling?.CanUndo = true;
        ShiftTo(operation, Math.Min(start, _graph.Network.LatestHold));
        if (PutsOff || random.Next(2) == 0)
            PutOff();
        _heads.Settling?.CanUndo = false;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo()
    {
        for (int i = _oldHolds.Count - 1; i >= 0; i--)
            _holds.Note(_oldHolds[i].Operation, _oldHolds[i].Hold);
        if (HasReordered)
        {
            _graph.Undo();
            return;
        }
        _heads.Knots?.Undo();
        _saved.Ends.AsSpan().CopyTo(_heads.End.Items);
        _saved.WorkEnds.AsSpan().CopyTo(_heads.WorkEnd.Items);
    }

    /// <summary>Either end of a range, or anything between.</summary>
    private static long DrawBetween(long first, long last, SeededRandom random) =>
        first + (long)(Math.Clamp(2.5 * random.NextDouble() - 1, 0, 1) * (last - first));

    /// <summary>Lets an operation pass others on a machine.</summary>
    /// <param name="operation">The one drawn, and afterwards the one that has come to the front of those concerned.</param>
    /// <param name="random">The numbers.</param>
    /// <returns>The start that the first of those had, or null if the move could not be made.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long? Reorder(ref int operation, SeededRandom random)
    {
        var options = _graph.Network.OptionsOf(operation);
        int moved = operation, after = operation;
        if (options.Length > 1 && random.Chance(OtherMachineShare) && options[random.Next(options.Length)] is var option)
        {
            long start = _heads.StartOf(operation);
            after = _links.NodeOfMachine(option.MachineIndex);
            while (_links.MachineSuccessor[after] is var next && _links.IsOperation(next) && _heads.End[next] <= start)
                after = next;
            return _graph.TryMove(operation, option, after) ? start : null;
        }

        bool goesLater = random.Next(2) == 0;
        var neighbours = goesLater ? _links.MachineSuccessor : _links.MachinePredecessor;
        do
            after = neighbours[after];
        while (_links.IsOperation(after) && _links.IsOperation(neighbours[after]) && random.Chance(FarShare));
        if (!_links.IsOperation(after))
            return null;

        long earliest = _heads.StartOf(goesLater ? moved : after);
        operation = goesLater ? _links.MachineSuccessor[moved] : moved;
        return _graph.TryMove(moved, _heads.OptionOf(moved), goesLater ? after : _links.MachinePredecessor[after]) ? earliest : null;
    }

    /// <summary>Its best start, that of some overtime, or one at a distance of any order of magnitude.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long DrawStart(int operation, SeededRandom random)
    {
        if (_bestEnds[operation] is > Timing.Never and < TimeRange.MaxTime && random.Chance(BestEndShare))
            return Timing.LatestStart(_bestEnds[operation], _heads.OptionOf(operation));
        var network = _graph.Network;
        if (!network.Overtime.IsEmpty && random.Chance(OvertimeShare))
            return network.Overtime[random.Next(network.Overtime.Length)].Start;
        double reach = network.MeanDuration * (_bestEnds[operation] == Timing.Never || network.Pauses ? 64.0 : 2);
        return _heads.StartOf(operation) + (random.Next(2) == 0 ? 1 : -1) * (long)Math.Pow(reach + 1, random.NextDouble());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ShiftTo(int operation, long start)
    {
        int first = _order.PlaceOf[operation];
        bool goesEarlier = start < _heads.StartOf(operation);
        Hold(operation, start);
        if (goesEarlier)
            first = MakeRoom(operation, start);
        _heads.Sweep(first);
    }

    /// <summary>Lowers each hold that would keep an operation from starting by a time.</summary>
    /// <returns>The first place in the order that this concerns.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int MakeRoom(int operation, long start)
    {
        int first = _order.PlaceOf[operation];
        if (_holds.Times[operation] > start)
            Hold(operation, start);
        foreach (int slot in _isSimple ? default : _graph.Ties.Of(operation))
            first = Math.Min(first, EndBy(_graph.Ties.Predecessor(slot), start - _graph.Ties.Lag(slot)));

        int inJob = _links.JobPredecessor[operation], onMachine = _links.MachinePredecessor[operation];
        if (_links.IsOperation(inJob))
            first = Math.Min(first, EndBy(inJob, _heads.LatestEndBefore(inJob, operation, start)));
        if (!_links.IsOperation(onMachine) || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
            return first;
        long setup = _heads.SetupBefore(_heads.SetupKey[onMachine], operation);
        bool sharesLoad = _heads.Knots?.Joins(operation) == true;
        return Math.Min(first, sharesLoad ? MakeRoom(onMachine, start)
            : EndBy(onMachine, Timing.Before(start, setup, _heads.OptionOf(operation).Calendar)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int EndBy(int node, long end)
    {
        if (_order.PlaceOf[node] == _order.Count || _heads.End[node] <= end || (_asked[node].Move == _move && _asked[node].End <= end))
            return _order.Count;
        _asked[node] = (_move, end);
        return MakeRoom(node, Timing.LatestStart(end, _heads.OptionOf(node), _heads.CalendarOf(node)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PutOff()
    {
        bool hasMoved = false;
        for (int place = _order.Count - 1; place >= 0; place--)
        {
            int operation = _order.Operations[place];
            if (_heads.End[operation] >= _bestEnds[operation] || (LatestEnd(operation) is var end && end <= _heads.End[operation]))
                continue;
            var option = _heads.OptionOf(operation);
            Hold(operation, Timing.LatestStart(end, option, _heads.CalendarOf(operation)));
            if (_isSimple)
                _heads.End[operation] = end;
            else
                _heads.Retime(operation);
            hasMoved = true;
        }
        if (hasMoved && _heads.Knots is not null)
            _heads.Sweep(0);
    }

    /// <summary>Its best end, or the latest before that at which it would push nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long LatestEnd(int operation)
    {
        (int inJob, int onMachine, long end) = (_links.JobSuccessor[operation], _links.MachineSuccessor[operation], _bestEnds[operation]);
        if (_isSimple)
        {
            end = _links.IsOperation(inJob) ? Timing.Min(end, _heads.End[inJob] - _heads.Duration[inJob]) : end;
            return _links.IsOperation(onMachine) ? Timing.Min(end, _heads.End[onMachine] - _heads.Duration[onMachine]) : end;
        }

        if (_links.IsOperation(inJob))
            end = Timing.Min(end, _heads.LatestEndBefore(operation, inJob, _heads.StartOf(inJob)));
        foreach (int slot in _graph.Ties.Of(operation))
        {
            if (_graph.Ties.Successor(slot) is var tied && _links.IsOperation(tied))
                end = Timing.Min(end, _heads.StartOf(tied) - _graph.Ties.Lag(slot));
        }
        long setup = _heads.SetupBefore(_heads.SetupKey[operation], onMachine);
        return _links.IsOperation(onMachine) ? Timing.Min(end, Timing.Before(_heads.StartOf(onMachine), setup, _heads.OptionOf(operation).Calendar)) : end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Hold(int operation, long time)
    {
        _oldHolds.Add((operation, _holds.Times[operation]));
        _holds.Note(operation, time);
    }
}
