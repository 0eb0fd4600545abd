namespace JsspMopso;

/// <summary>A way to pick one solution from a front: a ranking, and any number of limits. Immutable.</summary>
public sealed class Preference
{
    private readonly Ranking _ranking;
    private readonly ImmutableArray<(IObjective Objective, double Weight)> _terms;

    private Preference(Ranking ranking, ImmutableArray<(IObjective, double)> terms, ImmutableArray<Limit> limits) => (_ranking, _terms, Limits) = (ranking, terms, limits);

    private enum Ranking
    {
        Priority,
        Weights,
        NormalizedWeights,
        Knee,
        LateJobs,
        Tardiness,
    }

    /// <summary>The best compromise: the least sum of values, each scaled so that the front spans 0 to 1.</summary>
    /// <remarks>With two objectives, that is the point furthest below the line between the front's ends.</remarks>
    public static Preference Knee { get; } = new(Ranking.Knee, [], []);

    /// <summary>The fewest late jobs, and the <see cref="Knee"/> among equals. Late jobs need not be an objective.</summary>
    public static Preference FewestLateJobs { get; } = new(Ranking.LateJobs, [], []);

    /// <summary>The least weighted tardiness, and then <see cref="FewestLateJobs"/>. Neither need be an objective.</summary>
    /// <remarks>
    /// Where <see cref="Objective.ChangedOperations"/> is an objective, each change counts as the lightest order ending a tenth of a
    /// mean step later. The first of that front's objectives that is a time then stands for the tardiness.
    /// </remarks>
    public static Preference LeastTardiness { get; } = new(Ranking.Tardiness, [], []);

    /// <summary>The limits, which outrank everything else.</summary>
    public ImmutableArray<Limit> Limits { get; }

    internal IEnumerable<IObjective> Objectives => _terms.Select(term => term.Objective).Concat(Limits.Select(limit => limit.Objective));

    /// <summary>The least Z, the sum of each value times its weight. Values (51, 35) at weights 69 and 31 give 4604.</summary>
    /// <exception cref="InvalidInputException">A weight is negative or not finite, or none is positive.</exception>
    public static Preference ByWeights(params IEnumerable<(IObjective Objective, double Weight)> weights) => new(Ranking.Weights, Checked(weights), []);

    /// <summary>The least weighted mean of values, each scaled so that the front spans 0 to 1. Use it when the objectives' units differ.</summary>
    /// <exception cref="InvalidInputException">A weight is negative or not finite, or none is positive.</exception>
    public static Preference ByNormalizedWeights(params IEnumerable<(IObjective Objective, double Weight)> weights) => new(Ranking.NormalizedWeights, Checked(weights), []);

    /// <summary>The best in the first objective, with ties settled by the second, and so on, and then by the front's own objectives.</summary>
    public static Preference ByPriority(params IEnumerable<IObjective> objectives) => new(Ranking.Priority, [.. objectives.Select(objective => (objective, 0.0))], []);

    /// <summary>Of the solutions within a limit, the best in the objectives that have none.</summary>
    public static Preference ByLimit(IObjective objective, long atMost) => ByPriority().WithLimit(objective, atMost);

    /// <summary>This preference, among the solutions that also meet another limit.</summary>
    public Preference WithLimit(IObjective objective, long atMost)
    {
        ArgumentNullException.ThrowIfNull(objective);
        return new(_ranking, _terms, Limits.Add(new Limit(objective, atMost)));
    }

    /// <summary>Picks a solution. Of equally good ones, the first is taken.</summary>
    /// <exception cref="ArgumentException">The front is empty.</exception>
    public Choice Choose(IEnumerable<Solution> front) => Rank(front)[0];

