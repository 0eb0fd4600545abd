namespace JsspMopso;

/// <summary>What no schedule of a shop can beat. Each bound relaxes the shop, so it holds under every rule.</summary>
internal sealed class LowerBounds
{
    // Each round mends the worst overload. Under mixed calendars another machine may then be the worst.
    private const int MostRounds = 6;

    private readonly Shop _shop;
    private readonly long[] _heads;
    private readonly long[] _ends;

    public LowerBounds(Shop shop)
    {
        _shop = shop;
        _heads = new long[shop.Operations.Length];
        _ends = [.. shop.Outset.Ends];
        foreach (var operation in shop.InPrecedenceOrder.Where(operation => operation.StartedAt is null))
            RunAlone(operation);
    }

    /// <summary>When a job would end with only started work, and the parts that it waits for, in its way.</summary>
    public long Completion(Job job) => EndOf(job.Operations[^1].GroupMates);

    /// <summary>The same for one operation.</summary>
    public long End(Operation operation) => _ends[operation.Index];

    /// <summary>When an open operation would then start.</summary>
    public long Start(Operation operation) => _heads[operation.Index];

    /// <summary>A bound on the maximum over jobs of completion plus an offset. A job without an offset does not count.</summary>
    public long MaxCompletion(Func<Job, long?> offset)
    {
        long?[] offsets = [.. _shop.Jobs.Select(offset)];
        long alone = _shop.Jobs.Max(job => Completion(job) + offsets[job.Index]) ?? Timing.Never;
        if (!_shop.HasAlternatives)
            return RaiseForLoads(alone, offsets, _ => true);

        // A schedule either passes this guess, or uses no option that is too slow for it.
        long guess = RaiseForLoads(alone, offsets, option => option == option.Operation.Quickest);
        long[] latestEnds = LatestFor(guess, offsets).Ends;
        bool IsQuickEnough(MachineOption option) => Timing.End(_heads[option.OperationIndex], option) <= latestEnds[option.OperationIndex];
        bool canMeetGuess = _shop.Operations.All(step => step.StartedAt is not null || step.Options.Any(IsQuickEnough));
        return canMeetGuess ? Math.Min(guess, RaiseForLoads(alone, offsets, IsQuickEnough)) : guess;
    }

    /// <summary>The objective at the end of an operation's binding path, if it ends at a given time.</summary>
    private long Finish(Operation operation, long end, LatestTimes latest, long?[] offsets)
    {
        for (; latest.Binding(operation) is { } next; operation = next)
        {
            long done = end + operation.WaitAfter, ready = next.Overlapped == operation ? EarliestHandover(operation, end) + operation.WaitAfter : done;
            end = long.MaxValue;
            foreach (var option in next.Options)
                end = Math.Min(end, Math.Max(Overlap.EarliestEnd(done, option, option.Calendar), Timing.End(ready, option)));
        }
        return end + offsets[operation.Job.Index]!.Value;
    }

    /// <summary>The least handover of a step that ends no sooner than a time. A crew with fewer hours can stretch it without limit.</summary>
    private long EarliestHandover(Operation operation, long end) => operation.Options.Min(option =>
        _shop.Crews.HaveCalendars && !option.Needs.IsEmpty ? _heads[operation.Index] : Overlap.Handover(end, option, option.Calendar));

    /// <summary>Raises a bound until each pool of machines or resources has the working time for its load.</summary>
    private long RaiseForLoads(long bound, long?[] offsets, Func<MachineOption, bool> mayUse)
    {
        var latest = LatestFor(bound, offsets);
        var counted = _shop.Operations.Where(operation => operation.StartedAt is null && !Timing.IsEndless(latest.Ends[operation.Index]));
        var pools = LoadPool.Gather(_shop, counted, mayUse, _heads);
        for (int round = 1; pools.Count > 0; round++, latest = LatestFor(bound, offsets))
        {
            var worst = pools.Select(pool => pool.WorstOverload(latest.Ends)).MaxBy(overload => overload.Excess);
            if (worst.Excess <= 0)
                break;

            // One of the operations ends that late. Of a route's, the last does the least harm.
            var (end, operations) = worst.Pool.Witness(worst, latest.Ends);
            var suspects = _shop.HasGroups ? operations : operations.Reverse().DistinctBy(operation => operation.Job);
            bound = Math.Max(bound, suspects.Min(operation => Finish(operation, end, latest, offsets)));
            if (!_shop.HasCalendars || round == MostRounds)
                break;
        }
        return bound;
    }

    private LatestTimes LatestFor(long bound, long?[] offsets)
    {
        var latest = new LatestTimes(_shop);
        latest.CountBack([.. offsets.Select(offset => bound - offset ?? -Timing.Never)]);
        return latest;
    }

    private void RunAlone(Operation operation)
    {
        var outset = _shop.Outset;
        long routeDone = EndOf(operation.StepsBefore);
        foreach (var before in operation.StepsBefore)
            routeDone = Math.Max(routeDone, _ends[before.Index] + before.WaitAfter);
        long ready = operation.Overlapped switch
        {
            null => routeDone,
            { StartedAt: null } first => Math.Max(_heads[first.Index], EarliestHandover(first, _ends[first.Index])) + first.WaitAfter,
            _ => Timing.Never,
        };
        ready = Math.Max(ready, Math.Max(outset.JobReady[operation.Job.Index], operation.OwnRelease));
        foreach (var awaited in operation.After)
            ready = Math.Max(ready, _ends[awaited.Index] + awaited.WaitAfter);

        (long head, long end) = (long.MaxValue, long.MaxValue);
        foreach (var option in operation.Options)
        {
            long earliest = Timing.End(option.OccupiesMachine ? Math.Max(ready, outset.MachineFree[option.Machine.Index]) : ready, option);
            head = Math.Min(head, Timing.Start(earliest, option));
            long lastBatchDone = operation.Overlapped is null ? routeDone : Overlap.EarliestEnd(routeDone, option, option.Calendar);
            end = Math.Min(end, Math.Max(earliest, lastBatchDone));
        }
        (_heads[operation.Index], _ends[operation.Index]) = (head, end);
    }

    /// <summary>A group ends no sooner than any of its steps, nor than they would one after another.</summary>
    private long EndOf(ReadOnlySpan<Operation> group)
    {
        (long end, long head, long work) = (Timing.Never, long.MaxValue, 0);
        foreach (var step in group)
        {
            end = Math.Max(end, _ends[step.Index]);
            if (step.StartedAt is null)
                (head, work) = (Math.Min(head, _heads[step.Index]), work + step.ShortestDuration);
        }
        return work > 0 ? Math.Max(end, head + work) : end;
    }
}
