namespace JsspMopso;

/// <summary>NSGA-II's selection: parents win a tournament of two, and the better half of parents and offspring survives.</summary>
internal sealed class Population(RunPlan plan, AimPicker aims) : ISwarmMemory
{
    private readonly Aim _anyAim = Aim.Even(plan.Objectives.Length);
    private readonly List<Solution> _offspring = [];
    private Ranked[] _parents = [];

    public bool IsGenerational => true;

    public (Aim Aim, Solution Neighbour) PickAim(SeededRandom random) =>
        plan.Options.LocalSearch is null ? (_anyAim, aims.PickMember(random)) : aims.Pick(random);

    public (Solution Own, Solution Swarm) PickGuides(Solution personalBest, Aim aim, Solution neighbour, SeededRandom random) =>
        (Tournament(random), Tournament(random));

    public double Remember(Particle particle, Solution result, double progress)
    {
        // This only marks the particle as started.
        particle.PersonalBest = result;
        _offspring.Add(result);
        if (_offspring.Count < plan.Settings.SwarmSize)
            return 0;
        _parents = NonDominatedSorting.Best([.. _offspring, .. _parents.Select(parent => parent.Solution)], _offspring.Count);
        _offspring.Clear();
        return 0;
    }

    private Solution Tournament(SeededRandom random)
    {
        var (one, other) = (random.Pick(_parents), random.Pick(_parents));
        return (other.Beats(one) ? other : one).Solution;
    }
}
