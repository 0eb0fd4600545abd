namespace JsspMopso;

/// <summary>What a result file says, before it has been held against any shop. Immutable.</summary>
public sealed class SavedResult
{
    private readonly StopReason _stopReason;
    private readonly SavedSolution? _chosen;

    internal SavedResult(ImmutableArray<string> objectives, ImmutableArray<SavedSolution> solutions, StopReason stopReason, SavedSolution? chosen) =>
        (Objectives, Solutions, _stopReason, _chosen) = (objectives, solutions, stopReason, chosen);

    /// <summary>The names of the objectives.</summary>
    public ImmutableArray<string> Objectives { get; }

    /// <summary>The solutions, in the file's order. Never empty.</summary>
    public ImmutableArray<SavedSolution> Solutions { get; }

    /// <summary>Lists what is wrong with the result for a shop: broken rules, wrong values, and points that are dominated or repeated.</summary>
    /// <param name="shop">The shop.</param>
    /// <param name="customObjectives">Any objectives in the file that are not built in.</param>
    /// <exception cref="InvalidInputException">An objective is unknown, or does not suit the shop.</exception>
    public IReadOnlyList<string> Check(Shop shop, params IEnumerable<IObjective> customObjectives)
    {
        var objectives = Resolve(shop, customObjectives);
        var faults = new List<string>();
        foreach (var (index, saved) in Solutions.Index())
        {
            var check = new FeasibilityCheck(shop, saved.Placements);
            var found = check.Violations.Count > 0
                ? check.Violations.Select(violation => violation.Message)
                : WrongValues(saved, new Solution(check.ToSchedule(), objectives));
            faults.AddRange(found.Select(fault => $"Solution {index + 1}: {fault}"));
        }
        foreach (var (index, saved) in Solutions.Index())
        {
            if (Solutions.FirstOrDefault(other => other != saved && Dominance.Covers(other.Values.AsSpan(), saved.Values.AsSpan())) is { } better)
                faults.Add($"Solution {index + 1}: It is dominated by or repeats solution {Solutions.IndexOf(better) + 1}.");
        }
        return faults;
    }

    /// <summary>Makes a result of the file again, to draw or export: its front, why it stopped, and a choice that met its limits.</summary>
    /// <param name="shop">The shop that was solved.</param>
    /// <param name="customObjectives">Any objectives in the file that are not built in.</param>
    /// <exception cref="InvalidInputException"><see cref="Check"/> finds a fault.</exception>
    public SolveResult ToResult(Shop shop, params IEnumerable<IObjective> customObjectives)
    {
        var objectives = Resolve(shop, customObjectives);
        if (Check(shop, objectives) is [var fault, ..])
            throw new InvalidInputException($"The result does not fit the shop. {fault}");

        var solutions = Solutions.ToDictionary(saved => saved, saved => new Solution(Schedule.From(shop, saved.Placements), objectives));
        return new SolveResult(solutions.Values, _stopReason, TimeSpan.Zero)
        {
            LowerBounds = [.. objectives.Select(objective => objective.LowerBound(shop))],
            Choice = _chosen is null ? null : new Choice(solutions[_chosen], score: null, []),
        };
    }

    private ImmutableArray<IObjective> Resolve(Shop shop, IEnumerable<IObjective> custom)
    {
        ImmutableArray<IObjective> objectives = [.. Objectives.Select(name => custom.FirstOrDefault(objective => objective.Name == name) ?? Objective.Named(name))];
        foreach (var objective in objectives)
            objective.Validate(shop);
        return objectives;
    }

    private IEnumerable<string> WrongValues(SavedSolution saved, Solution actual) =>
        Enumerable.Range(0, Objectives.Length)
            .Where(i => saved.Values[i] != actual.Values[i])
            .Select(i => $"Its {Objectives[i]} is given as {saved.Values[i]}, but is {actual.Values[i]}.");
}
