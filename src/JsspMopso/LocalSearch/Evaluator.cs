using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>A run's objectives and constraints, prepared for one shop. Immutable, so the workers share it.</summary>
internal sealed class Evaluator
{
    private readonly Shop _shop;
    private readonly Network _network;
    private readonly int[] _lastOperations;
    private readonly long[] _floors;
    private readonly ChoiceShape?[] _choices;

    // Stand-ins are dear, and a plain swarm needs none.
    private readonly Lazy<SumShape?>[] _sums;

    public Evaluator(Shop shop, ImmutableArray<IObjective> objectives, Requirements? requirements = null)
    {
        Requirements = requirements ?? Requirements.None;
        (_shop, _network, Objectives) = (shop, Network.Of(shop), objectives);
        ChangesIndex = objectives.ToList().FindIndex(objective => objective is IChangeObjective);
        _lastOperations = [.. shop.Jobs.Select(_network.LastOf)];
        LaterCanBeBetter = objectives.Any(objective => objective.LaterCanBeBetter);
        _floors = [.. objectives.Select(objective => (objective as IMaxObjective)?.Floor ?? long.MinValue)];
        Offsets = [.. objectives.Select(objective => objective is IMaxObjective max ? OffsetsOf(max, shop) : null)];
        _choices = [.. objectives.Select(objective => objective is IChoiceObjective choices ? new ChoiceShape(_network, choices) : null)];
        Terms = [.. objectives.Select(TermsOf), .. Requirements.Constraints.Select(TermsOf)];
        LowerBounds = [.. objectives.Select(objective => objective.LowerBound(shop))];
        _sums = [.. objectives.Select(objective => new Lazy<SumShape?>(() => objective switch
        {
            IMaxObjective or IChoiceObjective or IChangeObjective or ITermObjective or { LaterCanBeBetter: true } => null,
            ISumObjective sum => new SumShape(shop, sum),
            _ => StandIn.For(objective, shop),
        }))];
    }

    public ImmutableArray<IObjective> Objectives { get; }

    public Requirements Requirements { get; }

    /// <summary>Whether idle time can pay, for an objective or for a user's constraint. Only the general search sees that.</summary>
    public bool NeedsHolds => LaterCanBeBetter || !Requirements.Constraints.IsEmpty;

    public bool LaterCanBeBetter { get; }

    /// <summary>By objective, each job's offset or <see cref="Timing.Never"/>; null for an objective that is not a maximum over jobs.</summary>
    public long[]?[] Offsets { get; }

    public ImmutableArray<long?> LowerBounds { get; }

    /// <summary>By objective and then by constraint, the terms that it has declared, if any. A sum over jobs has one.</summary>
    public CostTerms?[] Terms { get; }

    /// <summary>By operation, the end up to which it is known to gain by running later, or <see cref="Timing.Never"/>.</summary>
    public long[] BestEnds => field ??=
        [.. _shop.Operations.Select(step => Objectives.OfType<ITimingObjective>().Min(each => each.BestEnd(step)) ?? Timing.Never)];

    /// <summary>Whether terms tell of every constraint, and at least roughly of some objective.</summary>
    public bool HasTerms => Array.IndexOf(Terms, null, Objectives.Length) < 0 && Array.Exists(Knowledge, isExact => isExact is not null);

    /// <summary>The objective that counts changes against the previous plan, or -1.</summary>
    public int ChangesIndex { get; }

    /// <summary>Whether there is an old plan and no objective counts its changes, which then have a small worth in every aim.</summary>
    public bool IsSteady => _network.Previous is not null && ChangesIndex < 0;

    public bool AllAreMaxima => Array.TrueForAll(Offsets, offsets => offsets is not null);

    public bool HasSums => Objectives.Index().Any(each => each.Item is not IPeakLoadObjective && SumOf(each.Index) is not null);

    /// <summary>Whether each objective is a maximum, a sum that rises evenly, or depends on the choice of machines alone.</summary>
    public bool RiseEvenly => Objectives.Index().All(each => each.Item switch
    {
        IMaxObjective or IPeakLoadObjective => true,
        IChoiceObjective choices => choices.SetupCost == 0 || _network.LongestSetup == 0,
        _ => SumOf(each.Index) is { RisesEvenly: true },
    });

    /// <summary>By objective, whether it can be told one term at a time: exactly, only by a stand-in, or (null) not at all.</summary>
    private bool?[] Knowledge => field ??= [.. Objectives.Select((_, i) =>
        Offsets[i] is not null || _choices[i] is not null || Terms[i] is not null || i == ChangesIndex ? true : SumOf(i)?.IsExact)];

    /// <summary>Whether terms tell exactly of every constraint and of each objective that an aim weighs.</summary>
    /// <remarks>A maximum's only come near it, but they will do where declared terms would make each full evaluation dear.</remarks>
    public bool IsSumOfTerms(Aim aim)
    {
        for (int i = 0; i < Objectives.Length; i++)
        {
            if (aim.Weights[i] > 0 && ((Offsets[i] is not null && !NeedsHolds) || Knowledge[i] != true))
                return false;
        }
        return HasTerms;
    }

    /// <summary>An objective's shape, or its stand-in's; null for another form, and for an objective that is like no sum.</summary>
    public SumShape? SumOf(int objective) => _sums[objective].Value;

    public ChoiceShape? ChoiceOf(int objective) => _choices[objective];

    public Solution Judge(Schedule schedule) => new Solution(schedule, Objectives).Under(Requirements.Constraints);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(ScheduleView schedule, Span<long> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = Offsets[i] is { } offsets ? Math.Max(_floors[i], Greatest(schedule, offsets))
                : _choices[i] is { } choices ? choices.Evaluate(schedule)
                : Objectives[i] is not ITermObjective ? Objectives[i].Evaluate(schedule)
                : Terms[i]!.Total(schedule);
        }
    }

    /// <inheritdoc cref="Requirements.Excess"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Excess(ScheduleView schedule) => Requirements.Excess(schedule, Terms.AsSpan(Objectives.Length));

    /// <summary>The maximum over jobs of completion plus offset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Greatest(ScheduleView schedule, long[] offsets)
    {
        long greatest = Timing.Never;
        if (_network.HasMates)
        {
            foreach (var job in _shop.Jobs)
                greatest = Timing.Max(greatest, schedule.Completion(job) + offsets[job.Index]);
            return greatest;
        }

        long[] ends = schedule.Ends;
        int[] lastOperations = _lastOperations;
        for (int job = 0; job < lastOperations.Length; job++)
            greatest = Timing.Max(greatest, ends[lastOperations[job]] + offsets[job]);
        return greatest;
    }

    private CostTerms? TermsOf(IObjective objective) => objective switch
    {
        ITermObjective declared => new CostTerms(_shop, declared.AddTerms),
        ITimingObjective timing => new CostTerms(_shop, timing.AddTerms),
        ISumObjective sum => new CostTerms(_shop, terms => terms.OnJobEnds(sum.Cost)),
        _ => null,
    };

    private CostTerms? TermsOf(IConstraint constraint) =>
        constraint is ITermConstraint declared ? new CostTerms(_shop, declared.AddTerms) : null;

    private static long[] OffsetsOf(IMaxObjective objective, Shop shop)
    {
        long[] offsets = [.. shop.Jobs.Select(job => objective.Offset(job) is { } offset ? TimeRange.RequireTime(offset, "offset", objective.Name) : Timing.Never)];
        return offsets.Max() > Timing.Never ? offsets : throw new InvalidInputException($"No job of the shop counts in {objective.Name}.");
    }
}
