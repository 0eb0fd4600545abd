namespace JsspMopso.Testing;

/// <summary>
/// Ten days on a <see cref="SimulatedFloor"/>, replanned once a day from a fresh export, the old plan and the few things that a
/// planner knows.
/// </summary>
/// <param name="seed">Decides all that happens.</param>
/// <param name="handBack">Stores the result, and begins a replan from it with today's shop, the time now and the reports.</param>
internal sealed class PlannersFortnight(int seed, Func<SolveResult, Shop, long, List<FloorReport>, Replan> handBack)
{
    private const int Days = 10;

    private readonly Random _random = new(seed);
    private readonly Solver _solver = Solver.Builder().WithSeed(seed).WithThreads(1).WithSwarmSize(2).WithEffort(50).StopAfterIterations(1).Build();
    private readonly Queue<FloorOrder> _closed = [];
    private int _orderCount;

    /// <summary>Without ids, each step has one machine that no other step of its order has, so that a route can be aligned beyond doubt.</summary>
    private bool HasIds => seed % 3 != 0;

    /// <summary>In a plant the planner reports all that did not go as planned. Elsewhere most of it is left to be inferred.</summary>
    private bool IsPlant => seed % 2 == 1;

    /// <summary>In March and October, the clocks change on the Sunday.</summary>
    private DateTime Monday => (seed % 11) switch { 0 => new(2027, 3, 22), 1 => new(2027, 10, 25), _ => new(2027, 1, 18) };

    private SimulatedFloor Floor => field ??= new SimulatedFloor(_random, HasIds, IsPlant, Monday);

    /// <summary>On one day, the plan is also replanned with no news every so many hours.</summary>
    public int QuietHours { get; init; } = 1;

    public void Run()
    {
        for (int count = 0; count < 6; count++)
            AddOrder();
        var result = _solver.Solve(Floor.Export());
        HandOut(result, scrapped: null);
        for (int day = 1, quietDay = _random.Next(1, Days + 1); day <= Days; day++)
        {
            if (day == quietDay)
                HoldWithNoNews(result);
            Upset();
            Floor.WorkUntil(day * SimulatedFloor.Day - _random.Next(SimulatedFloor.Day));
            var rivals = Chance(3) ? Floor.JumpTheQueue() : [];
            var reports = Floor.Steps.Select(step => rivals.Contains(step) ? InFull(step) : ReportOn(step)).OfType<FloorReport>().ToList();
            Edit(reports);
            reports.RemoveAll(report => report.IsNotStarted && !Floor.Steps.Any(step => step.Planned == report.Planned));
            var scrapped = Scrap(reports);

            var shop = handBack(result, Floor.Export(), Floor.Now, reports).Freeze(_random.Next(12)).Build();
            result = _solver.Solve(shop);
            result = Chance(4) ? result.JustInTime(buffer: 30) : result;
            HandOut(result, scrapped);
        }
    }

    private static FloorReport InFull(FloorStep step)
    {
        (step.IsOverrunReported, step.IsEndReported) = (true, step.IsDone);
        return new FloorReport(step.Planned) { Start = step.Start, End = step.End, Remaining = step.IsDone ? null : step.Left };
    }

    private static FloorReport NotStarted(FloorStep step)
    {
        step.Remainder = null;
        return new FloorReport(step.Planned) { IsNotStarted = true };
    }

    private void HoldWithNoNews(SolveResult result)
    {
        static string[] Open(Solution plan, long now) =>
        [
            .. from work in plan.Schedule.ToPlacements()
               where work.End > now
               orderby work.Job
               select $"{work.Job} {work.Machine} {work.Start}-{work.End} {string.Join('+', work.With)}",
        ];

        var (export, solver) = (Floor.Export(), _solver.ToBuilder().StopAfterIterations(0).Build());
        for (long now = Floor.Now; now < Floor.Now + SimulatedFloor.Day; now += QuietHours)
            Assert.Equal(Open(result.Chosen, now), Open(solver.Solve(handBack(result, export, now, []).Build()).Front[0], now));
    }

    private bool Chance(int oneIn) => _random.Next(oneIn) == 0;

