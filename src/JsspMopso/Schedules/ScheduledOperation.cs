namespace JsspMopso;

/// <summary>An operation with its machine and times.</summary>
public readonly record struct ScheduledOperation
{
    internal ScheduledOperation(MachineOption option, long start, long end)
    {
        Option = option;
        Start = start;
        End = end;
    }

    /// <summary>The way in which the operation is run.</summary>
    public MachineOption Option { get; }

    /// <summary>The operation.</summary>
    public Operation Operation => Option.Operation;

    /// <summary>The machine that runs it.</summary>
    public Machine Machine => Option.Machine;

    /// <summary>The first tick of work.</summary>
    public long Start { get; }

    /// <summary>The tick after the last tick of work. Pauses make it later than the start plus the duration.</summary>
    public long End { get; }

    /// <inheritdoc/>
    public override string ToString() => $"{Option} from {Start} to {End}";
}
