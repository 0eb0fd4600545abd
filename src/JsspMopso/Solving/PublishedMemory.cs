namespace JsspMopso;

/// <summary>Plain MOPSO: follow any member of the archive, and keep the newest result unless the personal best dominates it.</summary>
internal sealed class PublishedMemory(RunPlan plan, IArchive archive) : ISwarmMemory
{
    private readonly AimPicker _aims = new(plan);
    private readonly Aim _anyAim = Aim.Even(plan.Objectives.Length);

    public (Aim Aim, Solution Own, Solution Guide) Direct(Particle particle, SeededRandom random)
    {
        var (aim, guide) = plan.Options.LocalSearch is null ? (_anyAim, random.Pick(archive.Members)) : _aims.Pick(archive.Members, random);
        return (aim, particle.PersonalBest ?? guide, guide);
    }

    public void Remember(Particle particle, Solution result, double progress)
    {
        if (particle.PersonalBest?.Dominates(result) != true)
            particle.PersonalBest = result;
    }
}
