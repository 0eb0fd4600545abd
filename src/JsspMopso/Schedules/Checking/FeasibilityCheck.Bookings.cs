namespace JsspMopso;

// The rules of ovens and of setters.
internal sealed partial class FeasibilityCheck
{
    private readonly (Resource? Setter, Period Time)[] _statedSetups;

    private ILookup<(Machine, long End), Operation> Loads => field ??= _options.OfType<MachineOption>().Where(option => option.IsInOven)
        .ToLookup(option => (option.Machine, _ends[option.OperationIndex]), option => option.Operation);

    private IEnumerable<Operation> LoadOf(Operation step) =>
        _options[step.Index] is { IsInOven: true } option ? Loads[(option.Machine, _ends[step.Index])] : [step];

    private bool SharesLoad(Operation one, Operation other) => _options[one.Index]!.IsInOven && one.StartedAt is null == other.StartedAt is null
        && (_starts[one.Index], _ends[one.Index]) == (_starts[other.Index], _ends[other.Index]);

    private void CheckLoads()
    {
        var planned = Loads.SelectMany(load => load.Where(step => !step.IsReported).GroupBy(step => _starts[step.Index]));
        foreach (var load in planned.Select(load => load.ToList()))
        {
            var (first, oven) = (load[0], _options[load[0].Index]!.Machine);
            if (load.Find(step => step.Family != first.Family) is { } other)
                Report(ViolationKind.Load, other, $"shares a load on '{oven}' with {first}, which is of another family", first, oven);
            else if (load.Sum(step => (decimal)step.Size) is var size && size > oven.Capacity)
                Report(ViolationKind.Load, first, $"is in a load of {size} on '{oven}', which holds only {oven.Capacity}", machine: oven);
            long length = load.Max(step => _options[step.Index]!.Duration);
            load.ForEach(step => _bookings.LoadLengths[step.Index] = length);
        }
    }

    /// <returns>When the setup begins, or null if it is at fault.</returns>
    private long? CheckSetter(Machine machine, Operation step, long free, long setup)
    {
        // Any step of a load may name the setter.
        var (setter, (start, end)) = !_options[step.Index]!.IsInOven ? _statedSetups[step.Index]
            : LoadOf(step).Select(member => _statedSetups[member.Index]).FirstOrDefault(stated => stated.Setter is not null);
        setter = machine.Setters.Contains(setter!) ? setter : null;
        long? Fault(string fault)
        {
            Report(ViolationKind.Setter, step, fault, machine: machine, resource: setter);
            return null;
        }

        if (setter is null)
            return Fault($"needs one of [{string.Join(", ", machine.Setters)}] for its setup on '{machine}', with that setup's start and end");
        if (start < free || end > _starts[step.Index] || end < start)
            return Fault($"is set up from {At(start)} to {At(end)}, which is not between {At(free)} and its start");
        var (option, hours) = (_options[step.Index]!, HoursOf(machine, [setter.Index]));
        if (IsPastOvertime(option, end) && !hours.MeetWeekly)
            ReportMissedOvertime(option, $"for its setup by '{setter}'");
        else if (hours.WorkingTime(start, end) is var worked && worked != setup)
            return Fault($"gets {worked} of working time from '{setter}' for its setup, but needs {setup}");
        _bookings.Setups[step.Index] = new SetterBooking(setter.Index, option.Index, start, end, setup);
        return start;
    }

    /// <summary>A setter does one setup at a time, and none while running an operation.</summary>
    private void CheckSettersTurns()
    {
        var days = _shop.Machines.SelectMany(machine => machine.Setters).Distinct().ToDictionary(setter => setter, _ => new List<Use>());
        foreach (var booked in _bookings.Setups.Where(booked => booked.IsMade))
            days[_shop.Resources[booked.Setter]].Add(new(booked.Start, booked.End,
                _shop.Options[booked.Option].Operation, IsSetup: true));
        foreach (var (setter, day) in days.Where(day => day.Value.Count > 0))
        {
            day.AddRange(_resourceLists[setter.Index].Select(run => new Use(_starts[run.Index], _ends[run.Index], run, IsSetup: false)));
            Use[] turns = [.. day.OrderBy(use => use.Start)];
            var last = turns[0];
            foreach (var use in turns.Skip(1))
            {
                var (setup, other) = use.IsSetup ? (use, last) : (last, use);
                if (use.Start < last.End && setup.IsSetup)
                    Report(ViolationKind.Setter, setup.Step, $"is set up by '{setter}', who is then busy with {other.Step}",
                        other.Step, resource: setter);
                last = use.End > last.End ? use : last;
            }
        }
    }

    private sealed record Use(long Start, long End, Operation Step, bool IsSetup);
}
