using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Looks for a schedule that meets given deadlines by letting the jobs and the machines agree on times.</summary>
/// <remarks>
/// Each operation has a time that suits its job and one that suits its machine. In turn, each side moves as little as it
/// can toward the other while keeping its own rules, and a price on their difference pushes them together (the alternating
/// direction method of multipliers). Unlike a dispatching rule it sees the whole horizon, which pays where deadlines can
/// nearly be met; elsewhere it soon stops gaining, and gives up. Times are those of a <see cref="CommonClock"/>, and
/// each operation keeps the machine that it is given. Resources and waits between jobs count only when the times are decoded.
/// </remarks>
internal sealed class Reconciler
{
    private const int RoundsPerTrial = 32;
    private const int Patience = 5;

    // Prices that fade a little keep the two sides from swinging when no agreement exists.
    private const double PriceMemory = 0.99;

    private readonly Shop _shop;
    private readonly CommonClock _clock;
    private readonly Position _position;
    private readonly long[] _deadlines;
    private readonly double[] _durations, _waitsBefore, _setupsBefore, _jobTimes, _machineTimes, _prices, _wishes;
    private readonly Chain[] _routes, _workLists;
    private readonly Pool[] _pools;

    /// <param name="machines">A schedule whose choice of machines is kept.</param>
    /// <param name="deadlines">By job, when it should end.</param>
    public Reconciler(ScheduleView machines, long[] deadlines)
    {
        var shop = _shop = machines.Shop;
        (_position, _deadlines, _clock) = (new Position(shop), deadlines, new CommonClock(shop, deadlines.Max()));
        foreach (var operation in shop.Operations)
            _position.Assign(shop.Options[machines.Options[operation.Index]]);

        double[] ByOperation() => new double[shop.Operations.Length];
        (_jobTimes, _machineTimes, _prices, _wishes, _setupsBefore) = (ByOperation(), ByOperation(), ByOperation(), ByOperation(), ByOperation());
        _durations = [.. shop.Operations.Select(_position.OptionOf).Select(option => (double)_clock.DurationOf(option))];
        _waitsBefore = [.. shop.Operations.Select(operation => operation.Previous is { StartedAt: null } before ? (double)before.WaitAfter : 0)];
        _routes = [.. shop.Jobs.Select(job => ChainOf(job.Operations, shop.Outset.JobReady[job.Index], deadlines[job.Index]))];
        long end = deadlines.Max();
        _workLists = [.. shop.Machines.Select(machine => ChainOf(WorkOf(machine), Math.Max(shop.Beginning, shop.Outset.MachineFree[machine.Index]), end))];
        _pools = new Pool[_routes.Concat(_workLists).Max(chain => chain.Operations.Length)];
        foreach (var route in _routes)
            Spread(route);
    }

    /// <summary>The schedule that misses its deadlines by least.</summary>
    public Schedule Run(Func<bool> shouldStop)
    {
        var (draft, decoder) = (new ScheduleDraft(_shop), new SemiActiveDecoder(_shop));
        (Schedule? Schedule, double Miss) best = (null, double.MaxValue);
        for (int fruitless = 0; best.Schedule is null || (fruitless < Patience && best.Miss > 0 && !shouldStop()); fruitless++)
        {
            for (int round = 0; round < RoundsPerTrial && !shouldStop(); round++)
                Negotiate();
            _position.SortBy(_jobTimes);
            draft.Clear();
            decoder.Decode(_position, draft);

            double miss = _shop.Jobs.Max(job => draft.View.Completion(job) - _deadlines[job.Index]);
            if (miss < best.Miss)
                (best, fruitless) = ((draft.ToSchedule(), miss), -1);
        }
        return best.Schedule;
    }

    private IEnumerable<Operation> WorkOf(Machine machine) =>
        machine.Options.Where(option => option.OccupiesMachine && _position.OptionOf(option.OperationIndex) == option).Select(option => option.Operation);

    private Chain ChainOf(IEnumerable<Operation> operations, long start, long end) =>
        new([.. operations.Where(operation => operation.StartedAt is null).Select(operation => operation.Index)], _clock.At(start), _clock.At(end));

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
        {
            if (_shop.HasGroups)
                SortGroups(route.Operations);
            Fit(route, _waitsBefore, _jobTimes);
        }

        for (int i = 0; i < _wishes.Length; i++)
            _machineTimes[i] = _wishes[i] = _jobTimes[i] + _prices[i];
        foreach (var workList in _workLists)
        {
            SortByWish(workList.Operations);
            if (_shop.HasSetups)
                NoteSetups(workList.Operations);
            Fit(workList, _setupsBefore, _machineTimes);
        }

        for (int i = 0; i < _prices.Length; i++)
            _prices[i] = PriceMemory * _prices[i] + _jobTimes[i] - _machineTimes[i];
    }

    private void SortGroups(int[] route)
    {
        for (int first = 0, end = 1; end <= route.Length; end++)
        {
            if (end < route.Length && _shop.Operations[route[end]].GroupSteps == _shop.Operations[route[first]].GroupSteps)
                continue;
            SortByWish(route.AsSpan(first..end));
            first = end;
        }
    }

    /// <summary>An insertion sort, as the order changes little between rounds, that hands over to a full sort when it has changed much.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortByWish(Span<int> operations)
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
            Array.ConvertAll(operations.ToArray(), operation => _wishes[operation]).AsSpan().Sort(operations);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void NoteSetups(int[] operations)
    {
        int family = SetupTable.NoFamily;
        foreach (int operation in operations)
        {
            var option = _position.OptionOf(operation);
            _setupsBefore[operation] = _clock.OfWork(Timing.SetupTime(family, option), option);
            family = option.SetupKey;
        }
    }

    /// <summary>The times nearest to the wishes at which a chain's operations do not overlap: isotonic regression, by pooling neighbours that would.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fit(Chain chain, double[] gapsBefore, double[] times)
    {
        int poolCount = 0;
        double work = 0;
        foreach (int operation in chain.Operations)
        {
            work += gapsBefore[operation];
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
                done += gapsBefore[operation];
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
