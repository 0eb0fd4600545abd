using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Looks for a schedule that meets given deadlines by letting the jobs and the machines agree on times.</summary>
/// <remarks>
/// Each operation has a time that suits its job and one that suits its machine. In turn, each side moves as little as it
/// can toward the other while keeping its own rules, and a price on their difference pushes them together (the alternating
/// direction method of multipliers). Unlike a dispatching rule it sees the whole horizon, which pays where deadlines can
/// nearly be met; elsewhere it soon stops gaining, and gives up.
/// </remarks>
internal sealed class Reconciler
{
    private const int RoundsPerTrial = 32;
    private const int Patience = 5;

    // Prices that fade a little keep the two sides from swinging when no agreement exists.
    private const double PriceMemory = 0.99;

    private readonly Shop _shop;
    private readonly double[] _durations, _jobTimes, _machineTimes, _prices, _wishes;
    private readonly Chain[] _routes, _workLists;
    private readonly Pool[] _pools;

    /// <param name="shop">A shop that <see cref="Suits"/>.</param>
    /// <param name="deadline">When each job should end.</param>
    public Reconciler(Shop shop, Func<Job, long> deadline)
    {
        _shop = shop;
        _durations = [.. shop.Options.Select(option => (double)option.Duration)];
        (_jobTimes, _machineTimes, _prices, _wishes) = (new double[_durations.Length], new double[_durations.Length], new double[_durations.Length], new double[_durations.Length]);
        _routes = [.. shop.Jobs.Select(job => new Chain(Open(job.Operations), shop.Outset.JobReady[job.Index], deadline(job)))];
        double end = _routes.Max(route => route.End);
        _workLists =
        [
            .. shop.Machines.Select(machine => new Chain(
                Open(machine.Options.Where(option => option.OccupiesMachine).Select(option => option.Operation)), Math.Max(shop.Now, shop.Outset.MachineFree[machine.Index]), end)),
        ];
        _pools = new Pool[_routes.Concat(_workLists).Max(chain => chain.Operations.Length)];
        foreach (var route in _routes)
            Spread(route);
    }

    public static bool Suits(Shop shop) => shop is { HasPlainTiming: true, HasAlternatives: false };

    /// <summary>Begins from a schedule's times, so that the result stays like it.</summary>
    public Reconciler From(ScheduleView schedule)
    {
        for (int i = 0; i < _jobTimes.Length; i++)
            _jobTimes[i] = _machineTimes[i] = schedule.Ends[i] - _durations[i] / 2;
        return this;
    }

    /// <summary>The schedule that misses its deadlines by least.</summary>
    public Schedule Run(Func<bool> shouldStop)
    {
        var (position, draft, decoder) = (new Position(_shop), new ScheduleDraft(_shop), new SemiActiveDecoder(_shop));
        (Schedule? Schedule, double Miss) best = (null, double.MaxValue);
        for (int fruitless = 0; best.Schedule is null || (fruitless < Patience && best.Miss > 0 && !shouldStop()); fruitless++)
        {
            for (int round = 0; round < RoundsPerTrial && !shouldStop(); round++)
                Negotiate();
            position.SortBy(_jobTimes);
            draft.Clear();
            decoder.Decode(position, draft);

            double miss = _shop.Jobs.Max(job => draft.View.Completion(job) - _routes[job.Index].End);
            if (miss < best.Miss)
                (best, fruitless) = ((draft.ToSchedule(), miss), -1);
        }
        return best.Schedule;
    }

    private static int[] Open(IEnumerable<Operation> operations) => [.. operations.Where(operation => operation.StartedAt is null).Select(operation => operation.Index)];

    /// <summary>The first guess: a job's work stretched evenly over its time. All times are the middles of operations.</summary>
    private void Spread(Chain route)
    {
        double stretch = Math.Max(1, (route.End - route.Start) / Math.Max(1, route.Operations.Sum(operation => _durations[operation]))), done = 0;
        foreach (int operation in route.Operations)
        {
            _jobTimes[operation] = _machineTimes[operation] = route.Start + (done + _durations[operation] / 2) * stretch;
            done += _durations[operation];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Negotiate()
    {
        for (int i = 0; i < _wishes.Length; i++)
            _wishes[i] = _machineTimes[i] - _prices[i];
        foreach (var route in _routes)
            Fit(route, _jobTimes);

        for (int i = 0; i < _wishes.Length; i++)
            _machineTimes[i] = _wishes[i] = _jobTimes[i] + _prices[i];
        foreach (var workList in _workLists)
        {
            SortByWish(workList.Operations);
            Fit(workList, _machineTimes);
        }

        for (int i = 0; i < _prices.Length; i++)
            _prices[i] = PriceMemory * _prices[i] + _jobTimes[i] - _machineTimes[i];
    }

    /// <summary>An insertion sort, as the order changes little between rounds, that hands over to a full sort when it has changed much.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortByWish(int[] operations)
    {
        long allowance = 16L * operations.Length;
        for (int i = 1; i < operations.Length && allowance >= 0; i++)
        {
            int operation = operations[i], place = i;
            for (; place > 0 && _wishes[operations[place - 1]] > _wishes[operation]; place--, allowance--)
                operations[place] = operations[place - 1];
            operations[place] = operation;
        }
        if (allowance < 0)
            Array.Sort(Array.ConvertAll(operations, operation => _wishes[operation]), operations);
    }

    /// <summary>The times nearest to the wishes at which a chain's operations do not overlap: isotonic regression, by pooling neighbours that would.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fit(Chain chain, double[] times)
    {
        int poolCount = 0;
        double work = 0;
        foreach (int operation in chain.Operations)
        {
            var pool = new Pool(_wishes[operation] - work - _durations[operation] / 2, _durations[operation] + 1, 1);
            while (poolCount > 0 && _pools[poolCount - 1].Offset >= pool.Offset)
                pool = pool.Join(_pools[--poolCount]);
            _pools[poolCount++] = pool;
            work += _durations[operation];
        }

        double latestOffset = chain.End - work, done = 0;
        int next = 0;
        foreach (var pool in _pools.AsSpan(0, poolCount))
        {
            double offset = Math.Max(chain.Start, Math.Min(latestOffset, pool.Offset));
            foreach (int operation in chain.Operations.AsSpan(next, pool.Count))
            {
                times[operation] = offset + done + _durations[operation] / 2;
                done += _durations[operation];
            }
            next += pool.Count;
        }
    }

    private readonly record struct Chain(int[] Operations, double Start, double End);

    /// <summary>Operations that run back to back. The offset is their start less all the chain's work before them.</summary>
    private readonly record struct Pool(double Offset, double Weight, int Count)
    {
        public Pool Join(Pool other) => new((Offset * Weight + other.Offset * other.Weight) / (Weight + other.Weight), Weight + other.Weight, Count + other.Count);
    }
}
