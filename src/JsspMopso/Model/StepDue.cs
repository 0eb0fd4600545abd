namespace JsspMopso;

/// <summary>When a single step should end. It counts in <c>earliness-tardiness</c> only.</summary>
public sealed record StepDue
{
    internal StepDue(long time, long earlyWeight, long weight) => (Time, EarlyWeight, Weight) = (time, earlyWeight, weight);

    /// <summary>The due date.</summary>
    public long Time { get; internal init; }

    /// <summary>What each tick costs by which it ends sooner.</summary>
    public long EarlyWeight { get; }

    /// <summary>What each tick costs by which it ends later.</summary>
    public long Weight { get; }
}
