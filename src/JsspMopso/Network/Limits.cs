using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>The hard rules of a shop that an order of the work can break, in the form that the search reads. Immutable.</summary>
/// <remarks>
/// A time that could not be met with the shop to itself is moved to the earliest that could. That takes the same amount off every
/// schedule's breach, and lets the search treat the nearest schedules as it would feasible ones.
/// </remarks>
internal sealed class Limits
{
    private readonly long[] _deadlines;
    private readonly Job[] _bound = [];
    private readonly Machine[] _forbidding = [];

    public Limits(Shop shop)
    {
        _deadlines = shop.HasLimits ? [.. shop.Jobs.Select(_ => -Timing.Never)] : [];
        if (!shop.HasLimits)
            return;

        var alone = new LowerBounds(shop);
        _forbidding = [.. shop.Machines.Where(machine => machine.SetupTable?.ForbidsAny == true)];
        _bound = [.. shop.Jobs.Where(job => job.Deadline is not null)];
        foreach (var job in _bound)
            _deadlines[job.Index] = Math.Max(job.Deadline!.Value, alone.Completion(job));
        var limited = shop.Operations.Where(step => step is { NotAfter: not null, StartedAt: null }).ToList();
        LatestEnds = [.. limited.Select(step => (step.Index, Math.Max(step.NotAfter!.Value, alone.End(step))))];
        AreEased = _bound.Any(job => DeadlineOf(job) > job.Deadline) || limited.Exists(step => alone.End(step) > step.NotAfter);
    }

    public ImmutableArray<(int Operation, long End)> LatestEnds { get; } = [];

    /// <summary>Whether some time had to be moved, so that no schedule is feasible.</summary>
    public bool AreEased { get; }

    /// <summary>Whether there is a time to meet, by a job or by an operation.</summary>
    public bool HaveTimes => _bound.Length + LatestEnds.Length > 0;

    public bool ForbidChanges => _forbidding.Length > 0;

    /// <summary>The negative of <see cref="Timing.Never"/> for a job that has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long DeadlineOf(Job job) => _deadlines.Length == 0 ? -Timing.Never : _deadlines[job.Index];

    /// <summary>The ticks by which times are missed, and the deterrent of each forbidden changeover, summed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Excess(ScheduleView schedule)
    {
        double excess = Lateness(schedule);
        foreach (var machine in _forbidding)
        {
            for (var order = schedule.On(machine); order.MoveNext();)
                excess += order.IsForbidden ? order.Current.Deterrent : 0;
        }
        return excess;
    }

    /// <summary>The part of <see cref="Excess"/> that is missed times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Lateness(ScheduleView schedule)
    {
        double lateness = 0;
        foreach (var job in _bound)
            lateness += Timing.Max(0, schedule.Completion(job) - _deadlines[job.Index]);
        foreach (var (operation, end) in LatestEnds)
            lateness += Timing.Max(0, schedule.Ends[operation] - end);
        return lateness;
    }
}
