namespace JsspMopso.Tables;

/// <summary>How much of each machine's and resource's working time is taken, week by week from now.</summary>
internal sealed class WeeklyLoads(Schedule schedule)
{
    // Ten years. Whatever lies beyond counts towards the last of them.
    private const int MostWeeks = 520;

    private readonly Shop _shop = schedule.Shop;
    private readonly PlanCells _cells = new(schedule.Shop);

    /// <summary>A shop without dates has no weeks, and gets one row for each up to the finish.</summary>
    public Grid Table
    {
        get
        {
            var machines = _shop.Machines.SelectMany(machine => RowsOf(machine.Name, machine.WorkingPeriods, schedule.On(machine),
                schedule.On(machine).Select(work => schedule.SetupOf(work.Operation)).OfType<ScheduledSetup>()));
            var resources = _shop.Resources.SelectMany(resource =>
                RowsOf(resource.Name, resource.WorkingPeriods, schedule.WorkOf(resource), schedule.SetupsBy(resource)));
            GridColumn<Week> monday = new("Week of", row => DateOnly.FromDateTime(row.Monday!.Value));
            return Grid.Of("Load", machines.Concat(resources),
            [
                new(_shop.Resources.IsEmpty ? "Machine" : "Machine or resource", row => row.Owner),
                .. HasDates ? new[] { monday } : [],
                Hours("Available", row => row.Available),
                Hours("Work", row => row.Work),
                Hours("Setups", row => row.Setups),
                new("Load (%)", row => row.Available == 0 ? GridValue.Blank : Math.Round(100m * (row.Work + row.Setups) / row.Available)),
            ]);
        }
    }

    private long Finish => Math.Max(_shop.Now, schedule.Makespan);

    private bool HasDates => _cells.IsDate(_shop.Now) && _cells.IsDate(Finish);

    private (DateTime? Monday, Period Time)[] Weeks =>
        field ??= HasDates ? [.. WeeksOf(_shop.Clock!)] : [(null, new Period(_shop.Now, Finish))];

    private IEnumerable<(DateTime?, Period)> WeeksOf(ShopClock clock)
    {
        var today = clock.ToDateTime(_shop.Now).Date;
        var monday = today.AddDays(-(((int)today.DayOfWeek + 6) % 7));
        for (long start = _shop.Now, count = 1; start < Finish; count++, monday = monday.AddDays(7))
        {
            long end = count == MostWeeks ? Finish : Math.Max(start, clock.ToTicks(monday.AddDays(7)));
            yield return (monday, new Period(start, end));
            start = end;
        }
    }

    private GridColumn<Week> Hours(string heading, Func<Week, long> ticks) => _shop.Clock is { } clock
        ? new($"{heading} (h)", row => (decimal)Math.Round(ticks(row) * clock.Tick.TotalHours, 2))
        : _cells.Length<Week>(heading, row => ticks(row));

    private IEnumerable<Week> RowsOf(
        string owner,
        Func<Period, IEnumerable<Period>> workingPeriods,
        IEnumerable<ScheduledOperation> steps,
        IEnumerable<ScheduledSetup> setups)
    {
        long[] work = ByWeek(steps.Where(step => step.End > _shop.Now).SelectMany(schedule.Worked));
        long[] setting = ByWeek(setups.SelectMany(Worked));
        return Weeks.Select((week, place) =>
            new Week(owner, week.Monday, workingPeriods(week.Time).Sum(period => period.Length), work[place], setting[place]));
    }

    private IEnumerable<Period> Worked(ScheduledSetup setup)
    {
        long left = schedule.SetupBefore(setup.Operation);
        var time = new Period(setup.Start, setup.End);
        foreach (var period in WorkDone.Worked(time, schedule[setup.Operation].Machine, setup.Setter is { } setter ? [setter] : []))
        {
            yield return period with { End = period.Start + Math.Min(left, period.Length) };
            left = Math.Max(0, left - period.Length);
        }
    }

    /// <summary>Work that runs at once, as in an oven, counts once.</summary>
    private long[] ByWeek(IEnumerable<Period> periods)
    {
        long[] sums = new long[Weeks.Length];
        var (time, week) = (_shop.Now, 0);
        foreach (var period in periods.OrderBy(period => period.Start))
        {
            for (time = Math.Max(time, period.Start); time < period.End && week < Weeks.Length;)
            {
                long until = Math.Clamp(Weeks[week].Time.End, time, period.End);
                sums[week] += until - time;
                (time, week) = (until, until < period.End ? week + 1 : week);
            }
        }
        return sums;
    }

    private sealed record Week(string Owner, DateTime? Monday, long Available, long Work, long Setups);
}
