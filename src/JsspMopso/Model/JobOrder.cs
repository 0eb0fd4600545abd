namespace JsspMopso;

/// <summary>For <see cref="Shop.SameOrder"/>: an order of the jobs, and machines for them, that a schedule can keep.</summary>
/// <param name="Jobs">The jobs' indices, first to last.</param>
/// <param name="Choices">By operation, the index of its option.</param>
internal sealed record JobOrder(int[] Jobs, int[] Choices)
{
    // Started work, waits between jobs and alternatives together make this a hard problem, so it is tried at random, and not for ever.
    private const int MostTries = 2000, MostOperationsTried = 2_000_000;

    /// <param name="shop">The shop.</param>
    /// <param name="known">A plan of a shop like it, whose order is the last resort. May be empty.</param>
    /// <exception cref="InvalidInputException">There is none, or none was found.</exception>
    public static JobOrder Any(Shop shop, ImmutableArray<Placement> known)
    {
        JobOrder? KeptFrom(ImmutableArray<Placement> plan) => !plan.IsEmpty && Following(shop, plan) is var order && order.Obstacle(shop) is null ? order : null;
        if (KeptFrom(shop.PreviousPlan) is { } kept)
            return kept;

        var random = new SeededRandom(0);
        var started = StartedArcs(shop).ToList();
        var waits = WaitArcs(shop).ToList();
        double[] keys = [.. shop.Jobs.Select(job => (double)job.Index)];
        Job? blamed = null;
        for (int tries = 0; tries == 0 || tries < Math.Min(MostTries, MostOperationsTried / shop.Operations.Length); tries++)
        {
            // A part need not come before its assembly in the order, but it mostly can.
            var arcs = started.Concat(waits.Where(_ => tries == 0 || random.Next(2) == 0));
            int[] jobs = Sort(keys, arcs, out _), ranks = RanksOf(jobs);
            int[] choices = [.. shop.Jobs.SelectMany(job => ChooseMachines(shop, job, ranks, tries == 0 ? null : random))];
            var order = new JobOrder(jobs, choices);
            if (order.Obstacle(shop) is not { } obstacle)
                return order;
            blamed ??= obstacle;
            random.Shuffle(keys);
        }
        return KeptFrom(known) ?? throw new InvalidInputException(
            $"The jobs must pass every machine in one order, but no order was found that suits job '{blamed}', given what it waits for and what has started or is frozen.");
    }

    /// <summary>An order that follows the arcs between jobs. Where they leave a choice, or form a circle, the lowest key goes first.</summary>
    public static int[] Sort(double[] keys, IEnumerable<(int Earlier, int Later)> arcs, out bool followsAll)
    {
        var later = arcs.ToLookup(arc => arc.Earlier, arc => arc.Later);
        int[] waits = new int[keys.Length], byKey = [.. Enumerable.Range(0, keys.Length).OrderBy(job => keys[job])], ranks = RanksOf(byKey);
        foreach (int job in later.SelectMany(jobs => jobs))
            waits[job]++;

        var free = new PriorityQueue<int, int>(byKey.Where(job => waits[job] == 0).Select(job => (job, ranks[job])));
        int[] order = new int[keys.Length];
        followsAll = true;
        for (int place = 0, forced = 0; place < order.Length; place++)
        {
            if (!free.TryDequeue(out int job, out _))
            {
                while (waits[byKey[forced]] <= 0)
                    forced++;
                (job, waits[byKey[forced]], followsAll) = (byKey[forced], 0, false);
            }
            order[place] = job;
            foreach (int next in later[job].Where(next => --waits[next] == 0))
                free.Enqueue(next, ranks[next]);
        }
        return order;
    }

    public static int[] RanksOf(int[] jobs)
    {
        int[] ranks = new int[jobs.Length];
        for (int place = 0; place < jobs.Length; place++)
            ranks[jobs[place]] = place;
        return ranks;
    }

    /// <summary>Each pair of jobs that follow each other in a machine's order.</summary>
    public static IEnumerable<(int Earlier, int Later)> Arcs(IEnumerable<MachineOption> order) =>
        order.Zip(order.Skip(1), (first, second) => (first.JobIndex, second.JobIndex));

    /// <summary>Whether, on one machine, a job would come twice, or pass work that has started or is frozen.</summary>
    public static bool CannotFollow(Operation first, Operation next) => next.Job == first.Job || next switch
    {
        { StartedAt: not null } => first.StartedAt is null || first.StartedPlace > next.StartedPlace,
        { FrozenPlace: { } place } => first.StartedAt is null && !(first.FrozenPlace < place),
        _ => false,
    };

    /// <summary>The order and its machines by name, with each job's rank for its time.</summary>
    public ImmutableArray<Placement> AsPlan(Shop shop) =>
    [
        .. from job in Jobs.Index()
           from step in shop.Jobs[job.Item].Operations
           let option = shop.Options[Choices[step.Index]]
           select new Placement(step.Job.Name, step.Step, option.Machine.Name, job.Index, job.Index + Math.Sign(option.Duration)),
    ];

    /// <summary>This order if it can be kept, and else the nearest that is easily found.</summary>
    public JobOrder Mended(Shop shop)
    {
        if (Obstacle(shop) is null)
            return this;
        int[] jobs = Sort([.. RanksOf(Jobs).Select(rank => (double)rank)], StartedArcs(shop).Concat(WaitArcs(shop)), out _);
        JobOrder[] candidates = [new(jobs, Choices), new(jobs, shop.AnyJobOrder!.Choices)];
        return Array.Find(candidates, candidate => candidate.Obstacle(shop) is null) ?? shop.AnyJobOrder;
    }

