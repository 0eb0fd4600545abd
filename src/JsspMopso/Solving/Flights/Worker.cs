namespace JsspMopso;

/// <summary>One thread's parts and buffers. Nothing passes through them from one flight to the next.</summary>
internal sealed class Worker(RunPlan plan, StartingPoints starts, Func<bool> runIsOver)
{
    private const string WaitingHint = ". In this shop steps wait for other jobs (after), so a job's Next is null until those are placed";

    private readonly IMoveOperator _moveOperator = plan.CreateMoveOperator();
    private readonly IDecoder _decoder = plan.CreateDecoder();
    private readonly ILocalSearch? _localSearch = plan.CreateLocalSearch();
    private readonly ScheduleDraft _draft = new(plan.Shop);
    private readonly SearchContext _search = new(plan.Shop, plan.Evaluator, plan.Goal, runIsOver)
    {
        TimeLeft = plan.TimeLeft,
        IsRefining = plan.Options.IsRefining,
    };
    private Searches? _searches;

    private bool SearchesLocally => _localSearch is not null || plan.IsHybrid;

    public void Fly(Flight flight)
    {
        var particle = flight.Particle;
        var motion = particle.Motion ??= new MoveContext(plan.Shop, particle.Random, plan.Settings.C1, plan.Settings.C2);
        var schedule = flight.Polished is { } polished ? polished.View
            : flight.Guides is var (own, swarm) ? Move(motion, own, swarm, flight.Progress)
            : Start(particle, motion.Position);

        (_search.Steps, _search.MostSteps) = (1, flight.MostSteps);
        _search.Habit = particle.Habit;
        _search.SweepsChanges = plan.Evaluator.ChangesIndex >= 0 && particle is { Index: < 2, Flights: 1 };
        _search.TimeShare = plan.Sizing.TimeShareOf(flight.Pace, flight.IsFirst, _search.SweepsChanges);
        particle.Flights++;
        _search.Begin(particle.Random, flight.Aim, flight.Pace.Effort, flight.KnownPoints);
        _search.Offer(schedule);
        if (SearchesLocally && !_search.ShouldStop)
            Improve(schedule, flight.Pace);
        if (_search.Best.Excess > 0)
            MendPins(_search.Best.View);

        var result = _search.Best.ToSolution(plan.Evaluator);
        if (SearchesLocally)
        {
            motion.Position.Follow(result.Schedule);
            var others = _search.Harvest.Found.Where(found => !Dominance.Covers(result.Values.AsSpan(), found.Values));
            flight.Discoveries = [.. others.Select(found => found.ToSolution(plan.Evaluator))];
        }
        flight.Steps = _search.Steps;
        flight.Result = result;
    }

    private void Improve(ScheduleView schedule, Pace pace)
    {
        bool mayHold = plan.Evaluator.NeedsHolds && _localSearch is null;
        _searches ??= new Searches(Buffers.MakeInTurn(plan.Network, () => new Timetable(plan.Shop, mayHold)));
        _searches.Timetable.Load(schedule);
        if (_localSearch is null)
            _searches.Fly(pace.Engine, pace.Effort, _search);
        else
            _localSearch.Improve(new ScheduleGraph(_searches.Timetable), _search);
        _search.Offer(_searches.Timetable.View);
        MendPins(_searches.Timetable.View);
    }

    /// <summary>A pinned start has no slack, so a search may end just beside it with all else better than before.</summary>
    private void MendPins(ScheduleView schedule)
    {
        if (AroundPins.Miss(schedule) > 0)
            _search.Offer(AroundPins.Mend(schedule.ToSchedule()).View);
    }

    private ScheduleView Start(Particle particle, Position position)
    {
        if (starts.For(particle, runIsOver) is { } made)
        {
            var start = AroundPins.Mend(made);
            position.Follow(start);
            return start.View;
        }
        position.Randomize(particle.Random);
        return Decode(position);
    }

    private ScheduleView Move(MoveContext motion, Solution own, Solution swarm, double progress)
    {
        var inertia = plan.Options.Inertia;
        double value = inertia.At(progress, motion.Random);
        if (value is not (>= 0 and <= 1))
            throw PlugInFault.Of(inertia, "gave an inertia outside 0 to 1");
        motion.Prepare(own.Schedule, swarm.Schedule, value);
        _moveOperator.Move(motion);
        return Decode(motion.Position);
    }

    private ScheduleView Decode(Position position)
    {
        _draft.Clear();
        _draft.Wishes = position.Wishes;
        try
        {
            _decoder.Decode(position, _draft);
        }
        catch (MisplacedOperationException misplaced)
        {
            throw PlugInFault.Of(_decoder, $"broke a route. {misplaced.Message.TrimEnd('.')}", misplaced);
        }
        if (!_draft.IsComplete)
            throw PlugInFault.Of(_decoder, $"returned before it had placed every operation{(plan.Shop.HasAssemblies ? WaitingHint : "")}");
        if (plan.Shop.SameOrder && JobOrders.KeptBy(_draft.View) is null)
            throw PlugInFault.Of(_decoder, "did not keep the jobs in one order on every machine, which this shop asks for (sameOrder)");
        return plan.Shop.HasFrozenWork && !FrozenGate.IsKeptBy(_draft.View) ? WarmStart.Mended(_draft) : _draft.Finisher.Finish();
    }
}
