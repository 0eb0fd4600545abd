namespace JsspMopso;

/// <summary>Says where the time of a schedule's jobs, machines and resources goes. Immutable.</summary>
internal sealed class TimeAccounts(Schedule schedule)
{
    private readonly Shop _shop = schedule.Shop;
    private readonly long _end = Math.Max(schedule.Shop.Now, schedule.Makespan);

    public ScheduleAnalysis Analysis { get; } = new(schedule);

    /// <summary>Whether a break that is downtime, and not time off, has the name of the machine or the resource that is down.</summary>
    public bool NamesDowntime { get; init; }

    public Load LoadOf(Machine machine) =>
        machine.IsUnlimited ? LoadOfUnlimited(machine) : LoadOf(schedule.On(machine), machine.Hours, countsSetups: true);

    public Load LoadOf(Resource resource)
    {
        var runs = LoadOf(schedule.WorkOf(resource), resource.Hours, countsSetups: false);
        long setups = schedule.SetupsBy(resource).Sum(setup => schedule.SetupBefore(setup.Operation));
        return runs with { Setups = setups, Idle = Math.Max(0, runs.Idle - setups) };
    }

    public List<TimeSpent> TimeOf(Job job)
    {
        var account = new Account(Math.Max(_shop.Now, job.Release));
        long routeReady = long.MinValue;
        foreach (var step in Analysis.AsRun(job).Select(operation => schedule[operation]))
        {
            account.Needed = NamesDowntime ? NeededFor(step) : [];
            if (step.Operation.StartedAt is null)
                AddWaits(account, step, routeReady);
            account.Add(step.Start, TimeUse.Idle);
            long done = step.Option.IsInOven && !step.Operation.IsReported ? Timing.After(step.Start, step.Option.Duration, CalendarOf(step)) : step.End;
            account.Add(done, TimeUse.Work, null, CalendarOf(step));
            account.Add(step.End, TimeUse.Load, step.Machine.Name, CalendarOf(step));
            routeReady = Math.Max(routeReady, step.End + step.Operation.WaitAfter);
        }
        return account.LongestFirst();
    }

    private List<(string Name, Hours Hours)> NeededFor(ScheduledOperation step)
    {
        var crew = schedule.ResourcesOf(step.Operation).Append(schedule.SetupOf(step.Operation)?.Setter).OfType<Resource>();
        return [(step.Machine.Name, step.Machine.Hours), .. crew.Select(resource => (resource.Name, resource.Hours))];
    }

    private void AddWaits(Account account, ScheduledOperation step, long routeReady)
    {
        var (operation, calendar) = (step.Operation, CalendarOf(step));
        account.Add(Math.Min(step.Start, routeReady), TimeUse.RouteWait);
        account.Add(Math.Min(step.Start, operation.NotBefore ?? Timing.Never), TimeUse.Material);
        foreach (var part in operation.After.Select(part => (Ready: schedule[part].End + part.WaitAfter, part.Job)).OrderByDescending(part => part.Ready))
            account.Add(Math.Min(step.Start, part.Ready), TimeUse.Part, part.Job.Name);

        var load = schedule.LoadWith(operation);
        var setup = schedule.SetupOf(load[0]);
        long setupStart = setup?.Start ?? step.Start;
        if (Analysis.MachinePredecessor(schedule[load[0]]) is { } before)
            account.Add(Math.Min(setupStart, schedule.LoadWith(before.Operation).Max(schedule.LeavesAt)), TimeUse.Machine, step.Machine.Name, calendar);
        if (setup is { Setter: { } setter, End: var setupEnd })
        {
            var withSetter = _shop.Crews.Join(step.Option.Calendar, setter.Index);
            account.Add(setupStart, TimeUse.Setter, setter.Name, withSetter);
            account.Add(setupEnd, TimeUse.Setup, null, withSetter);
            setupStart = step.Start;
        }
        if (load.Count > 1)
            account.Add(Math.Min(setupStart, load.Max(member => Analysis.ReadyBesidesMachine(member).Time)), TimeUse.Load, step.Machine.Name, calendar);
        if (Analysis.LastHolder(operation) is var (resource, free))
            account.Add(Math.Min(setupStart, free), TimeUse.Resource, resource.Name, calendar);

        // What is left may be too short a stretch before the machine or the crew stops.
        bool awaitsShift = step.Option.MustAvoidBreaks || calendar != step.Option.Calendar;
        account.Add(setupStart, awaitsShift ? TimeUse.Break : TimeUse.Idle, null, calendar);
        account.Add(step.Start, TimeUse.Setup, null, step.Option.Calendar);
    }

