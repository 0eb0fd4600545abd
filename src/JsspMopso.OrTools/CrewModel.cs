using Google.OrTools.Sat;

namespace JsspMopso.OrTools;

/// <summary>Which resources each option holds, that none is held twice at once, and that work gets its time while they all work.</summary>
internal sealed class CrewModel(CpModel model, Shop shop, Past past, Period span)
{
    private const int MaxCalendarsPerOption = 1000;

    private readonly Dictionary<MachineOption, List<(Resource Resource, BoolVar Holds)>> _seats = [];
    private readonly List<IntervalVar>[] _work = [.. shop.Resources.Select(_ => new List<IntervalVar>())];
    private readonly Dictionary<ImmutableArray<Resource>, List<IntervalVar>> _workByNeed = [];
    private readonly Dictionary<string, WorkingTime> _jointTimes = [];
    private readonly long?[] _freeFrom = [.. shop.Resources.Select(past.FreeFrom)];

    // Resources with the same stated hours share one, so that a crew's calendar does not depend on which of them it has.
    private readonly string[] _hours = [.. shop.Resources.Select(each => string.Join(
        '|', string.Concat(each.Unavailable), string.Concat(each.Available), string.Concat(each.Shifts), string.Concat(each.Holidays)))];

    public static bool MayPause(MachineOption option) =>
        option.Needs.Any(need => need.Any(resource => resource.Unavailable.Length + resource.Shifts.Length + resource.Holidays.Length > 0));

    public void Add(MachineOption option, ILiteral chosen, Timing timing)
    {
        if (option.Needs.IsEmpty)
            return;
        List<(Resource Resource, BoolVar Holds)>[] needs = [.. option.Needs.Select(need => need.Select(resource => (resource, model.NewBoolVar(""))).ToList())];
        foreach (var (need, seats) in option.Needs.Zip(needs))
        {
            model.AddExactlyOne(seats.Select(seat => (ILiteral)seat.Holds).Append(chosen.Not()));
            foreach (var (resource, holds) in seats)
            {
                _work[resource.Index].Add(timing.Interval(model, holds));
                if (_freeFrom[resource.Index] is { } free)
                    model.Add(timing.Start >= free).OnlyEnforceIf(holds);
            }
            (_workByNeed.TryGetValue(need, out var work) ? work : _workByNeed[need] = []).Add(timing.Interval(model, chosen));
        }
        _seats[option] = [.. needs.SelectMany(seats => seats)];
        if (MayPause(option))
            AddCalendars(option, needs, timing);
    }

    public void Close()
    {
        foreach (var work in _work)
            model.AddNoOverlap(work);

        // This follows from the rest, but shows CP-SAT the load without its choosing among operators.
        foreach (var (need, work) in _workByNeed.Where(each => each.Key.Length > 1))
            model.AddCumulative(need.Length).AddDemands(work, work.Select(_ => 1L));
    }

    public ImmutableArray<string> Read(MachineOption option, Func<IntVar, long> valueOf) =>
        [.. _seats.GetValueOrDefault(option, []).Where(seat => valueOf(seat.Holds) == 1).Select(seat => seat.Resource.Name)];

    private static IEnumerable<Period> Within(Resource resource, IEnumerable<Period> periods) => periods.SelectMany(resource.WorkingPeriods);

    private void AddCalendars(MachineOption option, List<(Resource Resource, BoolVar Holds)>[] needs, Timing timing)
    {
        var kinds = needs.Select(seats => seats.GroupBy(seat => _hours[seat.Resource.Index]).ToList()).ToList();
        if (kinds.Aggregate(1.0, (count, each) => count * each.Count) > MaxCalendarsPerOption)
            throw new InvalidInputException($"The exact solver cannot model {option}: its resources' calendars meet in over {MaxCalendarsPerOption} ways.");

        IEnumerable<IGrouping<string, (Resource Resource, BoolVar Holds)>[]> crews = [[]];
        foreach (var crew in kinds.Aggregate(crews, (all, need) => all.SelectMany(_ => need, (crew, kind) => crew.Append(kind).ToArray())))
        {
            var applies = model.NewBoolVar("");
            model.Add(LinearExpr.Sum(crew.SelectMany(kind => kind, (_, seat) => seat.Holds)) < crew.Length).OnlyEnforceIf(applies.Not());
            var time = JointTime(option.Machine, [.. crew.Select(kind => kind.First().Resource)]);
            time.Hold(model, applies, timing, option.Duration);
            foreach (var (times, work) in timing.Batches(option))
                time.Hold(model, applies, times, work);
        }
    }

    private WorkingTime JointTime(Machine machine, Resource[] crew)
    {
        string key = string.Join(' ', crew.Select(resource => resource.Index).Prepend(machine.Index));
        if (!_jointTimes.TryGetValue(key, out var time))
        {
            var periods = crew.Aggregate(machine.WorkingPeriods(span), (shared, resource) => Within(resource, shared));
            _jointTimes[key] = time = new WorkingTime(periods, span, machine.Options.Length, $"machine '{machine}' with '{string.Join("' and '", crew.AsEnumerable())}'");
        }
        return time;
    }
}
