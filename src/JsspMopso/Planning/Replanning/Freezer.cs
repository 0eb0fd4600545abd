namespace JsspMopso;

/// <summary>Freezes the old plan's next work, as far as today's shop and its hard rules allow, and says what it could not.</summary>
internal sealed class Freezer(ShopBuilder builder, PinKeeper pins, List<string> notes)
{
    // Enough to find a way round the news, and little beside the search that follows. The last hope for a hard rule gets the most.
    private const int TrialsPerStep = 250, MostTrials = 50_000;

    private readonly HashSet<Operation> _unfrozen = [];

    /// <summary>By machine.</summary>
    private List<Operation>[] _wanted = [];

    private IEnumerable<IEnumerable<Operation>> Lists => _wanted.Select(list => list.Except(_unfrozen));

    /// <param name="until">Work that was planned to start before this is frozen, after any that the shop itself has frozen. Null for none.</param>
    public Shop Build(long? until)
    {
        var stated = builder.Machines.ToDictionary(machine => machine.Name, machine => machine.Frozen.ToList());
        if (until is null && stated.Values.All(list => list.Count == 0))
            return pins.WithoutImpossible(builder.Build());
        foreach (var machine in builder.Machines)
            machine.Frozen.Clear();
        var free = pins.WithoutImpossible(builder.Build());
        _wanted = Wanted(free, stated, until ?? long.MinValue);

        foreach (var (operation, lack) in new Shortages(free, _wanted.SelectMany(list => list), until).Find())
            Unfreeze(operation, lack);
        for (var queues = new FrozenQueues(free, Lists); queues.NextStuck() is { } stuck;)
            Unfreeze(stuck, "it must now wait for work that would be held back until it has run");

        Shop frozen;
        try
        {
            frozen = Frozen();
        }
        catch (InvalidInputException) when (free.SameOrder)
        {
            notes.Add("Unfroze all work: with what has started, the frozen jobs can no longer pass every machine in one order.");
            Array.ForEach(_wanted, _unfrozen.UnionWith);
            return Frozen();
        }
        return YieldingToHardRules(frozen, free);
    }

    private static double Miss(Schedule plan) => plan.Breaches.Sum(breach => (double)breach.Amount);

    /// <summary>The plan that comes nearest to the hard rules, and then to the old plan.</summary>
    private static Schedule Nearest(Shop shop, long trials)
    {
        if (WarmStart.Carry(shop, shop.PreviousPlan) is { Breaches: [] } carried)
            return carried;
        var search = Solver.Builder().Minimize(Objective.ChangedOperations).WithThreads(1).WithSwarmSize(4).StopAfterEvaluations(trials);
        return search.Build().Solve(shop).Chosen.Schedule;
    }

    /// <summary>If a plan without the freeze keeps the hard rules better, unfreezes the work that it has to move.</summary>
    private Shop YieldingToHardRules(Shop frozen, Shop free)
    {
        if (free is not { HasLimits: true, Previous: not null })
            return frozen;
        var held = Nearest(frozen, Math.Min(MostTrials, TrialsPerStep * (frozen.Outset.OpenCount + 1L)));
        var better = held.Breaches.Count > 0 ? Nearest(free, MostTrials) : held;
        if (Miss(better) >= Miss(held))
            return StartingFrom(held, frozen);

        foreach (var (machine, list) in free.Machines.Zip(Lists.Select(list => list.ToList())))
        {
            var order = new Queue<Operation>(better.On(machine).Select(work => work.Operation).Where(step => step.StartedAt is null));
            foreach (var operation in list)
            {
                if (order.TryPeek(out var next) && next == operation)
                    order.Dequeue();
                else
                    Unfreeze(operation, $"it stands in the way of a hard rule of {held.Breaches[0].Operation}");
            }
        }
        return StartingFrom(better, Frozen());
    }

    private static Shop StartingFrom(Schedule known, Shop shop)
    {
        shop.KnownPlan = [.. known.ToPlacements()];
        return shop;
    }

    private void Unfreeze(Operation operation, string reason)
    {
        if (_unfrozen.Add(operation))
            notes.Add($"Unfroze {operation}: {reason}.");
    }

    private Shop Frozen()
    {
        foreach (var (machine, list) in builder.Machines.Zip(_wanted))
        {
            machine.Frozen.Clear();
            machine.Frozen.AddRange(list.Except(_unfrozen).Select(operation => (operation.Job.Name, operation.Step)));
            foreach (var operation in list.Where(_unfrozen.Contains))
                Change(operation, step => Thawed(step, machine.Name));
        }
        return builder.Build();
    }

    /// <summary>Other work may now go first, which undoes any setup that had begun.</summary>
    private static StepDefinition Thawed(StepDefinition step, string machine) => step with
    {
        Options = [.. step.Options.Select(way => way.Machine == machine ? way with { Setup = way.Setup + step.SetupDone } : way)],
        SetupDone = 0,
        FrozenUntil = null,
    };

    private void Change(Operation operation, Func<StepDefinition, StepDefinition> change)
    {
        var steps = builder.ExistingJob(operation.Job.Name).Steps;
        steps[operation.Step] = change(steps[operation.Step]);
    }

    private List<Operation>[] Wanted(Shop shop, Dictionary<string, List<(string Job, int Step)>> stated, long until)
    {
        var own = shop.Machines.SelectMany(machine => stated[machine.Name].Select(each => (Operation: shop.FindJob(each.Job)!.Operations[each.Step], Machine: machine.Name)));
        var planned =
            from operation in shop.Operations
            let placement = shop.Previous?.Placements[operation.Index]
            where operation.StartedAt is null && placement is { } old && old.Start < until && old.End > old.Start
            where (operation.PinnedStart ?? placement!.Value.Start) == placement!.Value.Start
            where shop.FindMachine(placement!.Value.Machine) is not { IsUnlimited: true }
            where !SeeksAnotherMachine(operation, placement!.Value)
            orderby placement!.Value.Start
            select (Operation: operation, placement!.Value.Machine);

        HashSet<Operation> withoutEnd = [.. own.Select(each => each.Operation).Where(step => step.Definition.FrozenUntil is null)];
        foreach (var (operation, _) in planned.Where(each => !withoutEnd.Contains(each.Operation)))
            Change(operation, step => step with { FrozenUntil = Math.Max(until, step.FrozenUntil ?? until) });

        List<Operation>[] lists = [.. shop.Machines.Select(_ => new List<Operation>())];
        foreach (var (operation, machine) in own.Concat(planned).DistinctBy(each => each.Operation))
        {
            if (operation.Options.FirstOrDefault(each => each.OccupiesMachine && each.Machine.Name == machine) is { } option)
            {
                lists[option.MachineIndex].Add(operation);
                continue;
            }
            notes.Add($"Unfroze {operation}: it can no longer run on '{machine}'.");
            Change(operation, step => Thawed(step, machine));
        }
        return lists;
    }

    /// <summary>The old plan has no place for the remainder of a step that has just been interrupted.</summary>
    private bool SeeksAnotherMachine(Operation operation, Placement planned) =>
        operation.Definition.Evidence?.Report?.State == StepState.Interrupted && planned.Start < builder.CurrentNow
        && operation.Options.Any(option => option.Machine.Name != planned.Machine);
}