    /// <summary>By operation, the one that follows it on its machine.</summary>
    private Operation?[] Followers(Shop shop)
    {
        var (followers, last) = (new Operation?[shop.Operations.Length], new Operation?[shop.Machines.Length]);
        foreach (var operation in Jobs.SelectMany(job => shop.Jobs[job].Operations))
        {
            if (shop.Options[Choices[operation.Index]] is not { OccupiesMachine: true, MachineIndex: var machine })
                continue;
            if (last[machine] is { } previous)
                followers[previous.Index] = operation;
            last[machine] = operation;
        }
        return followers;
    }

    /// <summary>A job that would come twice to a machine, pass started work or wait for itself; or null if the order can be kept.</summary>
    private Job? Obstacle(Shop shop)
    {
        var followers = Followers(shop);
        if (shop.Operations.FirstOrDefault(operation => followers[operation.Index] is { } next && CannotFollow(operation, next)) is { } wrong)
            return wrong.Job;
        return shop.HasAssemblies ? shop.Operations.Except(Precedence.Sort(shop, operation => followers[operation.Index])).FirstOrDefault()?.Job : null;
    }

    /// <summary>A plan's order and machines. Jobs that it lacks come as late as the waits for them allow.</summary>
    private static JobOrder Following(Shop shop, ImmutableArray<Placement> plan)
    {
        var planned = new PreviousOrders(shop, plan).Placements;
        MachineOption? Kept(Operation step) => planned[step.Index] is { } work ? step.OptionOf(work) : null;
        bool IsKept(Job job) => job.Operations.All(step => Kept(step) is not null);

        var open = shop.Operations.Where(step => step.StartedAt is null).Select(Kept).OfType<MachineOption>().Where(option => option.OccupiesMachine);
        var orders = open.OrderBy(option => planned[option.OperationIndex]!.Value.Start).GroupBy(option => option.Machine)
            .Select(queue => shop.Outset.Started[queue.Key.Index].TakeLast(1).Concat(queue));
        var newWaits = WaitArcs(shop).Where(arc => !IsKept(shop.Jobs[arc.Item1]) || !IsKept(shop.Jobs[arc.Item2]));
        double[] keys = [.. shop.Jobs.Select(job => job.Operations.Min(step => planned[step.Index]?.Start) ?? double.MaxValue)];
        int[] jobs = Sort(keys, StartedArcs(shop).Concat(orders.SelectMany(Arcs)).Concat(newWaits), out _), ranks = RanksOf(jobs);

        IEnumerable<int> Choose(Job job) => IsKept(job) ? job.Operations.Select(step => Kept(step)!.Index) : ChooseMachines(shop, job, ranks, random: null);
        return new JobOrder(jobs, [.. shop.Jobs.SelectMany(Choose)]);
    }

    private static IEnumerable<(int, int)> WaitArcs(Shop shop) =>
        from later in shop.Operations
        from earlier in later.After
        where earlier.Job != later.Job
        select (earlier.Job.Index, later.Job.Index);

    private static IEnumerable<(int, int)> StartedArcs(Shop shop)
    {
        foreach (var machine in shop.Machines)
        {
            if (FixedOrder(shop, machine) is not [_, ..] started)
                continue;
            var bound = machine.Options.Where(option => option is { OccupiesMachine: true, Operation: { StartedAt: null, FrozenPlace: null, Options.Length: 1 } });
            foreach (var arc in Arcs(started).Concat(bound.Select(option => (started[^1].JobIndex, option.JobIndex))))
                yield return arc;
        }
    }

    private static List<MachineOption> FixedOrder(Shop shop, Machine machine) => machine.Frozen.IsEmpty
        ? shop.Outset.Started[machine.Index]
        : [.. shop.Outset.Started[machine.Index], .. machine.Frozen.Select(operation => operation.Options[0])];

    /// <summary>A machine of its own for each step, if possible one on which no later job has started.</summary>
    private static IEnumerable<int> ChooseMachines(Shop shop, Job job, int[] ranks, Random? random)
    {
        // A step of no duration takes no machine, so it gets a place that no other wants.
        int PlaceOf(MachineOption option) => option.OccupiesMachine ? option.MachineIndex : ~option.Index;
        bool IsOpen(MachineOption option) => option.Operation is not { StartedAt: null, FrozenPlace: null } || !option.OccupiesMachine
            || FixedOrder(shop, option.Machine) is not [.., var last] || ranks[last.JobIndex] < ranks[job.Index];
        int[]? Match(Func<MachineOption, bool> mayUse) => Matching.Find(
            [.. job.Operations.Select(step => step.Options.Where(mayUse).OrderBy(option => random?.Next() ?? option.Duration).Select(PlaceOf).ToArray())]);

        int[] places = Match(IsOpen) ?? Match(_ => true) ?? throw ComesTwice(job);
        return job.Operations.Select(step => step.Options.First(option => PlaceOf(option) == places[step.Step]).Index);
    }

    private static InvalidInputException ComesTwice(Job job)
    {
        var busiest = job.Operations.SelectMany(step => step.Options).Where(option => option.OccupiesMachine).GroupBy(option => option.Machine).MaxBy(Enumerable.Count)!;
        return new InvalidInputException($"The jobs must pass every machine in one order, but job '{job}' has to come to '{busiest.Key}' more than once.");
    }
}
