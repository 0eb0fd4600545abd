namespace JsspMopso;

/// <summary>Searches an easier problem, a <see cref="Sketch"/> of the shop or a <see cref="Steering"/> of its objectives, while that pays.</summary>
/// <remarks>
/// It leaves out a user's constraints, so that one which hardly binds costs hardly anything. Where later can be better,
/// it searches the orders alone, and puts the work off afterwards. With the default objectives, it seeks the plan that will be chosen.
/// Each schedule that joins its front is carried over to the real problem. What it loses on the way shows how much the
/// sketch's missing rules bind: the more, the sooner the real shop takes over.
/// </remarks>
internal sealed class FirstStage(RunPlan plan, Sketch? sketch, Steering? steering, FrontHistory history)
{
    // A loss of 1% leaves the real shop 15% of the run. The first schedules lose by chance, so the sketch always gets a tenth.
    private const double ShareLeftPerLoss = 15, LeastShare = 0.1;

    // Moves that also set holds are dearer, and do less the larger the shop is.
    private const double OperationsForWholeRun = 3000, LeastShareBeforeHolds = 0.02, MostShareBeforeHolds = 0.7;

    // The rest fills in the front.
    private const double ShareForTheChosen = 0.75;

    private readonly ParetoArchive _front = new(ParetoArchive.CapacityFor(plan.Shop, plan.Objectives.Length));
    private HashSet<Solution> _carried = [];
    private long _seenGain = -1;
    private double _shareOfRun = 1;

    /// <summary>The run's objectives, for the stage's shop.</summary>
    private ImmutableArray<IObjective> PlainObjectives => sketch?.Objectives ?? [.. plan.Objectives.Select(PlainForm).Distinct()];

    private double ShareBeforeHolds =>
        plan.Evaluator.LaterCanBeBetter ? Math.Clamp(plan.Network.OpenCount / OperationsForWholeRun, LeastShareBeforeHolds, MostShareBeforeHolds) : 1;

    /// <summary>The stage, or null if the run's own problem is as easy as any.</summary>
    public static FirstStage? Of(RunPlan plan, FrontHistory history)
    {
        if (!plan.Options.UsesOwnSearch)
            return null;
        var sketch = plan.Shop.Previous is null ? Sketch.Of(plan.Shop, plan.Objectives) : null;

        // A sketch's lower bounds are dear in a large shop, and without due dates there is nothing to steer.
        var steering = !plan.Shop.HasDueDates || plan.Evaluator.LaterCanBeBetter ? null
            : sketch is null ? Steering.Of(plan.Shop, plan.Evaluator.NeedsHolds ? new Evaluator(plan.Shop, plan.Objectives) : plan.Evaluator)
            : Steering.Of(sketch.Shop, new Evaluator(sketch.Shop, sketch.Objectives));
        bool isEasier = sketch is not null || steering is not null || plan.Evaluator.NeedsHolds || SeeksTheChosen(plan);
        return isEasier ? new FirstStage(plan, sketch, steering, history) : null;
    }

    /// <returns>The front of the real problem.</returns>
    public IReadOnlyList<Solution> Complete(CancellationToken cancellation)
    {
        var objectives = SeeksTheChosen(plan) ? [PlainObjectives[0], PlainObjectives[^1]] : steering?.Objectives ?? PlainObjectives;
        var options = plan.Options with
        {
            Objectives = objectives,
            Constraints = [],
            Preference = steering is null && !plan.Evaluator.LaterCanBeBetter
                ? plan.Options.Preference?.Replacing(named => objectives.First(each => each.Name == named.Name))
                : null,
            TimeLimit = plan.TimeToSwarmEnd * ShareBeforeHolds,
            IterationLimit = plan.Evaluator.LaterCanBeBetter ? plan.Options.IterationLimit / 4 : plan.Options.IterationLimit,
            EvaluationLimit = plan.Evaluator.LaterCanBeBetter ? plan.Options.EvaluationLimit / 4 + 1 : plan.Options.EvaluationLimit,
            Starts = [],
            IsSteering = steering is not null || SeeksTheChosen(plan),
        };
        var stage = new RunPlan(sketch?.Shop ?? plan.Shop, options) { SwarmEnd = options.TimeLimit };
        var given = plan.Options.Starts.Select(start => WarmStart.Adapt(plan.Shop, start));
        var starts = new StartingPoints(stage, sketch is null ? given : given.Select(sketch.FromReal).OfType<Schedule>());
        var (swarm, _) = new Run(stage, starts, HasDoneEnough, cancellation).Complete();
        CarryOver(swarm);
        history.EndStage(swarm);
        return _front.Members;
    }

    /// <summary>
    /// Whether the least weighted tardiness will be chosen, in a shop too large to find that by searching the whole front.
    /// </summary>
    private static bool SeeksTheChosen(RunPlan plan) =>
        plan is { Options: { Objectives: null, Preference: null }, Objectives.Length: 3, Portfolio.Lead.Gait: Gait.General };

    private IObjective PlainForm(IObjective objective) =>
        !objective.LaterCanBeBetter ? objective : (objective as ITimingObjective)?.PlainForm(plan.Shop) ?? Objective.Makespan;

    private bool HasDoneEnough(SwarmState swarm)
    {
        CarryOver(swarm);
        history.Note(swarm, _front.Members);
        return _shareOfRun < 1 && swarm.Progress >= _shareOfRun;
    }

    private void CarryOver(SwarmState swarm)
    {
        if (swarm.LastGain == _seenGain)
            return;
        foreach (var solution in swarm.Kept.Where(_carried.Add))
        {
            var schedule = sketch?.ToReal(solution.Schedule) ?? solution.Schedule;
            _front.Offer(plan.Evaluator.Judge(schedule));
            foreach (var timing in plan.Objectives.OfType<ITimingObjective>())
                _front.Offer(plan.Evaluator.Judge(new Postponement(schedule).Towards(timing.BestEnd)));
        }
        (_seenGain, _carried) = (swarm.LastGain, [.. swarm.Kept]);
        if (plan.Evaluator.LaterCanBeBetter)
            return;

        bool dropsRules = sketch is not null || plan.Evaluator.NeedsHolds;
        double loss = dropsRules ? swarm.Kept.Average(solution => Loss(new Solution(solution.Schedule, PlainObjectives))) : 0;
        _shareOfRun = Math.Min(Math.Max(LeastShare, 1 - ShareLeftPerLoss * loss), steering?.ShareOfRun(swarm.Kept) ?? 1);
        if (SeeksTheChosen(plan))
            _shareOfRun = swarm.Kept.Any(solution => solution.Values[^1] == 0) ? 0 : Math.Min(_shareOfRun, ShareForTheChosen);
    }

    /// <summary>By what share the nearest real solution falls short of a sketched one, in its worst objective.</summary>
    private double Loss(Solution sketched)
    {
        if (_front.Members[0].Excess > sketched.Excess)
            return 1;
        double length = sketched.Schedule.Makespan - plan.Shop.Beginning;
        double Size(int objective) =>
            Math.Max(1, plan.Objectives[objective] is IMaxObjective ? length : Math.Abs((double)sketched.Values[objective]));
        return _front.Members.Min(real => real.Values.Select((value, i) => Math.Max(0, (double)value - sketched.Values[i]) / Size(i)).Max());
    }
}
