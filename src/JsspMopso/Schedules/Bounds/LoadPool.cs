namespace JsspMopso;

/// <summary>By how much working time a pool's work must miss a deadline.</summary>
/// <param name="Pool">The pool.</param>
/// <param name="Excess">The working time, for each of its members. From 0 down there is no overload.</param>
/// <param name="Deadline">For one member in its working time, and for several in clock time.</param>
internal readonly record struct Overload(LoadPool Pool, long Excess, long Deadline);

/// <summary>Some machines or some resources, and the work that needs one of them.</summary>
internal sealed class LoadPool(Shop shop, WorkCalendar?[] calendars)
{
    private readonly List<Load> _loads = [];

    /// <summary>A pool for each choice of machines or of resources that some operation has, and one for all the machines.</summary>
    public static List<LoadPool> Gather(Shop shop, IEnumerable<Operation> operations, Func<MachineOption, bool> mayUse, long[] heads)
    {
        var (ofMachines, ofResources) = (new Dictionary<string, LoadPool>(), new Dictionary<ImmutableArray<Resource>, LoadPool>());
        var byMachines = ofMachines.GetAlternateLookup<ReadOnlySpan<char>>();
        var whole = new LoadPool(shop, [.. shop.Machines.Where(machine => !machine.IsUnlimited).Select(machine => machine.Calendar)]);

        // A machine's index fits a character, so the sorted indices are a key that needs no allocation.
        char[] key = new char[shop.Machines.Length];
        foreach (var operation in operations)
        {
            (int count, long duration, var needs) = (0, long.MaxValue, default(ImmutableArray<ImmutableArray<Resource>>));
            bool takesTurn = true;
            foreach (var option in operation.Options)
            {
                if (!mayUse(option))
                    continue;
                if (!option.HasTwin || !key.AsSpan(0, count).Contains((char)option.MachineIndex))
                    key[count++] = (char)option.MachineIndex;
                (duration, takesTurn) = (Math.Min(duration, ShareOfMachine(option)), takesTurn && option.OccupiesMachine);
                needs = needs.IsDefault ? option.Needs : InBoth(needs, option.Needs);
            }
            if (duration == 0)
                continue;

            var load = new Load(operation.Index, heads[operation.Index], duration);
            foreach (var need in needs)
            {
                if (!ofResources.TryGetValue(need, out var crews))
                    ofResources[need] = crews = new LoadPool(shop, [.. need.Select(resource => resource.Hours.Calendar)]);
                crews._loads.Add(load);
            }
            if (!takesTurn)
                continue;

            key.AsSpan(0, count).Sort();
            if (!byMachines.TryGetValue(key.AsSpan(0, count), out var pool))
                byMachines[key.AsSpan(0, count)] = pool = new LoadPool(shop, [.. key.Take(count).Select(index => shop.Machines[index].Calendar)]);
            pool._loads.Add(load);
            whole._loads.Add(load);
        }
        return [.. ofMachines.Values.Concat(ofResources.Values).Append(whole).Where(pool => pool._loads.Count > 0)];
    }

    public Overload WorstOverload(long[] latestEnds) => calendars.Length == 1 ? PreemptiveOverload(latestEnds) : SharedOverload(latestEnds);

    /// <summary>Operations, in the shop's order, of which at least one cannot end before the given time.</summary>
    public (long End, IEnumerable<Operation> Operations) Witness(Overload overload, long[] latestEnds)
    {
        if (calendars is not [var only])
            return (EarliestSharedEnd(overload.Deadline), _loads.Select(load => shop.Operations[load.Operation]));

        long workEnd = overload.Deadline + overload.Excess;
        var urgent = _loads.Where(load => WorkTime(only, latestEnds[load.Operation]) <= overload.Deadline);
        return (only?.TimeOf(workEnd - 1) + 1 ?? workEnd, urgent.Select(load => shop.Operations[load.Operation]));
    }

    /// <summary>In an oven that is always full, a step costs only its share of the load.</summary>
    private static long ShareOfMachine(MachineOption option) =>
        option.IsInOven ? (long)((Int128)option.Duration * option.Operation.Size / option.Machine.Capacity!.Value) : option.Duration;

    private static long WorkTime(WorkCalendar? calendar, long time) => calendar?.WorkBefore(time) ?? time;

    // A step's own needs come first in each of its options.
    private static ImmutableArray<ImmutableArray<Resource>> InBoth(ImmutableArray<ImmutableArray<Resource>> some, ImmutableArray<ImmutableArray<Resource>> others) =>
        some[..some.AsSpan().CommonPrefixLength(others.AsSpan())];

    /// <summary>Jackson's rule, earliest deadline first, is optimal for one machine whose work may be interrupted.</summary>
    private Overload PreemptiveOverload(long[] latestEnds)
    {
        Load[] loads = [.. _loads];
        long[] heads = Array.ConvertAll(loads, load => WorkTime(calendars[0], load.Head));
        Array.Sort(heads, loads);

        var arrived = new PriorityQueue<long, long>();
        var worst = new Overload(this, Timing.Never, 0);
        long time = heads[0];
        for (int next = 0; next < loads.Length || arrived.Count > 0;)
        {
            if (arrived.Count == 0)
                time = Math.Max(time, heads[next]);
            for (; next < loads.Length && heads[next] <= time; next++)
                arrived.Enqueue(loads[next].Duration, WorkTime(calendars[0], latestEnds[loads[next].Operation]));

            arrived.TryDequeue(out long left, out long deadline);
            long run = next < loads.Length ? Math.Min(left, heads[next] - time) : left;
            time += run;
            if (run < left)
                arrived.Enqueue(left - run, deadline);
            else if (time - deadline > worst.Excess)
                worst = new Overload(this, time - deadline, deadline);
        }
        return worst;
    }

    /// <summary>At best the machines share the work evenly, between the earliest head and the last deadline.</summary>
    private Overload SharedOverload(long[] latestEnds)
    {
        long deadline = _loads.Max(load => latestEnds[load.Operation]);
        Int128 missing = _loads.Sum(load => load.Duration) - Capacity(_loads.Min(load => load.Head), deadline);
        return new Overload(this, (long)((missing + calendars.Length - 1) / calendars.Length), deadline);
    }

    private long EarliestSharedEnd(long tooEarly)
    {
        long head = _loads.Min(load => load.Head), work = _loads.Sum(load => load.Duration), enough = shop.Horizon;
        while (enough - tooEarly > 1)
        {
            long middle = tooEarly + (enough - tooEarly) / 2;
            (tooEarly, enough) = Capacity(head, middle) < work ? (middle, enough) : (tooEarly, middle);
        }
        return enough;
    }

    private Int128 Capacity(long from, long to)
    {
        Int128 capacity = 0;
        foreach (var calendar in calendars)
            capacity += WorkTime(calendar, to) - WorkTime(calendar, from);
        return capacity;
    }

    private readonly record struct Load(int Operation, long Head, long Duration);
}
