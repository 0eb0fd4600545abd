namespace JsspMopso;

/// <summary>What no schedule of a shop can beat. Each bound relaxes the shop, so it holds under every rule.</summary>
internal sealed class LowerBounds
{
    // Each round mends the worst overload. Under mixed calendars another machine may then be the worst.
    private const int MostRounds = 6;

    private readonly Shop _shop;
    private readonly long[] _heads;
    private readonly long[] _completions;

    public LowerBounds(Shop shop)
    {
        _shop = shop;
        _heads = new long[shop.Operations.Length];
        _completions = [.. shop.Jobs.Select(RunAlone)];
    }

    /// <summary>When a job would end with only started work in its way.</summary>
    public long Completion(Job job) => _completions[job.Index];

    /// <summary>A bound on the maximum over jobs of completion plus an offset. A job without an offset does not count.</summary>
    public long MaxCompletion(Func<Job, long?> offset)
    {
        long?[] offsets = [.. _shop.Jobs.Select(offset)];
        long alone = _shop.Jobs.Max(job => Completion(job) + offsets[job.Index]) ?? Timing.Never;
        if (!_shop.HasAlternatives)
            return RaiseForLoads(alone, offsets, _ => true);

        // A schedule either passes this guess, or uses no option that is too slow for it.
        long guess = RaiseForLoads(alone, offsets, option => option == option.Operation.Quickest);
        long[] latestEnds = LatestEnds(guess, offsets);
        bool IsQuickEnough(MachineOption option) => Timing.End(_heads[option.OperationIndex], option) <= latestEnds[option.OperationIndex];
        return Math.Min(guess, RaiseForLoads(alone, offsets, IsQuickEnough));
    }

    /// <summary>Raises a bound until each pool of machines has the working time for its load.</summary>
    private long RaiseForLoads(long bound, long?[] offsets, Func<MachineOption, bool> mayUse)
    {
        var counted = _shop.Operations.Where(operation => operation.StartedAt is null && offsets[operation.Job.Index] is not null);
        var pools = MachinePool.Gather(_shop, counted, mayUse, _heads);
        for (int round = 0; round < (_shop.HasCalendars ? MostRounds : 1) && pools.Count > 0; round++)
        {
            long[] latestEnds = LatestEnds(bound, offsets);
            var worst = pools.Select(pool => pool.WorstOverload(latestEnds)).MaxBy(overload => overload.Excess);
            if (worst.Excess <= 0)
                break;

            // One of the operations ends that late. Of a job's, the last does the least harm.
            var (end, operations) = worst.Pool.Witness(worst, latestEnds);
            bound = operations.Reverse().DistinctBy(operation => operation.Job).Min(last => Finish(last, end) + offsets[last.Job.Index]!.Value);
        }
        return bound;
    }

    private long[] LatestEnds(long bound, long?[] offsets)
    {
        long[] latestEnds = new long[_shop.Operations.Length];
        foreach (var job in _shop.Jobs)
        {
            long deadline = bound - offsets[job.Index] ?? -Timing.Never;
            for (var operation = job.Operations[^1]; operation is not null; operation = operation.Previous)
            {
                latestEnds[operation.Index] = deadline;
                deadline = operation.LatestStart(deadline) - (operation.Previous?.WaitAfter ?? 0);
            }
        }
        return latestEnds;
    }

    /// <summary>The earliest completion of a job, one of whose operations ends at a given time.</summary>
    private static long Finish(Operation operation, long end)
    {
        for (; operation.Next is { } next; operation = next)
        {
            long ready = end + operation.WaitAfter;
            end = long.MaxValue;
            foreach (var option in next.Options)
                end = Math.Min(end, Timing.End(ready, option));
        }
        return end;
    }

    private long RunAlone(Job job)
    {
        var outset = _shop.Outset;
        long ready = outset.JobReady[job.Index], end = outset.Ends[job.LastOperation];
        foreach (var operation in job.Operations.AsSpan()[outset.NextStep[job.Index]..])
        {
            long head = end = long.MaxValue;
            foreach (var option in operation.Options)
            {
                long earliest = Timing.End(option.OccupiesMachine ? Math.Max(ready, outset.MachineFree[option.Machine.Index]) : ready, option);
                head = Math.Min(head, Timing.Start(earliest, option));
                end = Math.Min(end, earliest);
            }
            _heads[operation.Index] = head;
            ready = end + operation.WaitAfter;
        }
        return end;
    }
}
