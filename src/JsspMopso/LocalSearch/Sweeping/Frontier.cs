using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace JsspMopso;

/// <summary>A cut that moves through a plain shop's graph from left to right, with exact heads before it and tails after it.</summary>
/// <remarks>
/// Every path crosses the cut by one arc for each job and machine. Reordering operations that all wait at the cut changes no
/// other head or tail there, so every new completion is known at once, without timing what follows.
/// </remarks>
internal sealed class Frontier
{
    public const int Current = 0, Candidate = 1;

    /// <summary>The lanes' completions as they stand, and as a move would make them.</summary>
    public readonly Lanes Completions;

    private readonly ScheduleGraph _graph;
    private readonly Links _links;
    private readonly NodeArray<float> _duration;
    private readonly NodeArray<int> _jobOf;
    private readonly NodeArray<int> _machineOf;
    private readonly int _jobs;
    private readonly int _machines;

    // By node: the longest path from its start to the end of each lane.
    private readonly Lanes _tails;

    // By job, then by machine: the next node, and when that could start. The last is for steps that need no machine.
    private readonly NodeArray<int> _next;
    private readonly NodeArray<float> _ready;
    private readonly float[] _firstReady;

    public Frontier(ScheduleGraph graph, LaneScore score)
    {
        var (shop, outset) = (graph.Shop, graph.Shop.Outset);
        (_graph, _links, _jobs, _machines) = (graph, graph.Links, shop.Jobs.Length, shop.Machines.Length);
        (_duration, _jobOf, _machineOf) = (new(_links.NodeCount), new(_links.NodeCount), new(_links.NodeCount));
        (_tails, Completions) = (new(_links.NodeCount, score.LaneCount), new(2, score.LaneCount));
        (_next, _ready) = (new(_jobs + _machines + 1), new(_jobs + _machines + 1));
        _tails.Fill(float.NegativeInfinity);
        foreach (var job in shop.Jobs)
            score.SetEnd(job, _tails, _links.NodeOf(job));

        long Ready(Job job) => outset.StartedSteps[job.Index] < job.Operations.Length ? outset.JobReady[job.Index] : graph.View.Completion(job);
        _firstReady = [.. shop.Jobs.Select(Ready).Concat(outset.MachineFree).Append(Timing.Never).Select(time => (float)(time - shop.Beginning))];
    }

