namespace JsspMopso;

/// <summary>Plain MOPSO: follow any member of the archive, and keep the newest result unless the personal best dominates it.</summary>
internal sealed class PublishedMemory(RunPlan plan, AimPicker aims) : ISwarmMemory
{
    private readonly Aim _anyAim = Aim.Even(plan.Objectives.Length);

    public (Aim Aim, Solution Own, Solution Guide) Direct(Particle particle, SeededRandom random)
    {
        var (aim, guide) = plan.Options.LocalSearch is null ? (_anyAim, aims.PickMember(random)) : aims.Pick(random);
        return (aim, particle.PersonalBest ?? guide, guide);
    }

    public void Remember(Particle particle, Solution result, double progress)
    {
        if (particle.PersonalBest?.Dominates(result) != true)
            particle.PersonalBest = result;
    }
}
