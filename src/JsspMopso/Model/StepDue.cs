namespace JsspMopso;

/// <summary>When a single step should end. It counts in <c>earliness-tardiness</c> only.</summary>
/// <param name="Time">The due date.</param>
/// <param name="EarlyWeight">What each tick costs by which it ends sooner.</param>
/// <param name="Weight">What each tick costs by which it ends later.</param>
public sealed record StepDue(long Time, long EarlyWeight = 1, long Weight = 1);
