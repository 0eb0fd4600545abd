namespace JsspMopso.Testing;

/// <summary>The true front of a tiny shop, from every order and every choice of machines and resources.</summary>
/// <remarks>It times operations tick by tick from the shop's stated rules and works out their values, sharing no such code with the library.</remarks>
internal sealed class Enumeration
{
    private const long Never = long.MaxValue;

    private readonly Shop _shop;
    private readonly IObjective[] _objectives;
    private readonly List<Work> _placed = [];
    private readonly Work?[] _byOperation;
    private readonly List<long[]> _front = [];
    private readonly Dictionary<(Machine?, Resource?, long Tick), bool> _works = [];
    private readonly long _lastOneOff;
    private readonly long _week;

    private Enumeration(Shop shop, IObjective[] objectives)
    {
        (_shop, _objectives, _byOperation) = (shop, objectives, new Work?[shop.Operations.Length]);
        _lastOneOff = OvertimeOf(shop).Concat(shop.Machines.SelectMany(each => each.Unavailable))
            .Concat(shop.Resources.SelectMany(each => each.Unavailable)).Max(period => (long?)period.End) ?? 0;
        _week = shop.Clock is { } clock ? TimeSpan.FromDays(7).Ticks / clock.Tick.Ticks : 1;
        var started =
            from operation in shop.Operations
            where operation.StartedAt is not null
            let option = operation.Options[0]
            let crew = Crews(option).Single()
            let end = operation.EndedAt ?? After(option.Machine, crew, operation.Remaining is null ? operation.StartedAt!.Value : shop.Now, operation.Remaining ?? option.Duration)
            orderby end
            select (option, crew, end);
        foreach (var (option, crew, end) in started)
            Place(option, crew, option.Operation.StartedAt!.Value, end);
        if (_placed.TrueForAll(work => work.End < Never))
            Extend(long.MinValue);
    }

