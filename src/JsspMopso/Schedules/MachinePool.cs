namespace JsspMopso;

/// <summary>By how much working time a pool's work must miss a deadline.</summary>
/// <param name="Pool">The pool.</param>
/// <param name="Excess">The working time, for each machine. From 0 down there is no overload.</param>
/// <param name="Deadline">For one machine in its working time, and for several in clock time.</param>
internal readonly record struct Overload(MachinePool Pool, long Excess, long Deadline);

/// <summary>Some machines, and the work that can run nowhere else.</summary>
internal sealed class MachinePool(Shop shop, Machine[] machines)
{
    private readonly List<Load> _loads = [];

    /// <summary>A pool for each choice of machines that some operation has, and one for the whole shop.</summary>
    public static List<MachinePool> Gather(Shop shop, IEnumerable<Operation> operations, Func<MachineOption, bool> mayUse, long[] heads)
    {
        var (pools, whole) = (new Dictionary<string, MachinePool>(), new MachinePool(shop, [.. shop.Machines]));
        var byMachines = pools.GetAlternateLookup<ReadOnlySpan<char>>();

        // A machine's index fits a character, so the sorted indices are a key that needs no allocation.
        char[] key = new char[shop.Machines.Length];
        foreach (var operation in operations)
        {
            (int count, long duration) = (0, long.MaxValue);
            foreach (var option in operation.Options)
            {
                if (mayUse(option))
                    (key[count++], duration) = ((char)option.MachineIndex, Math.Min(duration, option.Duration));
            }
            if (duration == 0)
                continue;

            key.AsSpan(0, count).Sort();
            if (!byMachines.TryGetValue(key.AsSpan(0, count), out var pool))
                byMachines[key.AsSpan(0, count)] = pool = new MachinePool(shop, [.. key.Take(count).Select(index => shop.Machines[index])]);
            var load = new Load(operation.Index, heads[operation.Index], duration);
            pool._loads.Add(load);
            whole._loads.Add(load);
        }
        return pools.Count == 0 ? [] : [.. pools.Values, whole];
    }

    public Overload WorstOverload(long[] latestEnds) => machines.Length == 1 ? PreemptiveOverload(latestEnds) : SharedOverload(latestEnds);

    /// <summary>Operations, in the shop's order, of which at least one cannot end before the given time.</summary>
    public (long End, IEnumerable<Operation> Operations) Witness(Overload overload, long[] latestEnds)
    {
        if (machines is not [var only])
            return (EarliestSharedEnd(overload.Deadline), _loads.Select(load => shop.Operations[load.Operation]));

        long workEnd = overload.Deadline + overload.Excess;
        var urgent = _loads.Where(load => WorkTime(only, latestEnds[load.Operation]) <= overload.Deadline);
        return (only.Calendar?.TimeOf(workEnd - 1) + 1 ?? workEnd, urgent.Select(load => shop.Operations[load.Operation]));
    }

    private static long WorkTime(Machine machine, long time) => machine.Calendar?.WorkBefore(time) ?? time;

    /// <summary>Jackson's rule, earliest deadline first, is optimal for one machine whose work may be interrupted.</summary>
    private Overload PreemptiveOverload(long[] latestEnds)
    {
        Load[] loads = [.. _loads];
        long[] heads = Array.ConvertAll(loads, load => WorkTime(machines[0], load.Head));
        Array.Sort(heads, loads);

        var arrived = new PriorityQueue<long, long>();
        var worst = new Overload(this, Timing.Never, 0);
        long time = heads[0];
        for (int next = 0; next < loads.Length || arrived.Count > 0;)
        {
            if (arrived.Count == 0)
                time = Math.Max(time, heads[next]);
            for (; next < loads.Length && heads[next] <= time; next++)
                arrived.Enqueue(loads[next].Duration, WorkTime(machines[0], latestEnds[loads[next].Operation]));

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
        return new Overload(this, (long)((missing + machines.Length - 1) / machines.Length), deadline);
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
        foreach (var machine in machines)
            capacity += WorkTime(machine, to) - WorkTime(machine, from);
        return capacity;
    }

    private readonly record struct Load(int Operation, long Head, long Duration);
}
