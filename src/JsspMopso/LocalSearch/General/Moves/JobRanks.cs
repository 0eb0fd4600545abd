using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>The one order of jobs that every machine follows, as a number for each job that rises along every machine's order.</summary>
internal sealed class JobRanks(Timetable timetable)
{
    private readonly Network _network = timetable.Network;
    private readonly Links _links = timetable.Links;
    private readonly Heads _heads = timetable.Heads;
    private readonly double[] _ranks = new double[timetable.Network.Jobs.Length];
    private readonly int[] _jobs = new int[timetable.Network.Jobs.Length];
    private readonly double[] _sorted = new double[timetable.Network.Jobs.Length];
    private readonly Journal<(int Job, double Rank)> _moved = new();

    public void Begin()
    {
        foreach (var (rank, job) in JobOrders.KeptBy(timetable.View)!.Jobs.Index())
            _ranks[job] = rank;
    }

    /// <summary>Makes the numbers whole again, as each move halves some gap between them.</summary>
    public void Spread()
    {
        for (int job = 0; job < _jobs.Length; job++)
            (_jobs[job], _sorted[job]) = (job, _ranks[job]);
        _sorted.AsSpan().Sort(_jobs.AsSpan());
        for (int rank = 0; rank < _jobs.Length; rank++)
            _ranks[_jobs[rank]] = rank;
    }

    /// <summary>Ranks a job anywhere between those of two neighbours on a machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryPutBetween(int job, int after, int before, SeededRandom random)
    {
        double low = RankOf(after, -1), high = RankOf(before, _ranks.Length);
        (low, high) = (Math.Min(low, high - double.Epsilon), Math.Max(high, low + (_links.IsOperation(before) ? 0 : 1)));
        low -= _links.IsOperation(after) ? 0 : 1;
        _moved.Add((job, _ranks[job]));
        _ranks[job] = low + (high - low) * random.NextDouble();
        return low < _ranks[job] && _ranks[job] < high;
    }

    /// <summary>The place that its job's rank gives an option, sought from another on its machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Corrected(MachineOption option, int after)
    {
        double rank = _ranks[option.JobIndex];
        while (RankOf(after, double.MinValue) >= rank)
            after = _links.MachinePredecessor[after];
        while (_links.MachineSuccessor[after] is var next && (next == option.OperationIndex || RankOf(next, double.MaxValue) < rank))
            after = next;
        return after;
    }

    /// <summary>Whether the ranks still rise through each of a job's steps, started and frozen work included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool AreKeptBy(int job)
    {
        if (!_network.HasChoices && _network.OpenCount == _network.OperationCount && _network.Previous is null)
            return true;
        foreach (var step in _network.Jobs[job].Operations)
        {
            var option = _heads.OptionOf(step.Index);
            int after = _links.MachinePredecessor[step.Index], before = _links.MachineSuccessor[step.Index];
            bool rises = RankOf(after, double.MinValue) < _ranks[job] && _ranks[job] < RankOf(before, double.MaxValue);
            if (!rises || (option.OccupiesMachine && !_links.IsOperation(after) && !RiseThroughStartedWork(option.MachineIndex))
                || (after == _links.None && option.OccupiesMachine && !RiseThroughStartedWork(option.MachineIndex)))
                return false;
        }
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndMove(bool isKept)
    {
        for (int i = isKept ? -1 : _moved.Count - 1; i >= 0; i--)
            _ranks[_moved.Entries[i].Job] = _moved.Entries[i].Rank;
        _moved.Clear();
    }

    private bool RiseThroughStartedWork(int machine)
    {
        double rank = double.MinValue;
        foreach (var started in _network.Outset.Started[machine])
        {
            if (rank >= _ranks[started.JobIndex])
                return false;
            rank = _ranks[started.JobIndex];
        }
        return rank < RankOf(_links.MachineSuccessor[_links.NodeOfMachine(machine)], double.MaxValue);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double RankOf(int node, double ofSentinel) => _links.IsOperation(node) ? _ranks[_heads.OptionOf(node).JobIndex] : ofSentinel;
}
