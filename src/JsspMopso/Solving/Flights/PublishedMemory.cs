namespace JsspMopso;

/// <summary>Plain MOPSO: follow any member of the archive, and keep the newest result unless the personal best dominates it.</summary>
internal sealed class PublishedMemory(RunPlan plan, AimPicker aims) : ISwarmMemory
{
    private readonly Aim _anyAim = Aim.Even(plan.Objectives.Length);

    public (Aim Aim, Solution Neighbour) PickAim(SeededRandom random) => plan.Options.LocalSearch is null ? (_anyAim, aims.PickMember(random)) : aims.Pick(random);

    public (Solution Own, Solution Swarm) PickGuides(Solution personalBest, Aim aim, Solution neighbour, SeededRandom random) => (personalBest, neighbour);

    public double Remember(Particle particle, Solution result, double progress)
    {
        if (particle.PersonalBest?.Dominates(result) != true)
            particle.PersonalBest = result;
        return 0;
    }
}
