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
    private readonly Machine[] _blocked = [];
    private readonly Operation[] _impatient = [];
    private readonly ImmutableArray<Operation> _inOvertime = [];
    private readonly (int Operation, long End)[] _statedEnds = [];
    private readonly (Operation Step, long Start)[] _pinnedStarts = [];

    public Limits(Shop shop)
    {
        _deadlines = shop.HasLimits ? [.. shop.Jobs.Select(_ => -Timing.Never)] : [];
        if (!shop.HasLimits)
            return;

        var alone = new LowerBounds(shop);
        _forbidding = [.. shop.Machines.Where(machine => machine.SetupTable?.ForbidsAny == true)];
        _blocked = [.. shop.Machines.Where(machine => machine.Options.Any(option => option.OccupiesMachine && option.Operation.AwaitsNext))];
        _impatient = [.. shop.Operations.Where(step => step.LimitsWait)];
        _bound = [.. shop.Jobs.Where(job => job.Deadline is not null)];
        foreach (var job in _bound)
            _deadlines[job.Index] = Math.Max(job.Deadline!.Value, alone.Completion(job));
        var limited = shop.Operations.Where(step => step is { NotAfter: not null, StartedAt: null }).ToList();
        (int, long) Eased(Operation step, long? end) => (step.Index, Math.Max(end!.Value, alone.End(step)));
        _statedEnds = [.. limited.Select(step => Eased(step, step.NotAfter))];
        _pinnedStarts = [.. shop.PinnedToTimes.Select(step => (step, alone.Start(step)))];
        _inOvertime = shop.Overtime.Steps;
        var guided = limited.Union(shop.PinnedToTimes).Union(_inOvertime.Where(step => step.StartedAt is null));
        LatestEnds = [.. guided.Select(step => Eased(step, shop.LatestEndOf(step)))];
        AreEased = _bound.Any(job => DeadlineOf(job) > job.Deadline) || limited.Exists(step => alone.End(step) > step.NotAfter)
            || _pinnedStarts.Any(pin => pin.Start > pin.Step.PinnedStart);
    }

    /// <summary>Those that are stated, and those that stand for pinned starts and for the end of overtime.</summary>
    public ImmutableArray<(int Operation, long End)> LatestEnds { get; } = [];

    /// <summary>Whether some time had to be moved, so that no schedule is feasible.</summary>
    public bool AreEased { get; }

    /// <summary>Whether there is a time to meet, by a job or by an operation.</summary>
    public bool HaveTimes => _bound.Length + LatestEnds.Length > 0;

    public bool ForbidChanges => _forbidding.Length > 0;

    /// <summary>The negative of <see cref="Timing.Never"/> for a job that has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long DeadlineOf(Job job) => _deadlines.Length == 0 ? -Timing.Never : _deadlines[job.Index];

    /// <summary>The ticks by which times and limits on waiting are missed, and the deterrent of each forbidden changeover, summed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Excess(ScheduleView schedule)
    {
        double excess = Lateness(schedule);
        foreach (var machine in _forbidding)
        {
            for (var order = schedule.On(machine); order.MoveNext();)
                excess += order.IsForbidden ? order.Current.Deterrent : 0;
        }
        foreach (var step in _impatient)
            excess += Timing.Max(0, schedule[step.Next!].Start - schedule.Ends[step.Index] - step.MaxWait!.Value);
        foreach (var machine in _blocked)
            excess += TimeBlocked(schedule, machine);
        return excess;
    }

    /// <summary>The part of <see cref="Excess"/> that is missed times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Lateness(ScheduleView schedule)
    {
        double lateness = 0;
        foreach (var job in _bound)
            lateness += Timing.Max(0, schedule.Completion(job) - _deadlines[job.Index]);
        foreach (var (operation, end) in _statedEnds)
            lateness += Timing.Max(0, schedule.Ends[operation] - end);
        foreach (var (step, start) in _pinnedStarts)
            lateness += Timing.Max(0, schedule[step].Start - start);
        foreach (var step in _inOvertime)
            lateness += TimePastOvertime(schedule, step);
        return lateness;
    }

    /// <summary>How long after all overtime a step ends, if it or its setup needed some.</summary>
    private static long TimePastOvertime(ScheduleView schedule, Operation step)
    {
        var (overtime, crews) = (schedule.Shop.Overtime, schedule.Shop.Crews);
        if (schedule.Ends[step.Index] <= overtime.End)
            return 0;

        var (work, setup) = (schedule[step], schedule.Bookings.SetupOf(step.Index));
        bool hasMissed = (step is { Pausable: false, StartedAt: null } && work.End - work.Start > schedule.Bookings.LengthOf(work.Option))
            || overtime.RanOut(crews.CalendarOf(work.Option, schedule.Held), work.End)
            || (setup.IsMade && overtime.RanOut(crews.Join(work.Option.Calendar, setup.Setter), setup.End));
        return hasMissed ? work.End - overtime.End : 0;
    }

    /// <summary>By how much a machine's work comes too soon for the jobs that are still on it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double TimeBlocked(ScheduleView schedule, Machine machine)
    {
        (double time, long end, long left, long leftByOthers, int lastToMove) = (0, Timing.Never, Timing.Never, Timing.Never, -1);
        for (var order = schedule.On(machine); order.MoveNext();)
        {
            var step = order.Current.Operation;
            if (schedule.Ends[step.Index] != end)
            {
                var rest = order;
                bool isAlone = !order.Current.IsInOven || !rest.MoveNext() || schedule.Ends[rest.Current.OperationIndex] != schedule.Ends[step.Index];
                long free = lastToMove == step.Index && isAlone ? leftByOthers : left;
                if (free > end && step.StartedAt is null)
                    time += Timing.Max(0, free - SetupStart(schedule, order));
                (end, left, leftByOthers) = (schedule.Ends[step.Index], Timing.Never, Timing.Never);
            }
            if (step.AwaitsNext && schedule[step.Next!].Start is var moved)
                (left, leftByOthers, lastToMove) = moved > left ? (moved, left, step.Index + 1) : (left, Math.Max(leftByOthers, moved), lastToMove);
        }
        return time;
    }

    private static long SetupStart(ScheduleView schedule, MachineOrder order) =>
        schedule.Bookings.SetupOf(order.Current.OperationIndex) is { IsMade: true } booked
            ? booked.Start
            : Timing.Before(schedule[order.Current.Operation].Start, order.Setup, order.Current.Calendar);
}
