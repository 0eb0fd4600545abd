namespace JsspMopso;

/// <summary>A cost that is nothing up to a time, and rises evenly from there.</summary>
internal readonly record struct Hinge(long From, double Slope)
{
    public static Hinge Flat => new(-Timing.Never, 0);
}

/// <summary>A sum over jobs, prepared for one shop so that each job's cost can be drawn as a <see cref="Hinge"/>. Immutable.</summary>
internal sealed class SumShape
{
    private readonly Shop _shop;
    private readonly ISumObjective _objective;
    private readonly long[] _freeUntil;
    private bool? _risesEvenly;

    public SumShape(Shop shop, ISumObjective objective, double scale = 1)
    {
        (_shop, _objective) = (shop, objective);
        (Scale, _freeUntil) = (scale, [.. shop.Jobs.Select(FindFreeUntil)]);
        Overall = [.. shop.Jobs.Select(job => Near(job, shop.Horizon))];
    }

    /// <summary>For a <see cref="StandIn"/>: what a unit of this sum is worth in the objective that it stands for.</summary>
    public double Scale { get; }

    /// <summary>Whether the objective is this sum, as far as is known.</summary>
    public bool IsExact { get; init; } = true;

    /// <summary>By job, the line from where its cost begins to rise to the shop's horizon.</summary>
    public ImmutableArray<Hinge> Overall { get; }

    /// <summary>Whether each job's cost is its <see cref="Hinge"/> all the way, as far as some samples show.</summary>
    public bool RisesEvenly => _risesEvenly ??= IsExact && _shop.Jobs.All(job =>
        Overall[job.Index].Slope is var slope && new[] { 0L, job.Work, (_shop.Horizon - job.Release) / 2 }.All(later =>
            Math.Abs(Near(job, FreeUntil(job) + later).Slope - slope) <= 1e-6 * slope));

    /// <summary>The last completion at which the job costs its least, or the negative of <see cref="Timing.Never"/>.</summary>
    public long FreeUntil(Job job) => _freeUntil[job.Index];

    /// <summary>The line from where the cost begins to rise to where the job now is, or a little beyond if it is free.</summary>
    public Hinge Near(Job job, long completion)
    {
        long from = _freeUntil[job.Index];
        if (Timing.IsEndless(from))
            return Hinge.Flat;
        long to = Math.Min(Math.Max(completion, from + _shop.MeanDuration), _shop.Horizon);
        return new Hinge(from, Scale * ((double)_objective.Cost(job, to) - _objective.Cost(job, from)) / (to - from));
    }

    private long FindFreeUntil(Job job)
    {
        long free = job.Release, dear = _shop.Horizon, least = _objective.Cost(job, free);
        if (_objective.Cost(job, dear) == least)
            return -Timing.Never;
        while (dear - free > 1)
        {
            long middle = free + (dear - free) / 2;
            (free, dear) = _objective.Cost(job, middle) == least ? (middle, dear) : (free, middle);
        }
        return free;
    }
}
