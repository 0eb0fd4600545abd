using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Draws durations for a plan, and times it with them. Not thread-safe.</summary>
internal sealed class Player
{
    // Beyond this many to a step, counting breakdowns one by one tells no more than their mean does.
    private const double MostBreakdownsDrawn = 1000;

    private readonly Shop _shop;
    private readonly Uncertainty _uncertainty;
    private readonly Timetable _timetable;
    private readonly Heads _heads;
    private readonly Schedule _plan;
    private readonly long[] _outset;
    private readonly (MachineOption Option, long Work)[] _ahead;
    private readonly Operation[] _behindRunning;
    private readonly long[] _completions;

    // However much goes wrong, no time may overflow.
    private readonly double _longest;

    public Player(Schedule plan, Uncertainty uncertainty)
    {
        (_shop, _uncertainty, _timetable) = (plan.Shop, uncertainty, Timetable.ForPlans(plan.Shop));
        _heads = _timetable.Heads;
        _heads.Knots!.Foresees = false;
        _heads.Knots.KeepsSettersOrders = true;

        // That holds just the steps which the plan holds back on purpose. Jobs that swap machines hide their idle time until timed afresh.
        _timetable.Load(plan.View);
        _heads.Settling!.RunAfresh(mayAdvance: true);
        _timetable.Holds!.KeepIdleTimeOf(plan.View);
        (_plan, _outset, _completions) = (_timetable.View.ToSchedule(), [.. _heads.End.Items], new long[_shop.Jobs.Length]);
        _ahead = [.. plan.Operations.Select(work => (work.Option, Work: WorkLeft(work))).Where(each => each.Work > 0)];
        var running = _ahead.Select(each => each.Option.Operation).Where(step => step.StartedAt is not null);
        _behindRunning = [.. running.SelectMany(step => step.Job.Operations.Concat(step.Awaiting)).Where(step => step.StartedAt is null)];
        _longest = (double)TimeRange.MaxTime / Math.Max(1, _ahead.Length) / (_shop.HasCalendars ? 10_000 : 1);
    }

    /// <returns>By job, its completion. It is valid until the next play.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long[] Play(int number)
    {
        var random = new SeededRandom(_uncertainty.Seed, number);
        _outset.CopyTo(_heads.End.Items, 0);
        if (_shop.HasKnots)
            _heads.Knots!.Take(_plan.View);
        foreach (var (option, planned) in _ahead)
        {
            var (operation, work) = (option.OperationIndex, Draw(option, planned, random));
            if (_timetable.Order.InWindow(operation))
                _heads.Choose(operation, option.Lasting(work, _heads.CalendarOf(operation), _heads.OptionOf(operation)));
            else
                Finish(option, Timing.After(_shop.Now, work, _heads.CalendarOf(operation)));
        }
        Array.ForEach(_behindRunning, HoldAnew);

        _heads.Settling!.RunAfresh(mayAdvance: true);
        foreach (var job in _shop.Jobs)
            _completions[job.Index] = _timetable.View.Completion(job);
        return _completions;
    }

    private long WorkLeft(ScheduledOperation work) => work.Operation.StartedAt is null
        ? work.Option.Duration
        : Timing.WorkBetween(Math.Min(_shop.Now, work.End), work.End, _heads.CalendarOf(work.Operation.Index));

    private long Draw(MachineOption option, long planned, SeededRandom random)
    {
        double work = planned * (1 + _uncertainty.Spread * (2 * random.NextDouble() - 1));
        if (_uncertainty.Breakdowns is var (every, lasting) && option.OccupiesMachine)
            work += lasting * Repairs(work / every, random);
        return Math.Max(1, planned + (long)Math.Round(Math.Min(work - planned, _longest)));
    }

    /// <summary>Gives running work another end, and frees what it holds then.</summary>
    private void Finish(MachineOption option, long end)
    {
        var (links, ends, planned) = (_timetable.Links, _heads.End, _outset[option.OperationIndex]);
        void Free(int node, long wait = 0) => ends[node] = ends[node] == planned + wait ? end + wait : Math.Max(ends[node], end + wait);
        ends[option.OperationIndex] = end;
        if (option.Operation.OverlapAfter is null)
            Free(links.NodeOf(option.Operation.Job), option.WaitAfter);
        if (option.OccupiesMachine)
            Free(links.NodeOfMachine(option.MachineIndex));
        foreach (int resource in option.AnyCrew)
            Free(links.NodeOfResource(resource));
    }

    /// <summary>Its release counts from when its job is ready, and holds the ends of the parts that are running.</summary>
    private void HoldAnew(Operation step)
    {
        var (holds, parts) = (_timetable.Holds!, step.After.Where(part => part.StartedAt is not null));
        holds.Releases[step.Index] = parts.Select(part => _heads.End[part.Index] + part.WaitAfter).Append(step.OwnRelease).Max();
        holds.Note(step.Index, holds.Times[step.Index]);
    }

    /// <summary>The repairs during some work, in mean repair times. The work is given in mean times between breakdowns.</summary>
    private static double Repairs(double work, SeededRandom random)
    {
        if (work > MostBreakdownsDrawn)
            return work;

        double repairs = 0;
        while ((work -= Exponential(random)) > 0)
            repairs += Exponential(random);
        return repairs;
    }

    private static double Exponential(SeededRandom random) => -Math.Log(1 - random.NextDouble());
}