    private FloorStep NewStep(FloorOrder order, string id)
    {
        string[] machines = [.. SimulatedFloor.Machines.Where(name => HasIds || order.Steps.TrueForAll(step => step.Options[0].Machine != name))];
        _random.Shuffle(machines);
        machines = machines[..(HasIds && Chance(3) ? 2 : 1)];
        bool isPlain = !machines.Intersect([SimulatedFloor.Furnace, SimulatedFloor.Lathe, SimulatedFloor.Paint]).Any();
        return new FloorStep(order, id, [.. machines.Select(machine => (machine, (long)_random.Next(1, 13)))])
        {
            NeedsOperator = Chance(4) && !(IsPlant && machines.Contains(SimulatedFloor.Furnace)),
            Family = !IsPlant ? null : Chance(2) ? "red" : "blue",
            Setup = IsPlant ? _random.Next(4) : 0,
            Blocks = IsPlant && isPlain && Chance(3),
        };
    }

    private void AddOrder()
    {
        string name = _closed.TryDequeue(out var namesake) ? namesake.Name : $"{4711 + _orderCount++:000000}";
        long release = Floor.Now + _random.Next(8), due = Floor.Now + _random.Next(30, 100);

        // With the old one's due date too, it would be the old order released late.
        var order = new FloorOrder(name, release, due == namesake?.Due ? due + 1 : due);
        for (int step = 1, steps = _random.Next(2, 6); step <= steps; step++)
            order.Steps.Add(NewStep(order, $"{10 * step}"));
        Floor.Orders.Add(order);
    }

    /// <summary>Breakdowns and absences, mostly at night, and material that does not come.</summary>
    private void Upset()
    {
        for (int count = _random.Next(3); count > 0; count--)
        {
            long from = Floor.Now + _random.Next(SimulatedFloor.Day);
            Floor.Stop(from, from + _random.Next(1, 40));
        }
        foreach (var order in Floor.Orders.Where(order => order is { RemakeOf: null, Steps: [{ Start: null, Remainder: null }, ..] } && Chance(6)))
            order.Release = Floor.Now + _random.Next(1, 50);
    }

    /// <summary>An overrun is reported once, when it shows. Of the rest, only a count of pieces now and then.</summary>
    private FloorReport? ReportOn(FloorStep step)
    {
        if (IsPlant)
        {
            if (step.Start is null)
                return step.Planned.Start < Floor.Now ? NotStarted(step) : null;
            bool isAsPlanned = step.Start == step.Planned.Start && (step.IsDone ? step.End == step.Planned.End : step.Overrun == 0);

            // It started on time only by a setup that was begun before this plan, which counted on all of it still to be done.
            isAsPlanned &= !Floor.SetterWasAwayFor(step);
            return isAsPlanned || step.IsEndReported ? null : InFull(step);
        }
        if (step is { Overrun: > 0, IsOverrunReported: false } && step.Worked >= step.Duration)
        {
            step.IsOverrunReported = true;
            return new FloorReport(step.Planned) { Start = Chance(2) ? step.Start : null, End = step.End, Remaining = step.IsDone ? null : step.Left };
        }
        bool canCount = step is { Start: not null, IsDone: false, Overrun: 0, Remainder: null, Order.RemakeOf: null }
            && step.Worked * FloorOrder.Quantity % step.Duration == 0;
        return canCount && Chance(2) ? new FloorReport(step.Planned) { PiecesDone = (int)(step.Worked * FloorOrder.Quantity / step.Duration) } : null;
    }

    /// <summary>Closes finished orders, whose names are used again, drops finished steps from the export, and edits the routes.</summary>
    private void Edit(List<FloorReport> reports)
    {
        foreach (var order in Floor.Orders.FindAll(order => order.RemakeOf is null))
        {
            var family = Floor.Orders.FindAll(each => each == order || each.RemakeOf == order);
            if (family.TrueForAll(each => each.IsDone && !reports.Exists(report => report.Planned.Job == each.Name)) && Chance(2))
            {
                Floor.Orders.RemoveAll(family.Contains);
                _closed.Enqueue(order);
            }
            else if (!order.IsDone)
            {
                EditRoute(order);
            }
        }
        for (int count = _random.Next(4); count > 0; count--)
            AddOrder();
    }

    private void EditRoute(FloorOrder order)
    {
        foreach (var step in order.Steps.Where(step => step.IsDone && !step.AwaitsNext).TakeWhile(_ => Chance(2)))
            step.IsListed = false;
        int firstOpen = order.Steps.Count(step => (step.Start ?? step.Remainder) is not null);
        if (Chance(5) && order.Steps.Count < SimulatedFloor.Machines.Count)
            order.Steps.Insert(_random.Next(firstOpen, order.Steps.Count + 1), NewStep(order, $"rework {Floor.Now}"));
        else if (Chance(8) && HasIds && firstOpen < order.Steps.Count - 1)
            order.Steps.RemoveAt(_random.Next(firstOpen, order.Steps.Count));
    }

