namespace JsspMopso;

/// <summary>Anneals any network for any objective, under any constraint.</summary>
/// <remarks>
/// Whether it pays to be exact depends on how far moves reach. So a particle's first flight tries each way, and it keeps to the
/// best.
/// </remarks>
internal sealed class GeneralSearch : ISearch
{
    /// <summary>Up to here, evaluating in full costs no more than following a move does.</summary>
    public const int FewOperations = 50;

    // For each operation. Fewer would tell nothing of which way is best.
    private const int FewestTrialsToCompare = 300;

    private const int TrialsPerSecond = 2_000_000, OperationsPerEffort = 300;

    private readonly Timetable _timetable;
    private readonly Cooling _cooling;
    private readonly Snapshot _start;
    private readonly List<Way> _ways = [];

    public GeneralSearch(Timetable timetable, Evaluator evaluator)
    {
        var network = timetable.Network;
        (_timetable, _cooling) = (timetable, new Cooling(timetable, evaluator));
        _start = new Snapshot(timetable.Shop, evaluator.Objectives.Length);

        bool hasChoice = network is { OpenCount: > FewOperations, MovesByJob: false };
        if (hasChoice && evaluator.HasTerms)
            _ways.Add(Way.InWindows);

        // How a brief cooling happens to mend a user's constraint tells nothing of the ways, and only in a line do moves stay near.
        if (_ways.Count == 0 || network.Makeup.IsLine || evaluator.Requirements.Constraints.IsEmpty)
            _ways.Add(Way.Whole);
        if (hasChoice && network.Makeup.IsLine && network.HasRoutes)
            _ways.Add(Way.ByOrders);
    }

    public static Engine Engine { get; } = new("general", Gait.General)
    {
        CanSearch = _ => true,
        FollowsKnots = true,
        Merit = problem => problem.AnnealingMerit + MeritBesideSpecialists(problem),
        StepsPerSecond = _ => TrialsPerSecond,
        StepsPerEffort = network => Thermostat.TrialsPerEffort * Math.Max(1, (double)network.OpenCount / OperationsPerEffort),
        Create = (timetable, evaluator) => new GeneralSearch(timetable, evaluator),
    };

    public void Improve(SearchContext context, int effort)
    {
        var budget = new Budget(effort * Engine.StepsPerEffort(_timetable.Network), Math.Min(context.TimeShare, context.TimeLeft()));
        if (context.Habit.Way is not null || _ways.Count == 1 || budget.Trials < (double)FewestTrialsToCompare * _timetable.Order.Count)
        {
            Anneal(context.Habit.Way ?? _ways[0], budget, context);
            return;
        }

        _start.Take(_timetable.View, context.Values);
        var best = (Excess: double.PositiveInfinity, Score: 0.0);
        foreach (var way in _ways)
        {
            _timetable.Load(_start.View);
            Anneal(way, budget.Part(2 * _ways.Count), context);

            // A way that is too slow to change much ends near the start, so windows get the credit for that too.
            var rank = way == Way.InWindows ? (context.Best.Excess, context.BestScore) : (context.Excess, context.Score);
            if (rank.CompareTo(best) < 0)
                (best, context.Habit.Way) = (rank, way);
        }
        _timetable.Load(context.Best.View);
        Anneal(context.Habit.Way ?? _ways[0], new Budget(budget.Trials / 2, budget.Time / 2), context);
    }

    /// <summary>In a tiny shop, only trying everything is sure to find the best.</summary>
    private static double MeritBesideSpecialists(Problem problem)
    {
        var network = problem.Network;
        bool pathsMissMoves = network.MovesByJob || network.HasSideSequences || network.HasKnots || network.LongestSetup > 0;
        return pathsMissMoves && problem.Size < 0 ? Math.Pow(1000, -problem.Size) / 2 : 0;
    }

    private void Anneal(Way way, Budget budget, SearchContext context)
    {
        var network = _timetable.Network;
        if (way == Way.ByOrders && network.Previous is null)
            LineUpOrders();
        var scope = way == Way.InWindows ? Scope.Windows
            : network.OpenCount > FewOperations && context.Evaluator.IsSumOfTerms(context.Aim) ? Scope.Exact
            : Scope.InFull;
        _cooling.Run(scope, movesOrdersFirst: way == Way.ByOrders, budget, context);
    }

    /// <summary>Lets every machine take the jobs in the order of their mean times.</summary>
    private void LineUpOrders()
    {
        var (list, ends) = (new ListDraft(_timetable.Shop), _timetable.Heads.End);
        list.ChooseAsIn(_timetable.View);
        foreach (var job in _timetable.Network.Jobs)
            list.Keys.AsSpan(job.Operations[0].Index, job.Operations.Length)
                .Fill(job.Operations.Average(step => (double)ends[step.Index]));
        list.TryPlace();
        _timetable.Load(list.Finisher.Finish());
    }
}