    /// <summary>The front, for built-in objectives. It is empty if no schedule keeps every hard rule.</summary>
    public static long[][] Front(Shop shop, params IObjective[] objectives) =>
        [.. new Enumeration(shop, objectives)._front.Order(Comparer<long[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b)))];

    public static IEnumerable<Period> OvertimeOf(Shop shop) =>
        shop.Machines.SelectMany(machine => machine.Available).Concat(shop.Resources.SelectMany(resource => resource.Available));

    public static bool IsWorking(Shop shop, Machine machine, long tick) =>
        !Holds(machine.Unavailable, tick) && (Holds(machine.Available, tick) || IsInShift(shop, machine.Holidays, machine.Shifts, tick));

    public static bool IsWorking(Shop shop, Resource resource, long tick) =>
        !Holds(resource.Unavailable, tick) && (Holds(resource.Available, tick) || IsInShift(shop, resource.Holidays, resource.Shifts, tick));

    private static bool Holds(IEnumerable<Period> periods, long tick) => periods.Any(period => period.Start <= tick && tick < period.End);

    private static bool IsInShift(Shop shop, IEnumerable<DateOnly> holidays, IReadOnlyCollection<Shift> shifts, long tick)
    {
        if (shop.Clock?.ToDateTime(tick) is not { } time)
            return true;
        return !holidays.Contains(DateOnly.FromDateTime(time)) && (shifts.Count == 0 || shifts.Any(shift => Covers(shift, time)));
    }

    private static bool Covers(Shift shift, DateTime time) => new[] { time.Date, time.Date.AddDays(-1) }.Any(day =>
        day.DayOfWeek == shift.Day && time >= day + shift.From.ToTimeSpan() && time < day.AddDays(shift.To > shift.From ? 0 : 1) + shift.To.ToTimeSpan());

    private static IEnumerable<Resource[]> Crews(MachineOption option) => option.Needs.Aggregate(
        (IEnumerable<Resource[]>)[[]], (crews, need) => crews.SelectMany(crew => need.Except(crew), (crew, resource) => crew.Append(resource).ToArray()));

    private static bool AreMates(Operation earlier, Operation later) =>
        later.Group is not null && later.Job.Operations[earlier.Step..later.Step].All(step => step.Group == later.Group);

    private static bool AreInOneOrder(List<(Job First, Job Second)> arcs) =>
        arcs.Count == 0 || (arcs.RemoveAll(arcs.Where(arc => !arcs.Exists(other => other.Second == arc.First)).ToHashSet().Contains) > 0 && AreInOneOrder(arcs));

    // Placing in order of start reaches every schedule, and few of them twice.
    private void Extend(long latestStart)
    {
        if (_placed.Count == _shop.Operations.Length)
            Record();
        foreach (var option in _shop.Operations.Where(IsOpen).SelectMany(operation => operation.Options).ToList())
        {
            foreach (var crew in Crews(option).DistinctBy(crew => string.Concat(crew.Select(resource => resource.Name).Order())))
            {
                if (EarliestStart(option, crew) is not { } start || start < latestStart)
                    continue;
                Place(option, crew, start, After(option.Machine, crew, start, option.Duration));
                Extend(start);
                _byOperation[option.Operation.Index] = null;
                _placed.RemoveAt(_placed.Count - 1);
            }
        }
    }

    private bool IsOpen(Operation operation) => _byOperation[operation.Index] is null
        && operation.Job.Operations[..operation.Step].Where(earlier => !AreMates(earlier, operation)).Concat(operation.After).All(each => _byOperation[each.Index] is not null);

    private bool FollowsStatedFamily(Work? before, Machine machine) =>
        machine.SetUpFor is not null && (before is null || (before.Option.Operation.StartedAt is not null && before.End <= _shop.Now));

    private SetupRow Setup(Work? before, MachineOption option)
    {
        string? from = FollowsStatedFamily(before, option.Machine) ? option.Machine.SetUpFor : before?.Option.Operation.Family;
        if (!TakesTurn(option) || from is null || option.Operation.Family is not { } to)
            return default;
        (string?, string?)[] ways = from == to ? [(from, to)] : [(from, to), (null, to), (from, null), (null, null)];
        return ways.SelectMany(way => option.Machine.SetupRows.Where(row => (row.From, row.To) == way)).FirstOrDefault();
    }

    private long SetupTime(Work? before, MachineOption option) => Setup(before, option).Duration + option.Setup;

    private long Changes()
    {
        var old = _shop.PreviousPlan.Where(work => _shop.FindJob(work.Job)?.Operations[work.Step].StartedAt is null && _shop.FindJob(work.Job) is not null).ToList();
        Operation Of(Placement work) => _shop.FindJob(work.Job)!.Operations[work.Step];
        Operation? OldBefore(Placement work) =>
            old.Where(other => other.Machine == work.Machine && other.End > other.Start && other.Start < work.Start).OrderBy(other => other.Start).Select(Of).LastOrDefault();
        Operation? NewBefore(Work? work) => work is null || old.Exists(each => Of(each) == work.Option.Operation) ? work?.Option.Operation : NewBefore(work.Before);
        return old.Count(work => _byOperation[Of(work).Index] is var now
            && (now!.Option.Machine.Name != work.Machine || (TakesTurn(now.Option) && NewBefore(now.Before) != (work.End > work.Start ? OldBefore(work) : null))));
    }

    private static bool TakesTurn(MachineOption option) => option.Duration > 0 && !option.Machine.IsUnlimited;

    private Work? LastOn(Machine machine) => _placed.FindLast(work => work.Option.Machine == machine && TakesTurn(work.Option));

    /// <summary>When placed work lets an operation of its job start.</summary>
    private long Lets(Work work, Operation later)
    {
        var (step, machine) = (work.Option.Operation, work.Option.Machine);
        if (step.OverlapAfter is not { } lead || step.Next is not { } next)
            return work.End + step.WaitAfter;
        if (next != later)
            return _byOperation[next.Index]!.End >= work.End + step.WaitAfter ? long.MinValue : work.End + step.WaitAfter;
        if (step.Remaining is null)
            return Math.Min(work.End, After(machine, work.Crew, work.Start, lead)) + step.WaitAfter;

        // Running work is known only by what is left of it, so its first pieces are counted back from its end.
        long handover = work.End;
        bool Matters() => handover + step.WaitAfter > _shop.Now;
        for (long left = work.Option.Duration - lead; Matters() && (left > 0 || (lead > 0 && !AllWork(machine, work.Crew, handover - 1)));)
            left -= AllWork(machine, work.Crew, --handover) ? 1 : 0;
        return handover + step.WaitAfter;
    }

    /// <summary>Null if the crew never gets the work done, which three weeks past the last closure or overtime show.</summary>
    private long? EarliestStart(MachineOption option, Resource[] crew)
    {
        var (operation, machine) = (option.Operation, option.Machine);
        long lastPieces = operation.Previous is { OverlapAfter: not null } first ? _byOperation[first.Index]!.End + first.WaitAfter : long.MinValue;
        long start = _placed.Where(work => work.Option.Operation.Job == operation.Job).Select(work => Lets(work, operation))
            .Concat(operation.After.Select(awaited => _byOperation[awaited.Index]!.End + awaited.WaitAfter))
            .Concat(_placed.Where(work => work.Crew.Intersect(crew).Any()).Select(work => work.End))
            .Append(Math.Max(_shop.Now, operation.Job.Release))
            .Append(operation.NotBefore ?? long.MinValue)
            .Max();
        if (option.Duration == 0)
            return Math.Max(start, lastPieces);
        if (machine.Frozen.FirstOrDefault(frozen => _byOperation[frozen.Index] is null) is { } due && due != operation)
            return null;
        if (TakesTurn(option) && LastOn(machine) is var before)
        {
            long free = before is null || FollowsStatedFamily(before, machine) ? _shop.Now : before.End;
            start = Math.Max(start, After(machine, [], free, SetupTime(before, option)));
        }
        long leastEnd = lastPieces == long.MinValue ? lastPieces : After(machine, crew, lastPieces, option.LastBatch);
        for (long last = GivenUpAt(Math.Max(start, lastPieces)); start < last; start++)
        {
            if (AllWork(machine, crew, start) && After(machine, crew, start, option.Duration) is var end and < Never && end >= leastEnd
                && (operation.Pausable || end == start + option.Duration))
                return start;
        }
        return null;
    }

    private long GivenUpAt(long time) => Math.Max(time, _lastOneOff) + 3 * _week;

    private bool AllWork(Machine machine, Resource[] crew, long tick) =>
        Works(machine, null, tick) && crew.All(resource => Works(null, resource, tick));

    private bool Works(Machine? machine, Resource? resource, long tick) => _works.TryGetValue((machine, resource, tick), out bool works)
        ? works
        : _works[(machine, resource, tick)] = machine is null ? IsWorking(_shop, resource!, tick) : IsWorking(_shop, machine, tick);

    private long After(Machine machine, Resource[] crew, long time, long amount)
    {
        for (long last = GivenUpAt(time); amount > 0; time++)
        {
            if (time == last)
                return Never;
            if (AllWork(machine, crew, time))
                (amount, last) = (amount - 1, GivenUpAt(time));
        }
        return time;
    }

    private void Place(MachineOption option, Resource[] crew, long start, long end)
    {
        var before = TakesTurn(option) ? LastOn(option.Machine) : null;
        _placed.Add(_byOperation[option.Operation.Index] = new Work(option, crew, before, start, end));
    }

    private bool BreaksLimit(Work work) => work.Option.Operation is var step
        && (work.End > step.Job.Deadline || (step.StartedAt is null && (work.End > step.NotAfter || Setup(work.Before, work.Option).IsForbidden)));

    private void Record()
    {
        if (_placed.Exists(BreaksLimit))
            return;
        if (_shop.SameOrder && !AreInOneOrder([.. _placed.Where(work => work.Before is not null).Select(work => (work.Before!.Option.Operation.Job, work.Option.Operation.Job))]))
            return;
        long[] point = Array.ConvertAll(_objectives, objective => Value(objective.Name));
        if (_front.Exists(member => member.Zip(point).All(pair => pair.First <= pair.Second)))
            return;
        _front.RemoveAll(member => point.Zip(member).All(pair => pair.First <= pair.Second));
        _front.Add(point);
    }

    private long Value(string objective)
    {
        long End(Job job) => job.Operations.Max(step => _byOperation[step.Index]!.End);
        var late = _shop.Jobs.Where(job => job.Due is not null).Select(job => (By: End(job) - job.Due!.Value, job.Weight));
        return objective switch
        {
            "makespan" => _shop.Jobs.Max(End),
            "max-lateness" => late.Max(job => job.By),
            "max-tardiness" => Math.Max(0, late.Max(job => job.By)),
            "total-tardiness" => late.Sum(job => Math.Max(0, job.By)),
            "total-weighted-tardiness" => late.Sum(job => job.Weight * Math.Max(0, job.By)),
            "tardy-jobs" => late.Count(job => job.By > 0),
            "total-flow-time" => _shop.Jobs.Sum(job => End(job) - job.Release),
            "total-setup-time" => _placed.Where(work => work.Option.Operation.StartedAt is null).Sum(work => SetupTime(work.Before, work.Option)),
            "total-workload" => _placed.Sum(work => work.Option.Duration),
            "max-workload" => _placed.GroupBy(work => work.Option.Machine).Max(list => list.Sum(work => work.Option.Duration)),
            "total-cost" => _placed.Sum(work => work.Option.Cost),
            "changed-operations" => Changes(),
            _ => throw new ArgumentException($"The enumeration does not know {objective}.", nameof(objective)),
        };
    }

    private sealed record Work(MachineOption Option, Resource[] Crew, Work? Before, long Start, long End);
}
