namespace JsspMopso;

/// <summary>One particle as a move operator sees it. Valid during the call only.</summary>
public sealed class MoveContext
{
    private readonly SeededRandom _random;

    internal MoveContext(Shop shop, SeededRandom random, double c1, double c2)
    {
        _random = random;
        Position = new Position(shop);
        Velocity = new Velocity(shop, random);
        C1 = c1;
        C2 = c2;
    }

    /// <summary>The position to change.</summary>
    public Position Position { get; }

    /// <summary>The velocity. Inertia has already been applied to it for this move.</summary>
    public Velocity Velocity { get; }

    /// <summary>The particle's own best schedule.</summary>
    public Guide PersonalBest { get; } = new();

    /// <summary>The schedule that the swarm has picked for this particle to follow.</summary>
    public Guide SwarmGuide { get; } = new();

    /// <summary>The chance of following the personal best.</summary>
    public double C1 { get; }

    /// <summary>The chance of following the swarm's guide.</summary>
    public double C2 { get; }

    /// <summary>The inertia for this move, from 0 to 1.</summary>
    public double Inertia { get; private set; }

    /// <summary>The particle's own stream of random numbers.</summary>
    public Random Random => _random;

    /// <summary>The personal best with chance <see cref="C1"/>, the swarm's guide with chance <see cref="C2"/>, else null.</summary>
    public Guide? DrawGuide()
    {
        double draw = _random.NextDouble();
        return draw < C1 ? PersonalBest : draw < C1 + C2 ? SwarmGuide : null;
    }

    internal void Prepare(Schedule personalBest, Schedule swarmGuide, double inertia)
    {
        PersonalBest.Schedule = personalBest;
        SwarmGuide.Schedule = swarmGuide;
        Inertia = inertia;
        Velocity.Decay(inertia, _random);
    }

    /// <summary>Lets each operation that has a choice of machines or resources take it from a guide.</summary>
    internal void FollowChoices()
    {
        if (Position.Shop is { HasAlternatives: false, HasNeeds: false })
            return;
        foreach (var operation in Position.Shop.Operations)
        {
            if (operation.HasChoice && DrawGuide() is { } guide)
                Position.AssignAsIn(guide.Schedule, operation);
        }
    }

    /// <summary>One random swap and one random choice, so that a particle which has reached its guides still moves.</summary>
    internal void Mutate()
    {
        var options = Position.Shop.Options;
        var entry = options[_random.Next(options.Length)];
        Position.Swap(entry.Machine, Position.PlaceOf(entry), _random.Next(entry.Machine.Options.Length));
        Position.AssignAtRandom(options[_random.Next(options.Length)], _random);
        if (Position.Keys is { Length: > 0 } keys)
            keys[_random.Next(keys.Length)] = keys[_random.Next(keys.Length)];
    }
}
