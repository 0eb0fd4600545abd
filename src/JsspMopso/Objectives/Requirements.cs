using System.Globalization;
using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>All the hard rules that a search may fail to keep: a shop's <see cref="Limits"/>, and a user's constraints. Immutable.</summary>
internal sealed class Requirements(ImmutableArray<IConstraint> constraints)
{
    public static Requirements None { get; } = new([]);

    public ImmutableArray<IConstraint> Constraints => constraints;

    /// <summary>How far a schedule is from keeping them all, beyond what no schedule could avoid. It ranks before every objective.</summary>
    /// <param name="schedule">The schedule.</param>
    /// <param name="declared">By constraint, its terms in that shop if they are at hand.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Excess(ScheduleView schedule, ReadOnlySpan<CostTerms?> declared = default)
    {
        double excess = schedule.Shop.HasLimits ? Network.Of(schedule.Shop).Limits.Excess(schedule) : 0;
        for (int i = 0; i < constraints.Length; i++)
            excess += Measure(constraints[i], schedule, declared.IsEmpty ? null : declared[i]);
        return excess;
    }

    /// <summary>Those of the user's constraints.</summary>
    public IEnumerable<Breach> BreachesOf(Schedule schedule) =>
        from constraint in constraints
        let amount = Measure(constraint, schedule.View)
        where amount > 0
        select new Breach(constraint.Name, amount,
            string.Create(CultureInfo.InvariantCulture, $"The constraint '{constraint.Name}' is broken by {amount}."));

    private static long Measure(IConstraint constraint, ScheduleView schedule, CostTerms? terms = null) =>
        (terms?.Total(schedule) ?? constraint.Breach(schedule)) is >= 0 and var amount
            ? amount
            : throw PlugInFault.Of(constraint, "gave a negative breach");
}
