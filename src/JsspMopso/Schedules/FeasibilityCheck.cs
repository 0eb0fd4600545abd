namespace JsspMopso;

/// <summary>Holds placements against every rule of a shop.</summary>
/// <remarks>It uses neither <see cref="Timing"/> nor <see cref="WorkCalendar"/>, so that a fault in them cannot hide itself.</remarks>
internal sealed class FeasibilityCheck
{
    private readonly Shop _shop;
    private readonly MachineOption?[] _options;
    private readonly long[] _starts;
    private readonly long[] _ends;

    public FeasibilityCheck(Shop shop, IEnumerable<Placement> placements)
    {
        ArgumentNullException.ThrowIfNull(shop);
        ArgumentNullException.ThrowIfNull(placements);
        _shop = shop;
        _options = new MachineOption?[shop.Operations.Length];
        _starts = new long[shop.Operations.Length];
        _ends = new long[shop.Operations.Length];

        Match(placements);
        foreach (var option in _options.OfType<MachineOption>())
        {
            CheckStart(option.Operation);
            CheckWork(option);
        }
        foreach (var machine in shop.Machines)
            CheckSequence(machine);
    }

    public List<Violation> Violations { get; } = [];

    public Schedule ToSchedule() => new(_shop, [.. _options.Select(option => option!.Index)], _ends);

    private void Match(IEnumerable<Placement> placements)
    {
        var listed = new bool[_options.Length];
        foreach (var (jobName, step, machine, start, end) in placements)
        {
            if (_shop.FindJob(jobName) is not { } job || step < 0 || step >= job.Operations.Length)
            {
                Violations.Add(new Violation(jobName, step, "is not in the shop"));
                continue;
            }

            var operation = job.Operations[step];
            if (listed[operation.Index])
                Report(operation, "is listed twice");
            else if (operation.OptionOn(machine) is not { } option)
                Report(operation, $"cannot run on '{machine}'");
            else if (start < -TimeRange.MaxTime || end > TimeRange.MaxTime || end < start)
                Report(operation, $"cannot run from {start} to {end}");
            else
                (_options[operation.Index], _starts[operation.Index], _ends[operation.Index]) = (option, start, end);
            listed[operation.Index] = true;
        }
        foreach (var operation in _shop.Operations.Where(operation => !listed[operation.Index]))
            Report(operation, "is missing");
    }

    private void CheckStart(Operation operation)
    {
        long start = _starts[operation.Index];
        if (operation.Previous is not { } previous)
        {
            if (start < operation.Job.Release)
                Report(operation, $"starts at {start}, before the job's release at {operation.Job.Release}");
        }
        else if (_options[previous.Index] is not null && start < _ends[previous.Index] + previous.WaitAfter)
        {
            Report(operation, $"starts at {start}, before the previous step lets it at {_ends[previous.Index] + previous.WaitAfter}");
        }

        if (operation.StartedAt is { } pinned && start != pinned)
            Report(operation, $"started at {pinned} and may not move to {start}");
        if (operation.StartedAt is null && start < _shop.Now)
            Report(operation, $"starts at {start}, before the time now, {_shop.Now}");
    }

    private void CheckWork(MachineOption option)
    {
        var (operation, machine) = (option.Operation, option.Machine);
        long start = _starts[operation.Index], end = _ends[operation.Index];
        long worked = option.Duration == 0 ? end - start : WorkingTime(machine, start, end);
        if (worked != option.Duration)
            Report(operation, $"gets {worked} of working time on '{machine}' from {start} to {end}, but needs {option.Duration}");
        else if (worked == end - start)
            return;
        else if (!operation.Pausable)
            Report(operation, $"pauses on '{machine}', but may not");
        else if (WorkingTime(machine, start, start + 1) == 0 || WorkingTime(machine, end - 1, end) == 0)
            Report(operation, $"starts or ends while '{machine}' is not working");
    }

    private void CheckSequence(Machine machine)
    {
        var queue = machine.Options
            .Where(option => option.Duration > 0 && _options[option.Operation.Index] == option)
            .Select(option => option.Operation)
            .OrderBy(operation => _starts[operation.Index]);
        Operation? before = null;
        foreach (var after in queue)
        {
            if (before is not null)
                CheckGap(machine, before, after);
            if (before is null || _ends[after.Index] > _ends[before.Index])
                before = after;
        }
    }

    private void CheckGap(Machine machine, Operation before, Operation after)
    {
        long free = _ends[before.Index], start = _starts[after.Index], setup = machine.SetupTime(before, after);
        if (start < free)
            Report(after, $"overlaps {before} on '{machine}'");
        else if (setup > 0 && WorkingTime(machine, free, start) < setup)
            Report(after, $"leaves no room on '{machine}' for the setup of {setup} after {before}");
    }

    private static long WorkingTime(Machine machine, long start, long end)
    {
        long working = ShiftTime(machine.Week, start, end);
        int found = machine.Closures.AsSpan().BinarySearch(new StartsAt(start));
        foreach (var closure in machine.Closures.AsSpan(found >= 0 ? found : Math.Max(0, ~found - 1)))
        {
            if (closure.Start >= end)
                break;
            if (closure.End > start)
                working -= ShiftTime(machine.Week, Math.Max(closure.Start, start), Math.Min(closure.End, end));
        }
        return working;
    }

    private static long ShiftTime(WorkWeek? week, long start, long end)
    {
        if (week is null)
            return end - start;

        // Whole weeks hold each shift once. What is left is shorter than a week, so it meets at most two copies of each.
        long from = (start % week.Length + week.Length) % week.Length, to = from + (end - start) % week.Length;
        long time = (end - start) / week.Length * week.WorkingTime;
        foreach (var shift in week.Working)
            time += Overlap(shift, from, to) + Overlap(shift, from - week.Length, to - week.Length);
        return time;
    }

    private static long Overlap(Period period, long start, long end) => Math.Max(0, Math.Min(period.End, end) - Math.Max(period.Start, start));

    private void Report(Operation operation, string fault) => Violations.Add(new Violation(operation.Job.Name, operation.Step, fault));

    private readonly struct StartsAt(long time) : IComparable<Period>
    {
        public int CompareTo(Period other) => time.CompareTo(other.Start);
    }
}