    /// <summary>Every solution with its score and missed limits, the most preferred first.</summary>
    /// <remarks>Solutions that miss limits come last, ordered by their summed excess, each as a share of the front's span.</remarks>
    /// <exception cref="ArgumentException">The front is empty.</exception>
    public IReadOnlyList<Choice> Rank(IEnumerable<Solution> front)
    {
        Solution[] solutions = [.. front];
        if (solutions.Length == 0 || solutions.Any(solution => solution is null))
            throw new ArgumentException("A front holds at least one solution, and no null.", nameof(front));

        var own = solutions[0].Objectives;
        var scales = own.Union(Objectives).ToDictionary(objective => objective, objective => new Scale(solutions, objective));
        var ranked = solutions
            .Select(solution => new Choice(solution, Score(solution, scales), [.. Limits.Where(limit => solution[limit.Objective] > limit.AtMost)]))
            .OrderBy(choice => choice.MissedLimits.Sum(limit => ((double)choice.Solution[limit.Objective] - limit.AtMost) / scales[limit.Objective].Span))
            .ThenBy(choice => choice.Score);
        if (_ranking == Ranking.Tardiness)
            ranked = ranked.ThenBy(choice => Tardiness(choice.Solution));
        if (_ranking is Ranking.Tardiness or Ranking.LateJobs)
        {
            ranked = ranked.ThenBy(choice => choice.Solution.Schedule.LateJobs.Count);
            return [.. ranked.ThenBy(choice => Compromise(choice.Solution, scales))];
        }

        var unnamed = own.ExceptBy(Objectives.Select(objective => objective.Name), objective => objective.Name);
        var priorities = _ranking == Ranking.Priority ? _terms.Select(term => term.Objective).Concat(unnamed) : [];
        return [.. priorities.Aggregate(ranked, (sorted, objective) => sorted.ThenBy(choice => choice.Solution[objective]))];
    }

    /// <summary>The index of the point that <see cref="Knee"/> chooses.</summary>
    internal static int KneeOf(ImmutableArray<long>[] points)
    {
        double[] least = [.. points[0].Select((_, i) => (double)points.Min(point => point[i]))];
        double[] spans = [.. least.Select((low, i) => Math.Max(1, points.Max(point => point[i]) - low))];
        return points.Index().MinBy(point => point.Item.Select((value, i) => (value - least[i]) / spans[i]).Average()).Index;
    }

    /// <summary>The same preference, with other objectives in the place of those that it names.</summary>
    internal Preference Replacing(Func<IObjective, IObjective> substitute) => new(
        _ranking,
        [.. _terms.Select(term => (substitute(term.Objective), term.Weight))],
        [.. Limits.Select(limit => new Limit(substitute(limit.Objective), limit.AtMost))]);

    private static double Tardiness(Solution solution)
    {
        var (shop, changes) = (solution.Schedule.Shop, solution.Objectives.IndexOf(Objective.ChangedOperations));
        var own = changes < 0 ? null : solution.Objectives.FirstOrDefault(objective => objective.IsTime);
        double tardiness = own is null ? Objective.WeightedLateness(shop, solution.Schedule.Completion) : solution[own];
        if (changes >= 0)
            tardiness += solution.Values[changes] * ChangeWorth.In(own ?? Objective.TotalWeightedTardiness, shop);
        return tardiness;
    }

    private static double Compromise(Solution solution, Dictionary<IObjective, Scale> scales) =>
        solution.Objectives.Average(objective => scales[objective].Of(solution));

    private static ImmutableArray<(IObjective, double)> Checked(IEnumerable<(IObjective Objective, double Weight)> weights)
    {
        ImmutableArray<(IObjective Objective, double Weight)> terms = [.. weights];
        return terms.All(term => double.IsFinite(term.Weight) && term.Weight >= 0) && terms.Any(term => term.Weight > 0)
            ? terms
            : throw new InvalidInputException("Weights must be numbers from 0 up, and at least one must be positive.");
    }

    private double? Score(Solution solution, Dictionary<IObjective, Scale> scales) => _ranking switch
    {
        Ranking.Weights => _terms.Sum(term => term.Weight * solution[term.Objective]),
        Ranking.NormalizedWeights => _terms.Sum(term => term.Weight * scales[term.Objective].Of(solution)) / _terms.Sum(term => term.Weight),
        Ranking.Knee => Compromise(solution, scales),
        _ => null,
    };

    private sealed class Scale
    {
        private readonly IObjective _objective;
        private readonly double _least;

        public Scale(Solution[] front, IObjective objective)
        {
            (_objective, _least) = (objective, front.Min(solution => solution[objective]));
            Span = Math.Max(1, front.Max(solution => solution[objective]) - _least);
        }

        public double Span { get; }

        public double Of(Solution solution) => (solution[_objective] - _least) / Span;
    }
}
