namespace JsspMopso;

// Turns what has been collected into a shop.
public sealed partial class ShopBuilder
{
    /// <summary>Makes the shop. The builder can be used again.</summary>
    /// <remarks>A shop that is under way, as it has a time <see cref="Now(long)"/> or is a copy of another, may have no
    /// jobs left.</remarks>
    /// <exception cref="InvalidInputException">A new shop has no jobs; or the shop contradicts itself, is past a limit of
    /// size, or has times that could overflow.</exception>
    public Shop Build()
    {
        if (!Jobs.Any() && !MayBeEmpty)
            throw new InvalidInputException("The shop has no jobs.");
        SizeLimits.RequireOperations(_jobs.Values.Sum(job => (long)job.Steps.Count));
        SizeLimits.RequireOptions(_jobs.Values.SelectMany(job => job.Steps).Sum(step => (long)step.Options.Length));

        var (families, span) = (FamiliesByMachine(), new Lazy<long>(RoughSpan));
        var ownSetups = _jobs.Values.SelectMany(job => job.Steps).Where(step => step.Options.Any(option => option.Setup > 0))
            .SelectMany(step => step.Options).ToLookup(option => option.Machine, option => option.Setup);
        ImmutableArray<Machine> machines = [.. _machines.Values.Select((machine, index) =>
            new Machine(index, machine, families[machine.Name], span, ownSetups[machine.Name].DefaultIfEmpty().Max()))];
        ImmutableArray<Resource> resources = ResourcePools.Expand(this, _resources.Values);
        var resolver = new OptionResolver(machines, resources, Wording) { Frozen = FrozenWork.Places(this) };
        foreach (var (machine, stated) in machines.Zip(_machines.Values))
            machine.Setters = resolver.SettersOf(machine, stated.SetterNames);
        var jobs = BuildJobs(resolver);
        var options = jobs.SelectMany(job => job.Operations).SelectMany(operation => operation.Options).ToLookup(option => option.Machine);
        foreach (var machine in machines)
            machine.Options = [.. options[machine]];
        return new Shop(this, jobs, machines, resources);
    }

    /// <summary>For each machine with a setup for any change, the families that can come to it.</summary>
    private ILookup<string, string> FamiliesByMachine()
    {
        var asking = _machines.Keys.Where(name => _machines[name].Setups.Exists(row => !row.IsPair)).ToHashSet();
        var visits =
            from step in asking.Count == 0 ? [] : _jobs.Values.SelectMany(job => job.Steps)
            from option in step.Options
            where step.Family is not null && asking.Contains(option.Machine)
            select (option.Machine, step.Family);
        return visits.Distinct().ToLookup(visit => visit.Machine, visit => visit.Family);
    }

    /// <summary>The most work that one machine could get, and then the longest route.</summary>
    private long RoughSpan()
    {
        var loads = _jobs.Values.SelectMany(job => job.Steps).SelectMany(step => step.Options).GroupBy(option => option.Machine);
        double load = loads.Max(options => options.Sum(option => (double?)option.Duration)) ?? 0;
        double route = _jobs.Values.Max(job => job.Steps.Sum(step => (double?)step.DurationOn(null) + step.WaitAfter)) ?? 0;
        return (long)Math.Min(load + route, TimeRange.MaxTime);
    }

    private ImmutableArray<Job> BuildJobs(OptionResolver options)
    {
        var jobs = ImmutableArray.CreateBuilder<Job>(_jobs.Count);
        int operationCount = 0;
        foreach (var definition in _jobs.Values)
        {
            var job = definition.ToJob(jobs.Count);
            var route = ImmutableArray.CreateBuilder<Operation>(definition.Steps.Count);
            foreach (var step in Pieces.WithTransfersTimed(definition))
            {
                var operation = new Operation(operationCount++, job, route.Count, step);
                operation.SetOptions(options.Resolve(operation));
                route.Add(operation);
            }
            job.SetRoute(route.MoveToImmutable());
            jobs.Add(job);
        }
        return jobs.MoveToImmutable();
    }
}
