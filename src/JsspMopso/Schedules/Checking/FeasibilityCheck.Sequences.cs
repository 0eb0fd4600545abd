namespace JsspMopso;

// The rules that concern the order on a machine or a resource.
internal sealed partial class FeasibilityCheck
{
    private List<Operation>[] _machineLists = [];
    private List<Operation>[] _resourceLists = [];

    /// <summary>Started work goes by its ends, and then open work by its starts. Equals keep the shop's order.</summary>
    private void ListWork()
    {
        const long OpenOffset = 4 * TimeRange.MaxTime;
        int[] order = [.. Enumerable.Range(0, _options.Length)];
        long[] keys =
            Array.ConvertAll(order, step => _shop.Operations[step].StartedAt is null ? _starts[step] + OpenOffset : _ends[step]);
        Lists.Sort(order, keys, step => step);
        _machineLists = [.. _shop.Machines.Select(_ => new List<Operation>())];
        _resourceLists = [.. _shop.Resources.Select(_ => new List<Operation>())];
        foreach (int step in order)
        {
            if (_options[step] is not { Duration: > 0 } option)
                continue;
            _machineLists[option.MachineIndex].Add(option.Operation);
            foreach (int resource in CrewOf(option))
                _resourceLists[resource].Add(option.Operation);
        }
    }

    private void CheckSequence(List<Operation> work, Machine? machine, Resource? resource)
    {
        Operation? before = null;
        foreach (var after in work)
        {
            if (before is not null && SharesLoad(before, after))
                continue;
            bool isFirstOpen = after.StartedAt is null && before is null or { StartedAt: not null };
            if (isFirstOpen && machine is not null && (before is null || (machine.SetUpFor is not null && _ends[before.Index] <= _shop.Now)))
                CheckSetup(machine, machine.SetUpFor, _shop.Now, before, after);
            else if (before is not null && !(after.StartedAt is not null && (before.IsReported || after.IsReported)))
                CheckGap(machine, resource, before, after);
            if (before is null || _ends[after.Index] >= _ends[before.Index])
                before = after;
        }
    }

    private void CheckGap(Machine? machine, Resource? resource, Operation before, Operation after)
    {
        if (_starts[after.Index] < _ends[before.Index])
            Report(ViolationKind.Overlap, after, $"overlaps {before} on '{machine?.Name ?? resource!.Name}'", before, machine, resource);
        else if (machine is not null)
            CheckSetup(machine, before.Family, FreeAfter(before, after), before, after);
    }

    /// <summary>For open work, a job that blocked the machine and has moved on has left it only then.</summary>
    private long FreeAfter(Operation before, Operation after) => before.StartedAt is null || after.StartedAt is not null
        ? _ends[before.Index]
        : Math.Max(_ends[before.Index], LoadOf(before).Max(step => step.Blocks ? step.Next?.StartedAt : null) ?? long.MinValue);

    /// <param name="machine">The machine.</param>
    /// <param name="family">What it is set up for.</param>
    /// <param name="free">Since when.</param>
    /// <param name="before">Its last work, if any.</param>
    /// <param name="after">Its next.</param>
    private void CheckSetup(Machine machine, string? family, long free, Operation? before, Operation after)
    {
        long start = _starts[after.Index], setup = machine.SetupBetween(family, after.Family) + _options[after.Index]!.Setup;
        long RoomFrom(long time) => time > start ? start - time : HoursOf(machine, []).WorkingTime(time, start);
        long? setterStart = null;
        if (setup > 0 && RoomFrom(free) < setup)
        {
            bool isFromNow = before is null || free != FreeAfter(before, after);
            string cause = isFromNow ? $"{(family is null ? "" : $" from '{family}'")}, which cannot begin before now" : $" after {before}";
            Report(ViolationKind.Setup, after, $"leaves no room on '{machine}' for the setup of {setup}{cause}", isFromNow ? null : before, machine);
        }
        else if (setup > 0 && machine.NeedsSetters && after.StartedAt is null)
        {
            setterStart = CheckSetter(machine, after, Math.Max(free, _shop.Now), setup);
        }

        bool mayBeBlocked = _shop.HasWaitLimits && before is not null && (before.Blocks || machine.Capacity is not null);
        if (mayBeBlocked && after.StartedAt is null && LastToLeave(before!, after) is var (blocker, left)
            && (left - setterStart ?? setup - RoomFrom(left)) is > 0 and var miss)
            Report(ViolationKind.Blocking, after, $"needs '{machine}' {Wording.Length(miss)} before {blocker} has left it", blocker, machine, miss: miss);
        if (after.StartedAt is null && machine.Forbids(family, after.Family))
            Report(ViolationKind.ForbiddenChangeover, after, $"changes '{machine}' from '{family}' to '{after.Family}', which is forbidden",
                before, machine, miss: 1);
    }

    /// <summary>Of a step or its load, the one that blocks the machine longest. A job does not block its own next step, if that runs alone.</summary>
    private (Operation Step, long Left)? LastToLeave(Operation before, Operation after) => LoadOf(before)
        .Where(step => step.AwaitsNext && _options[step.Index + 1] is not null && !(step.Next == after && LoadOf(after).Count() == 1))
        .Select(step => ((Operation, long Left)?)(step, _starts[step.Index + 1]))
        .Where(each => each!.Value.Left > _ends[before.Index])
        .MaxBy(each => each!.Value.Left);

    private void CheckFrozen(Machine machine)
    {
        var open = _machineLists[machine.Index].Where(operation => operation.StartedAt is null);
        if (open.Zip(machine.Frozen).FirstOrDefault(pair => pair.First != pair.Second) is ({ } early, { } frozen))
            Report(ViolationKind.Frozen, early, $"runs on '{machine}' before {frozen}, which is frozen ahead of it", frozen, machine);
    }

    /// <summary>Strikes out the jobs that follow no other until none is left, or a circle is.</summary>
    private void CheckOneOrder()
    {
        var orders = _shop.Machines.Where(machine => !machine.IsUnlimited).Select(machine => _machineLists[machine.Index]);
        var arcs = orders.SelectMany(order => order.Zip(order.Skip(1))).ToList();
        var (behind, waits) = (arcs.ToLookup(arc => arc.First.Job, arc => arc.Second.Job), arcs.CountBy(arc => arc.Second.Job).ToDictionary());
        for (var free = new Stack<Job>(_shop.Jobs.Where(job => !waits.ContainsKey(job))); free.TryPop(out var job);)
        {
            foreach (var next in behind[job].Where(next => --waits[next] == 0))
                free.Push(next);
        }

        var ahead = arcs.Where(arc => waits.GetValueOrDefault(arc.First.Job) > 0).DistinctBy(arc => arc.Second.Job).ToDictionary(arc => arc.Second.Job);
        if (ahead.Count == 0)
            return;
        var (onCircle, seen) = (ahead.Values.First(), new HashSet<Job>());
        while (seen.Add(onCircle.Second.Job))
            onCircle = ahead[onCircle.First.Job];
        var shared = _options[onCircle.Second.Index]!.Machine;
        string fault = $"follows {onCircle.First} on '{shared}', so the jobs do not pass every machine in one order";
        Report(ViolationKind.JobOrder, onCircle.Second, fault, onCircle.First, shared);
    }
}
