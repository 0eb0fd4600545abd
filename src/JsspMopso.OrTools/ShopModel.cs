using Google.OrTools.Sat;

namespace JsspMopso.OrTools;

/// <summary>A shop as a CP-SAT model, with its objectives confined to a box.</summary>
internal sealed class ShopModel
{
    private readonly Shop _shop;
    private readonly Timing[] _timings;
    private readonly ILiteral[][] _chosen;
    private readonly MachineModel[] _machines;
    private readonly CrewModel _crews;
    private IntVar[] _objectives = [];

    private ShopModel(Shop shop, Past past, Period span, Func<bool> shouldStop)
    {
        (_shop, Past) = (shop, past);
        (_timings, _chosen) = (new Timing[shop.Operations.Length], new ILiteral[shop.Operations.Length][]);
        _machines = [.. shop.Machines.Select(machine => new MachineModel(Model, machine, span, shouldStop) { Started = past.On(machine), Now = shop.Now })];
        _crews = new CrewModel(Model, shop, past, span);
    }

    public CpModel Model { get; } = new();

    public Past Past { get; }

    public long Horizon { get; private init; }

    public Timing this[Operation operation] => _timings[operation.Index];

    /// <summary>Once built: each setup that may come before an operation that has not started.</summary>
    public IEnumerable<(ILiteral Follows, long Setup)> Setups => _machines.SelectMany(machine => machine.Setups);

    /// <summary>The model, or null if it was told to stop first.</summary>
    public static ShopModel? Build(Shop shop, ImmutableArray<IObjective> objectives, Box box, Func<bool> shouldStop)
    {
        // A job that ended before its release leaves the others more than the whole flow time.
        bool endsEarly = shop.Operations.Any(operation => operation.StartedAt < operation.Job.Release);
        long horizon = ObjectiveModel.Horizon(shop, objectives);
        long[] deadlines = [.. shop.Jobs.Select(job => ObjectiveModel.Deadline(horizon, job, objectives, box, endsEarly))];
        var past = new Past(shop);
        var built = new ShopModel(shop, past, new Period(past.Earliest, Math.Max(past.Earliest, deadlines.Max())), shouldStop) { Horizon = horizon };
        foreach (var operation in shop.Operations.TakeWhile(_ => !shouldStop()))
            built.AddOperation(operation, deadlines[operation.Job.Index]);
        IntVar[] completions = [.. shop.Jobs.TakeWhile(_ => !shouldStop()).Select(built.AddRoute)];
        IntVar[]? ranks = shop.SameOrder ? [.. shop.Jobs.Select(_ => built.Model.NewIntVar(1, shop.Jobs.Length, ""))] : null;
        foreach (var machine in built._machines.TakeWhile(_ => !shouldStop()))
            machine.Close(ranks, operation => built[operation]);
        built._crews.Close();
        if (past.LacksOvertime)
            built.Model.AddBoolOr([]);
        if (shouldStop())
            return null;

        built._objectives = [.. objectives.Select((objective, index) => new ObjectiveModel(built, shop, completions).Add(objective, box[index]))];
        return built;
    }

    public static long EarliestStart(Operation open, Shop shop) =>
        new[] { shop.Now, open.Job.Release, open.NotBefore, open.Pin?.Start }.Max()!.Value;

    public ILiteral IsChosen(MachineOption option) => _chosen[option.Operation.Index][option.Operation.Options.IndexOf(option)];

    /// <summary>What CP-SAT has proven of the objective that it minimised: no schedule in the box is below this.</summary>
    public long LowerBound(int objective, CpSolver solver, CpSolverStatus status)
    {
        if (status == CpSolverStatus.Optimal)
            return solver.Value(_objectives[objective]);

        // The bound comes as a double, which beyond 2^53 may have been rounded up.
        return (long)Math.Floor(solver.BestObjectiveBound - Math.Floor(Math.Abs(solver.BestObjectiveBound) / (1L << 52)));
    }

    public void Minimize(int objective, Schedule? hint)
    {
        Model.Minimize(_objectives[objective]);
        foreach (var scheduled in hint?.Operations.Where(work => work.Operation.StartedAt is null) ?? [])
            Model.AddHint(_timings[scheduled.Operation.Index].Start, scheduled.Start);
    }

    public Schedule ReadSchedule(Func<IntVar, long> valueOf) => Schedule.From(_shop, _shop.Operations.Select(operation =>
    {
        var (start, end, _) = _timings[operation.Index];
        var option = operation.Options is [var only] ? only : operation.Options.First(each => valueOf((BoolVar)IsChosen(each)) == 1);
        var crew = operation.StartedAt is null ? _crews.Read(option, valueOf) : Past.CrewOf(operation);
        return new Placement(operation.Job.Name, operation.Step, option.Machine.Name, valueOf(start), valueOf(end)) { With = [.. crew] };
    }));

