using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>An order of whole jobs, with what it takes to try a job at every place for the price of timing the order once (Taillard, 1990).</summary>
/// <remarks>
/// For each place it keeps a row of heads, which says where the jobs before leave each machine, and one of tails for the jobs after.
/// Both are in working time, so calendars and setups cost little.
/// </remarks>
internal sealed class JobInsertion(Network network)
{
    private readonly int _width = network.MachineCount;
    private readonly MachineOption[][] _routes = [.. network.Jobs.Select(job => new MachineOption[network.OpenCountOf(job)])];
    private readonly long[] _deadlines = new long[network.Jobs.Length];
    private readonly NodeArray<Head> _heads = new((network.Jobs.Length + 2) * network.MachineCount);
    private readonly NodeArray<Tail> _tails = new((network.Jobs.Length + 1) * network.MachineCount);

    // By place: the worst miss of the jobs before it, and of the paths that begin at the release of a job after it.
    private readonly long[] _missBefore = new long[network.Jobs.Length + 1];
    private readonly long[] _missAfter = new long[network.Jobs.Length + 1];

    public void Choose(Job job, ScheduleView schedule, long deadline)
    {
        foreach (var (step, operation) in network.RouteOf(job).Index())
            _routes[job.Index][step] = schedule.OptionOf(operation);
        _deadlines[job.Index] = deadline;
    }

    /// <summary>The place, from a first one on, at which a job makes the order miss its deadlines by least; and by how much.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Place, long Miss) Best(ReadOnlySpan<int> order, int job, int firstPlace, SeededRandom random)
    {
        TimeRows(order);
        (int Place, long Miss) best = (firstPlace, long.MaxValue);
        int scratch = (order.Length + 1) * _width, ties = 0;
        for (int place = firstPlace; place <= order.Length; place++)
        {
            long miss = Timing.Max(Timing.Max(_missBefore[place], _missAfter[place]), Forward(job, place * _width, scratch));
            for (int machine = 0; machine < _width; machine++)
            {
                var (head, tail) = (_heads[scratch + machine], _tails[place * _width + machine]);
                miss = Timing.Max(miss, head.End + tail.After(head.Family));
            }
            ties = miss < best.Miss ? 1 : miss == best.Miss ? ties + 1 : ties;
            if (miss <= best.Miss && random.Next(ties) == 0)
                best = (place, miss);
        }
        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TimeRows(ReadOnlySpan<int> order)
    {
        for (int machine = 0; machine < _width; machine++)
        {
            _heads[machine] = new Head(network.WorkFreeAt(machine), network.Outset.SetupKey[machine]);
            _tails[order.Length * _width + machine] = new Tail(Timing.Never, null);
        }
        _missBefore[0] = _missAfter[order.Length] = Timing.Never;
        for (int place = 0; place < order.Length; place++)
            _missBefore[place + 1] = Timing.Max(_missBefore[place], Forward(order[place], place * _width, (place + 1) * _width));
        for (int place = order.Length - 1; place >= 0; place--)
            _missAfter[place] = Timing.Max(_missAfter[place + 1], Backward(order[place], (place + 1) * _width, place * _width));
    }

    /// <summary>Runs a job after one row of heads to make the next, and says by how much it misses its deadline.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Forward(int job, int from, int to)
    {
        _heads.Items.AsSpan(from, _width).CopyTo(_heads.Items.AsSpan(to));
        long ready = network.Outset.JobReady[job], end = Timing.Never;
        MachineOption? last = null;
        foreach (var option in _routes[job])
        {
            ready = last is null ? ready : Timing.EndTime(end, last) + Network.LagBetween(last, option);
            end = Timing.WorkTime(Timing.Max(ready, network.ReleaseOf(option.OperationIndex)), last = option);
            if (option.OccupiesMachine)
            {
                ref var head = ref _heads[to + option.MachineIndex];
                end = Timing.WorkEnd(Timing.Max(end, head.End + Timing.GapAfter(head.Family, option)), option);
                head = new Head(end, option.SetupKey);
            }
            else
            {
                end = Timing.WorkEnd(end, option);
            }
        }
        return last is null ? Timing.Never : end - Timing.WorkTime(_deadlines[job], last);
    }

    /// <summary>The mirror image of <see cref="Forward"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Backward(int job, int from, int to)
    {
        _tails.Items.AsSpan(from, _width).CopyTo(_tails.Items.AsSpan(to));
        var route = _routes[job];
        long deadline = _deadlines[job], start = -Timing.Never;
        for (int step = route.Length - 1; step >= 0; step--)
        {
            var option = route[step];
            start = Timing.WorkTime(deadline - (step < route.Length - 1 ? Network.LagBetween(option, route[step + 1]) : 0), option);
            if (option.OccupiesMachine)
            {
                ref var tail = ref _tails[to + option.MachineIndex];
                start = Timing.LatestWorkStart(Timing.Min(start, -tail.After(option.SetupKey)), option);
                tail = new Tail(-start, option);
            }
            else
            {
                start = Timing.LatestWorkStart(start, option);
            }
            deadline = Timing.StartTime(start, option);
        }
        return route.Length == 0 ? Timing.Never : Timing.WorkTime(network.Outset.JobReady[job], route[0]) - start;
    }

    private readonly record struct Head(long End, int Family);

    private readonly record struct Tail(long Length, MachineOption? First)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long After(int family) => First is null ? Length : Length + Timing.GapAfter(family, First);
    }
}
