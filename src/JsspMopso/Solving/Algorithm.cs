namespace JsspMopso;

/// <summary>Which defaults the solver's plug-ins and settings take.</summary>
public enum Algorithm
{
    /// <summary>The swarm, with local search after every move.</summary>
    Hybrid,

    /// <summary>Sha and Lin's published MOPSO: random starts, the Sha-Hsu swap, Giffler-Thompson decoding and no local search.</summary>
    Mopso,

    /// <summary>NSGA-II of Deb, Pratap, Agarwal and Meyarivan, as a baseline: 100 random starts, Giffler-Thompson decoding and no local search.</summary>
    /// <remarks>The swarm size is its population, an iteration is a generation, and a move operator's two guides are the parents.</remarks>
    Nsga2,
}
