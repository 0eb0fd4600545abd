namespace JsspMopso;

/// <summary>Settles how far each step is: from the news, from what that implies of the steps before, and else from the old plan.</summary>
internal sealed class ShopFloorFacts
{
    private readonly long _now;
    private readonly Placement?[] _planned;
    private readonly Fact?[] _facts;
    private readonly HashSet<Operation> _notStarted = [];

    // By the name of a machine or a resource, the work that is reported to be running with it.
    private readonly Dictionary<string, Fact> _running = [];

    public ShopFloorFacts(ShopBuilder today, ImmutableArray<Placement> plan, Dictionary<(string Job, int Step), Progress?> news, List<string> notes)
    {
        (Shop, _now) = (Relaxed(today), today.CurrentNow);
        (_planned, _facts) = (new PreviousOrders(Shop, plan).Placements, new Fact?[Shop.Operations.Length]);
        foreach (var ((job, step), said) in news.OrderBy(each => each.Value is null or { With.IsEmpty: true }))
        {
            var operation = Shop.FindJob(job)!.Operations[step];
            if (said is null)
                _notStarted.Add(operation);
            else
                Accept(FromNews(operation, said, today.ExistingJob(job).Steps[step].Pausable));
        }
        foreach (var operation in Shop.InPrecedenceOrder.Reverse().Where(operation => _facts[operation.Index] is not null))
            ImplyDone(operation);

        var held = AssumeAsPlanned();
        if (held is [var first, ..])
            notes.Add($"Planned to have begun, but held up by work that is not done: {first}{(held.Count > 1 ? $" and {held.Count - 1} more" : "")}.");
    }

    /// <summary>Today's shop without any rule that its past may have broken.</summary>
    public Shop Shop { get; }

    public List<ScheduledOperation> Begun => [.. _facts.OfType<Fact>().Select(fact => new ScheduledOperation(fact.Option, fact.Start, fact.End))];

    public void Pin(ShopBuilder builder)
    {
        foreach (var fact in _facts.OfType<Fact>())
        {
            var (operation, isRunning) = (fact.Option.Operation, fact.End > _now && fact.Said?.End is null);
            var steps = builder.ExistingJob(operation.Job.Name).Steps;
            steps[operation.Step] = steps[operation.Step].Pinned(fact.Option, fact.Crew.Select(resource => resource.Name), fact.Start) with
            {
                EndedAt = isRunning ? null : fact.End,
                Remaining = isRunning ? Math.Max(1, Timing.WorkBetween(_now, fact.End, CalendarOf(fact.Option, fact.Crew))) : null,
                Said = fact.Said,
            };
            foreach (var machine in builder.Machines.Where(machine => machine.Frozen.Count > 0))
                machine.Frozen.Remove((operation.Job.Name, operation.Step));
        }
    }

    private static Shop Relaxed(ShopBuilder today)
    {
        var relaxed = today.Copy().SameOrder(false);
        foreach (var machine in relaxed.Machines)
            machine.Frozen.Clear();
        foreach (var steps in relaxed.Jobs.Select(job => job.Steps))
        {
            for (int step = 0; step < steps.Count; step++)
                steps[step] = steps[step] with { Pausable = true };
        }
        return relaxed.Build();
    }

    private static IEnumerable<Operation> Awaited(Operation operation) => operation.After.Concat(operation.StepsBefore.ToArray());

    private static IEnumerable<string> Holders(MachineOption option, Resource[] crew) =>
        option.OccupiesMachine ? crew.Select(resource => resource.Name).Prepend(option.Machine.Name) : [];

    private WorkCalendar? CalendarOf(MachineOption option, Resource[] crew) => Shop.Crews.CalendarWith(option, [.. crew.Select(resource => resource.Index)]);

    private void Accept(Fact fact)
    {
        _facts[fact.Option.OperationIndex] = fact;
        foreach (string holder in fact.End > _now && fact.Said is not null ? Holders(fact.Option, fact.Crew) : [])
            _running[holder] = fact;
    }

