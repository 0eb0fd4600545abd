namespace JsspMopso;

/// <summary>Stays in a window while limits on waiting are missed there, as a pass that leaves none behind ends in a
/// feasible schedule.</summary>
internal sealed class WaitMender(Timetable timetable, WaitPrices prices, Trials trials)
{
    // A trial moves an operation up to this many arcs away from a limit.
    private const int Reach = 4;

    private readonly Links _links = timetable.Links;
    private readonly Knots _knots = timetable.Heads.Knots!;
    private readonly TopologicalOrder _order = timetable.Order;
    private readonly List<int> _culprits = [];

    public void Mend(SearchContext context)
    {
        var random = context.Stream;
        Span<int> batch = stackalloc int[Trials.PerBatch];
        for (int round = 0; round < WindowTuning.MendingRounds && RaiseMissed(); round++)
        {
            int count = Math.Min(WindowTuning.TrialsToMend * _culprits.Count, WindowTuning.MostTrialsToMend * _order.Window.Length);
            trials.Open(context);
            for (double lastWork = trials.Work + count * Trials.UsualWork; trials.Work < lastWork && context.StepsLeft >= batch.Length;)
            {
                foreach (ref int operation in batch)
                    operation = Near(_culprits[random.Next(_culprits.Count)], random);
                trials.Try(batch, context);
            }
            timetable.SortWindow();
        }
    }

    /// <summary>Makes each limit dearer that the window misses, and notes the operations at its ends. False if there is none.</summary>
    private bool RaiseMissed()
    {
        _culprits.Clear();
        foreach (int operation in _order.Operations.Items.AsSpan(_order.Window.First, _order.Window.Length))
        {
            if (!_knots.Involve(operation) || _knots.MissOf(operation) == 0)
                continue;
            prices.Raise(operation, 2);
            _culprits.Add(operation);
            int other = _knots.Overwait(operation) > 0 ? operation - 1 : _links.JobSuccessor[_links.MachinePredecessor[operation]];
            if (_order.InWindow(other))
                _culprits.Add(other);
        }
        return _culprits.Count > 0;
    }

    private int Near(int operation, SeededRandom random)
    {
        for (int arcs = random.Next(Reach + 1); arcs > 0; arcs--)
        {
            var neighbours = random.Next(4) switch
            {
                0 => _links.JobPredecessor,
                1 => _links.JobSuccessor,
                2 => _links.MachinePredecessor,
                _ => _links.MachineSuccessor,
            };
            operation = _order.InWindow(neighbours[operation]) ? neighbours[operation] : operation;
        }
        return operation;
    }
}
