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
            StringParameters =
                FormattableString.Invariant($"max_time_in_seconds:{time.TotalSeconds} num_workers:{workers} random_seed:{seed}"),
        };
        using var history = new History(began);
        solver.Solve(model._model, history);
        var elapsed = Stopwatch.GetElapsedTime(began);

        var gains = history.Gains.ConvertAll(gain =>
            (gain.Time, Found: new Solution(Schedule.From(shop, model.Placements(gain.Values)), objective)));
        var best = gains.Count > 0 ? gains[^1].Found : new Solution(Dispatcher.Dispatch(shop, default), objective);
        return new SolveResult([best], StopReason.TimeLimit, elapsed)
        {
            SearchSteps = gains.Count,
            History = [.. gains.Select(gain => new SolveProgress(gain.Time, 0, [gain.Found]))],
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

    private void Limit(int atOnce) =>
        _model.AddCumulative(atOnce).AddDemands(_steps.Select(step => step.Interval), _steps.Select(_ => 1L));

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
    private IEnumerable<Placement> Placements(IList<long> values)
    {
        long[] freeAt = new long[_shop.Resources.Length];
        foreach (var (operation, step) in _shop.Operations.Zip(_steps).OrderBy(pair => values[pair.Second.Start.Index]))
        {
            var (start, end) = (values[step.Start.Index], values[step.End.Index]);
            int free = Array.FindIndex(freeAt, time => time <= start);
            if (free >= 0)
                freeAt[free] = end;
            string machine = step.Choices.First(choice => values[choice.IsTaken.GetIndex()] == 1).Option.Machine.Name;
            var work = new Placement(operation.Job.Name, operation.Step, machine, start, end);
            yield return free < 0 ? work : work with { With = [_shop.Resources[free].Name] };
        }
    }

    private sealed class History(long began) : CpSolverSolutionCallback
    {
        public List<(TimeSpan Time, IList<long> Values)> Gains { get; } = [];

        public override void OnSolutionCallback() => Gains.Add((Stopwatch.GetElapsedTime(began), Response().Solution));
    }

    private sealed record Step(IntVar Start, IntVar End, IntervalVar Interval, Choice[] Choices);

    private sealed record Choice(MachineOption Option, IntervalVar Interval, ILiteral IsTaken);
}
