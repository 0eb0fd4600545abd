namespace JsspMopso;

/// <summary>A hard rule that a schedule does not keep, though its work can be done as it says.</summary>
public sealed class Breach
{
    internal Breach(string rule, long amount, string message) => (Rule, Amount, Message) = (rule, amount, message);

    /// <summary>
    /// <c>deadline</c>, <c>latest-end</c>, <c>pin</c>, <c>max-wait</c>, <c>blocking</c>, <c>forbidden-changeover</c>, <c>overtime</c>,
    /// or the name of an <see cref="IConstraint"/>.
    /// </summary>
    public string Rule { get; }

    /// <summary>By how much: ticks too late, 1 for a changeover, or what the constraint says. Always above 0.</summary>
    public long Amount { get; }

    /// <summary>A sentence that names the place and the rule.</summary>
    public string Message { get; }

    /// <summary>The step at fault. Null for an <see cref="IConstraint"/>.</summary>
    public Operation? Operation { get; internal init; }

    /// <inheritdoc/>
    public override string ToString() => Message;
}
