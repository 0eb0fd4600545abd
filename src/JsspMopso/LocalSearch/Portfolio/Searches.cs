namespace JsspMopso;

/// <summary>One thread's searches of one graph. Each is made when its engine is first asked for.</summary>
internal sealed class Searches(Timetable timetable)
{
    // Of annealing's effort, for the tabu search that then shortens the one path which decides a maximum.
    private const int EffortsPerFinish = 50;

    private readonly Dictionary<string, ISearch> _made = [];

    public Timetable Timetable => timetable;

    /// <summary>One flight of the default search.</summary>
    public void Fly(Engine engine, int effort, SearchContext context)
    {
        Run(engine, effort, context);
        if (engine.Anneals && context.Evaluator.AllAreMaxima
            && timetable is { Network: { MovesByJob: false, HasKnots: false }, Holds: null } && !context.ShouldStop)
        {
            timetable.Load(context.Best.View);
            Run(PathSearch.Engine, effort / EffortsPerFinish + 1, context);
        }
    }

    public void Run(Engine engine, int effort, SearchContext context)
    {
        if (timetable.Order.Count > 0)
            (_made.GetValueOrDefault(engine.Name) ?? Make(engine, context.Evaluator)).Improve(context, effort);
    }

    // Written inside Run, the lambda would allocate on every call.
    private ISearch Make(Engine engine, Evaluator evaluator) =>
        _made[engine.Name] = Buffers.MakeInTurn(timetable.Network, () => engine.Create(timetable, evaluator));
}
