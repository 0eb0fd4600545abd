using System.Globalization;

namespace JsspMopso;

/// <summary>A schedule and its value under each objective. Immutable and safe to share between threads.</summary>
public sealed class Solution
{
    /// <summary>Evaluates a schedule.</summary>
    public Solution(Schedule schedule, params IEnumerable<IObjective> objectives)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        Schedule = schedule;
        Objectives = [.. objectives];
        Values = [.. Objectives.Select(objective => objective.Evaluate(schedule.View))];
        Excess = Requirements.None.Excess(schedule.View);
    }

    internal Solution(Schedule schedule, ImmutableArray<IObjective> objectives, ImmutableArray<long> values)
    {
        Schedule = schedule;
        Objectives = objectives;
        Values = values;
    }

    /// <summary>The schedule.</summary>
    public Schedule Schedule { get; }

    /// <summary>The objectives that <see cref="Values"/> belong to.</summary>
    public ImmutableArray<IObjective> Objectives { get; }

    /// <summary>One value per objective.</summary>
    public ImmutableArray<long> Values { get; }

    /// <summary>Whether it keeps every hard rule: the shop's, and the constraints that it was found or judged <see cref="Under"/>.</summary>
    public bool IsFeasible => Excess == 0 && !(Schedule.Shop.HasLimits && Network.Of(Schedule.Shop).Limits.AreEased);

    /// <summary>The hard rules that it breaks. Empty if it <see cref="IsFeasible"/>.</summary>
    public IReadOnlyList<Breach> Breaches => field ??= IsFeasible ? [] : [.. Schedule.Breaches, .. Requirements.BreachesOf(Schedule)];

    /// <summary>How far it is from keeping the hard rules, beyond what no schedule could avoid. It ranks before every objective, and is 0 if feasible.</summary>
    public double Excess { get; internal init; }

    internal Requirements Requirements { get; init; } = Requirements.None;

    /// <summary>The value under any objective, whether or not it was minimised.</summary>
    /// <exception cref="InvalidInputException">The objective does not suit the shop.</exception>
    public long this[IObjective objective]
    {
        get
        {
            int index = Objectives.IndexOf(objective);
            if (index >= 0)
                return Values[index];
            objective.Validate(Schedule.Shop);
            return objective.Evaluate(Schedule.View);
        }
    }

    /// <summary>The same schedule and values, judged by these constraints in place of any that it had.</summary>
    public Solution Under(params IEnumerable<IConstraint> constraints)
    {
        var requirements = new Requirements([.. constraints]);
        return new Solution(Schedule, Objectives, Values) { Requirements = requirements, Excess = requirements.Excess(Schedule.View) };
    }

    /// <summary>Whether this <see cref="Covers"/> <paramref name="other"/>, and is better in some way.</summary>
    public bool Dominates(Solution other) => Covers(other) && !other.Covers(this);

    /// <summary>Whether this is no worse than <paramref name="other"/> in every objective. Of two that break hard rules unequally, the nearer covers the other.</summary>
    public bool Covers(Solution other) => Excess != other.Excess ? Excess < other.Excess : Dominance.Covers(Values.AsSpan(), other.Values.AsSpan());

    /// <inheritdoc/>
    public override string ToString() => string.Join(", ", Objectives.Zip(Values, (objective, value) => string.Create(CultureInfo.InvariantCulture, $"{objective.Name} {value}")));
}
