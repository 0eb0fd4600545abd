namespace JsspMopso;

/// <summary>Decides what each particle remembers and what it follows. Called by one thread at a time.</summary>
internal interface ISwarmMemory
{
    /// <summary>The aim of a particle's next flight, and the guide that it follows beside its personal best.</summary>
    (Aim Aim, Solution Own, Solution Guide) Direct(Particle particle, SeededRandom random);

    /// <summary>Updates the personal bests with a result that the archive has already been offered.</summary>
    void Remember(Particle particle, Solution result, double progress);
}
