using System.Diagnostics;
using Google.OrTools.Sat;

namespace JsspMopso.Comparison;

/// <summary>
/// CP-SAT on the model that its users would write for the public families: an interval for each choice of machine, no overlap on a
/// machine, and one cumulative constraint for a pool of operators. It knows no other rule, and its schedule is checked.
/// </summary>
internal sealed class TextbookModel
{
    private readonly Shop _shop;
    private readonly CpModel _model = new();
    private readonly long _horizon;
    private readonly Step[] _steps;

    private TextbookModel(Shop shop, IObjective objective)
    {
        _shop = shop;
        _horizon = shop.Jobs.Max(job => job.Release) + shop.Operations.Sum(step => step.Options.Max(option => option.Duration));
        _steps = [.. shop.Operations.Select(AddStep)];
        AddRoutes();
        foreach (var sharing in _steps.SelectMany(step => step.Choices).GroupBy(choice => choice.Option.Machine))
            _model.AddNoOverlap(sharing.Select(choice => choice.Interval));
        if (!shop.Resources.IsEmpty)
            Limit(shop.Resources.Length);

        // Redundant, but CP-SAT's bounds and first schedules gain much from it.
        if (shop.Operations.Any(step => step.Options.Length > 1))
            Limit(shop.Machines.Length);
        _model.Minimize(objective == Objective.Makespan ? Latest(shop.Operations.Select(EndOf)) : WeightedTardiness());
    }

    public static SolveResult Solve(Shop shop, IObjective objective, TimeSpan time, int seed, int workers)
    {
        long began = Stopwatch.GetTimestamp();
        var model = new TextbookModel(shop, objective);
        using var solver = new CpSolver
        {
            StringParameters = FormattableString.Invariant($"max_time_in_seconds:{time.TotalSeconds} num_workers:{workers} random_seed:{seed}"),
        };
        bool found = solver.Solve(model._model) is CpSolverStatus.Optimal or CpSolverStatus.Feasible;
        var schedule = found ? Schedule.From(shop, model.Placements(solver)) : Dispatcher.Dispatch(shop, default);
        return new SolveResult([new Solution(schedule, objective)], StopReason.TimeLimit, Stopwatch.GetElapsedTime(began))
        {
            SearchSteps = found ? 1 : 0,
        };
    }

    private Step AddStep(Operation operation)
    {
        IntVar start = _model.NewIntVar(operation.Job.Release, _horizon, ""), end = _model.NewIntVar(0, _horizon, "");
        var lengths = Google.OrTools.Util.Domain.FromValues([.. operation.Options.Select(option => option.Duration)]);
        var length = _model.NewIntVarFromDomain(lengths, "");
        var whole = _model.NewIntervalVar(start, length, end, "");
        if (operation.Options is [var only])
            return new Step(start, end, whole, [new Choice(only, whole, _model.TrueLiteral())]);

        Choice Optional(MachineOption option)
        {
            var isTaken = _model.NewBoolVar("");
            _model.Add(length == option.Duration).OnlyEnforceIf(isTaken);
            return new Choice(option, _model.NewOptionalFixedSizeIntervalVar(start, option.Duration, isTaken, ""), isTaken);
        }

        Choice[] choices = [.. operation.Options.Select(Optional)];
        _model.AddExactlyOne(choices.Select(choice => choice.IsTaken));
        return new Step(start, end, whole, choices);
    }

    private void AddRoutes()
    {
        foreach (var later in _shop.Operations)
        {
            foreach (var earlier in later.Predecessors)
                _model.Add(_steps[later.Index].Start >= EndOf(earlier));
        }
        foreach (var job in _shop.Jobs.Where(job => job.Operations.Any(step => step.Group is not null)))
            _model.AddNoOverlap(job.Operations.Select(step => _steps[step.Index].Interval));
    }

    private void Limit(int atOnce) => _model.AddCumulative(atOnce).AddDemands(_steps.Select(step => step.Interval), _steps.Select(_ => 1L));

    private LinearExpr EndOf(Operation operation) => _steps[operation.Index].End;

    private IntVar Latest(IEnumerable<LinearExpr> times)
    {
        var latest = _model.NewIntVar(0, _horizon, "");
        _model.AddMaxEquality(latest, times);
        return latest;
    }

    private LinearExpr WeightedTardiness() => LinearExpr.Sum(_shop.Jobs.Select(job =>
        job.Weight * Latest([EndOf(job.Operations[^1]) - job.Due!.Value, LinearExpr.Constant(0)])));

    /// <summary>Operators are alike, so each step takes the first who is free.</summary>
    private IEnumerable<Placement> Placements(CpSolver solver)
    {
        long[] freeAt = new long[_shop.Resources.Length];
        foreach (var (operation, step) in _shop.Operations.Zip(_steps).OrderBy(pair => solver.Value(pair.Second.Start)))
        {
            var (start, end) = (solver.Value(step.Start), solver.Value(step.End));
            int free = Array.FindIndex(freeAt, time => time <= start);
            if (free >= 0)
                freeAt[free] = end;
            string machine = step.Choices.First(choice => solver.BooleanValue(choice.IsTaken)).Option.Machine.Name;
            yield return new Placement(operation.Job.Name, operation.Step, machine, start, end) { With = free < 0 ? [] : [_shop.Resources[free].Name] };
        }
    }

    private sealed record Step(IntVar Start, IntVar End, IntervalVar Interval, Choice[] Choices);

    private sealed record Choice(MachineOption Option, IntervalVar Interval, ILiteral IsTaken);
}
