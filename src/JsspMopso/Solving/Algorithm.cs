namespace JsspMopso;

/// <summary>Which defaults the solver's plug-ins and settings take.</summary>
public enum Algorithm
{
    /// <summary>The swarm, with local search after every move.</summary>
    Hybrid,

    /// <summary>Sha and Lin's published MOPSO: random starts, the Sha-Hsu swap, Giffler-Thompson decoding and no local search.</summary>
    Mopso,
}
