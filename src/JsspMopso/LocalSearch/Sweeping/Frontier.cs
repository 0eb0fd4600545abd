using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace JsspMopso;

/// <summary>A cut that moves through the graph from left to right, with exact heads before it and tails after it.</summary>
/// <remarks>
/// Every path crosses the cut by one arc for each job and machine. Reordering operations that all wait at the cut changes no
/// other head or tail there, so every new completion is known at once, without timing what follows.
/// </remarks>
internal sealed class Frontier<TGaps>
    where TGaps : struct, IGaps
{
    public const int Current = 0, Candidate = 1;

    /// <summary>The lanes' completions as they stand, and as a move would make them.</summary>
    public readonly Lanes Completions;

    private readonly Timetable _timetable;
    private readonly Links _links;
    private readonly TGaps _gaps;
    private readonly NodeArray<float> _duration;
    private readonly NodeArray<int> _jobOf;
    private readonly NodeArray<int> _machineOf;
    private readonly int _jobs;
    private readonly int _noMachine;

    // By node: the longest path from its start to the end of each lane.
    private readonly Lanes _tails;

    // By job, then by machine: the next node, and when that could start. The last is for steps that need no machine.
    private readonly NodeArray<int> _next;
    private readonly NodeArray<float> _ready;
    private readonly float[] _firstReady;

    // For the machines' rows: the last node before the cut, and its end.
    private readonly NodeArray<(int Node, float End)> _last;

    public Frontier(Timetable timetable, LaneScore score, Func<Lanes, TGaps> gaps)
    {
        var (network, outset) = (timetable.Network, timetable.Network.Outset);
        (_timetable, _links, _jobs, _noMachine) = (timetable, timetable.Links, network.Jobs.Length, network.Jobs.Length + network.MachineCount);
        (_duration, _jobOf, _machineOf) = (new(_links.NodeCount), new(_links.NodeCount), new(_links.NodeCount));
        (_tails, Completions) = (new(_links.NodeCount, score.LaneCount), new(2, score.LaneCount));
        (_next, _ready, _last) = (new(_noMachine + 1), new(_noMachine + 1), new(_noMachine + 1));
        (_gaps, _last[_noMachine]) = (gaps(_tails), (_links.None, float.NegativeInfinity));
        _tails.Fill(float.NegativeInfinity);
        foreach (var job in network.Jobs)
            score.SetEnd(job, _tails, _links.NodeOf(job));

        long Ready(Job job) => network.OpenCountOf(job) > 0 ? outset.JobReady[job.Index] : timetable.View.Completion(job);
        _firstReady = [.. network.Jobs.Select(Ready).Concat(outset.MachineFree).Append(Timing.Never).Select(time => (float)network.Clock.Since(time))];
    }

    /// <summary>Takes the graph's choice of machines.</summary>
    public void Load()
    {
        for (int operation = 0; operation < _links.OperationCount; operation++)
            Choose(_timetable.Heads.OptionOf(operation));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Choose(MachineOption option)
    {
        int operation = option.OperationIndex;
        (_duration[operation], _jobOf[operation]) = (_gaps.Choose(option), option.JobIndex);
        _machineOf[operation] = option.OccupiesMachine ? _jobs + option.MachineIndex : _noMachine;
    }

    /// <summary>The first node after the cut on a machine.</summary>
    public int NextOn(int machine) => _next[_jobs + machine];

    /// <summary>Changes that node, and says when the machine was ready for the one that it was.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float SetNextOn(int machine, int node)
    {
        float ready = _ready[_jobs + machine];
        Lead(_jobs + machine, node);
        return ready;
    }

    /// <summary>Puts the cut before all open work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rewind(ReadOnlySpan<int> order)
    {
        for (int place = order.Length - 1; place >= 0; place--)
            FindTail(order[place]);
        _gaps.Rewind(order);
        _firstReady.CopyTo(_ready.Items, 0);
        _links.JobSuccessor.Items.AsSpan(_links.OperationCount, _jobs).CopyTo(_next.Items);
        for (int row = _jobs; row < _noMachine; row++)
        {
            _last[row] = (_links.OperationCount + row, _ready[row]);
            Lead(row, _links.MachineSuccessor[_last[row].Node]);
        }
        for (int part = 0; part < _tails.Width; part++)
            Completions[Current, part] = Across(Lanes.Nothing, part, except: []);
    }

    /// <summary>Whether a node is an operation that waits for nothing after the cut but its machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsWaiting(int node) => _next[_jobOf[node]] == node && _links.IsOperation(node) && _gaps.AwaitsNoTie(node);

    /// <summary>Moves the cut past a waiting operation that is next on its machine.</summary>
    /// <returns>Its end.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Pass(int operation)
    {
        int job = _jobOf[operation], machine = _machineOf[operation];
        float end = float.MaxNative(JobReady(operation), MachineReady(machine, operation)) + _duration[operation];
        (_ready[job], _next[job]) = (_gaps.Pass(operation, end), _links.JobSuccessor[operation]);
        if (machine == _noMachine)
            return end;
        _last[machine] = (operation, end);
        Lead(machine, _links.MachineSuccessor[operation]);
        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FindTail(int operation)
    {
        int onMachine = _links.MachineSuccessor[operation];
        var duration = Vector256.Create(_duration[operation]);
        var setup = Vector256.Create(_gaps.AfterSetup(0, operation, onMachine));
        for (int part = 0; part < _tails.Width; part++)
            _tails[operation, part] = Vector256.MaxNative(JobTail(operation, part), _tails[onMachine, part] + setup) + duration;
    }

    /// <summary>Sets the candidate to a lower bound on the completions, were a machine's first waiting operations to run in a new order.</summary>
    /// <param name="order">Those operations, in that order.</param>
    /// <param name="follower">The node that comes after them all.</param>
    /// <param name="left">If the last of them comes from another machine: that machine, and when it was ready for it.</param>
    /// <param name="ends">Room for their ends.</param>
    /// <returns>Whether the bound is exact, as it is where no lane would gain.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Estimate(ReadOnlySpan<int> order, int follower, (int Machine, float Ready)? left, Span<float> ends)
    {
        int machine = _machineOf[order[0]];
        float free = MachineReady(machine, order[0]);
        for (int i = 0; i < order.Length; i++)
        {
            ends[i] = float.MaxNative(free, JobReady(order[i])) + _duration[order[i]];
            free = _gaps.AfterSetup(ends[i], order[i], i + 1 < order.Length ? order[i + 1] : follower);
        }

        var gains = Vector256<int>.Zero;
        for (int part = 0; part < _tails.Width; part++)
        {
            var (before, after) = (Through(machine, part), _tails[follower, part] + Vector256.Create(free));
            if (left is var (leftMachine, wasReady))
            {
                before = Vector256.MaxNative(before, _tails[order[^1], part] + Vector256.Create(wasReady));
                after = Vector256.MaxNative(after, Through(_jobs + leftMachine, part));
            }
            for (int i = 0; i < order.Length; i++)
            {
                before = Vector256.MaxNative(before, _tails[order[i], part] + Vector256.Create(JobReady(order[i])));
                after = Vector256.MaxNative(after, JobTail(order[i], part) + Vector256.Create(ends[i]));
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
            Completions[Candidate, part] = Across(Completions[Candidate, part], part, except: order);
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
    private void Lead(int row, int next) => (_next[row], _ready[row]) = (next, MachineReady(row, next));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float MachineReady(int row, int next) => _gaps.AfterSetup(_last[row].End, _last[row].Node, next);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float JobReady(int operation) => _gaps.AfterTies(_ready[_jobOf[operation]], operation);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<float> JobTail(int operation, int part) => _gaps.JobTail(_tails[_links.JobSuccessor[operation], part], operation, part);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<float> Through(int row, int part) => _tails[_next[row], part] + Vector256.Create(_ready[row]);

    // Two chains, so that each maximum need not wait for the one before.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<float> Across(Vector256<float> longest, int part, ReadOnlySpan<int> except)
    {
        int row = _noMachine - 1;
        var other = _gaps.Across(longest, part, except);
        for (; row > 0; row -= 2)
            (longest, other) = (Vector256.MaxNative(longest, Through(row, part)), Vector256.MaxNative(other, Through(row - 1, part)));
        return Vector256.MaxNative(Vector256.MaxNative(longest, other), Through(0, part));
    }
}
