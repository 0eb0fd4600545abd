namespace JsspMopso;

/// <summary>What no schedule of a shop can beat. Each bound relaxes the shop, so it holds under every rule.</summary>
internal sealed class LowerBounds
{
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
        long bound = Timing.Never;
        var loads = new Dictionary<string, List<Load>>();
        foreach (var job in _shop.Jobs)
        {
            if (offset(job) is not { } tail)
                continue;
            bound = Math.Max(bound, Completion(job) + tail);
            for (var operation = job.Operations[^1]; operation is { StartedAt: null }; operation = operation.Previous)
            {
                long duration = operation.ShortestDuration;
                if (duration > 0)
                    LoadsOf(loads, operation).Add(new Load(_heads[operation.Index], duration, tail, operation.Options.Length));
                tail += duration + (operation.Previous?.WaitAfter ?? 0);
            }
        }

        foreach (var group in loads.Values)
            bound = Math.Max(bound, group[0].Machines == 1 ? PreemptiveBound(group) : SharedLoadBound(group, group[0].Machines));
        return loads.Count == 0 ? bound : Math.Max(bound, SharedLoadBound([.. loads.Values.SelectMany(group => group)], _shop.Machines.Length));
    }

    /// <summary>The loads of the operations that have the same choice of machines as this one.</summary>
    private static List<Load> LoadsOf(Dictionary<string, List<Load>> loads, Operation operation)
    {
        string key = operation.Options is [var only]
            ? "=" + only.Machine.Name
            : string.Join(' ', operation.Options.Select(option => option.Machine.Index).Order());
        if (!loads.TryGetValue(key, out var group))
            loads.Add(key, group = []);
        return group;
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

    /// <summary>Jackson's rule, longest tail first, is optimal for one machine whose work may be interrupted.</summary>
    private static long PreemptiveBound(List<Load> loads)
    {
        loads.Sort((a, b) => a.Head.CompareTo(b.Head));
        var arrived = new PriorityQueue<Load, long>();
        long time = loads[0].Head, bound = Timing.Never;
        for (int next = 0; next < loads.Count || arrived.Count > 0;)
        {
            if (arrived.Count == 0)
                time = Math.Max(time, loads[next].Head);
            for (; next < loads.Count && loads[next].Head <= time; next++)
                arrived.Enqueue(loads[next], -loads[next].Tail);

            var running = arrived.Dequeue();
            long run = next < loads.Count ? Math.Min(running.Duration, loads[next].Head - time) : running.Duration;
            time += run;
            if (run < running.Duration)
                arrived.Enqueue(running with { Duration = running.Duration - run }, -running.Tail);
            else
                bound = Math.Max(bound, time + running.Tail);
        }
        return bound;
    }

    /// <summary>At best the machines share the work evenly, between the earliest head and the shortest tail.</summary>
    private static long SharedLoadBound(List<Load> loads, int machines) =>
        loads.Min(load => load.Head) + (loads.Sum(load => load.Duration) + machines - 1) / machines + loads.Min(load => load.Tail);

    private readonly record struct Load(long Head, long Duration, long Tail, int Machines);
}
