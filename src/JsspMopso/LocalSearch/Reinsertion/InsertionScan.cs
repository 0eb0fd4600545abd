using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace JsspMopso;

/// <summary>
/// Tries a job at every place of an order for the price of timing that once (Taillard, 1990), with one job in each lane of a
/// vector.
/// </summary>
internal sealed class InsertionScan
{
    // Times must fit 32 bits with room to add a head, a tail and this.
    private const int Distant = 1 << 29;

    private readonly Network _network;
    private readonly int _width;
    private readonly NodeArray<int> _durations;
    private readonly NodeArray<int> _releases;
    private readonly NodeArray<int> _offsets;
    private readonly NodeArray<Vector256<int>> _tails;
    private readonly NodeArray<Vector256<int>> _missAfter;
    private readonly NodeArray<Vector256<int>> _heads;
    private readonly NodeArray<Vector256<int>> _taken;

    public InsertionScan(Network network)
    {
        (_network, _width) = (network, network.OpenCountOf(network.Jobs[0]));
        (_durations, _releases, _offsets) = (new(network.OperationCount), new(network.Jobs.Length), new(network.Jobs.Length));
        (_tails, _missAfter, _heads, _taken) = (new(network.OperationCount), new(network.Jobs.Length), new(_width), new(_width));
        foreach (var option in network.Options)
            _durations[option.OperationIndex] = (int)option.Duration;
        foreach (var job in network.Jobs)
            _releases[job.Index] = (int)(network.Outset.JobReady[job.Index] - network.Span.Start);
    }

    /// <summary>The same on every processor, so that a seed gives one result.</summary>
    public static int Lanes => Vector256<int>.Count;

    /// <summary>Whether a network is that of a plain flow shop whose times are small.</summary>
    public static bool Suits(Network network)
    {
        IEnumerable<int> MachinesOf(Job job) => network.RouteOf(job).Select(operation => network.Options[operation].MachineIndex);
        return network is { MovesByJob: true, IsPlain: true, HasChoices: false, HasMates: false, Limits.HaveTimes: false }
            && network.Span.Length < Distant / 2
            && network.OpenCount == network.OperationCount && network.Jobs.Length > 0
            && network.Options.All(option => option.OccupiesMachine && !network.IsFixed(option.OperationIndex))
            && network.Jobs.All(job => MachinesOf(job).SequenceEqual(MachinesOf(network.Jobs[0])));
    }

    public void AimAt(long[] deadlines)
    {
        for (int job = 0; job < deadlines.Length; job++)
            _offsets[job] = (int)Math.Clamp(_network.Span.Start - deadlines[job], -Distant, Distant);
    }

    /// <summary>Tries each of some jobs at every place of an order, and makes the best of these moves. Returns how far the order then misses its deadlines.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long MoveBest(Span<int> order, ReadOnlySpan<int> jobs, SearchContext context)
    {
        Span<int> lanes = stackalloc int[Lanes];
        for (int lane = 0; lane < Lanes; lane++)
            lanes[lane] = lane < jobs.Length ? order.IndexOf(jobs[lane]) : lanes[0];
        var places = Vector256.Create<int>(lanes);
        for (int step = 0; step < _width; step++)
            _taken[step] = Gather(jobs, lanes, _durations, _width, step);
        var (release, offset) = (Gather(jobs, lanes, _releases, 1, 0), Gather(jobs, lanes, _offsets, 1, 0));
        TimeTails(order, places);

        // Of equal places, the first or the last is kept, so that the search drifts over plateaus.
        var slack = Vector256.Create(context.Stream.Next(2));
        Vector256<int> bestMiss = Vector256.Create(int.MaxValue - 1), bestPlace = default, missBefore = Vector256.Create(-Distant);
        _heads.Items.AsSpan().Clear();
        for (int place = 0; place < order.Length; place++)
        {
            var miss = Vector256.Max(Vector256.Max(missBefore, _missAfter[place]), MissAt(place, release, offset));
            bestPlace = Vector256.ConditionalSelect(Vector256.LessThan(miss, bestMiss + slack), Vector256.Create(place), bestPlace);
            bestMiss = Vector256.Min(bestMiss, miss);
            if (place + 1 < order.Length)
                missBefore = Vector256.Max(missBefore, Advance(order[place], order[place + 1], Vector256.LessThan(Vector256.Create(place), places)));
        }

        int best = 0;
        for (int lane = 1; lane < jobs.Length; lane++)
            best = bestMiss[lane] < bestMiss[best] || (bestMiss[lane] == bestMiss[best] && bestPlace[best] == places[best]) ? lane : best;
        Lists.Shift(order, places[best], bestPlace[best]);
        context.Steps++;
        return bestMiss[best];
    }

    // Spare lanes repeat the first job.
    private static Vector256<int> Gather(ReadOnlySpan<int> jobs, Span<int> lanes, NodeArray<int> values, int stride, int offset)
    {
        for (int lane = 0; lane < lanes.Length; lane++)
            lanes[lane] = values[jobs[lane < jobs.Length ? lane : 0] * stride + offset];
        return Vector256.Create<int>(lanes);
    }

    /// <summary>In each lane, the value of the job at a place of the order without that lane's own job: the job there, or the one after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Either(Vector256<int> isBefore, int own, int next) => Vector256.ConditionalSelect(isBefore, Vector256.Create(own), Vector256.Create(next));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TimeTails(Span<int> order, Vector256<int> places)
    {
        var (tails, durations, width) = (_tails, _durations, _width);
        _missAfter[order.Length - 1] = Vector256.Create(-Distant);
        tails.Items.AsSpan((order.Length - 1) * width, width).Fill(Vector256.Create(-Distant));
        for (int place = order.Length - 2; place >= 0; place--)
        {
            int own = order[place], next = order[place + 1];
            var isBefore = Vector256.LessThan(Vector256.Create(place), places);
            var tail = Either(isBefore, _offsets[own], _offsets[next]);
            for (int step = width - 1; step >= 0; step--)
            {
                var duration = Either(isBefore, durations[own * width + step], durations[next * width + step]);
                tails[place * width + step] = tail = Vector256.Max(tail, tails[(place + 1) * width + step]) + duration;
            }
            _missAfter[place] = Vector256.Max(_missAfter[place + 1], Either(isBefore, _releases[own], _releases[next]) + tail);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<int> MissAt(int place, Vector256<int> end, Vector256<int> offset)
    {
        var (heads, tails, taken, width) = (_heads, _tails, _taken, _width);
        var miss = Vector256.Create(-Distant);
        for (int step = 0; step < width; step++)
        {
            end = Vector256.Max(end, heads[step]) + taken[step];
            miss = Vector256.Max(miss, end + tails[place * width + step]);
        }
        return Vector256.Max(miss, end + offset);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<int> Advance(int own, int next, Vector256<int> isBefore)
    {
        var (heads, durations, width) = (_heads, _durations, _width);
        var end = Either(isBefore, _releases[own], _releases[next]);
        for (int step = 0; step < width; step++)
            heads[step] = end = Vector256.Max(end, heads[step]) + Either(isBefore, durations[own * width + step], durations[next * width + step]);
        return end + Either(isBefore, _offsets[own], _offsets[next]);
    }
}
