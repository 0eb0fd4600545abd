using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Draws annealing's moves on machines: mostly on the critical path of a job that costs something, now and then anywhere.</summary>
/// <remarks>
/// The moves made anywhere keep every schedule within reach. With setups, calendars or a user's objective, an operation
/// on no critical path can still be the one to move.
/// </remarks>
internal sealed class MachineMoves(ScheduleGraph graph)
{
    private const double AnywhereShare = 0.05;
    private const double FarShare = 0.2;
    private const double OtherMachineShare = 0.3;
    private const int TrialsPerPath = 3;
    private const int LateTries = 4;

    private readonly Links _links = graph.Links;
    private readonly Heads _heads = graph.Heads;
    private readonly NodeArray<int> _path = new(graph.Order.Count + 1);
    private int _pathLength;
    private int _trialsLeft;
    private int _binding;
    private bool _isInBreach;

    /// <summary>Call when the schedule last visited has become the current one.</summary>
    public void NoteValues(SearchContext context) => (_binding, _isInBreach, _trialsLeft) = (context.Aim.Binding(context.Values), context.Excess > 0, 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryMove(SearchContext context)
    {
        var random = context.Stream;
        if (--_trialsLeft < 0)
        {
            TracePath(_links.JobPredecessor[_links.NodeOf(PickJob(context))]);
            _trialsLeft = TrialsPerPath - 1;
        }

        bool anywhere = _pathLength == 0 || random.Chance(AnywhereShare);
        int operation = anywhere ? graph.Order.Operations[random.Next(graph.Order.Count)] : _path[random.Next(_pathLength)];
        if (graph.Network.OptionsOf(operation) is { Length: > 1 } options && (!WaitsForMachine(operation) || random.Chance(OtherMachineShare)))
            return TryOtherMachine(operation, options, random);
        return TryReorder(operation, random);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Job PickJob(SearchContext context)
    {
        var (evaluator, random, jobs) = (context.Evaluator, context.Stream, graph.Network.Jobs);
        if (_isInBreach && random.Next(4) > 0)
            return PickInBreach(random);
        if (evaluator.Offsets[_binding] is { } offsets && random.Next(4) > 0)
            return evaluator.CriticalJob(graph.View, offsets, random);

        // Late jobs are the likeliest to cost something, whatever the objective.
        var job = jobs[random.Next(jobs.Length)];
        for (int tries = LateTries; tries > 0 && graph.View.Completion(job) <= job.Due; tries--)
            job = jobs[random.Next(jobs.Length)];
        return job;
    }

    /// <summary>A job that misses its deadline, or with none any job.</summary>
    private Job PickInBreach(SeededRandom random)
    {
        var (jobs, limits) = (graph.Network.Jobs, graph.Network.Limits);
        int job = random.Next(jobs.Length);
        for (int left = limits.HaveTimes ? jobs.Length : 0; left > 0 && graph.View.Completion(jobs[job]) <= limits.DeadlineOf(jobs[job]); left--)
            job = (job + 1) % jobs.Length;
        return jobs[job];
    }

    /// <summary>Collects the operations on the path that could move: those that wait for their machine or could have another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TracePath(int operation)
    {
        int length = 0;
        bool flexible = graph.Network.HasChoices;
        while (graph.Order.PlaceOf[operation] < graph.Order.Count)
        {
            int waits = WaitsForMachine(operation) ? 1 : 0;
            _path[length] = operation;
            length += flexible ? 1 : waits;
            int jobPredecessor = _heads.CauseOf(operation, _heads.JobReady(operation));
            operation = jobPredecessor + (-waits & (_links.MachinePredecessor[operation] - jobPredecessor));
        }
        _pathLength = length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool WaitsForMachine(int operation) => _heads.MachineLead(operation) >= 0;

    /// <summary>Reverses the operation and its machine predecessor, sometimes carrying one of the two further.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryReorder(int operation, SeededRandom random)
    {
        int predecessor = _links.MachinePredecessor[operation];
        if (!_links.IsOperation(predecessor))
            return false;

        if (random.Next(2) == 0)
        {
            int after = _links.MachinePredecessor[predecessor];
            while (_links.IsOperation(after) && random.Chance(FarShare))
                after = _links.MachinePredecessor[after];
            return graph.TryMove(operation, _heads.OptionOf(operation), after);
        }

        while (_links.IsOperation(_links.MachineSuccessor[operation]) && random.Chance(FarShare))
            operation = _links.MachineSuccessor[operation];
        return graph.TryMove(predecessor, _heads.OptionOf(predecessor), operation);
    }

    /// <summary>Moves the operation to another of its machines, at about the time at which it could start or now ends.</summary>
    private bool TryOtherMachine(int operation, ReadOnlySpan<MachineOption> options, SeededRandom random)
    {
        var option = options[random.Next(options.Length - 1)];
        if (option.Index == _heads.Choice[operation])
            option = options[^1];

        long ready = _heads.JobReady(operation);
        long time = ready + (long)(random.NextDouble() * 1.2 * (_heads.End[operation] - ready));
        int after = _links.NodeOfMachine(option.MachineIndex);
        for (int next; _links.IsOperation(next = _links.MachineSuccessor[after]) && (_heads.End[next] <= time || random.Next(8) == 0);)
            after = next;
        return graph.TryMove(operation, option, after);
    }
}
