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

    /// <summary>False if the file says that its solutions are only the nearest to keeping every hard rule.</summary>
    public bool IsFeasible => _run.IsFeasible;

    private TickScale Scale => new(_run.Clock, _run.Unit);

    /// <summary>Lists what is wrong with the result for a shop: broken rules, wrong values, and points that are dominated or repeated.</summary>
    /// <param name="shop">The shop.</param>
    /// <param name="customObjectives">Any objectives in the file that are not built in.</param>
    /// <exception cref="InvalidInputException">An objective is unknown, or does not suit the shop.</exception>
    public IReadOnlyList<string> Check(Shop shop, params IEnumerable<IObjective> customObjectives) =>
        [.. Faults(shop, customObjectives, allowsBreaches: false, onSound: _ => { })];

    /// <summary>Makes a result of the file again, to draw or export: its front, and all that it says of the run.</summary>
    /// <param name="shop">The shop that was solved. If it lacks pins that the file has, the result is of a copy with them.</param>
    /// <param name="customObjectives">Any objectives in the file that are not built in.</param>
    /// <exception cref="InvalidInputException"><see cref="Check"/> finds a fault, other than the breaches of a file that says it is not feasible.</exception>
    public SolveResult ToResult(Shop shop, params IEnumerable<IObjective> customObjectives)
    {
        ArgumentNullException.ThrowIfNull(shop);
        var solutions = new List<Solution>();
        shop = shop.WithPinsOf(Solutions[0].Placements);
        return Faults(shop, customObjectives, allowsBreaches: !IsFeasible, solutions.Add).FirstOrDefault() is { } fault
            ? throw new InvalidInputException($"The result does not fit the shop. {fault}")
            : _run.ToResult([.. solutions], solutions.Where((_, index) => Solutions[index].IsOptimal));
    }

    /// <summary>The chosen schedule, or else the knee, in the ticks of a shop that may have changed since. It is the old plan for a <see cref="Replan"/>.</summary>
    /// <exception cref="InvalidInputException">The shop has none of its jobs and machines, or counts in another unit.</exception>
    public ImmutableArray<Placement> ChosenPlan(Shop today)
    {
        ArgumentNullException.ThrowIfNull(today);
        int chosen = _run.Chosen >= 0 && _run.Chosen < Solutions.Length ? (int)_run.Chosen : Preference.KneeOf([.. Solutions.Select(solution => solution.Values)]);
        return Scale.PlanFor(today, Solutions[chosen].Placements, "result");
    }

    /// <summary>
    /// Begins a replan from the <see cref="ChosenPlan"/> at the time when it was made, or at the shop's if that is later.
    /// </summary>
    /// <remarks>A file that does not give its time is taken to be as late as its reports and its begun work show.</remarks>
    /// <exception cref="InvalidInputException">The shop has none of its jobs and machines, or counts in another unit.</exception>
    public Replan ToReplan(Shop today)
    {
        var plan = ChosenPlan(today);
        long? recorded = _run.Now is { } now ? Scale.InTicksOf(today, now) : null;
        return Replan.From(today, plan, PlanTime.Of(today, plan, recorded));
    }

    private IEnumerable<string> Faults(Shop shop, IEnumerable<IObjective> customObjectives, bool allowsBreaches, Action<Solution> onSound)
    {
        var objectives = Resolve(shop, customObjectives);
        if (_run.Clock is { } written && shop.Clock is { } clock && written != clock && !IsSilentOnZone(written, clock))
            yield return $"It counts {JsonTimes.Describe(written)}, but the shop counts {JsonTimes.Describe(clock)}.";
        foreach (var (index, saved) in Solutions.Index())
        {
            foreach (string fault in FaultsOf(saved, new FeasibilityCheck(shop, saved.Placements), objectives, allowsBreaches, onSound))
                yield return $"Solution {index + 1}: {fault}";
        }
        foreach (var (index, saved) in Solutions.Index())
        {
            if (Solutions.FirstOrDefault(other => other != saved && Dominance.Covers(other.Values.AsSpan(), saved.Values.AsSpan())) is { } better)
                yield return $"Solution {index + 1}: It is dominated by or repeats solution {Solutions.IndexOf(better) + 1}.";
        }
    }

    private static IEnumerable<string> FaultsOf(
        SavedSolution saved, FeasibilityCheck check, ImmutableArray<IObjective> objectives, bool allowsBreaches, Action<Solution> onSound)
    {
        if (allowsBreaches ? check.FirstFault is not null : check.Violations.Count > 0)
            return check.Violations.Select(violation => violation.Message);

        var actual = new Solution(check.ToSchedule(), objectives).Under(saved.Constraints);
        if (!allowsBreaches && !actual.IsFeasible)
            return actual.Breaches.Select(breach => breach.Message);
        onSound(actual);
        return Enumerable.Range(0, objectives.Length)
            .Where(i => saved.Values[i] != actual.Values[i])
            .Select(i => $"Its {objectives[i].Name} is given as {saved.Values[i]}, but is {actual.Values[i]}.");
    }

    // Another solver may repeat a shop's start and tick alone.
    private static bool IsSilentOnZone(ShopClock written, ShopClock clock) => written == new ShopClock(clock.Start, clock.Tick);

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
