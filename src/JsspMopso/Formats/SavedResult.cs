namespace JsspMopso;

/// <summary>What a result file says, before it has been held against any shop. Immutable.</summary>
public sealed class SavedResult
{
    private readonly SavedRun _run;

    internal SavedResult(ImmutableArray<string> objectives, ImmutableArray<SavedSolution> solutions, SavedRun run) => (Objectives, Solutions, _run) = (objectives, solutions, run);

    /// <summary>The names of the objectives.</summary>
    public ImmutableArray<string> Objectives { get; }

    /// <summary>The solutions, in the file's order. Never empty.</summary>
    public ImmutableArray<SavedSolution> Solutions { get; }

    /// <summary>Lists what is wrong with the result for a shop: broken rules, wrong values, and points that are dominated or repeated.</summary>
    /// <param name="shop">The shop.</param>
    /// <param name="customObjectives">Any objectives in the file that are not built in.</param>
    /// <exception cref="InvalidInputException">An objective is unknown, or does not suit the shop.</exception>
    public IReadOnlyList<string> Check(Shop shop, params IEnumerable<IObjective> customObjectives) => [.. Faults(shop, customObjectives, onFeasible: _ => { })];

    /// <summary>Makes a result of the file again, to draw or export: its front, and all that it says of the run.</summary>
    /// <param name="shop">The shop that was solved.</param>
    /// <param name="customObjectives">Any objectives in the file that are not built in.</param>
    /// <exception cref="InvalidInputException"><see cref="Check"/> finds a fault.</exception>
    public SolveResult ToResult(Shop shop, params IEnumerable<IObjective> customObjectives)
    {
        var solutions = new List<Solution>();
        return Faults(shop, customObjectives, solutions.Add).FirstOrDefault() is { } fault
            ? throw new InvalidInputException($"The result does not fit the shop. {fault}")
            : _run.ToResult([.. solutions], solutions.Where((_, index) => Solutions[index].IsOptimal));
    }

    /// <summary>The chosen schedule, or else the knee, in the ticks of a shop that may have changed since. It is the old plan for a <see cref="Replan"/>.</summary>
    /// <exception cref="InvalidInputException">The shop has none of its jobs and machines, or counts in another unit.</exception>
    public ImmutableArray<Placement> ChosenPlan(Shop today)
    {
        ArgumentNullException.ThrowIfNull(today);
        int chosen = _run.Chosen >= 0 && _run.Chosen < Solutions.Length ? (int)_run.Chosen : Preference.KneeOf([.. Solutions.Select(solution => solution.Values)]);
        var plan = Solutions[chosen].Placements;
        bool IsKnown(Placement work) => today.FindJob(work.Job) is not null || today.FindMachine(work.Machine) is not null;
        if (!plan.IsEmpty && !today.Jobs.IsEmpty && !plan.Any(IsKnown))
            throw new InvalidInputException("The result has none of the shop's jobs or machines, so it is not this shop's old plan.");
        if ((_run.Clock is null || today.Clock is null) && _run.Unit.Name.Length > 0 && today.Unit.Name.Length > 0 && _run.Unit.Name != today.Unit.Name)
            throw new InvalidInputException($"The result counts in {_run.Unit.Name}, but the shop in {today.Unit.Name}.");

        return [.. plan.Select(work => work.Converted(time => _run.InTicksOf(today, time), length => _run.LengthInTicksOf(today, length)))];
    }

    private IEnumerable<string> Faults(Shop shop, IEnumerable<IObjective> customObjectives, Action<Solution> onFeasible)
    {
        var objectives = Resolve(shop, customObjectives);
        if (_run.Clock is { } written && shop.Clock is { } clock && written != clock)
            yield return $"It counts ticks of {written.Tick} from {JsonTimes.Format(written.Start)}, but the shop counts ticks of {clock.Tick} from {JsonTimes.Format(clock.Start)}.";
        foreach (var (index, saved) in Solutions.Index())
        {
            foreach (string fault in FaultsOf(saved, new FeasibilityCheck(shop, saved.Placements), objectives, onFeasible))
                yield return $"Solution {index + 1}: {fault}";
        }
        foreach (var (index, saved) in Solutions.Index())
        {
            if (Solutions.FirstOrDefault(other => other != saved && Dominance.Covers(other.Values.AsSpan(), saved.Values.AsSpan())) is { } better)
                yield return $"Solution {index + 1}: It is dominated by or repeats solution {Solutions.IndexOf(better) + 1}.";
        }
    }

    private static IEnumerable<string> FaultsOf(SavedSolution saved, FeasibilityCheck check, ImmutableArray<IObjective> objectives, Action<Solution> onFeasible)
    {
        if (check.Violations.Count > 0)
            return check.Violations.Select(violation => violation.Message);

        var actual = new Solution(check.ToSchedule(), objectives);
        onFeasible(actual);
        return Enumerable.Range(0, objectives.Length)
            .Where(i => saved.Values[i] != actual.Values[i])
            .Select(i => $"Its {objectives[i].Name} is given as {saved.Values[i]}, but is {actual.Values[i]}.");
    }

    private static IObjective Find(string name, IEnumerable<IObjective> known) => known.FirstOrDefault(objective => objective.Name == name)
        ?? throw new InvalidInputException($"The result's objective {Located.Quote(name)} is not built in. Only a program that passes it to Check or ToResult can check this result.");

    private ImmutableArray<IObjective> Resolve(Shop shop, IEnumerable<IObjective> custom)
    {
        ImmutableArray<IObjective> objectives = [.. Objectives.Select(name => Find(name, custom.Concat(Objective.BuiltIn).Append(Objective.ChangedOperations)))];
        foreach (var objective in objectives)
            objective.Validate(shop);
        return objectives;
    }
}