    private static bool HasLastBatch(Operation step) =>
        step.Previous?.OverlapAfter is not null && step.Options.Any(option => option.LastBatch > 0);

    /// <summary>What is left of a route, as lists of steps that run in any order.</summary>
    private static List<List<Operation>> GroupsOf(Job job)
    {
        List<List<Operation>> groups = [];
        foreach (var step in job.Operations)
        {
            if (step.Group is null || step.Group != step.Previous?.Group)
                groups.Add([]);
            if (step.StartedAt is null)
                groups[^1].Add(step);
        }
        return groups.FindAll(group => group.Count > 0);
    }

    private void AddOperation(Operation operation, long deadline)
    {
        if (operation.StartedAt is not null && Past[operation] is var fact)
        {
            _timings[operation.Index] = new Timing(Model.NewConstant(fact.Start), Model.NewConstant(fact.End), new Period(fact.Start, fact.End))
            {
                Handover = operation.OverlapAfter is null ? null : Model.NewConstant(Past.Handover(operation)),
            };
            _chosen[operation.Index] = [Model.TrueLiteral()];
            return;
        }

        // A deadline before the earliest start must make the model infeasible, not malformed.
        long earliest = EarliestStart(operation, _shop), latest = Math.Max(earliest, deadline);
        var (start, end) = (Model.NewIntVar(earliest, latest, ""), Model.NewIntVar(earliest, latest, ""));
        var timing = _timings[operation.Index] = new Timing(start, end, new Period(earliest, latest))
        {
            Handover = operation.OverlapAfter is null ? null : Model.NewIntVar(earliest, latest, ""),
            LastBatch = HasLastBatch(operation) ? Model.NewIntVar(earliest, latest, "") : null,
        };
        if (operation.NotAfter is { } limit)
            Model.Add(end <= limit);
        if (operation.Pin?.Start is { } pinned)
            Model.Add(start <= pinned);

        var chosen = _chosen[operation.Index] = operation.Options.Length == 1 ? [Model.TrueLiteral()] : [.. operation.Options.Select(_ => Model.NewBoolVar(""))];
        if (chosen.Length > 1)
        {
            Model.AddExactlyOne(chosen);
            Model.Add(end >= start + operation.Options.Min(option => option.Duration));
        }
        foreach (var (index, option) in operation.Options.Index())
        {
            _machines[option.Machine.Index].Add(option, chosen[index], timing, CrewModel.MayPause(option));
            _crews.Add(option, chosen[index], timing);
            if (timing.Handover is { } handover && Timing.WorkBeforeHandover(option) is null)
                Model.Add(handover == (operation.OverlapAfter == 0 ? start : end)).OnlyEnforceIf(chosen[index]);
            if (timing.LastBatch is { } lastBatch && option.LastBatch == 0)
                Model.Add(lastBatch == end).OnlyEnforceIf(chosen[index]);
        }
    }

    /// <returns>The job's completion.</returns>
    private IntVar AddRoute(Job job)
    {
        // What has started comes first, also in a group. Reported steps may have overlapped, so any of them may be the last to end.
        List<Operation> previous = [.. job.Operations.Where(step => step.StartedAt is not null)];
        foreach (var group in GroupsOf(job))
        {
            foreach (var step in group)
            {
                foreach (var before in previous)
                    Follow(before, step);
                foreach (var awaited in step.After)
                    Model.Add(_timings[step.Index].Start >= _timings[awaited.Index].End + awaited.WaitAfter);
            }
            if (group.Count > 1)
                Model.AddNoOverlap(group.ConvertAll(step => _timings[step.Index].Interval(Model, Model.TrueLiteral(), step.WaitAfter)));
            previous = group;
        }
        var completion = LastEnd(previous);
        if (job.Deadline is { } deadline)
            Model.Add(completion <= deadline);
        return completion;
    }

    private IntVar LastEnd(List<Operation> steps)
    {
        if (steps is [var only])
            return _timings[only.Index].End;
        var end = Model.NewIntVar(Past.Earliest, steps.Max(step => _timings[step.Index].Window.End), "");
        Model.AddMaxEquality(end, steps.Select(step => _timings[step.Index].End));
        return end;
    }

    /// <summary>Keeps a step behind an earlier one of its route.</summary>
    private void Follow(Operation before, Operation step)
    {
        var (first, second) = (_timings[before.Index], _timings[step.Index]);
        if (before.MaxWait is { } longest && before.Next == step)
            Model.Add(second.Start <= first.End + longest);
        if (first.Handover is { } handover && before.Next == step)
        {
            Model.Add(second.Start >= handover + before.WaitAfter);
            Model.Add((second.LastBatch ?? second.End) >= first.End + before.WaitAfter);
        }
        else if (first.Handover is null || Past[before.Next!].End < Past[before].End + before.WaitAfter)
        {
            // Else it has started, and holds this one up only through the step that overlaps it.
            Model.Add(second.Start >= first.End + before.WaitAfter);
        }
    }
}
