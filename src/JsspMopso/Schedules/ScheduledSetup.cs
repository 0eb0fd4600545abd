namespace JsspMopso;

/// <summary>The setup before an operation, with its times.</summary>
public readonly record struct ScheduledSetup
{
    internal ScheduledSetup(Operation operation, Resource? setter, long start, long end) =>
        (Operation, Setter, Start, End) = (operation, setter, start, end);

    /// <summary>The operation that it is for.</summary>
    public Operation Operation { get; }

    /// <summary>Who does it, or null on a machine without <see cref="Machine.Setters"/>.</summary>
    public Resource? Setter { get; }

    /// <summary>The first tick of work.</summary>
    public long Start { get; }

    /// <summary>When it is done. Without a setter that is as the operation starts; with one, it may be sooner.</summary>
    public long End { get; }
}
