using Google.OrTools.Sat;

namespace JsspMopso.OrTools;

/// <summary>One machine's constraints.</summary>
/// <remarks>
/// They are stated in the machine's working time, in which breaks do not exist: an operation has a fixed length unless
/// its crew pauses it, and a setup is a plain gap.
/// </remarks>
internal sealed class MachineModel(CpModel model, Machine machine, Period span, Func<bool> shouldStop)
{
    private readonly List<Work> _work = [];
    private readonly List<(ILiteral Follows, long Setup)> _setups = [];

    // Null for a machine that never stops.
    private readonly WorkingTime? _workingTime = machine.Options.IsEmpty || (machine.Unavailable.IsEmpty && machine.Shifts.IsEmpty && machine.Holidays.IsEmpty)
        ? null
        : new WorkingTime(machine.WorkingPeriods(span), span, machine.Options.Length, $"machine '{machine}'");

    private Func<Operation, Timing> _timingOf = null!;

    /// <summary>Its started work, in order.</summary>
    public required ScheduledOperation[] Started { get; init; }

    public required long Now { get; init; }

    /// <summary>Once closed: each setup that may come before an operation that has not started.</summary>
    public IReadOnlyList<(ILiteral Follows, long Setup)> Setups => _setups;

    /// <param name="option">The option.</param>
    /// <param name="chosen">Whether it is chosen.</param>
    /// <param name="timing">Its operation's times.</param>
    /// <param name="crewMayPause">Whether its length is set by the calendar that it shares with its resources.</param>
    public void Add(MachineOption option, ILiteral chosen, Timing timing, bool crewMayPause)
    {
        if ((_workingTime is null && !crewMayPause) || option.Duration == 0 || !option.Operation.Pausable)
            model.Add(timing.End == timing.Start + option.Duration).OnlyEnforceIf(chosen);
        foreach (var (times, work) in crewMayPause ? [] : timing.Batches(option))
            AddBatch(times, work, chosen);
        if (option.Duration == 0)
            return;

        if (!crewMayPause)
        {
            var start = _workingTime?.Hold(model, chosen, timing, option.Duration) ?? timing.Start;
            _work.Add(new Work(option, chosen, start, start + option.Duration, model.NewOptionalFixedSizeIntervalVar(start, option.Duration, chosen, "")));
            return;
        }
        var (from, to) = _workingTime?.Span(model, chosen, timing) ?? (timing.Start, timing.End);
        _work.Add(new Work(option, chosen, from, to, (timing with { Start = from, End = to }).Interval(model, chosen)));
    }

    /// <param name="ranks">With one order of jobs, each job's place in it; else null.</param>
    /// <param name="timingOf">Any operation's times.</param>
    public void Close(IntVar[]? ranks, Func<Operation, Timing> timingOf)
    {
        if (machine.IsUnlimited)
            return;
        model.AddNoOverlap(_work.ConvertAll(work => work.Interval));
        var (free, family) = machine.SetUpFor is { } stated && !Started.Any(work => work.End > Now) ? (Now, stated)
            : Started is [.., var last] ? (LeftAt(last), last.Operation.Family)
            : (Now, null);
        long ready = _workingTime?.At(free) ?? free;
        foreach (var work in _work)
            model.Add(work.Start >= ready).OnlyEnforceIf(work.Chosen);
        _timingOf = timingOf;
        if (_work.Count > 0 && (machine.HasSetups || machine.Options.Any(option => option.Operation.Blocks)))
            AddSetups(ready, family);
        KeepFrozen();
        if (ranks is not null)
            KeepOrder(ranks);
    }

    /// <summary>When started work left the machine, as far as that is past.</summary>
    private static long LeftAt(ScheduledOperation work) =>
        work.Operation is { Blocks: true, Next.StartedAt: { } movedOn } ? Math.Max(work.End, movedOn) : work.End;

    private void AddBatch(Timing times, long work, ILiteral chosen)
    {
        if (_workingTime is null)
            model.Add(times.End == times.Start + work).OnlyEnforceIf(chosen);
        else
            _workingTime.Hold(model, chosen, times, work);
    }

