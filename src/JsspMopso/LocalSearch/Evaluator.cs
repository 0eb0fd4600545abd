using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>How much of a run's objectives can be told one job or one choice at a time.</summary>
internal enum Likeness
{
    None,
    Partial,
    Exact,
}

/// <summary>A run's objectives, prepared for one shop. Immutable, so the workers share it.</summary>
internal sealed class Evaluator
{
    private readonly Shop _shop;
    private readonly int[] _lastOperations;
    private readonly long[] _floors;
    private readonly ChoiceShape?[] _choices;

    // A small shop never needs them, and in a large one the first schedule should not wait for a stand-in.
    private readonly Lazy<SumShape?>[] _sums;

    public Evaluator(Shop shop, ImmutableArray<IObjective> objectives)
    {
        (_shop, Objectives) = (shop, objectives);
        ChangesIndex = objectives.ToList().FindIndex(objective => objective is IChangeObjective);
        _lastOperations = [.. shop.Jobs.Select(job => job.Operations[^1].StartedAt is null ? job.LastOperation : job.Operations.MaxBy(step => shop.Outset.Ends[step.Index])!.Index)];
        _floors = [.. objectives.Select(objective => (objective as IMaxObjective)?.Floor ?? long.MinValue)];
        Offsets = [.. objectives.Select(objective => objective is IMaxObjective max ? OffsetsOf(max, shop) : null)];
        _choices = [.. objectives.Select(objective => objective is IChoiceObjective choices ? new ChoiceShape(shop, choices) : null)];
        LowerBounds = [.. objectives.Select(objective => objective.LowerBound(shop))];
        _sums = [.. objectives.Select(objective => new Lazy<SumShape?>(() => objective switch
        {
            IMaxObjective or IChoiceObjective or IChangeObjective => null,
            ISumObjective sum => new SumShape(shop, sum),
            _ => StandIn.For(objective, shop),
        }))];
    }

    public ImmutableArray<IObjective> Objectives { get; }

    /// <summary>By objective, each job's offset or <see cref="Timing.Never"/>; null for an objective that is not a maximum over jobs.</summary>
    public long[]?[] Offsets { get; }

    public ImmutableArray<long?> LowerBounds { get; }

    /// <summary>The objective that counts changes against the previous plan, or -1.</summary>
    public int ChangesIndex { get; }

    public bool AllAreMaxima => Array.TrueForAll(Offsets, offsets => offsets is not null);

    public bool HasSums => Objectives.Any(objective => objective is ISumObjective);

    /// <summary>Whether each objective is a maximum, a sum that rises evenly, or depends on the choice of machines alone.</summary>
    public bool RiseEvenly => Objectives.Index().All(each =>
        each.Item is IMaxObjective or IChoiceObjective or IPeakLoadObjective || (each.Item is ISumObjective && SumOf(each.Index)!.RisesEvenly));

    public Likeness Likeness
    {
        get
        {
            (int exact, int unknown) = (0, 0);
            for (int objective = 0; objective < Offsets.Length; objective++)
            {
                bool isDeclared = Offsets[objective] is not null || _choices[objective] is not null || objective == ChangesIndex;
                exact += isDeclared || SumOf(objective) is { IsExact: true } ? 1 : 0;
                unknown += !isDeclared && SumOf(objective) is null ? 1 : 0;
            }
            return exact == Offsets.Length ? Likeness.Exact : unknown == Offsets.Length ? Likeness.None : Likeness.Partial;
        }
    }

    /// <summary>An objective's shape, or its stand-in's; null for another form, and for an objective that is like no sum.</summary>
    public SumShape? SumOf(int objective) => _sums[objective].Value;

    /// <summary>Whether some objective is a sum in which each job begins to cost at its due date.</summary>
    public bool ChargesForEachLateJob() => Objectives.OfType<ISumObjective>().Any(sum => _shop.Jobs.All(job =>
        job.Due is not { } due || due < job.Release || due >= _shop.Horizon
        || (sum.Cost(job, due + 1) > sum.Cost(job, due) && sum.Cost(job, due) == sum.Cost(job, job.Release))));

    public ChoiceShape? ChoiceOf(int objective) => _choices[objective];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(ScheduleView schedule, Span<long> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = Offsets[i] is { } offsets ? Math.Max(_floors[i], Greatest(schedule, offsets))
                : _choices[i] is { } choices ? choices.Evaluate(schedule)
                : Objectives[i].Evaluate(schedule);
        }
    }

    /// <summary>The maximum over jobs of completion plus offset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Greatest(ScheduleView schedule, long[] offsets)
    {
        long greatest = Timing.Never;
        if (schedule.Shop.HasGroups)
        {
            foreach (var job in schedule.Shop.Jobs)
                greatest = Timing.Max(greatest, schedule.Completion(job) + offsets[job.Index]);
            return greatest;
        }

        long[] ends = schedule.Ends;
        int[] lastOperations = _lastOperations;
        for (int job = 0; job < lastOperations.Length; job++)
            greatest = Timing.Max(greatest, ends[lastOperations[job]] + offsets[job]);
        return greatest;
    }

    /// <summary>In a shop without groups, the last operation of a job, any one if several, whose completion plus offset is <paramref name="greatest"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CriticalEnd(long[] ends, long[] offsets, long greatest, SeededRandom random)
    {
        int[] lastOperations = _lastOperations;
        int job = random.Next(lastOperations.Length);
        while (ends[lastOperations[job]] + offsets[job] < greatest)
            job = (job == 0 ? lastOperations.Length : job) - 1;
        return lastOperations[job];
    }

    private static long[] OffsetsOf(IMaxObjective objective, Shop shop)
    {
        long[] offsets = [.. shop.Jobs.Select(job => objective.Offset(job) is { } offset ? TimeRange.RequireTime(offset, "offset", objective.Name) : Timing.Never)];
        return offsets.Max() > Timing.Never ? offsets : throw new InvalidInputException($"No job of the shop counts in {objective.Name}.");
    }
}
