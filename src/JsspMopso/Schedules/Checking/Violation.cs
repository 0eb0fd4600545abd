namespace JsspMopso;

/// <summary>One rule of a shop that a schedule breaks.</summary>
public sealed class Violation
{
    internal Violation(ViolationKind kind, string job, int step, string? id, string fault)
    {
        Kind = kind;
        Job = job;
        Step = step;
        Message = $"{Operation.Subject(job, step, id)} {fault}.";
    }

    /// <summary>The kind of rule.</summary>
    public ViolationKind Kind { get; }

    /// <summary>The name of the job at fault.</summary>
    public string Job { get; }

    /// <summary>The step at fault, from 0.</summary>
    public int Step { get; }

    /// <summary>The operation that it overlaps, must follow or is set up after. Null if no other is concerned.</summary>
    public Operation? Other { get; internal init; }

    /// <summary>The machine whose rule is broken. Null if the rule is none of a machine's, or the shop has no machine of that name.</summary>
    public Machine? Machine { get; internal init; }

    /// <summary>The resource that two steps hold at once, else null.</summary>
    public Resource? Resource { get; internal init; }

    /// <summary>A sentence that names the job, the step and the rule.</summary>
    public string Message { get; }

    /// <summary>For a limit that the search may fail to keep, by how much it is missed. Else 0.</summary>
    internal long Miss { get; init; }

    /// <inheritdoc/>
    public override string ToString() => Message;
}