    /// <summary>A circuit says which operation directly follows which, since a setup applies only between neighbours.</summary>
    private void AddSetups(long ready, string? family)
    {
        const int Idle = 0;
        var circuit = model.AddCircuit();
        circuit.AddArc(Idle, Idle, model.NewBoolVar(""));
        foreach (var (from, before) in _work.Index().TakeWhile(_ => !shouldStop()))
        {
            var isFirst = model.NewBoolVar("");
            long first = machine.SetupBetween(family, before.Option.Operation.Family) + before.Option.Setup;
            circuit.AddArc(Idle, from + 1, isFirst);
            if (machine.Forbids(family, before.Option.Operation.Family))
                model.Add(isFirst == 0);
            model.Add(before.Start >= ready + first).OnlyEnforceIf(isFirst);
            _setups.Add((isFirst, first));
            if (Started is [.., var last])
                WaitUntilLeft(last.Operation, before, first, isFirst);
            circuit.AddArc(from + 1, Idle, model.NewBoolVar(""));
            circuit.AddArc(from + 1, from + 1, before.Chosen.Not());
            foreach (var (to, after) in _work.Index().Where(other => other.Index != from))
            {
                if (machine.Forbids(before.Option.Operation.Family, after.Option.Operation.Family))
                    continue;
                var follows = model.NewBoolVar("");
                long setup = after.Option.SetupAfter(before.Option);
                circuit.AddArc(from + 1, to + 1, follows);
                model.Add(after.Start >= before.End + setup).OnlyEnforceIf(follows);
                WaitUntilLeft(before.Option.Operation, after, setup, follows);
                if (setup > 0)
                    _setups.Add((follows, setup));
            }
        }
    }

    /// <summary>If a step blocks, the setup that follows it begins no sooner than its job's next step starts.</summary>
    private void WaitUntilLeft(Operation blocker, Work after, long setup, ILiteral follows)
    {
        if (blocker is not { Blocks: true, Next: { StartedAt: null } next } || next == after.Option.Operation)
            return;
        var (timing, left) = (_timingOf(after.Option.Operation), _timingOf(next).Start);
        if (_workingTime is null || setup == 0)
        {
            model.Add(timing.Start >= left + setup).OnlyEnforceIf(follows);
            return;
        }

        var times = new Timing(model.NewIntVar(span.Start, span.End, ""), model.NewIntVar(span.Start, span.End, ""), span);
        _workingTime.Hold(model, follows, times, setup);
        model.Add(times.Start >= left).OnlyEnforceIf(follows);
        model.Add(times.End <= timing.Start).OnlyEnforceIf(follows);
    }

    private void KeepFrozen()
    {
        // A frozen step has several ways to run here if its duration depends on the operator.
        var ways = _work.ToLookup(work => work.Option.Operation);
        Work[][] frozen = [.. machine.Frozen.Where(ways.Contains).Select(operation => ways[operation].ToArray())];
        Work[][] turns = [.. frozen, [.. _work.Except(frozen.SelectMany(each => each))]];
        foreach (var (earlier, later) in turns.Zip(turns.Skip(1)))
        {
            foreach (var (before, after) in earlier.SelectMany(_ => later, (before, after) => (before, after)))
                model.Add(after.Start >= before.End).OnlyEnforceIf([before.Chosen, after.Chosen]);
        }
    }

    // For two steps of one job neither order can hold, so they are not both chosen.
    private void KeepOrder(IntVar[] ranks)
    {
        foreach (var (before, after) in Started.Zip(Started.Skip(1)))
            model.Add(ranks[before.Operation.Job.Index] < ranks[after.Operation.Job.Index]);
        foreach (var (place, one) in _work.Index().TakeWhile(_ => !shouldStop()))
        {
            if (Started is [.., var last])
                model.Add(ranks[last.Operation.Job.Index] < ranks[one.Option.Operation.Job.Index]).OnlyEnforceIf(one.Chosen);
            foreach (var other in _work.Take(place))
            {
                var leads = model.NewBoolVar("");
                foreach (var (first, second, holds) in new[] { (one, other, (ILiteral)leads), (other, one, leads.Not()) })
                {
                    ILiteral[] when = [holds, one.Chosen, other.Chosen];
                    model.Add(first.End <= second.Start).OnlyEnforceIf(when);
                    model.Add(ranks[first.Option.Operation.Job.Index] < ranks[second.Option.Operation.Job.Index]).OnlyEnforceIf(when);
                }
            }
        }
    }

    private sealed record Work(MachineOption Option, ILiteral Chosen, IntVar Start, LinearExpr End, IntervalVar Interval);
}
