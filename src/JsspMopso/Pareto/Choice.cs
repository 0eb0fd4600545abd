namespace JsspMopso;

/// <summary>The solution that a <see cref="Preference"/> picks from a front. Immutable.</summary>
public sealed class Choice
{
    internal Choice(Solution solution, double? score, ImmutableArray<Limit> missedLimits) => (Solution, Score, MissedLimits) = (solution, score, missedLimits);

    /// <summary>The preferred solution or, if none met the limits, the one nearest to meeting them.</summary>
    public Solution Solution { get; }

    /// <summary>Its weighted sum Z, plain or normalised as the preference is; null for a preference without weights.</summary>
    public double? Score { get; }

    /// <summary>The limits that it exceeds.</summary>
    public ImmutableArray<Limit> MissedLimits { get; }

    /// <summary>Whether it meets every limit. If not, no solution of the front does.</summary>
    public bool MeetsLimits => MissedLimits.IsEmpty;
}
