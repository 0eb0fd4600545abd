namespace JsspMopso;

/// <summary>Checks the machines' lists of frozen work.</summary>
internal static class FrozenWork
{
    /// <summary>By job and step, the machine and the place there.</summary>
    /// <exception cref="InvalidInputException">A list names a step that cannot be frozen there.</exception>
    public static Dictionary<(string Job, int Step), (string Machine, int Place)> Places(ShopBuilder shop)
    {
        var places = new Dictionary<(string, int), (string, int)>();
        var jobs = shop.Machines.Any(machine => machine.Frozen.Count > 0) ? shop.Jobs.ToDictionary(job => job.Name) : [];
        foreach (var machine in shop.Machines)
        {
            foreach (var (place, (job, index)) in machine.Frozen.Index())
            {
                string? fault = jobs.GetValueOrDefault(job)?.Steps.ElementAtOrDefault(index) is not { } step ? "is not in the shop"
                    : step.StartedAt is not null ? "has started"
                    : !step.Options.Any(option => option.Machine == machine.Name && option.Duration > 0) ? "takes no time on it"
                    : !places.TryAdd((job, index), (machine.Name, place)) ? "is frozen twice"
                    : null;
                if (fault is not null)
                    throw new InvalidInputException($"Machine '{machine.Name}' lists {Operation.Describe(job, index)} as frozen, but that {fault}.");
            }
        }
        return places;
    }

    /// <summary>Null if the lists, by machine, can be kept. Else a frozen operation that would have to wait for work that it holds back.</summary>
    /// <remarks>Placing an operation never hinders another, so whatever can be placed is.</remarks>
    public static Operation? Deadlock(Shop shop, IReadOnlyList<IReadOnlyList<Operation>> lists)
    {
        var machineOf = lists.SelectMany((list, machine) => list.Select(operation => (operation, machine))).ToDictionary();
        int[] turns = new int[lists.Count];
        bool[] isPlaced = [.. shop.Operations.Select(operation => operation.StartedAt is not null)];
        Operation? Due(int machine) => lists[machine].ElementAtOrDefault(turns[machine]);
        Operation? Awaited(Operation operation) => operation.After.Concat(operation.StepsBefore.ToArray()).FirstOrDefault(other => !isPlaced[other.Index]);
        Operation? Ahead(Operation operation) => machineOf.TryGetValue(operation, out int machine)
            ? Due(machine) is var due && due != operation ? due : null
            : operation.Options.Any(option => !option.OccupiesMachine || Due(option.MachineIndex) is null) ? null : Due(operation.Options[0].MachineIndex);

        var left = shop.InPrecedenceOrder.Where(operation => !isPlaced[operation.Index]).ToList();
        bool Place(Operation operation)
        {
            isPlaced[operation.Index] = (Awaited(operation) ?? Ahead(operation)) is null;
            if (isPlaced[operation.Index] && machineOf.TryGetValue(operation, out int machine))
                turns[machine]++;
            return isPlaced[operation.Index];
        }

        for (int placed = 1; placed > 0 && Enumerable.Range(0, lists.Count).Any(machine => Due(machine) is not null);)
        {
            placed = left.RemoveAll(Place);
            if (placed > 0)
                continue;

            // All that is left waits for something that is left, so following the waits comes round to a machine's next frozen operation.
            var (current, seen) = (left[0], new HashSet<Operation>());
            while (seen.Add(current) || !(machineOf.TryGetValue(current, out int machine) && Due(machine) == current))
                current = Awaited(current) ?? Ahead(current)!;
            return current;
        }
        return null;
    }
}
