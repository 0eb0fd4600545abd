namespace JsspMopso.Testing;

/// <summary>The true front of a tiny shop, from every order and choice of machines.</summary>
/// <remarks>It times operations tick by tick from the shop's stated rules, sharing no timing code with the library.</remarks>
internal sealed class Enumeration
{
    private readonly Shop _shop;
    private readonly Placement?[] _placed;
    private readonly Operation?[] _lastOnMachine;
    private readonly Dictionary<string, Placement[]> _schedulesByCompletions = [];

    private Enumeration(Shop shop)
    {
        _shop = shop;
        _placed = new Placement?[shop.Operations.Length];
        _lastOnMachine = new Operation?[shop.Machines.Length];
        foreach (var started in shop.Operations.Where(operation => operation.StartedAt is not null).OrderBy(operation => operation.StartedAt))
            Place(started.Options[0], started.StartedAt!.Value);
        Extend(long.MinValue);
    }

    /// <summary>The front, for objectives that depend on completions alone.</summary>
    public static long[][] Front(Shop shop, params IObjective[] objectives)
    {
        var points = new Enumeration(shop)._schedulesByCompletions.Values
            .Select(placements => new Solution(Schedule.From(shop, placements), objectives).Values.ToArray())
            .Order(Comparer<long[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b)));
        var front = new List<long[]>();
        foreach (long[] point in points.Where(point => !front.Exists(member => member.Zip(point).All(pair => pair.First <= pair.Second))))
            front.Add(point);
        return [.. front];
    }

    public static bool IsWorking(Shop shop, Machine machine, long tick)
    {
        if (machine.Unavailable.Any(period => period.Start <= tick && tick < period.End))
            return false;
        if (shop.Clock?.ToDateTime(tick) is not { } time)
            return true;
        return !machine.Holidays.Contains(DateOnly.FromDateTime(time)) && (machine.Shifts.IsEmpty || machine.Shifts.Any(shift => Covers(shift, time)));
    }

    private static bool Covers(Shift shift, DateTime time) => new[] { time.Date, time.Date.AddDays(-1) }.Any(day =>
        day.DayOfWeek == shift.Day && time >= day + shift.From.ToTimeSpan() && time < day.AddDays(shift.To > shift.From ? 0 : 1) + shift.To.ToTimeSpan());

    // Placing in order of start reaches every schedule, and few of them twice.
    private void Extend(long latestStart)
    {
        var open = _shop.Jobs.SelectMany(job => job.Operations.Where(operation => _placed[operation.Index] is null).Take(1)).ToList();
        if (open.Count == 0)
            _schedulesByCompletions[string.Join(' ', _shop.Jobs.Select(job => End(job.Operations[^1])))] = [.. _placed.Select(placement => placement!.Value)];

        foreach (var option in open.SelectMany(operation => operation.Options))
        {
            long start = EarliestStart(option);
            if (start < latestStart)
                continue;
            var before = _lastOnMachine[option.Machine.Index];
            Place(option, start);
            Extend(start);
            (_placed[option.Operation.Index], _lastOnMachine[option.Machine.Index]) = (null, before);
        }
    }

    private long End(Operation operation) => _placed[operation.Index]!.Value.End;

    private long EarliestStart(MachineOption option)
    {
        var (operation, machine) = (option.Operation, option.Machine);
        long start = Math.Max(_shop.Now, operation.Previous is { } previous ? End(previous) + previous.WaitAfter : operation.Job.Release);
        if (option.Duration == 0)
            return start;
        if (_lastOnMachine[machine.Index] is { } before)
            start = Math.Max(start, Work(machine, End(before), machine.Setups.FirstOrDefault(setup => setup.From == before.Family && setup.To == operation.Family).Duration));
        while (!IsWorking(_shop, machine, start) || (!operation.Pausable && Work(machine, start, option.Duration) != start + option.Duration))
            start++;
        return start;
    }

    private long Work(Machine machine, long time, long amount)
    {
        for (; amount > 0; time++)
            amount -= IsWorking(_shop, machine, time) ? 1 : 0;
        return time;
    }

    private void Place(MachineOption option, long start)
    {
        var operation = option.Operation;
        _placed[operation.Index] = new Placement(operation.Job.Name, operation.Step, option.Machine.Name, start, Work(option.Machine, start, option.Duration));
        if (option.Duration > 0)
            _lastOnMachine[option.Machine.Index] = operation;
    }
}
