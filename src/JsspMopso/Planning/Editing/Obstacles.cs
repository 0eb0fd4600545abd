namespace JsspMopso;

/// <summary>
/// Gives an edit's step its machine and crew in a lineup, and finds what stands against it however other work is pushed.
/// </summary>
internal sealed class Obstacles(Schedule plan, Lineup lineup, Wish wish)
{
    private readonly Operation _step = wish.Step;
    private readonly Machine _machine = wish.Machine ?? wish.Work.Machine;
    private readonly List<Violation> _found = [];

    /// <summary>Whether the step gets another machine or other resources.</summary>
    public bool Reassigns { get; } =
        (wish.Machine ?? wish.Work.Machine) != wish.Work.Machine || wish.Crew.Except(plan.ResourcesOf(wish.Step)).Any();

    private TimeWording Wording => plan.Shop.Wording;

    public List<Violation> Find()
    {
        if (_step.StartedAt is { } began)
            Refuse(ViolationKind.Progress, $"started at {Wording.Moment(began)} and may not move");
        else if (_step.Pin is { } pin && IsAgainst(pin))
            Refuse(ViolationKind.Pin, $"is pinned {pin.Describe(Wording)}");
        else if (Reassigns)
            Assign();

        if (_found.Count == 0 && wish.Time is { } time)
        {
            FindEarlierWork(time);
            FindFixedWork(time);
        }
        return _found;
    }

    private bool IsAgainst(Pin pin) => pin.Machine != _machine.Name
        || (pin.Start is { } start && (wish.Time ?? start) != start)
        || (!pin.With.IsEmpty && wish.Crew.Any(resource => !pin.With.Contains(resource.Name)));

    private void Assign()
    {
        var there = _step.Options.Where(option => option.Machine == _machine).OrderBy(option => option != wish.Work.Option).ToList();
        foreach (var option in there)
        {
            if (CrewFor(option) is { } crew)
            {
                lineup.Assign(option, crew);
                return;
            }
        }

        if (there.Count > 0)
            Refuse(ViolationKind.WrongResources, $"cannot be done on '{_machine}' with [{string.Join(", ", wish.Crew)}]");
        else if (_step.FrozenPlace is not null && _step.Definition.CanRunOn(_machine.Name))
            Refuse(ViolationKind.Frozen, $"is frozen on '{wish.Work.Machine}'");
        else
            Refuse(ViolationKind.WrongMachine, $"cannot run on '{_machine}'");
    }

    /// <summary>Those who are named; then those that it has; then whoever would end it first, and is not busy then.</summary>
    private int[]? CrewFor(MachineOption option)
    {
        var (crews, own) = (plan.Shop.Crews, plan.ResourcesOf(_step));
        long time = wish.Time ?? wish.Work.Start;
        var busy = plan.Shop.Operations
            .Where(other => other != _step && lineup.Starts[other.Index] < time + option.Duration && lineup.Ends[other.Index] > time)
            .SelectMany(plan.ResourcesOf)
            .ToHashSet();
        Resource[] Ranked(ImmutableArray<Resource> need) =>
        [
            .. from resource in need
               let end = crews.EndWith(option.Calendar, resource.Index, time, option)
               where end is not null
               orderby !own.Contains(resource), busy.Contains(resource), end
               select resource,
        ];

        // Each who is named takes a seat first, and the other seats are filled around them.
        int[][] seatsOfNamed = [.. wish.Crew.Select(named =>
            Enumerable.Range(0, option.Needs.Length).Where(seat => option.Needs[seat].Contains(named)).ToArray())];
        if (Matching.Find(seatsOfNamed) is not { } seats)
            return null;
        Resource[] Candidates(ImmutableArray<Resource> need, int seat) =>
            seats.Contains(seat) ? [wish.Crew[Array.IndexOf(seats, seat)]] : Ranked(need);
        var picked = Matching.Find([.. option.Needs.Select(Candidates)]);
        int[]? crew = picked is null ? null : crews.Staff(option, [.. picked.Select(resource => resource.Name)]);
        return crew ?? (wish.Crew.All(named => option.AnyCrew.Contains(named.Index)) ? [.. option.AnyCrew] : null);
    }

    /// <summary>An edit pushes work later, but pulls none earlier.</summary>
    private void FindEarlierWork(long time)
    {
        string cannot = $"cannot start at {Wording.Moment(time)}, before";
        (long? Time, string What)[] dates =
            [(plan.Shop.Now, "the time now"), (_step.Job.Release, "the job's release"), (_step.NotBefore, "its earliest start")];
        if (dates.MaxBy(date => date.Time) is ({ } earliest, var what) && time < earliest)
            Refuse(ViolationKind.TooEarly, $"{cannot} {what} at {Wording.Moment(earliest)}");

        foreach (var before in _step.Predecessors.Distinct())
        {
            bool overlaps = _step.Overlapped == before && !_step.After.Contains(before);
            long ready = (overlaps ? plan.HandoverOf(before) : plan[before].End) + before.WaitAfter;
            if (time < ready)
                Refuse(ViolationKind.Precedence, $"{cannot} {before} lets it at {Wording.Moment(ready)}", before);
        }
    }

    private void FindFixedWork(long time)
    {
        var option = lineup.OptionOf(_step.Index);
        var inTheWay = lineup.LoadFor(option, time) is null ? lineup.InTheWay(option, time) : [];
        foreach (var other in inTheWay.Select(index => plan.Shop.Operations[index]))
        {
            string until = Wording.Moment(plan[other].End);
            if (other.StartedAt is not null)
                Refuse(ViolationKind.Overlap, $"would overlap {other}, which is running until {until}", other);
            else if (other.PinnedStart is not null)
                Refuse(ViolationKind.Pin, $"would overlap {other}, which is pinned there until {until}", other);
        }
    }

    private void Refuse(ViolationKind kind, string fault, Operation? other = null) =>
        _found.Add(new Violation(kind, _step.Job.Name, _step.Step, _step.Id, fault)
        {
            Other = other,
            Machine = kind is ViolationKind.WrongMachine or ViolationKind.Frozen || (other is not null && kind != ViolationKind.Precedence)
                ? _machine
                : null,
        });
}