    private Load LoadOf(IReadOnlyList<ScheduledOperation> list, Hours hours, bool countsSetups)
    {
        var ahead = list.Where(work => work.End > _shop.Now).ToList();
        long work = ahead.Where(each => schedule.LoadWith(each.Operation)[0] == each.Operation)
            .Sum(each => Timing.WorkBetween(Math.Max(_shop.Now, each.Start), each.End, CalendarOf(each)));
        long setups = countsSetups ? ahead.Sum(SetupAhead) : 0;
        return new Load(work, setups, Math.Max(0, Timing.WorkBetween(_shop.Now, _end, hours.Calendar) - work - setups));
    }

    /// <summary>It works whenever it has anything to do, however much that is.</summary>
    private Load LoadOfUnlimited(Machine machine)
    {
        var busy = Period.Merge(schedule.On(machine).Select(work => new Period(Math.Max(_shop.Now, work.Start), Math.Max(_shop.Now, work.End))));
        long work = busy.Sum(period => Timing.WorkBetween(period.Start, period.End, machine.Calendar));
        return new Load(work, 0, Timing.WorkBetween(_shop.Now, _end, machine.Calendar) - work);
    }

    private long SetupAhead(ScheduledOperation work) =>
        Math.Clamp(Timing.WorkBetween(_shop.Now, work.Start, work.Option.Calendar), 0, schedule.SetupBefore(work.Operation));

    private WorkCalendar? CalendarOf(ScheduledOperation work) => _shop.Crews.CalendarOf(work.Option, schedule.View.Held);

    /// <summary>Books a job's time from left to right, so that each tick is counted once.</summary>
    private sealed class Account(long start)
    {
        private readonly Dictionary<(TimeUse Use, string? WaitsFor), long> _lengths = [];
        private long _time = start;

        /// <summary>Whose downtime is named, for the step in hand.</summary>
        public List<(string Name, Hours Hours)> Needed { get; set; } = [];

        /// <summary>Books the time up to a moment. What lies outside the calendar is a break.</summary>
        public void Add(long until, TimeUse use, string? waitsFor = null, WorkCalendar? calendar = null)
        {
            if (until <= _time)
                return;
            long working = Timing.WorkBetween(_time, until, calendar);
            Book(use, waitsFor, working);
            AddBreaks(until, until - _time - working, calendar);
            _time = until;
        }

        public List<TimeSpent> LongestFirst() =>
            [.. _lengths.Where(each => each.Value > 0).OrderByDescending(each => each.Value).Select(each => new TimeSpent(each.Key.Use, each.Key.WaitsFor, each.Value))];

        private void AddBreaks(long until, long stopped, WorkCalendar? calendar)
        {
            Period[] named = [];
            foreach (var (name, hours) in stopped > 0 ? Needed : [])
            {
                var down = Period.Subtract([.. hours.Downtime(new Period(_time, until))], named);
                long lost = down.Sum(period => period.Length - Timing.WorkBetween(period.Start, period.End, calendar));
                Book(TimeUse.Break, name, lost);
                (stopped, named) = (stopped - lost, Period.Merge(named.Concat(down)));
            }
            Book(TimeUse.Break, null, stopped);
        }

        private void Book(TimeUse use, string? waitsFor, long length) =>
            _lengths[(use, waitsFor)] = _lengths.GetValueOrDefault((use, waitsFor)) + length;
    }
}
