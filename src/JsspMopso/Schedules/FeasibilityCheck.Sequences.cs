namespace JsspMopso;

// The rules that concern the order on a machine or a resource.
internal sealed partial class FeasibilityCheck
{
    private void CheckSequence(IEnumerable<MachineOption> work, Machine? machine, Resource? resource)
    {
        Operation? before = null;
        foreach (var after in InOrder(work))
        {
            bool isFirstOpen = after.StartedAt is null && before is null or { StartedAt: not null };
            if (isFirstOpen && machine?.SetUpFor is not null && (before is null || _ends[before.Index] <= _shop.Now))
                CheckFirstSetup(machine, after);
            else if (before is not null && !(after.StartedAt is not null && (before.IsReported || after.IsReported)))
                CheckGap(machine, resource, before, after);
            if (before is null || _ends[after.Index] >= _ends[before.Index])
                before = after;
        }
    }

    private void CheckGap(Machine? machine, Resource? resource, Operation before, Operation after)
    {
        long free = _ends[before.Index], start = _starts[after.Index], setup = machine?.SetupTime(before, after) ?? 0;
        if (start < free)
            Report(ViolationKind.Overlap, after, $"overlaps {before} on '{machine?.Name ?? resource!.Name}'", before, machine, resource);
        else if (setup > 0 && HoursOf(machine!, []).WorkingTime(free, start) < setup)
            Report(ViolationKind.Setup, after, $"leaves no room on '{machine}' for the setup of {setup} after {before}", before, machine);
        if (machine is not null)
            CheckAllowed(machine, before.Family, before, after);
    }

    private void CheckAllowed(Machine machine, string? family, Operation? before, Operation after)
    {
        if (after.StartedAt is not null || !machine.Forbids(family, after.Family))
            return;
        string fault = $"changes '{machine}' from '{family}' to '{after.Family}', which is forbidden";
        Report(ViolationKind.ForbiddenChangeover, after, fault, before, machine, miss: 1);
    }

    private void CheckFirstSetup(Machine machine, Operation first)
    {
        long setup = machine.SetupBetween(machine.SetUpFor, first.Family);
        if (setup > 0 && HoursOf(machine, []).WorkingTime(_shop.Now, Math.Max(_shop.Now, _starts[first.Index])) < setup)
        {
            string fault = $"leaves no room on '{machine}' for the setup of {setup} from '{machine.SetUpFor}', which cannot begin before now";
            Report(ViolationKind.Setup, first, fault, machine: machine);
        }
        CheckAllowed(machine, machine.SetUpFor, before: null, first);
    }

    private void CheckFrozen(Machine machine)
    {
        var open = InOrder(machine.Options).Where(operation => operation.StartedAt is null);
        if (open.Zip(machine.Frozen).FirstOrDefault(pair => pair.First != pair.Second) is ({ } early, { } frozen))
            Report(ViolationKind.Frozen, early, $"runs on '{machine}' before {frozen}, which is frozen ahead of it", frozen, machine);
    }

    /// <summary>Strikes out the jobs that follow no other until none is left, or a circle is.</summary>
    private void CheckOneOrder()
    {
        var orders = _shop.Machines.Where(machine => !machine.IsUnlimited).Select(machine => InOrder(machine.Options).ToList());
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

    private IEnumerable<Operation> InOrder(IEnumerable<MachineOption> work) => work
        .Where(option => option.Duration > 0 && _options[option.Operation.Index] == option)
        .Select(option => option.Operation)
        .OrderBy(operation => operation.StartedAt is null ? (true, _starts[operation.Index]) : (false, _ends[operation.Index]));
}