    /// <summary>The machine and resources that are named; else those planned; else any that are not busy.</summary>
    private (MachineOption Option, Resource[] Crew) Means(Operation operation, Progress said)
    {
        var planned = _planned[operation.Index];
        var option = operation.OptionOn(said.Machine ?? planned?.Machine ?? "") ?? operation.Options.MinBy(each => _running.ContainsKey(each.Machine.Name))!;
        int Rank(Resource resource) =>
            said.With.Contains(resource.Name) ? 0 : planned?.With.Contains(resource.Name) == true ? 1 : _running.ContainsKey(resource.Name) ? 3 : 2;
        Resource[] Candidates(int need, int worst) =>
            [.. option.Needs[need].Where(each => Rank(each) <= worst).OrderBy(each => (Rank(each), each.Name != planned?.With.ElementAtOrDefault(need)))];
        var crews = Enumerable.Range(0, 4).Select(worst => Matching.Find([.. option.Needs.Select((_, need) => Candidates(need, worst))]));
        var crew = crews.FirstOrDefault(each => each is not null && CalendarOf(option, each) is not { LongestStretch: 0 });
        if (said.With.Except(crew?.Select(resource => resource.Name) ?? []).FirstOrDefault() is { } stranger)
            throw operation.Refusal($"Job '{operation.Job}' step {operation.Step} cannot be done with '{stranger}'.");
        return (option, crew ?? [.. option.AnyCrew.Select(resource => Shop.Resources[resource])]);
    }

    private Fact FromNews(Operation operation, Progress said, bool isPausable)
    {
        var (option, crew) = Means(operation, said);
        var (planned, calendar) = (_planned[operation.Index], CalendarOf(option, crew));
        long bound = said.End ?? said.Remaining?.At ?? _now;
        long start = said.Start ?? (planned?.Start < bound ? planned.Value.Start : bound);
        long nominalEnd = said.Start is null && planned?.Start == start ? planned.Value.End : Timing.After(start, option.Duration, isPausable ? calendar : null);
        long end = said switch
        {
            { End: { } ended } => ended,
            { IsDone: true } => Math.Min(nominalEnd, _now),
            { Remaining: var (work, at) } => Timing.After(at, option.OccupiesMachine ? work : 0, calendar),
            { IsRunning: true } when nominalEnd <= _now && option.OccupiesMachine => Timing.After(_now, 1, calendar),

            // Unpausable work that is running needs what the clock says is left, wherever the breaks lie.
            _ when !isPausable && nominalEnd > _now => Timing.After(_now, nominalEnd - _now, calendar),
            _ => nominalEnd,
        };
        return new Fact(option, crew, start, Math.Max(end, said.End is null ? Math.Min(start, _now) : end), said);
    }

    /// <summary>A step that has begun shows that those which it waited for are done.</summary>
    private void ImplyDone(Operation operation)
    {
        long start = Math.Min(_facts[operation.Index]!.Start, _now);
        foreach (var before in Awaited(operation).Where(before => _facts[before.Index] is null && !_notStarted.Contains(before)))
        {
            var said = _planned[before.Index]?.Start < _now ? new Progress { IsDone = true } : new Progress { IsDone = true, Start = start, End = start };
            Accept(FromNews(before, said, isPausable: true) with { Said = new Progress { IsDone = true } });
        }
    }

    /// <returns>The work that was planned to have begun, but cannot have.</returns>
    private List<Operation> AssumeAsPlanned()
    {
        List<Operation> held = [];
        var due = Shop.Operations.Where(operation => _facts[operation.Index] is null && _planned[operation.Index]?.Start < _now).Except(_notStarted);
        foreach (var operation in due.OrderBy(operation => (_planned[operation.Index]!.Value.Start, operation.PrecedenceRank)))
        {
            var planned = _planned[operation.Index]!.Value;
            var (option, crew) = Means(operation, new Progress());
            var mates = operation.GroupMates.ToArray().Select(mate => _facts[mate.Index]).Where(mate => mate is { Said: not null } && mate.End > _now);
            Fact[] rivals = [.. Holders(option, crew).Select(_running.GetValueOrDefault).Concat(mates).OfType<Fact>()];
            bool CameFirst(Fact rival) => rival.Start <= planned.Start || _planned[rival.Option.OperationIndex]?.Start < planned.Start;
            bool hasLostMachine = option.Machine.Name != planned.Machine && planned.End > _now;
            if (hasLostMachine || rivals.Any(CameFirst) || Awaited(operation).Any(before => !(_facts[before.Index]?.End <= _now)))
            {
                held.Add(operation);
                continue;
            }

            // A breakdown since then, or a longer duration, leaves more to do than was planned.
            long end = planned.End <= _now || rivals.Length > 0 || !option.OccupiesMachine
                ? Math.Min(planned.End, _now)
                : Math.Max(planned.End, Timing.After(planned.Start, option.Duration, CalendarOf(option, crew)));
            Accept(new Fact(option, crew, planned.Start, Math.Max(planned.Start, end), Said: null));
        }
        return held;
    }

    private sealed record Fact(MachineOption Option, Resource[] Crew, long Start, long End, Progress? Said);
}
