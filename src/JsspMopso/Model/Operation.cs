namespace JsspMopso;

/// <summary>One step of a job's route. Immutable.</summary>
public sealed class Operation
{
    internal Operation(int index, Job job, int step, StepDefinition definition)
    {
        Index = index;
        Job = job;
        Step = step;
        Definition = definition;
    }

    /// <summary>The operation's place in <see cref="Shop.Operations"/>.</summary>
    public int Index { get; }

    /// <summary>The job that it belongs to.</summary>
    public Job Job { get; }

    /// <summary>Its place in the route, from 0.</summary>
    public int Step { get; }

    /// <summary>The machines that can run it; exactly one is chosen. Never empty.</summary>
    /// <remarks>A machine on which unpausable work would fit in no shift is left out.</remarks>
    public ImmutableArray<MachineOption> Options { get; private set; }

    /// <summary>The family that decides the setups before and after it, or null for none.</summary>
    public string? Family => Definition.Family;

    /// <summary>Whether the work may pause while its machine is unavailable.</summary>
    public bool Pausable => Definition.Pausable;

    /// <summary>Elapsed time before the job's next step. It does not count after the last step.</summary>
    public long WaitAfter => Definition.WaitAfter;

    /// <summary>The start of work that has begun and may not move, else null.</summary>
    public long? StartedAt => Definition.StartedAt;

    /// <summary>The job's previous step, or null.</summary>
    public Operation? Previous => Step > 0 ? Job.Operations[Step - 1] : null;

    /// <summary>The job's next step, or null.</summary>
    public Operation? Next => Step + 1 < Job.Operations.Length ? Job.Operations[Step + 1] : null;

    internal StepDefinition Definition { get; }

    internal long ShortestDuration => Quickest.Duration;

    /// <summary>The first of the options with the least duration.</summary>
    internal MachineOption Quickest { get; private set; } = null!;

    /// <inheritdoc/>
    public override string ToString() => Describe(Job.Name, Step);

    internal static string Describe(string job, int step) => $"job '{job}' step {step}";

    internal void SetOptions(ImmutableArray<MachineOption> options)
    {
        (Options, Quickest) = (options, options[0]);
        foreach (var option in options)
            Quickest = option.Duration < Quickest.Duration ? option : Quickest;
    }

    /// <summary>The latest start, on any of its machines, from which it can end by a deadline.</summary>
    internal long LatestStart(long deadline)
    {
        long latest = long.MinValue;
        foreach (var option in Options)
            latest = Math.Max(latest, Timing.LatestStart(deadline, option));
        return latest;
    }

    internal MachineOption? OptionOn(string machine)
    {
        foreach (var option in Options)
        {
            if (option.Machine.Name == machine)
                return option;
        }
        return null;
    }
}
