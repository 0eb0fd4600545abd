namespace JsspMopso.Testing;

/// <summary>The true front of a tiny shop, from every start of every step and setup that is soon or near overtime, however late.</summary>
/// <remarks>
/// It alone of the enumerations lets work idle. What is feasible is left to the check, which shares no timing with the search.
/// </remarks>
internal sealed class TimedEnumeration(Shop shop, IObjective[] objectives)
{
    private const int Soon = 10, Near = 2;

    private readonly Placement[] _placed = new Placement[shop.Operations.Length];
    private readonly MachineOption[] _options = new MachineOption[shop.Operations.Length];
    private readonly List<long[]> _front = [];
    private readonly Dictionary<(Machine, string Crew, long Length), Period[]> _times = [];
    private readonly long[] _starts =
    [
        .. Enumeration.OvertimeOf(shop).Select(period => new Period(period.Start - Near, period.End)).Append(new Period(shop.Now, shop.Now + Soon))
            .SelectMany(period => Ticks(period.Start, period.Length)).Where(tick => tick >= shop.Now).Distinct(),
    ];

    /// <summary>
    /// Asserts that a result covers every schedule that is tried, and that none of its own at such times is beyond the
    /// enumeration.
    /// </summary>
    public static void AssertIsFront(SolveResult result)
    {
        var enumeration = new TimedEnumeration(result.Shop, [.. result.Objectives]);
        enumeration.TakeStartedWork(result.Chosen.Schedule);
        enumeration.Place(0);
        var found = result.Front.Where(solution => solution.IsFeasible).ToList();
        string both = $"found {string.Join("; ", found)}, enumerated {string.Join("; ", enumeration._front.Select(point => string.Join(' ', point)))}";

        Assert.True(enumeration._front.TrueForAll(point => found.Exists(solution => Covers(solution.Values, point))), both);
        Assert.True(found.TrueForAll(solution => !enumeration.Tries(solution.Schedule) || enumeration._front.Exists(point => Covers(point, solution.Values))), both);
        Assert.All(enumeration._front, point => Assert.All(point.Zip(result.LowerBounds), pair => Assert.False(pair.First < pair.Second)));
    }

    private static bool Covers(IEnumerable<long> one, IEnumerable<long> other) => one.Zip(other).All(pair => pair.First <= pair.Second);

    private static IEnumerable<long> Ticks(long first, long count) => Enumerable.Range(0, (int)count).Select(tick => first + tick);

    private bool Tries(Schedule schedule) => schedule.ToPlacements().Zip(shop.Operations).All(each => each.Second.StartedAt is not null
        || (_starts.Contains(each.First.Start) && (each.First.Setter is null || _starts.Contains(each.First.SetupStart!.Value))));

    private void Place(int index)
    {
        if (index == _placed.Length)
        {
            Book(0);
            return;
        }

        var step = shop.Operations[index];
        if (step.StartedAt is not null)
        {
            Place(index + 1);
            return;
        }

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

    /// <summary>It is the same in every schedule, and the check holds it to the shop.</summary>
    private void TakeStartedWork(Schedule any)
    {
        foreach (var (work, placement) in any.Operations.Zip(any.ToPlacements()).Where(each => each.First.Operation.StartedAt is not null))
            (_options[work.Operation.Index], _placed[work.Operation.Index]) = (work.Option, placement);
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
        bool followsState = option.Machine.SetUpFor is not null && (before is null || _placed[before.Operation.Index].End <= shop.Now);
        string? family = followsState ? option.Machine.SetUpFor : before?.Operation.Family;
        long setup = option.Setup + option.Machine.SetupBetween(family, option.Operation.Family);
        if (setup == 0 || option.Operation.StartedAt is not null || option.Machine.Setters.IsEmpty || _placed.Take(index).Any(other => (other.Machine, other.End) == (work.Machine, work.End)))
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

    private Period[] Times(Machine machine, Resource[] crew, long length)
    {
        const int LongestRun = 30;
        bool Works(long tick) => Enumeration.IsWorking(shop, machine, tick) && crew.All(each => Enumeration.IsWorking(shop, each, tick));
        var key = (machine, string.Concat(crew.Select(each => each.Name)), length);
        return _times.TryGetValue(key, out var times) ? times : _times[key] =
        [
            .. from start in _starts.Where(Works)
               from last in Ticks(start, _starts.Max() - start + LongestRun).Where(Works).Skip((int)length - 1).Take(1)
               select new Period(start, last + 1),
        ];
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
