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

    /// <summary>Whether this is no worse than <paramref name="other"/> in every objective and better in one.</summary>
    public bool Dominates(Solution other) => Covers(other) && !other.Covers(this);

    /// <summary>Whether this is no worse than <paramref name="other"/> in every objective.</summary>
    public bool Covers(Solution other) => Dominance.Covers(Values.AsSpan(), other.Values.AsSpan());

    /// <inheritdoc/>
    public override string ToString() => string.Join(", ", Objectives.Zip(Values, (objective, value) => string.Create(CultureInfo.InvariantCulture, $"{objective.Name} {value}")));
}
