namespace JsspMopso.Testing;

/// <summary>An order as it really is on the <see cref="SimulatedFloor"/>.</summary>
internal sealed class FloorOrder(string name, long release, long due)
{
    public const int Quantity = 12;

    public string Name => name;

    public long Release { get; set; } = release;

    public long Due => due;

    public List<FloorStep> Steps { get; } = [];

    /// <summary>For a remake, which no export lists: the order that lost the pieces.</summary>
    public FloorOrder? RemakeOf { get; init; }

    public bool IsDone => Steps.TrueForAll(step => step.IsDone);

    /// <summary>The steps that today's export lists.</summary>
    public List<FloorStep> Listed => Steps.FindAll(step => step.IsListed);
}

internal sealed class FloorStep(FloorOrder order, string id, (string Machine, long Duration)[] options)
{
    public FloorOrder Order => order;

    public string Id => id;

    public (string Machine, long Duration)[] Options => options;

    public bool NeedsOperator { get; init; }

    public string? Family { get; init; }

    public long Setup { get; init; }

    public bool Blocks { get; init; }

    public bool IsListed { get; set; } = true;

    /// <summary>Its line of the plan that the floor works to.</summary>
    public Placement Planned { get; set; }

    /// <summary>The time that it takes beyond its duration, which nobody knows until it has begun.</summary>
    public long Overrun { get; set; }

    public bool IsOverrunReported { get; set; }

    public long? Start { get; set; }

    public long? End { get; set; }

    public long Worked { get; set; }

    /// <summary>Once it has been interrupted: the work that the plan gives the rest of it.</summary>
    public long? Remainder { get; set; }

    /// <summary>Whether another step has just taken its machine or its operator.</summary>
    public bool IsPutAside { get; set; }

    public bool IsEndReported { get; set; }

    public bool IsDone => End is not null;

    public bool IsRunning => Start is not null && !IsDone;

    public FloorStep? Next => order.Steps.ElementAtOrDefault(order.Steps.IndexOf(this) + 1);

    /// <summary>Whether it has begun, and its order is still on its machine for want of a place to put it.</summary>
    public bool AwaitsNext => Blocks && Start is not null && Next is { Start: null, Remainder: null };

    /// <summary>In the furnace, that of its load.</summary>
    public long Duration => Planned.Machine == SimulatedFloor.Furnace ? Planned.Work ?? Whole : Remainder ?? Whole;

    public long Whole => Array.Find(options, option => option.Machine == Planned.Machine).Duration;

    public long Left => Duration + Overrun - Worked;

    public IEnumerable<string> Holders => Planned.With.Prepend(Planned.Machine);
}

/// <summary>What the planner says of one line of the old plan.</summary>
internal sealed record FloorReport(Placement Planned)
{
    public long? Start { get; init; }

    public long? End { get; init; }

    public long? Remaining { get; init; }

    public int? PiecesDone { get; init; }

    public int? Scrap { get; init; }

    public bool IsNotStarted { get; init; }
}
