namespace JsspMopso;

/// <summary>
/// What retiming asks of an operation, in one place. In a large shop, each further object that it visits is a cache miss.
/// </summary>
internal readonly struct StepFacts(Operation step)
{
    /// <summary>The index of the first of its <see cref="Operation.StepsAfter"/>.</summary>
    public int FirstNext { get; } = step.Index - step.Step + step.GroupSteps.End;

    /// <summary>How many of those there are.</summary>
    public int NextCount { get; } = step.StepsAfter.Length;

    /// <summary>How many open steps it must wait for.</summary>
    public int Waits { get; } = step.Predecessors.Count(before => before.StartedAt is null);

    public bool IsOpen { get; } = step.StartedAt is null;

    /// <summary>Whether it has a <see cref="Operation.PinnedStart"/>.</summary>
    public bool IsPinned { get; } = step.PinnedStart is not null;

    /// <summary>Whether other steps than its route's wait for it.</summary>
    public bool IsPart { get; } = !step.Awaiting.IsEmpty;

    /// <inheritdoc cref="Operation.LimitsWait"/>
    public bool LimitsWait { get; } = step.LimitsWait;
}

public sealed partial class Shop
{
    /// <summary>By operation. Threads that race here work out the same.</summary>
    internal StepFacts[] Facts => field ??= [.. Operations.Select(step => new StepFacts(step))];
}
