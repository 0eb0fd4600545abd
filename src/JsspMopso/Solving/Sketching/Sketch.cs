namespace JsspMopso;

/// <summary>A shop with the same operations and fewer kinds of rule, so that a quicker search suits it. Not thread-safe.</summary>
/// <remarks>A schedule passes between the two as its orders and choices, and is timed afresh under the rules of the shop that it comes to.</remarks>
internal sealed class Sketch
{
    // In a smaller shop the searches that know every rule soon find the best.
    private const int FewestOperations = 30;

    private readonly Shop _real;
    private readonly Simplification _simpler;

    // By option of the sketch, the real one.
    private readonly List<MachineOption> _realOptions = [];
    private readonly Carrier _toReal;

    private Sketch(Shop real, ImmutableArray<IObjective> objectives, Simplification simpler)
    {
        (_real, _simpler) = (real, simpler);
        Shop = Build();
        Job RealJob(Job job) => simpler.Routes[job.Index][^1];
        Objectives = [.. objectives.Select<IObjective, IObjective>(objective =>
            objective is IMaxObjective maximum ? new SketchedMaximum(maximum, RealJob) : new SketchedSum((ISumObjective)objective, RealJob))];
        _toReal = new Carrier(real, option => _realOptions[option.Index]);
    }

    public Shop Shop { get; }

    /// <summary>The run's objectives, for the jobs of the sketch.</summary>
    public ImmutableArray<IObjective> Objectives { get; }

    /// <summary>The sketch, or null if the shop has no kind of rule to spare, is under way, or has knots or an objective that is not about completions.</summary>
    public static Sketch? Of(Shop shop, ImmutableArray<IObjective> objectives)
    {
        bool isUnderWay = shop.Outset.OpenCount < shop.Operations.Length || shop.HasFrozenWork || shop.Previous is not null;
        isUnderWay |= !shop.PinnedToTimes.IsEmpty;
        if (isUnderWay || shop.HasKnots || shop.Operations.Length < FewestOperations
            || !objectives.All(objective => objective is (IMaxObjective or ISumObjective) and { LaterCanBeBetter: false }))
            return null;
        var simpler = new Simplification(shop, objectives);
        try
        {
            return simpler.SavesAnything ? new Sketch(shop, objectives, simpler) : null;
        }
        catch (InvalidInputException)
        {
            // A group's listed order can contradict the waits for other jobs, or one order of jobs.
            return null;
        }
    }

    public Schedule ToReal(Schedule sketched) =>
        _toReal.Carry(sketched) ?? throw new InvalidOperationException("A sketch's order of jobs does not suit its shop.");

    /// <returns>Null if its order of jobs does not suit the sketch.</returns>
    public Schedule? FromReal(Schedule real)
    {
        var sketched = Shop.Options.ToLookup(option => _realOptions[option.Index].Operation);
        MachineOption Nearest(MachineOption option) => sketched[option.Operation]
            .MaxBy(each => (_realOptions[each.Index] == option, each.Machine.Name == _simpler.StationOf(option.Machine).Name))!;
        return new Carrier(Shop, Nearest).Carry(real);
    }

    private Shop Build()
    {
        var builder = Shop.Builder().Now(_real.Now).SameOrder(_real.SameOrder);
        if (_real.Clock is { } clock)
            builder.Clock(clock);
        foreach (var station in _real.Machines.Select(_simpler.StationOf).Distinct())
            Declare(station, builder.Declare(station.Name));
        foreach (var resource in _simpler.DropsNeeds ? [] : _real.Resources)
        {
            var hours = builder.DeclareResource(resource.Name).Hours;
            if (!_simpler.DropsLostTime)
                hours.Copy(resource.Hours);
        }
        foreach (var route in _simpler.Routes)
            builder.Job(route[^1].Name, job => Describe(route, job));
        return builder.Build();
    }

    private void Declare(Station station, MachineBuilder machine)
    {
        machine.Unlimited(station.Machine.IsUnlimited);
        if (_simpler.DropsLostTime)
            return;
        machine.Hours.Copy(station.Hours);
        machine.CopySetups(station.Machine.SetupRows);
        machine.CurrentFamily = station.Machine.SetUpFor;
    }

    private void Describe(Job[] route, JobBuilder job)
    {
        job.Release(route[0].Release).Weight(route[^1].Weight);
        if (route[^1].Due is { } due)
            job.Due(due);
        if (route[^1].Deadline is { } deadline)
            job.Deadline(deadline);
        job.Steps.AddRange(route.SelectMany(part => part.Operations).Select(StepOf));
    }

    private StepDefinition StepOf(Operation operation)
    {
        // Options that come to be alike but for their durations leave the quickest.
        bool KeepsNeeds(MachineOption option) => !_simpler.DropsNeeds && !option.Needs.IsEmpty;
        (Station, MachineOption?) Kind(MachineOption option) => (_simpler.StationOf(option.Machine), KeepsNeeds(option) ? option : null);
        ImmutableArray<MachineOption> options = operation.Options.Length == 1 ? operation.Options
            : [.. operation.Options.OrderBy(option => option.Duration).DistinctBy(Kind)];
        _realOptions.AddRange(options);

        OptionDefinition Stated(MachineOption option) => new(_simpler.StationOf(option.Machine).Name, option.Duration)
        {
            Setup = _simpler.DropsLostTime ? 0 : option.Setup,
            Times = option.Definition.Times,
            Needs = KeepsNeeds(option) ? [.. option.Needs.Select(need => need.Select(resource => resource.Name).ToImmutableArray())] : [],
        };
        return new StepDefinition([.. options.Select(Stated)])
        {
            Family = operation.Family,
            Pausable = operation.Pausable,
            WaitAfter = _simpler.DropsWaits ? 0 : operation.WaitAfter,
            OverlapAfter = operation.Next is null ? null : operation.OverlapAfter,
            NotBefore = operation.NotBefore,
            NotAfter = operation.NotAfter,
            Group = _simpler.DropsGroups ? null : operation.Group,
            After = _simpler.JoinsParts ? [] : [.. operation.After.Select(awaited => new Awaited(awaited.Job.Name, awaited.Step))],
        };
    }

    private sealed class SketchedMaximum(IMaxObjective real, Func<Job, Job> realJob) : IMaxObjective
    {
        public string Name => real.Name;

        public long Floor => real.Floor;

        public long? Offset(Job job) => real.Offset(realJob(job));
    }

    private sealed class SketchedSum(ISumObjective real, Func<Job, Job> realJob) : ISumObjective
    {
        public string Name => real.Name;

        public long Cost(Job job, long completion) => real.Cost(realJob(job), completion);
    }
}
