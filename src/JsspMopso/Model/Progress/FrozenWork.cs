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
                    : machine.IsUnlimited ? "has no turn to keep, as the machine is unlimited"
                    : !step.Options.Any(option => option.Machine == machine.Name && option.Duration > 0) ? "takes no time on it"
                    : !places.TryAdd((job, index), (machine.Name, place)) ? "is frozen twice"
                    : null;
                if (fault is not null)
                {
                    string name = jobs.GetValueOrDefault(job)?.Describe(index) ?? Operation.Describe(job, index, id: null);
                    throw new InvalidInputException($"Machine '{machine.Name}' lists {name} as frozen, but that {fault}.");
                }
            }
        }
        return places;
    }
}
