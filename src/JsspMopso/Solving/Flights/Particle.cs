namespace JsspMopso;

/// <summary>One member of the swarm. While it is in flight, only its worker touches it, apart from <see cref="PersonalBest"/>.</summary>
internal sealed class Particle
{
    public Particle(RunPlan plan, int index)
    {
        Index = index;
        Random = new SeededRandom(plan.Settings.Seed, index);
    }

    public int Index { get; }

    public SeededRandom Random { get; }

    /// <summary>Those that it has begun.</summary>
    public int Flights { get; set; }

    public Habit Habit { get; } = new();

    /// <summary>The position and velocity, made by the worker that first needs them.</summary>
    public MoveContext? Motion { get; set; }

    /// <summary>Null until its first flight has landed. Only the swarm's memory touches it.</summary>
    public Solution? PersonalBest { get; set; }
}