    /// <summary>Takes the graph's choice of machines.</summary>
    public void Load()
    {
        for (int operation = 0; operation < _links.OperationCount; operation++)
            Choose(_graph.Heads.OptionOf(operation));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Choose(MachineOption option)
    {
        int operation = option.OperationIndex;
        (_duration[operation], _jobOf[operation]) = (option.Duration, option.JobIndex);
        _machineOf[operation] = _jobs + (option.OccupiesMachine ? option.MachineIndex : _machines);
    }

    /// <summary>The first node after the cut on a machine.</summary>
    public ref int NextOn(int machine) => ref _next[_jobs + machine];

    /// <summary>When the machine's work before the cut ends.</summary>
    public float FreeAt(int machine) => _ready[_jobs + machine];

    /// <summary>Puts the cut before all open work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rewind(ReadOnlySpan<int> order)
    {
        for (int place = order.Length - 1; place >= 0; place--)
            FindTail(order[place]);
        _firstReady.CopyTo(_ready.Items, 0);
        for (int row = 0; row < _jobs + _machines; row++)
            _next[row] = (row < _jobs ? _links.JobSuccessor : _links.MachineSuccessor)[_links.OperationCount + row];
        for (int part = 0; part < _tails.Width; part++)
            Completions[Current, part] = Across(Lanes.Nothing, part);
    }

    /// <summary>Whether a node is an operation whose job has reached the cut.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsWaiting(int node) => _next[_jobOf[node]] == node && _links.IsOperation(node);

    /// <summary>Moves the cut past an operation that is next both in its job and on its machine.</summary>
    /// <returns>Its end.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Pass(int operation)
    {
        int job = _jobOf[operation], machine = _machineOf[operation];
        float end = _ready[job] = float.MaxNative(_ready[job], _ready[machine]) + _duration[operation];
        _ready[machine] = machine < _jobs + _machines ? end : float.NegativeInfinity;
        (_next[job], _next[machine]) = (_links.JobSuccessor[operation], _links.MachineSuccessor[operation]);
        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FindTail(int operation)
    {
        int inJob = _links.JobSuccessor[operation], onMachine = _links.MachineSuccessor[operation];
        var duration = Vector256.Create(_duration[operation]);
        for (int part = 0; part < _tails.Width; part++)
            _tails[operation, part] = Vector256.MaxNative(_tails[inJob, part], _tails[onMachine, part]) + duration;
    }

    /// <summary>Sets the candidate to a lower bound on the completions, were a machine's first waiting operations to run in a new order.</summary>
    /// <param name="order">Those operations, in that order.</param>
    /// <param name="follower">The node that comes after them all.</param>
    /// <param name="leftMachineFree">If the last of them comes from another machine, when that was free for it.</param>
    /// <param name="ends">Room for their ends.</param>
    /// <returns>Whether the bound is exact, as it is where no lane would gain.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Estimate(ReadOnlySpan<int> order, int follower, float leftMachineFree, Span<float> ends)
    {
        int machine = _machineOf[order[0]];
        float free = _ready[machine];
        for (int i = 0; i < order.Length; i++)
            ends[i] = free = float.MaxNative(free, _ready[_jobOf[order[i]]]) + _duration[order[i]];

        var gains = Vector256<int>.Zero;
        for (int part = 0; part < _tails.Width; part++)
        {
            var before = Vector256.MaxNative(Through(machine, part), _tails[order[^1], part] + Vector256.Create(leftMachineFree));
            var after = _tails[follower, part] + Vector256.Create(free);
            for (int i = 0; i < order.Length; i++)
            {
                before = Vector256.MaxNative(before, _tails[order[i], part] + Vector256.Create(_ready[_jobOf[order[i]]]));
                after = Vector256.MaxNative(after, _tails[_links.JobSuccessor[order[i]], part] + Vector256.Create(ends[i]));
            }
            var current = Completions[Current, part];
            var mayGain = Vector256.GreaterThanOrEqual(before, current) & Vector256.LessThan(after, current);
            Completions[Candidate, part] = Vector256.ConditionalSelect(mayGain, after, Vector256.MaxNative(after, current));
            gains |= mayGain.AsInt32();
        }
        return gains == Vector256<int>.Zero;
    }

    /// <summary>Makes an estimate exact, by the paths that cross the cut elsewhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Complete(ReadOnlySpan<int> order, Span<float> saved)
    {
        int machine = _machineOf[order[0]];
        float free = _ready[machine];
        _ready[machine] = float.NegativeInfinity;
        for (int i = 0; i < order.Length; i++)
            (saved[i], _ready[_jobOf[order[i]]]) = (_ready[_jobOf[order[i]]], float.NegativeInfinity);
        for (int part = 0; part < _tails.Width; part++)
            Completions[Candidate, part] = Across(Completions[Candidate, part], part);
        _ready[machine] = free;
        for (int i = 0; i < order.Length; i++)
            _ready[_jobOf[order[i]]] = saved[i];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void TakeCandidate()
    {
        for (int part = 0; part < _tails.Width; part++)
            Completions[Current, part] = Completions[Candidate, part];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<float> Through(int row, int part) => _tails[_next[row], part] + Vector256.Create(_ready[row]);

    // Two chains, so that each maximum need not wait for the one before.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<float> Across(Vector256<float> longest, int part)
    {
        int row = _jobs + _machines - 1;
        var other = longest;
        for (; row > 0; row -= 2)
            (longest, other) = (Vector256.MaxNative(longest, Through(row, part)), Vector256.MaxNative(other, Through(row - 1, part)));
        return Vector256.MaxNative(Vector256.MaxNative(longest, other), Through(0, part));
    }
}
