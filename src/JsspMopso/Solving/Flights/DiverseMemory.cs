namespace JsspMopso;

/// <summary>Keeps the personal bests near the front but apart from each other, as local search would soon make them all alike.</summary>
/// <remarks>
/// A result that is close to a personal best competes only with that one; any other competes with the worst. "Close" shrinks
/// to nothing over the run, so the swarm explores first and converges last.
/// </remarks>
internal sealed class DiverseMemory(RunPlan plan, AimPicker aims, Particle[] swarm) : ISwarmMemory
{
    private const int TournamentSize = 4;
    private const double NeighbourShare = 0.4;

    // As a share of the distance between the first personal bests. Annealing strays less than tabu search, so it needs more.
    private readonly double _closeAtFirst = plan.Portfolio.Lead.Anneals ? 0.6 : 0.3;
    private readonly Position?[] _positions = new Position?[swarm.Length];
    private double _startDistanceSum;
    private int _startDistanceCount;

    public (Aim Aim, Solution Neighbour) PickAim(SeededRandom random) => aims.Pick(random);

    public (Solution Own, Solution Swarm) PickGuides(Solution personalBest, Aim aim, Solution neighbour, SeededRandom random)
    {
        if (plan.Objectives.Length == 1)
            return (personalBest, random.Chance(1.0 / swarm.Length) ? neighbour : Tournament(aim, personalBest, size: 1, random) ?? neighbour);

        // The aim may lie far along the front from this particle's best, so the bests are shared: the nearer ones serve it.
        var own = Tournament(aim, neighbour, TournamentSize, random) ?? personalBest;
        return (own, random.Chance(NeighbourShare) ? neighbour : Tournament(aim, own, TournamentSize, random) ?? neighbour);
    }

    public double Remember(Particle particle, Solution result, double progress)
    {
        var position = particle.Motion!.Position;
        var heir = particle.PersonalBest is null ? Settle(particle, position) : Rival(result, position, progress);
        if (heir is null)
            return 0;
        double[] units = aims.UnitWeights();
        double nearer = heir.PersonalBest is { } old && old.Excess == result.Excess ? aims.Depth(old, units) - aims.Depth(result, units) : 0;
        heir.PersonalBest = result;
        (_positions[heir.Index] ??= new Position(plan.Shop)).CopyFrom(position);
        return nearer;
    }

    private Particle Settle(Particle particle, Position position)
    {
        foreach (var other in _positions.OfType<Position>().Take(8))
        {
            _startDistanceSum += position.DistanceTo(other);
            _startDistanceCount++;
        }
        return particle;
    }

    /// <summary>The particle whose personal best the result should replace, if any.</summary>
    private Particle? Rival(Solution result, Position position, double progress)
    {
        double close = _closeAtFirst * (1 - progress) * _startDistanceSum / Math.Max(1, _startDistanceCount);
        double[] units = aims.UnitWeights();
        (double Excess, double Depth) Standing(Solution solution) => (solution.Excess, aims.Depth(solution, units));
        var own = Standing(result);
        (Particle? Particle, (double, double) Standing) worstClose = (null, (0, double.MinValue)), worst = worstClose;
        foreach (var other in swarm)
        {
            if (other.PersonalBest is null)
                continue;
            var standing = Standing(other.PersonalBest);
            if (standing.CompareTo(worst.Standing) > 0)
                worst = (other, standing);
            if (position.DistanceTo(_positions[other.Index]!) > close)
                continue;
            if (standing.CompareTo(own) < 0)
                return null;
            if (standing.CompareTo(worstClose.Standing) > 0)
                worstClose = (other, standing);
        }
        return worstClose.Particle ?? (worst.Standing.CompareTo(own) >= 0 ? worst.Particle : null);
    }

    private Solution? Tournament(Aim aim, Solution excluded, int size, SeededRandom random)
    {
        Solution? winner = null;
        for (int draws = 0; size > 0 && draws < 4 * swarm.Length; draws++)
        {
            if (random.Pick(swarm).PersonalBest is not { } rival || rival == excluded)
                continue;
            size--;
            if (winner is null || aim.Rank(rival).CompareTo(aim.Rank(winner)) < 0)
                winner = rival;
        }
        return winner;
    }
}