    /// <returns>The step from which a third of some order's pieces are made again, if any.</returns>
    private FloorStep? Scrap(List<FloorReport> reports)
    {
        FloorStep[] done = [.. Floor.Steps.Where(step => step is { IsDone: true, IsListed: true, Order.RemakeOf: null })];
        if (done.Length == 0 || !Chance(2))
            return null;
        var step = done[_random.Next(done.Length)];
        reports.Add(new FloorReport(step.Planned) { Scrap = FloorOrder.Quantity / 3 });
        return step;
    }

    /// <summary>Holds the new plan against the floor, and gives it to the floor to work to.</summary>
    private void HandOut(SolveResult result, FloorStep? scrapped)
    {
        var (shop, plan) = (result.Shop, result.Chosen.Schedule.ToPlacements().ToLookup(work => work.Job));
        foreach (var (step, planned) in Floor.Orders.SelectMany(order => order.Listed.Zip(plan[order.Name])).Where(pair => pair.First.IsRunning))
            PutAsideIfInterrupted(step, planned);
        if (scrapped is not null)
            AddRemake(scrapped, shop);

        Assert.Empty(result.Chosen.Breaches);
        Assert.Equal(Floor.Orders.Select(order => order.Name).Order(), shop.Jobs.Where(job => !IsClosedRemake(job)).Select(job => job.Name).Order());
        foreach (var order in Floor.Orders)
        {
            var steps = shop.FindJob(order.Name)!.Operations;
            string State(bool hasBegun, bool isDone) => $"{order.Name} at {Floor.Now}: {(isDone ? "done" : hasBegun ? "running" : "open")}";
            Assert.Equal(
                order.Listed.Select(step => (HasIds ? step.Id : null, State(step.Start is not null, step.IsDone))),
                steps.Select(step => (step.Id, State(step.StartedAt is not null, step.EndedAt is not null))));
            foreach (var (step, planned) in order.Listed.Zip(plan[order.Name]))
            {
                step.Planned = planned;
                if (step is { Remainder: not null, Start: null })
                    step.Remainder = planned.Report!.Remaining;
            }
        }
    }

    /// <summary>Only a rival or a stop may interrupt a step, and the rest of it is then all that is planned.</summary>
    private void PutAsideIfInterrupted(FloorStep step, Placement planned)
    {
        bool isInterrupted = planned is { Report.State: StepState.Interrupted, Assumed: null };
        Assert.True(isInterrupted == step.IsPutAside || (isInterrupted && Floor.HasStopAhead(step)), $"{planned} at {Floor.Now}");
        if (!isInterrupted)
            return;
        var (left, whole) = (step.IsOverrunReported ? step.Left : step.Duration - step.Worked, step.Whole);
        step.Planned = planned;
        if (step.Remainder is null)
            Assert.Equal((left * step.Whole + whole - 1) / whole, planned.Report!.Remaining);
        (step.Start, step.Worked, step.Overrun, step.Remainder) = (null, 0, 0, planned.Report!.Remaining);
        (step.IsPutAside, step.IsOverrunReported) = (false, false);
    }

    /// <summary>A remake that ended today outlasts its closed order by one plan.</summary>
    private bool IsClosedRemake(Job job) =>
        job.RemakeOf is not null && job.Operations[^1].EndedAt is not null && !Floor.Orders.Exists(order => order.Name == job.Name);

    private void AddRemake(FloorStep from, Shop shop)
    {
        var job = Assert.Single(shop.Jobs, job => job.RemakeOf == from.Order.Name && job.Release == Floor.Now);
        var remake = new FloorOrder(job.Name, Floor.Now, from.Order.Due) { RemakeOf = from.Order };
        (string, long) Third((string Machine, long Duration) option) =>
            (option.Machine, IsPlant && option.Machine == SimulatedFloor.Furnace ? option.Duration : (option.Duration + 2) / 3);
        bool isTied = false;
        var later = from.Order.Steps.SkipWhile(step => step != from);
        foreach (var step in later.TakeWhile(step => isTied || (step.Start ?? step.Remainder) is not null))
        {
            remake.Steps.Add(new FloorStep(remake, step.Id, [.. step.Options.Select(Third)])
            {
                Family = step.Family,
                Setup = step.Setup,
                Blocks = step.Blocks,
            });
            isTied = step.Blocks && (isTied || step.Start is not null) && step.Next?.Remainder is null;
        }
        Floor.Orders.Add(remake);
    }
}
