namespace JsspMopso;

/// <summary>A Pareto front, and what is known of how it was found and how good it is. Immutable.</summary>
public sealed class SolveResult
{
    /// <summary>Makes a result of those solutions that no other dominates or repeats.</summary>
    /// <exception cref="ArgumentException">There are none, or they differ in their shop or objectives.</exception>
    public SolveResult(IEnumerable<Solution> solutions, StopReason stopReason, TimeSpan elapsed)
    {
        Solution[] all = [.. solutions];
        if (all is not [var first, ..] || all.Any(each => each.Schedule.Shop != first.Schedule.Shop || !each.Objectives.SequenceEqual(first.Objectives)))
            throw new ArgumentException("A result needs at least one solution, and all must have the same shop and objectives.", nameof(solutions));
        Front = Dominance.Front(all);
        StopReason = stopReason;
        Elapsed = elapsed;
        LowerBounds = [.. Objectives.Select(_ => (long?)null)];
    }

    /// <summary>The solutions, sorted by values. Never empty; none dominates or repeats another.</summary>
    public ImmutableArray<Solution> Front { get; }

    /// <summary>Whether the front keeps every hard rule. If not, none of it does: it holds the nearest, each with its <see cref="Solution.Breaches"/>.</summary>
    public bool IsFeasible => Front[0].IsFeasible;

    /// <summary>If it is proven that no schedule keeps every hard rule, a sentence for each reason. Else empty, and a longer search may find one.</summary>
    public IReadOnlyList<string> Impossibilities
    {
        get => field ??= IsFeasible ? [] : JsspMopso.Impossibilities.Of(Shop);
        init;
    }

    /// <summary>The values of each solution of the front, in the form that <see cref="Indicators"/> takes.</summary>
    public ImmutableArray<ImmutableArray<long>> Points => [.. Front.Select(solution => solution.Values)];

    /// <summary>What the solver's preference picks from the front, or null if it had none.</summary>
    /// <remarks>
    /// With the default objectives, and where changes are counted, it has <see cref="Preference.LeastTardiness"/> by default.
    /// </remarks>
    public Choice? Choice { get; internal set; }

    /// <summary>The one solution that every report, chart and plan of this result shows: that of <see cref="Choice"/>, or without one the knee.</summary>
    public Solution Chosen => Choice?.Solution ?? Front[Preference.KneeOf([.. Points])];

    /// <summary>The shop that was solved.</summary>
    public Shop Shop => Front[0].Schedule.Shop;

    /// <summary>What was minimised.</summary>
    public ImmutableArray<IObjective> Objectives => Front[0].Objectives;

    /// <summary>Why the search ended.</summary>
    public StopReason StopReason { get; }

    /// <summary>How long it took.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>Whether the front is proven complete: no schedule has values that it does not cover.</summary>
    public bool Proven => IsFeasible && StopReason is StopReason.LowerBound or StopReason.Proof;

    /// <summary>By objective, a value that no schedule can beat, or null if none is known.</summary>
    /// <exception cref="ArgumentException">It is set to another number of entries than there are objectives.</exception>
    public ImmutableArray<long?> LowerBounds
    {
        get;
        init => field = value.AsSpan().Length == Objectives.Length ? value : throw new ArgumentException("Give one lower bound, or null, for each objective.", nameof(value));
    }

    /// <summary>By objective, the front's best value less the lower bound: the most that could still be gained. Null without a bound.</summary>
    public ImmutableArray<long?> Gaps => [.. LowerBounds.Select((bound, index) => Front.Min(solution => solution.Values[index]) - bound)];

    /// <summary>The solutions of the front that are proven to be dominated by no schedule. All are, if <see cref="Proven"/>.</summary>
    /// <exception cref="ArgumentException">It is set to hold a solution that is not one of the front.</exception>
    public ImmutableArray<Solution> ProvenOptimal
    {
        get => Proven ? Front : field;
        init => field = !value.IsDefault && !value.Except(Front).Any() ? value : throw new ArgumentException("Only solutions of the front can be optimal.", nameof(value));
    } = [];

    /// <summary>The front at moments when it had gained points, oldest first. The later a moment, the more gains lie between entries.</summary>
    public ImmutableArray<SolveProgress> History { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>How many times every particle moved, or an exact solver was called.</summary>
    public long Iterations { get; init; }

    /// <summary>The schedules timed: one for each decoding, and one for each step of local search. For an exact solver, those it found.</summary>
    public long SearchSteps { get; init; }

    /// <summary><see cref="SearchSteps"/>, by the name that <see cref="SolverBuilder.StopAfterEvaluations"/> gives them.</summary>
    /// <remarks>
    /// One is a start, a decoding, a move that tabu search makes, or a move that annealing tries. The estimates by which tabu search
    /// ranks its moves are not counted. A step of local search retimes only part of a schedule, so it costs far less than a decoding.
    /// </remarks>
    public long Evaluations => SearchSteps;

    /// <summary>The swarm's settings, or null if another kind of solver made the result.</summary>
    public RunSettings? Settings { get; internal init; }

    /// <summary>If it is set, reports and plans say how sure each order's date is.</summary>
    public Uncertainty? Uncertainty { get; private set; }

    /// <summary>A copy whose reports and plans give each order's chance of being on time, and its safe end.</summary>
    public SolveResult WithUncertainty(Uncertainty uncertainty)
    {
        var copy = (SolveResult)MemberwiseClone();
        copy.Uncertainty = uncertainty ?? throw new ArgumentNullException(nameof(uncertainty));
        return copy;
    }

    /// <summary>A copy with another choice, for reports and files to show.</summary>
    /// <remarks>To record a person's own pick, choose from a list of just that solution.</remarks>
    /// <exception cref="ArgumentException">The chosen solution is not one of <see cref="Front"/>.</exception>
    public SolveResult WithChoice(Choice choice)
    {
        ArgumentNullException.ThrowIfNull(choice);
        var copy = (SolveResult)MemberwiseClone();
        copy.Choice = Front.Contains(choice.Solution) ? choice : throw new ArgumentException("The chosen solution is not one of this result's front.", nameof(choice));
        return copy;
    }

    /// <summary>A result that holds just the <see cref="Chosen"/> schedule, made <see cref="Schedule.JustInTime(long)"/> and evaluated again.</summary>
    /// <exception cref="InvalidInputException">The buffer is negative.</exception>
    public SolveResult JustInTime(long buffer)
    {
        var later = new Solution(Chosen.Schedule.JustInTime(buffer), Objectives).Under(Chosen.Requirements.Constraints);

        // Putting work off knows nothing of a user's constraints.
        if (later.Excess > Chosen.Excess)
            throw new InvalidInputException($"The work cannot be put off without breaking a hard rule. {later.Breaches[^1]}");
        return new SolveResult([later], Proven ? StopReason.Stagnation : StopReason, Elapsed)
        {
            LowerBounds = LowerBounds,
            Iterations = Iterations,
            SearchSteps = SearchSteps,
            Settings = Settings,
            Uncertainty = Uncertainty,
        };
    }

    /// <inheritdoc/>
    public override string ToString() =>
        $"{(IsFeasible ? "A" : "An infeasible")} front of {Front.Length} for {string.Join(", ", Objectives.Select(objective => objective.Name))}, ended by {StopReason}";
}
