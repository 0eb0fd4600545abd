using Google.OrTools.Sat;

namespace JsspMopso.OrTools;

/// <summary>One machine's constraints.</summary>
/// <remarks>
/// They are stated in the machine's working time, in which breaks do not exist: every operation has a fixed length, and
/// a setup is a plain gap. Literals tie that time to the shop's.
/// </remarks>
internal sealed class MachineModel
{
    private const int MaxPeriodLiterals = 5_000_000;

    private readonly CpModel _model;
    private readonly Machine _machine;
    private readonly Func<bool> _shouldStop;
    private readonly List<Work> _work = [];

    // Null for a machine that never stops.
    private readonly List<(Period Period, long IdleBefore)>? _periods;

    public MachineModel(CpModel model, Machine machine, Period span, Func<bool> shouldStop)
    {
        (_model, _machine, _shouldStop) = (model, machine, shouldStop);
        if (machine.Options.IsEmpty || (machine.Unavailable.IsEmpty && machine.Shifts.IsEmpty && machine.Holidays.IsEmpty))
            return;

        _periods = [];
        long workedUntil = span.Start;
        foreach (var period in machine.WorkingPeriods(span))
        {
            if ((long)_periods.Count * machine.Options.Length > MaxPeriodLiterals)
                throw new InvalidInputException($"The exact solver cannot model the calendar of machine '{machine}': it has over {_periods.Count} working periods within the shop's horizon.");
            _periods.Add((period, period.Start - workedUntil));
            workedUntil += period.Length;
        }
    }

    public void Add(MachineOption option, ILiteral chosen, IntVar start, IntVar end, Period window)
    {
        if (_periods is null || option.Duration == 0 || !option.Operation.Pausable)
            _model.Add(end == start + option.Duration).OnlyEnforceIf(chosen);
        if (option.Duration == 0)
            return;

        var workStart = start;
        if (_periods is not null)
        {
            workStart = _model.NewIntVar(window.Start - (_periods is [.., var last] ? last.IdleBefore : 0), window.End, "");
            TieTick(start, workStart, chosen, window);
            TieTick(end - 1, workStart + (option.Duration - 1), chosen, window);
        }
        _work.Add(new Work(option, chosen, workStart));
    }

    public void Close()
    {
        _model.AddNoOverlap(_work.Select(work => _model.NewOptionalFixedSizeIntervalVar(work.Start, work.Option.Duration, work.Chosen, "")).ToList());
        if (_work.Count > 1 && _machine.Setups.Any(setup => setup.Duration > 0))
            AddSetups();
    }

    /// <summary>Makes a tick of the shop's time lie in a working period, and be the given tick of working time.</summary>
    private void TieTick(LinearExpr tick, LinearExpr workTick, ILiteral chosen, Period window)
    {
        List<ILiteral> cases = [chosen.Not()];
        foreach (var (period, idleBefore) in _periods!.Where(each => each.Period.End > window.Start && each.Period.Start < window.End))
        {
            var inPeriod = _model.NewBoolVar("");
            _model.AddLinearConstraint(tick, period.Start, period.End - 1).OnlyEnforceIf(inPeriod);
            _model.Add(tick == workTick + idleBefore).OnlyEnforceIf(inPeriod);
            cases.Add(inPeriod);
        }
        _model.AddExactlyOne(cases);
    }

    /// <summary>A circuit says which operation directly follows which, since a setup applies only between neighbours.</summary>
    private void AddSetups()
    {
        const int Idle = 0;
        var circuit = _model.AddCircuit();
        circuit.AddArc(Idle, Idle, _model.NewBoolVar(""));
        foreach (var (from, before) in _work.Index().TakeWhile(_ => !_shouldStop()))
        {
            circuit.AddArc(Idle, from + 1, _model.NewBoolVar(""));
            circuit.AddArc(from + 1, Idle, _model.NewBoolVar(""));
            circuit.AddArc(from + 1, from + 1, before.Chosen.Not());
            foreach (var (to, after) in _work.Index().Where(other => other.Index != from))
            {
                var follows = _model.NewBoolVar("");
                long gap = before.Option.Duration + _machine.SetupTime(before.Option.Operation, after.Option.Operation);
                circuit.AddArc(from + 1, to + 1, follows);
                _model.Add(after.Start >= before.Start + gap).OnlyEnforceIf(follows);
            }
        }
    }

    private sealed record Work(MachineOption Option, ILiteral Chosen, IntVar Start);
}
