using Google.OrTools.Sat;

namespace JsspMopso.OrTools;

/// <summary>Some periods of work within a span, and the literals that tie a tick of the shop's time to the working time of those periods.</summary>
internal sealed class WorkingTime
{
    private const int MaxPeriodLiterals = 5_000_000;

    private readonly List<(Period Period, long IdleBefore)> _periods = [];
    private readonly long _start;

    /// <param name="periods">In order.</param>
    /// <param name="span">The span.</param>
    /// <param name="uses">How many options will be tied to it.</param>
    /// <param name="owner">How an error names it.</param>
    public WorkingTime(IEnumerable<Period> periods, Period span, int uses, string owner)
    {
        long workedUntil = _start = span.Start;
        foreach (var period in periods)
        {
            if ((long)_periods.Count * uses > MaxPeriodLiterals)
                throw new InvalidInputException($"The exact solver cannot model the calendar of {owner}: it has over {_periods.Count} working periods within the shop's horizon.");
            _periods.Add((period, period.Start - workedUntil));
            workedUntil += period.Length;
        }
    }

    /// <summary>A time within the span, in working time.</summary>
    public long At(long time) => _periods.FindLast(each => each.Period.Start <= time) is { Period.Length: > 0 } found
        ? Math.Min(time, found.Period.End) - found.IdleBefore
        : _start;

    /// <summary>A variable for the working time at which work starts. If chosen, the work starts, ends and gets its duration in these periods.</summary>
    public IntVar Hold(CpModel model, ILiteral chosen, Timing timing, long duration)
    {
        var start = StartOf(model, chosen, timing);
        Tie(model, timing.End - 1, start + (duration - 1), chosen, timing.Window);
        return start;
    }

    /// <summary>Variables for the working time at which work starts and ends, which may take more of it than its duration.</summary>
    public (IntVar Start, IntVar End) Span(CpModel model, ILiteral chosen, Timing timing)
    {
        var end = NewTime(model, timing.Window);
        Tie(model, timing.End - 1, end - 1, chosen, timing.Window);
        return (StartOf(model, chosen, timing), end);
    }

    private IntVar StartOf(CpModel model, ILiteral chosen, Timing timing)
    {
        var start = NewTime(model, timing.Window);
        Tie(model, timing.Start, start, chosen, timing.Window);
        return start;
    }

    private IntVar NewTime(CpModel model, Period window) => model.NewIntVar(window.Start - (_periods is [.., var last] ? last.IdleBefore : 0), window.End, "");

    /// <summary>Makes a tick of the shop's time lie in a working period, and be the given tick of working time.</summary>
    private void Tie(CpModel model, LinearExpr tick, LinearExpr workTick, ILiteral chosen, Period window)
    {
        List<ILiteral> cases = [chosen.Not()];
        foreach (var (period, idleBefore) in _periods.Where(each => each.Period.End > window.Start && each.Period.Start < window.End))
        {
            var inPeriod = model.NewBoolVar("");
            model.AddLinearConstraint(tick, period.Start, period.End - 1).OnlyEnforceIf(inPeriod);
            model.Add(tick == workTick + idleBefore).OnlyEnforceIf(inPeriod);
            cases.Add(inPeriod);
        }
        model.AddExactlyOne(cases);
    }
}

/// <summary>An operation's start and end in the shop's time, and the window that both lie in.</summary>
internal sealed record Timing(IntVar Start, IntVar End, Period Window)
{
    /// <summary>When enough is done for the next step to start, if that may overlap it.</summary>
    public IntVar? Handover { get; init; }

    /// <summary>When its last batch begins, if it may overlap the step before.</summary>
    public IntVar? LastBatch { get; init; }

    /// <summary>The working time up to the handover, if that lies strictly within the work.</summary>
    public static long? WorkBeforeHandover(MachineOption option) =>
        option.Operation.OverlapAfter is > 0 and var lead && lead < option.Duration ? lead : null;

    /// <summary>The first and the last part of an option's work, where an overlap gives them times of their own.</summary>
    public IEnumerable<(Timing Times, long Work)> Batches(MachineOption option)
    {
        if (WorkBeforeHandover(option) is { } lead)
            yield return (this with { End = Handover! }, lead);
        if (LastBatch is not null && option.LastBatch > 0)
            yield return (this with { Start = LastBatch }, option.LastBatch);
    }

    /// <summary>The elapsed time, pauses included, as an interval that is there if chosen; with a wait added at its end.</summary>
    public IntervalVar Interval(CpModel model, ILiteral chosen, long wait = 0) =>
        model.NewOptionalIntervalVar(Start, model.NewIntVar(0, Window.Length + wait, ""), End + wait, chosen, "");
}
