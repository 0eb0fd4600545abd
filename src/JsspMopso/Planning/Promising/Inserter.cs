namespace JsspMopso;

/// <summary>Fits new steps into a plan one after another, each where it ends first without pushing any order past its limit.</summary>
/// <remarks>
/// The latest start of each old step tells which places are worth a try. Timing the whole plan tells whether one holds.
/// </remarks>
internal sealed class Inserter
{
    private const int MostTries = 24;

    private readonly Shop _shop;
    private readonly Schedule _start;
    private readonly Harm _harm;
    private readonly Operation[] _steps;
    private readonly long _grace;
    private readonly Schedule _latest;

    /// <param name="plan">The plan, with the new steps last.</param>
    /// <param name="steps">Those, each after all that it waits for.</param>
    /// <param name="harm">The limits.</param>
    /// <param name="grace">By how much each order may pass its own.</param>
    public Inserter(Schedule plan, Operation[] steps, Harm harm, long grace)
    {
        (_shop, _start, _steps, _harm, _grace) = (plan.Shop, plan, steps, harm, grace);
        long far = Math.Min(TimeRange.MaxTime, Math.Max(_shop.LatestUsefulEnd, plan.Makespan) + grace);
        var postponement = new Postponement(plan) { Unplaced = [.. steps.Select(step => step.Job)] };
        _latest = postponement.Within(job => Math.Min(far, harm.LimitOf(job) + grace ?? far));
    }

    /// <summary>The plan with as many of the steps brought forward as found a place. Null if no such plan passes the check.</summary>
    public Schedule? Insert(Allowance allowance)
    {
        var plan = _start;
        foreach (var (place, step) in _steps.Index().TakeWhile(_ => !allowance.IsSpent))
        {
            var (before, rest) = (plan, _steps[place..]);
            var tries = Openings(before, step, rest).Take(MostTries).TakeWhile(_ => !allowance.IsSpent);
            if (tries.Select(opening => TryPut(before, opening, rest)).FirstOrDefault(each => each is not null) is not { } fitted)
                break;
            plan = fitted;
        }
        return Retimer.TryTime(new Lineup(plan));
    }

    private static bool ConcernsUnplaced(Violation violation, Operation[] unplaced) =>
        violation.Miss > 0 && unplaced.Any(step => step.Job.Name == violation.Job || step == violation.Other?.Next);

    private Schedule? TryPut(Schedule plan, Opening opening, Operation[] rest)
    {
        var lineup = new Lineup(plan);
        foreach (var step in rest)
            lineup.Move(step.Index, Turn.Last, Timing.Never);
        lineup.Assign(opening.Option, opening.Crew);
        lineup.Put(opening.Option.OperationIndex, opening.Time);

        var timed = new Retimer(lineup) { Carries = false }.Run();
        if (_shop.Jobs.Any(job => _harm.Cost(job, timed.Completion(job)) > _grace))
            return null;

        // Steps that still go last may miss their own limits for now.
        bool mayBreakRules = _shop.HasLimits || _shop.HasFrozenWork || _shop.SameOrder;
        var broken = mayBreakRules ? new FeasibilityCheck(timed).Violations : [];
        bool IsOld(Violation violation) =>
            _start.Breaches.Any(old => old.Operation!.Job.Name == violation.Job && old.Amount >= violation.Miss);
        return broken.TrueForAll(each => ConcernsUnplaced(each, rest[1..]) || (each.Miss > 0 && IsOld(each))) ? timed : null;
    }

    /// <summary>When it arrives, and as each rival ends after that. The one in which it ends first comes first.</summary>
    private IEnumerable<Opening> Openings(Schedule plan, Operation step, Operation[] rest)
    {
        long Arrival(Operation before) => (step.Overlapped == before ? plan.HandoverOf(before) : plan[before].End) + before.WaitAfter;
        var mates = step.GroupMates.ToArray().Except(rest);
        long ready = step.Predecessors.Concat(mates).Select(Arrival).Append(_shop.Now).Append(step.Job.Release)
            .Append(step.OwnRelease).Max();
        List<ScheduledOperation> Placed(IEnumerable<ScheduledOperation> list) => [.. list.Where(work => !rest.Contains(work.Operation))];
        var crews = step.Options.SelectMany(option => option.Needs).SelectMany(need => need).Distinct()
            .ToDictionary(resource => resource, resource => Placed(plan.WorkOf(resource)));

        List<Opening> openings = [];
        foreach (var option in step.Options)
        {
            var machine = option.OccupiesMachine ? Placed(plan.On(option.Machine)) : [];
            var rivals = machine.Concat(option.Needs.SelectMany(need => need).SelectMany(resource => crews[resource]));
            var times = rivals.Select(work => work.End).Concat(option.IsInOven ? machine.Select(work => work.Start) : []);
            var fitting = times.Where(time => time > ready).Append(ready).Distinct().Order()
                .Select(time => Fit(option, time, machine, crews));
            openings.AddRange(fitting.OfType<Opening>().Take(MostTries));
        }
        return openings.OrderBy(opening => opening.End);
    }

    private Opening? Fit(
        MachineOption option, long time, List<ScheduledOperation> machine, Dictionary<Resource, List<ScheduledOperation>> crews)
    {
        var (before, after) = Around(machine, time);
        if (option.IsInOven && after is { } load && load.Start == time && load.Operation.Family == option.Operation.Family)
            return new Opening(option, [], time, load.End);

        var outset = _shop.Outset;
        long start = Math.Max(time, Timing.MachineReady(
            before?.End ?? outset.MachineFree[option.MachineIndex],
            before?.Option.SetupKey ?? outset.SetupKey[option.MachineIndex],
            option));
        Resource[] Free(ImmutableArray<Resource> need) =>
        [
            .. from resource in need
               let end = _shop.Crews.EndWith(option.Calendar, resource.Index, start, option)
               where end <= LatestStart(Around(crews[resource], time).After)
               orderby end
               select resource,
        ];
        if (Matching.Find([.. option.Needs.Select(Free)]) is not { } crew
            || _shop.Crews.Staff(option, [.. crew.Select(resource => resource.Name)]) is not { } staff)
            return null;

        long end = Timing.End(start, option, _shop.Crews.CalendarWith(option, staff));
        bool fits = after is not { } next || Timing.MachineReady(end, option.SetupKey, next.Option) <= LatestStart(next);
        return fits ? new Opening(option, staff, time, end) : null;
    }

    private long LatestStart(ScheduledOperation? work) => work is { } known ? _latest[known.Operation].Start : long.MaxValue;

    /// <summary>In a work list, the last that ends by a time and the first that does not.</summary>
    private static (ScheduledOperation? Before, ScheduledOperation? After) Around(List<ScheduledOperation> list, long time)
    {
        int next = list.FindLastIndex(work => work.End <= time) + 1;
        return (next > 0 ? list[next - 1] : null, next < list.Count ? list[next] : null);
    }

    private sealed record Opening(MachineOption Option, int[] Crew, long Time, long End);
}
