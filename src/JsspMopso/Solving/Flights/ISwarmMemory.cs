namespace JsspMopso;

/// <summary>Decides what each particle remembers and what it follows. Called by one thread at a time.</summary>
internal interface ISwarmMemory
{
    /// <summary>Whether each round of flights must land before the next may begin.</summary>
    bool IsGenerational => false;

    /// <summary>The aim of a particle's next flight, and a member of the front beside it.</summary>
    (Aim Aim, Solution Neighbour) PickAim(SeededRandom random);

    /// <summary>The two schedules that a particle with a personal best moves toward.</summary>
    (Solution Own, Solution Swarm) PickGuides(Solution personalBest, Aim aim, Solution neighbour, SeededRandom random);

    /// <summary>Updates the personal bests with a result that the archive has already been offered.</summary>
    /// <returns>How much nearer to the front that brought one of them, if that is known.</returns>
    double Remember(Particle particle, Solution result, double progress);
}
