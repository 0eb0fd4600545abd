namespace JsspMopso;

/// <summary>A hard rule that a schedule does not keep, though its work can be done as it says.</summary>
/// <param name="Rule"><c>deadline</c>, <c>latest-end</c>, <c>pin</c>, <c>max-wait</c>, <c>blocking</c>, <c>forbidden-changeover</c>, or the name of an <see cref="IConstraint"/>.</param>
/// <param name="Amount">By how much: ticks too late, 1 for a changeover, or what the constraint says. Always above 0.</param>
/// <param name="Message">A sentence that names the place and the rule.</param>
public sealed record Breach(string Rule, long Amount, string Message)
{
    /// <summary>The step at fault. Null for an <see cref="IConstraint"/>.</summary>
    public Operation? Operation { get; internal init; }

    /// <inheritdoc/>
    public override string ToString() => Message;
}
