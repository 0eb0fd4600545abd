namespace JsspMopso;

/// <summary>Freezes the old plan's next work, as far as today's shop allows, and says what it could not.</summary>
internal sealed class Freezer(ShopBuilder builder, PinKeeper pins, List<string> notes)
{
    /// <param name="until">Work that was planned to start before this is frozen, after any that the shop itself has frozen. Null for none.</param>
    public Shop Build(long? until)
    {
        var stated = builder.Machines.ToDictionary(machine => machine.Name, machine => machine.Frozen.ToList());
        if (until is null && stated.Values.All(list => list.Count == 0))
            return pins.WithoutImpossible(builder.Build());
        foreach (var machine in builder.Machines)
            machine.Frozen.Clear();

        var shop = pins.WithoutImpossible(builder.Build());
        var lists = Wanted(shop, stated, until ?? long.MinValue);
        var unfrozen = new HashSet<Operation>();
        foreach (var (operation, lack) in new Shortages(shop, lists.SelectMany(list => list), until).Find())
        {
            unfrozen.Add(operation);
            notes.Add($"Unfroze {operation}: {lack}.");
        }
        foreach (var (operation, pinned) in InTheWayOfPins(shop, lists).Where(each => unfrozen.Add(each.Frozen)))
            notes.Add($"Unfroze {operation}: it would now hold up {pinned}, which is pinned.");
        for (var queues = new FrozenQueues(shop, lists.Select(list => list.Except(unfrozen))); queues.NextStuck() is { } stuck;)
        {
            unfrozen.Add(stuck);
            notes.Add($"Unfroze {stuck}: it must now wait for work that would be held back until it has run.");
        }
        foreach (var (machine, list) in builder.Machines.Zip(lists))
            machine.Frozen.AddRange(list.Except(unfrozen).Select(operation => (operation.Job.Name, operation.Step)));

        try
        {
            return builder.Build();
        }
        catch (InvalidInputException) when (shop.SameOrder)
        {
            notes.Add("Unfroze all work: with what has started, the frozen jobs can no longer pass every machine in one order.");
            return shop;
        }
    }

    /// <summary>A pin outranks the freeze: frozen work that has to give way to a pinned step is let go.</summary>
    private static IEnumerable<(Operation Frozen, Operation Pinned)> InTheWayOfPins(Shop shop, List<Operation>[] lists)
    {
        if (shop.PinnedToTimes.IsEmpty || AroundPins.Carry(shop, shop.PreviousPlan) is not { } carried)
            return [];
        return
            from pinned in shop.PinnedToTimes
            where carried[pinned].Option.OccupiesMachine
            from frozen in lists[carried[pinned].Machine.Index].TakeWhile(each => each != pinned)
            where carried[frozen].Start > pinned.PinnedStart
            select (frozen, pinned);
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
            orderby placement!.Value.Start
            select (Operation: operation, placement!.Value.Machine);

        List<Operation>[] lists = [.. shop.Machines.Select(_ => new List<Operation>())];
        foreach (var (operation, machine) in own.Concat(planned).DistinctBy(each => each.Operation))
        {
            if (operation.Options.FirstOrDefault(each => each.OccupiesMachine && each.Machine.Name == machine) is { } option)
                lists[option.MachineIndex].Add(operation);
            else
                notes.Add($"Unfroze {operation}: it can no longer run on '{machine}'.");
        }
        return lists;
    }
}
