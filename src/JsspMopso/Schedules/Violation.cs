namespace JsspMopso;

/// <summary>One rule of a shop that a schedule breaks.</summary>
public sealed class Violation
{
    internal Violation(string job, int step, string? id, string fault)
    {
        Job = job;
        Step = step;
        Message = $"{Operation.Subject(job, step, id)} {fault}.";
    }

    /// <summary>The name of the job at fault.</summary>
    public string Job { get; }

    /// <summary>The step at fault, from 0.</summary>
    public int Step { get; }

    /// <summary>A sentence that names the job, the step and the rule.</summary>
    public string Message { get; }

    /// <inheritdoc/>
    public override string ToString() => Message;
}
