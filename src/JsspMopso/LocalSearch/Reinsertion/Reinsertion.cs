using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Takes a few jobs off their machines, and puts each back where it fits best. Every schedule that it visits keeps the limits on waiting.</summary>
/// <remarks>Where most steps are tied to the next, hardly any can move alone. Steps that hold resources or are fixed stay where they are.</remarks>
internal sealed class Reinsertion : ISearch
{
    private const int MostOperations = 1500;

    // The shares of tied steps up to which windows do better alone, and from which they hardly move.
    private const double FewTied = 0.1, ManyTied = 0.8;

    // A step is one place that is tried. It takes as long as retiming this share of the graph would.
    private const double RetimingsPerStep = 0.7;

    // The first temperature in mean durations, and the chance of taking out each job after the second.
    private const double Heat = 0.6, AnotherJobShare = 0.3;

    private readonly Timetable _graph;
    private readonly Evaluator _evaluator;
    private readonly JobPlacer _placer;
    private readonly Snapshot _current;
    private readonly List<Job> _taken = [];

    public Reinsertion(Timetable graph, Evaluator evaluator) =>
        (_graph, _evaluator, _placer, _current) =
            (graph, evaluator, new JobPlacer(graph, evaluator), new Snapshot(graph.Shop, evaluator.Objectives.Length));

    public static Engine Engine { get; } = new("reinsertion", Gait.Whole)
    {
        CanSearch = problem => problem.Network is { HasBackArcs: true, MovesByJob: false, OpenCount: <= MostOperations }
            && problem.Evaluator.Objectives.All(objective => objective is IMaxObjective or ISumObjective),
        FollowsKnots = true,
        Merit = problem => Problem.Odds(Math.Pow(Math.Max(0, problem.Makeup.BackArcs - FewTied) / (ManyTied - FewTied), 2))
            * Math.Min(1, Math.Pow(1000, problem.Size)) * problem.Makeup.OutOfLine,
        StepsPerSecond = network => Engine.RetimingsPerSecond(network, network.OpenCount) / RetimingsPerStep,
        StepsPerEffort = _ => Thermostat.TrialsPerEffort / RetimingsPerStep,
        Create = (graph, evaluator) => new Reinsertion(graph, evaluator),
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Improve(SearchContext context, int effort)
    {
        double score = context.Offer(_graph.View);
        _current.Take(_graph.View, context.Values, context.Excess);
        (long first, double steps) = (context.Steps, effort * Engine.StepsPerEffort(_graph.Network));
        double unit = _graph.Network.MeanDuration * context.Aim.Weights.Max() * (_evaluator.AllAreMaxima ? 1 : Math.Sqrt(_graph.Network.Jobs.Length));
        while ((context.Steps++ - first) / steps is var done and < 1 && !context.ShouldStop)
        {
            double allowance = Heat * unit * (1 - 0.8 * done) * Thermostat.Allowance(context.Stream);
            if (TryAgain(context, score + allowance) && context.Offer(_graph.View) is var candidate && candidate <= score + allowance)
            {
                score = candidate;
                _current.Take(_graph.View, context.Values, context.Excess);
            }
            _graph.Load(_current.View);
        }
    }

    private bool TryAgain(SearchContext context, double most)
    {
        var (jobs, random) = (_graph.Network.Jobs, context.Stream);
        _taken.Clear();
        do
        {
            if (jobs[random.Next(jobs.Length)] is var job && !_taken.Contains(job))
                _taken.Add(job);
        }
        while (_taken.Count < Math.Min(2, jobs.Length) || (_taken.Count < jobs.Length && random.Chance(AnotherJobShare)));

        _placer.TakeOut(_taken);
        foreach (var job in _taken)
        {
            if (!_placer.TryPutBack(job, most, context))
                return false;
        }
        return true;
    }
}
