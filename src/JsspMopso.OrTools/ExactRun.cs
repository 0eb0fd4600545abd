using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Google.OrTools.Sat;

namespace JsspMopso.OrTools;

/// <summary>One exact solve: its clock, its ledger, and the calls to CP-SAT that fill the ledger. Thread-safe.</summary>
internal sealed class ExactRun
{
    private static readonly TimeSpan s_stopPoll = TimeSpan.FromMilliseconds(10);

    private readonly long _startedAt = Stopwatch.GetTimestamp();
    private readonly IProgress<SolveProgress>? _progress;
    private readonly FrontLedger _ledger = new();
    private readonly List<SolveProgress> _history = [];
    private long _calls;
    private long _schedules;

    public ExactRun(Shop shop, ExactOptions options, IProgress<SolveProgress>? progress, CancellationToken cancellation)
    {
        (Shop, Options, _progress, Cancellation) = (shop, options, progress, cancellation);
        Objectives = options.Objectives ?? [.. Objective.DefaultsFor(shop).Take(2)];
        if (Objectives.Contains(Objective.ChangedOperations))
            throw new InvalidInputException("The exact solver cannot model changed-operations, which a replan minimises by default. Name other objectives.");
        if (options.Swarm?.Constraints is [var constraint, ..] && !options.IsCold)
            throw new InvalidInputException($"The exact solver cannot model the constraint '{constraint.Name}'. Use Solver for it.");
        if (shop.Machines.FirstOrDefault(machine => machine.Capacity is not null || (machine.HasSetups && !machine.Setters.IsEmpty)) is { } unmodelled)
        {
            string rule = unmodelled.Capacity is null ? "setters" : "capacity";
            throw new InvalidInputException($"The exact solver cannot model the {rule} of machine '{unmodelled}'. Use Solver for this shop.");
        }
        foreach (var objective in Objectives)
            objective.Validate(shop);
    }

    public Shop Shop { get; }

    public ExactOptions Options { get; }

    public ImmutableArray<IObjective> Objectives { get; }

