namespace JsspMopso.OrTools;

internal sealed record ExactOptions
{
    public ImmutableArray<IObjective>? Objectives { get; init; }

    public TimeSpan? TimeLimit { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;

    public long Seed { get; init; } = 1;

    public bool IsCold { get; init; }

    public Solver? Swarm { get; init; }
}
