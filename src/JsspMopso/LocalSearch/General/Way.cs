namespace JsspMopso;

/// <summary>The ways in which the general search can go about a shop.</summary>
internal enum Way
{
    /// <summary>For moves whose effects reach far, and are dear to follow.</summary>
    InWindows,

    /// <summary>Every move is followed to its end.</summary>
    Whole,

    /// <summary>The same, but only whole orders move until it is cold. In a line, heat would else shake each order out of step.</summary>
    ByOrders,
}

/// <summary>What the general search judges a move by.</summary>
internal enum Scope
{
    /// <summary>The objectives and constraints themselves, evaluated in full.</summary>
    InFull,

    /// <summary>The cost terms that it changes.</summary>
    Exact,

    /// <summary>Those within a slice of time, and <see cref="Prices"/> for all beyond.</summary>
    Windows,
}

/// <summary>What a particle has found out about the search that suits its shop.</summary>
internal sealed class Habit
{
    /// <summary>Null until it has tried each.</summary>
    public Way? Way { get; set; }
}
