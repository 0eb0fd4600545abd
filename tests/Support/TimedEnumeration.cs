namespace JsspMopso.Testing;

/// <summary>The true front of a tiny shop up to a horizon, from every start of every step and setup. It alone of the enumerations lets work idle.</summary>
/// <remarks>What is feasible is left to the check, which shares no timing with the search.</remarks>
internal sealed class TimedEnumeration(Shop shop, IObjective[] objectives)
{
    public const int Horizon = 11;

    private readonly Placement[] _placed = new Placement[shop.Operations.Length];
    private readonly MachineOption[] _options = new MachineOption[shop.Operations.Length];
    private readonly List<long[]> _front = [];

    /// <summary>Asserts that a result covers every schedule within the horizon, and that none of its own there is beyond the enumeration.</summary>
    public static void AssertIsFront(SolveResult result)
    {
        var enumeration = new TimedEnumeration(result.Shop, [.. result.Objectives]);
        enumeration.Place(0);
        var found = result.Front.Where(solution => solution.IsFeasible).ToList();
        string both = $"found {string.Join("; ", found)}, enumerated {string.Join("; ", enumeration._front.Select(point => string.Join(' ', point)))}";

        Assert.True(enumeration._front.TrueForAll(point => found.Exists(solution => Covers(solution.Values, point))), both);
        Assert.True(found.TrueForAll(solution => solution.Schedule.Makespan > Horizon || enumeration._front.Exists(point => Covers(point, solution.Values))), both);
        Assert.All(enumeration._front, point => Assert.All(point.Zip(result.LowerBounds), pair => Assert.False(pair.First < pair.Second)));
    }

    private static bool Covers(IEnumerable<long> one, IEnumerable<long> other) => one.Zip(other).All(pair => pair.First <= pair.Second);

    private void Place(int index)
    {
        if (index == _placed.Length)
        {
            Book(0);
            return;
        }

        var step = shop.Operations[index];
        long earliest = step.Previous is not { } before ? step.Job.Release : before.OverlapAfter is null ? _placed[index - 1].End : _placed[index - 1].Start;
        var ways =
            from option in step.Options
            let crew = option.Needs.Select(need => need.Single()).ToArray()
            let others = option.Machine.Capacity is null ? [] : option.Machine.Options.Select(other => other.Duration)
            from length in others.Append(option.Duration).Where(length => length >= option.Duration).Distinct()
            from time in Times(option.Machine, crew, length).Where(time => time.Start >= earliest)
            select (option, new Placement(step.Job.Name, step.Step, option.Machine.Name, time.Start, time.End) { With = [.. crew.Select(each => each.Name)] });
        foreach (var (option, work) in ways.Where(way => way.option.Machine.IsUnlimited || !_placed.Take(index).Any(other => Clash(way.Item2, other))))
        {
            (_options[index], _placed[index]) = (option, work);
            Place(index + 1);
        }
    }

    private bool Clash(Placement one, Placement other) => one.Machine == other.Machine && one.Start < other.End && other.Start < one.End
        && (shop.FindMachine(one.Machine)!.Capacity is null || (one.Start, one.End) != (other.Start, other.End));

    /// <returns>Whether the steps as they are placed can be given setters.</returns>
    private bool Book(int index)
    {
        if (index == _placed.Length)
            return Record();

        var (option, work) = (_options[index], _placed[index]);
        var before = _options.Where(other => other.Machine == option.Machine && _placed[other.Operation.Index].End <= work.Start)
            .MaxBy(other => _placed[other.Operation.Index].End);
        long setup = option.Setup + option.Machine.SetupBetween(before?.Operation.Family, option.Operation.Family);
        if (setup == 0 || option.Machine.Setters.IsEmpty || _placed.Take(index).Any(other => (other.Machine, other.End) == (work.Machine, work.End)))
            return Book(index + 1);

        long free = before is null ? 0 : _placed[before.Operation.Index].End;
        bool isBooked = option.Machine.Setters.Any(setter => Times(option.Machine, [setter], setup).Where(time => time.Start >= free && time.End <= work.Start).Any(time =>
        {
            _placed[index] = work with { Setter = setter.Name, SetupStart = time.Start, SetupEnd = time.End };
            return Book(index + 1);
        }));
        _placed[index] = work;
        return isBooked;
    }

    private IEnumerable<Period> Times(Machine machine, Resource[] crew, long length)
    {
        long[] working = [.. Enumerable.Range(0, Horizon)
            .Where(tick => Enumeration.IsWorking(shop, machine, tick) && crew.All(resource => Enumeration.IsWorking(shop, resource, tick)))];
        return working.Zip(working.Skip((int)length - 1), (first, last) => new Period(first, last + 1));
    }

    private bool Record()
    {
        if (Schedule.Check(shop, _placed).Count > 0)
            return false;
        long[] point = [.. new Solution(Schedule.From(shop, _placed), objectives).Values];
        if (!_front.Exists(member => Covers(member, point)))
        {
            _front.RemoveAll(member => Covers(point, member));
            _front.Add(point);
        }
        return true;
    }
}
