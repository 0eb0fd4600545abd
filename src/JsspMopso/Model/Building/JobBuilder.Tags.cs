namespace JsspMopso;

// The calls that attach text, which changes no schedule.
public sealed partial class JobBuilder
{
    /// <summary>Sets one of the job's <see cref="Job.Tags"/>, such as its part or its customer.</summary>
    public JobBuilder Tag(string name, string text)
    {
        Tags = Tags.With(name, text);
        return this;
    }

    /// <summary>Sets one of the last step's own <see cref="Operation.Tags"/>, such as its description.</summary>
    public JobBuilder StepTag(string name, string text)
    {
        LastStep = LastStep with { Tags = LastStep.Tags.With(name, text) };
        return this;
    }
}
