namespace JsspMopso.Tables;

/// <summary>A shop read from tables, and an account of how they were understood. Immutable.</summary>
public sealed class TableReading
{
    internal TableReading(Shop shop, ImmutableArray<string> files, ImmutableArray<string> notes, string? weightQuestion) =>
        (Shop, Files, Notes, WeightQuestion) = (shop, files, notes, weightQuestion);

    /// <summary>The shop.</summary>
    public Shop Shop { get; }

    /// <summary>The files in which a table was found.</summary>
    public ImmutableArray<string> Files { get; }

    /// <summary>Sentences for the planner: each table's layout and size, the unit, and whatever was ignored or assumed.</summary>
    public ImmutableArray<string> Notes { get; }

    /// <summary>If priorities could not be turned into weights: the cell, and the option that settles it. Minimise nothing weighted until it is null.</summary>
    public string? WeightQuestion { get; }
}