    public CancellationToken Cancellation { get; }

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_startedAt);

    public bool IsOver => Cancellation.IsCancellationRequested || Elapsed >= Options.TimeLimit;

    public T Read<T>(Func<FrontLedger, T> read)
    {
        lock (_ledger)
            return read(_ledger);
    }

    public void Add(IEnumerable<Solution> solutions)
    {
        lock (_ledger)
        {
            bool gained = false;
            foreach (var solution in solutions)
                gained |= _ledger.Add(solution);
            if (!gained)
                return;
            _history.Add(new SolveProgress(Elapsed, _calls, _ledger.Front));
            _progress?.Report(_history[^1]);
        }
    }

    /// <summary>Notes the bounds that need no search.</summary>
    public void NoteLowerBounds()
    {
        foreach (var (index, objective) in Objectives.Index())
            NoteEmpty(Box.Everything.With(index, objective.LowerBound(Shop)!.Value));
    }

    /// <summary>Minimises one objective within a box, and notes every schedule found and whatever is proven.</summary>
    /// <returns>The best schedule in the box, or null if none was found.</returns>
    public Solution? Minimize(int objective, Box box, string parameters, Schedule? hint, Func<bool> shouldStop)
    {
        if (ShopModel.Build(Shop, Objectives, box, shouldStop) is not { } model)
            return null;
        model.Minimize(objective, hint);

        // In 9.15, one step of presolve sums coefficients in 32 bits, and can then prove a false optimum (google/or-tools#5293).
        if (HasLargeCoefficients(model.Model.Model))
            parameters += " presolve_inclusion_work_limit:0";

        // CP-SAT tests its gap limit on doubles, so with any but 0 it calls a value beyond 2^53 optimal too soon.
        using var solver = new CpSolver { StringParameters = $"random_seed:{Options.Seed & int.MaxValue} absolute_gap_limit:0 catch_sigint_signal:false {parameters}" };
        using var collector = new Collector(this, model);
        var status = SolveUntil(shouldStop, solver, model.Model, collector);
        Interlocked.Increment(ref _calls);
        if (status == CpSolverStatus.ModelInvalid)
            throw new InvalidInputException($"CP-SAT cannot model this shop. Use a longer tick or smaller weights. It says: {solver.Response!.SolutionInfo.Split('\n')[0]}");

        var best = status is CpSolverStatus.Optimal or CpSolverStatus.Feasible ? Collect(model, solver.Value) : null;
        if (status == CpSolverStatus.Infeasible)
            NoteEmpty(box);
        else if (best is not null)
            NoteEmpty(box.With(objective, model.LowerBound(objective, solver, status)));
        return best;
    }

    public SolveResult Conclude()
    {
        NoteLowerBounds();
        if (_ledger.Front.Length == 0)
            Add([new Solution(Dispatcher.Dispatch(Shop, DispatchRule.MostWorkRemaining), Objectives)]);

        var reason = _ledger.IsComplete ? StopReason.Proof : Cancellation.IsCancellationRequested ? StopReason.Cancelled : StopReason.TimeLimit;
        var known = new SolveResult(_ledger.Front, reason, Elapsed).Impossibilities;
        return new SolveResult(_ledger.Front, reason, Elapsed)
        {
            Impossibilities = known.Count == 0 && _ledger.IsEmpty(Box.Everything) ? ["CP-SAT has proven that no schedule keeps every hard rule."] : known,
            LowerBounds = [.. Objectives.Select((_, index) => _ledger.LowerBound(index))],
            ProvenOptimal = [.. _ledger.Front.Where(_ledger.IsOptimal)],
            Iterations = _calls,
            SearchSteps = _schedules,
            History = [.. _history],
        };
    }

    // Presolve can turn a variable's bound into a coefficient, and multiply it by another.
    private static bool HasLargeCoefficients(CpModelProto model)
    {
        double widest = model.Variables.SelectMany(variable => variable.Domain).Select(bound => Math.Abs((double)bound)).Append(1).Max();
        var sums = model.Constraints.Select(constraint => constraint.Linear?.Coeffs).Append(model.Objective?.Coeffs);
        return sums.Any(coefficients => coefficients?.Sum(coefficient => Math.Abs((double)coefficient)) * widest >= int.MaxValue);
    }

    // A request to stop is lost if it comes before the search has begun, so it is repeated until the search ends.
    private static CpSolverStatus SolveUntil(Func<bool> shouldStop, CpSolver solver, CpModel model, Collector collector)
    {
        var solving = Task.Factory.StartNew(() => solver.Solve(model, collector), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        while (Task.WaitAny([solving], s_stopPoll) < 0)
        {
            if (shouldStop() || collector.Failure is not null)
                solver.StopSearch();
        }
        collector.Failure?.Throw();
        return solving.GetAwaiter().GetResult();
    }

    private void NoteEmpty(Box box)
    {
        lock (_ledger)
            _ledger.NoteEmpty(box);
    }

    /// <summary>Checks CP-SAT's schedule, and takes out the idle time that it leaves wherever the objective allows.</summary>
    private Solution Collect(ShopModel model, Func<IntVar, long> valueOf)
    {
        var found = new Solution(model.ReadSchedule(valueOf), Objectives);
        var retimed = new Solution(new ScheduleGraph(found.Schedule).ToSchedule(), Objectives);
        var solution = retimed.Covers(found) ? retimed : found;
        Interlocked.Increment(ref _schedules);
        Add([solution]);
        return solution;
    }

    private sealed class Collector(ExactRun run, ShopModel model) : CpSolverSolutionCallback
    {
        // On a large shop, taking every schedule would use more of CP-SAT's time than finding it did.
        private const int SearchTimePerCollectingTime = 20;

        private TimeSpan _nextCollection;

        /// <summary>An exception may not unwind through native frames, so it is kept for the caller.</summary>
        public ExceptionDispatchInfo? Failure { get; private set; }

        public override void OnSolutionCallback()
        {
            var began = run.Elapsed;
            if (began < _nextCollection)
                return;
            try
            {
                var values = Response().Solution;
                run.Collect(model, variable => values[variable.GetIndex()]);
            }
            catch (Exception failure)
            {
                Failure ??= ExceptionDispatchInfo.Capture(failure);
            }
            _nextCollection = began + (run.Elapsed - began) * SearchTimePerCollectingTime;
        }
    }
}
