namespace JsspMopso;

/// <summary>
/// A planner's word that a step stays on a machine, and perhaps at a time. Every solve and replan keeps it. Immutable.
/// </summary>
/// <remarks>It does not bind work that has started.</remarks>
/// <param name="machine">The machine's name.</param>
/// <param name="start">The step's start, or null to leave its time free.</param>
/// <param name="with">The names of the resources that it keeps, one for each need; or none, to leave them free.</param>
public sealed class Pin(string machine, long? start = null, params IEnumerable<string> with)
{
    /// <summary>The machine's name.</summary>
    public string Machine { get; } = ShopBuilder.RequireName(machine, "pinned machine");

    /// <summary>The step's start, or null if its time is free. It is hard, as a deadline is.</summary>
    public long? Start { get; } = start is { } time ? TimeRange.RequireTime(time, "start", "a pin") : null;

    /// <summary>The names of the resources that the step keeps. Empty if they are free.</summary>
    public ImmutableArray<string> With { get; } = [.. with];

    internal bool IsSameAs(Pin other) => (Machine, Start) == (other.Machine, other.Start) && With.ToHashSet().SetEquals(other.With);

    /// <summary>Whether a step can run as this says, its time aside.</summary>
    internal bool Suits(Operation step) =>
        step.Options.Any(option => option.Machine.Name == Machine && (With.IsEmpty || option.CanBeDoneBy(With)));

    internal Pin Converted(Func<long, long> moment) => Start is { } time ? new(Machine, moment(time), With) : this;

    /// <summary>Such as "to 'mill' at 2027-01-18 08:00".</summary>
    internal string Describe(TimeWording wording) => $"to '{Machine}'{(Start is { } time ? $" at {wording.Moment(time)}" : "")}";
}
