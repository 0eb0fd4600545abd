using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Knows how to take whole jobs out of a schedule, and where each fits back best.</summary>
internal interface IJobPlacer
{
    /// <summary>The first temperature, in mean durations.</summary>
    double Heat { get; }

    /// <summary>Takes on the timetable's schedule, and gives its score.</summary>
    double Begin(SearchContext context);

    /// <summary>Takes out a few jobs and puts them back. Gives the score if that is within a limit, and else leaves all as it was.</summary>
    double? TryRebuild(double most, SearchContext context);
}

/// <summary>Iterated greedy search (Ruiz and Stützle, 2007), for shops in which hardly any step can move without its job.</summary>
internal sealed class Reinsertion(Network network, IJobPlacer placer) : ISearch
{
    private const int MostOperations = 1500;

    // The shares of tied steps up to which the general search does better alone, and from which it hardly moves.
    private const double FewTied = 0.1, ManyTied = 0.8;

    // A step is one place that is tried, or in a line one scan of them all. It takes as long as so many retimings would.
    private const double RetimingsPerPlace = 0.7, RetimingsPerScan = 2;

    public static Engine Engine { get; } = new("reinsertion", Gait.Whole)
    {
        CanSearch = problem => (problem.IsAtMaxima && InsertionScan.Suits(problem.Network))
            || (problem.Network is { HasBackArcs: true, MovesByJob: false, OpenCount: <= MostOperations }
                && problem.Evaluator.Objectives.All(objective => objective is IMaxObjective or ISumObjective)),
        FollowsKnots = true,
        Merit = problem => problem.Network.MovesByJob ? 1 : MeritAmongKnots(problem),
        StepsPerSecond = network => Engine.RetimingsPerSecond(network, network.OpenCount) / RetimingsPerStep(network),
        StepsPerEffort = network => Thermostat.TrialsPerEffort / RetimingsPerStep(network),
        Create = (timetable, evaluator) => new Reinsertion(
            timetable.Network, timetable.Network.MovesByJob ? new LinePlacer(timetable) : new JobPlacer(timetable, evaluator)),
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Improve(SearchContext context, int effort)
    {
        (long first, double steps) = (context.Steps, effort * Engine.StepsPerEffort(network));
        double score = placer.Begin(context), unit = network.MeanDuration * context.Aim.Weights.Max();
        unit *= context.Aim.IsAtMaxima(context.Evaluator) ? 1 : Math.Sqrt(network.Jobs.Length);
        while ((context.Steps++ - first) / steps is var done and < 1 && !context.ShouldStop)
        {
            double allowance = placer.Heat * unit * (1 - 0.8 * done) * Thermostat.Allowance(context.Stream);
            score = placer.TryRebuild(score + allowance, context) ?? score;
        }
    }

    private static double RetimingsPerStep(Network network) => network.MovesByJob ? RetimingsPerScan : RetimingsPerPlace;

    private static double MeritAmongKnots(Problem problem) =>
        Problem.Odds(Math.Pow(Math.Max(0, problem.Makeup.BackArcs - FewTied) / (ManyTied - FewTied), 2))
        * Math.Min(1, Math.Pow(1000, problem.Size)) * problem.Makeup.OutOfLine;
}
