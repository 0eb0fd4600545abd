namespace JsspMopso;

/// <summary>An engine, and its share of the time before there are any results.</summary>
internal readonly record struct Stake(Engine Engine, double Share);

/// <summary>The engines that a run gets, by what each says of itself. Immutable.</summary>
internal sealed class Portfolio
{
    // Below this an engine would cost a short run more to compile and set up than it could gain.
    private const double LeastShare = 0.015;

    /// <param name="network">The shop.</param>
    /// <param name="evaluator">The objectives.</param>
    /// <param name="leftOut">The name of an engine to do without, to measure what it earns.</param>
    public Portfolio(Network network, Evaluator evaluator, string? leftOut = null)
    {
        ForAnyAim = Stakes(new Problem(network, evaluator, IsAtMaxima: false), leftOut);
        ForMaxima = Stakes(new Problem(network, evaluator, IsAtMaxima: true), leftOut);
        Lead = (evaluator.AllAreMaxima ? ForMaxima : ForAnyAim)[0].Engine;
    }

    public static ImmutableArray<Engine> Engines { get; } =
    [
        PathSearch.Engine, PairSearch.Engine, PackingSearch.Engine, Sweeps.Engine, Reinsertion.Engine, GeneralSearch.Engine,
    ];

    /// <summary>The greatest share comes first. Never empty, as one engine can search everything.</summary>
    public ImmutableArray<Stake> ForAnyAim { get; }

    /// <summary>The same for the flights that aim at maxima alone, as those to one end of a mixed front do.</summary>
    public ImmutableArray<Stake> ForMaxima { get; }

    /// <summary>The engine that is expected to do most of the work.</summary>
    public Engine Lead { get; }

    private static ImmutableArray<Stake> Stakes(Problem problem, string? leftOut)
    {
        // No specialist sees a user's constraint, idle time or a change to an old plan.
        bool needsGeneral = problem.Evaluator.NeedsHolds || problem.Network.Previous is not null;
        var able = Engines.Where(engine => engine.Name != leftOut && !needsGeneral && engine.CanSearch(problem));
        able = able.Where(engine => engine.FollowsKnots || !problem.Network.HasKnots).DefaultIfEmpty(GeneralSearch.Engine);
        var stakes = AddingUpToOne([.. able.Select(engine => new Stake(engine, Math.Max(1e-9, engine.Merit(problem))))]);
        return AddingUpToOne([.. stakes.Where(stake => stake.Share >= LeastShare).OrderByDescending(stake => stake.Share)]);
    }

    private static ImmutableArray<Stake> AddingUpToOne(Stake[] stakes)
    {
        double total = stakes.Sum(stake => stake.Share);
        return [.. stakes.Select(stake => stake with { Share = stake.Share / total })];
    }
}
