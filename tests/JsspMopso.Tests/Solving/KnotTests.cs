namespace JsspMopso.Tests;

/// <summary>Setters, ovens and limits on waiting.</summary>
public class KnotTests
{
    private static SolverBuilder Brief => Solver.Builder().WithThreads(1).StopAfterIterations(4);

    [SeededProperty(MaxTest = 60)]
    public void TinyPlantsGiveTheEnumeratedFront(AnySeed any)
    {
        var random = new Random(any.Seed);
        IObjective[] objectives = random.Next(3) == 0 ? [random.Next(2) == 0 ? Objective.EarlinessTardiness : Objective.TotalLeadTime] : random.SomeObjectives(most: 2);
        if (new RandomPlant(random).BuildTight() is { } shop)
            TimedEnumeration.AssertIsFront(Brief.Minimize(objectives).Build().Solve(shop));
    }

    [SeededProperty(MaxTest = 20)]
    public void PlansCanBeSavedPutOffAndMadeAgain(AnySeed any)
    {
        var random = new Random(any.Seed);
        var solver = Brief.Minimize(random.SomeObjectives()).WithSwarmSize(2).WithEffort(50).StopAfterIterations(1).Build();
        if (new RandomPlant(random).Build(steps: random.Next(5, 50)) is not { } shop)
            return;

        var result = ResultFile.Parse(ResultFile.ToJson(solver.Solve(shop))).ToResult(ShopFile.Parse(ShopFile.ToJson(shop)));
        var (plan, now) = (result.Chosen.Schedule, random.Next(20));
        var later = plan.JustInTime(buffer: 1);
        var replanned = solver.Solve(Replan.From(plan, now).Breakdown("mill", now, now + 2).Build()).Chosen;

        Assert.Equal(result.IsFeasible, Schedule.Check(plan.Shop, plan.ToPlacements()).Count == 0);
        Assert.True(!result.IsFeasible || Schedule.Check(plan.Shop, later.ToPlacements()).Count == 0);
        Assert.All(plan.Shop.Jobs, job => Assert.Equal(plan.Completion(job) - job.Release, plan.TimeOf(job).Sum(part => part.Length)));
        Assert.Equal(replanned.IsFeasible, Schedule.Check(replanned.Schedule.Shop, replanned.Schedule.ToPlacements()).Count == 0);
    }

    [SeededProperty(MaxTest = 80)]
    public void TheOrderWithinALoadIsNoChange(AnySeed any)
    {
        var solver = RandomPlans.Brief.Build();
        if (new RandomPlant(new Random(any.Seed)).Build(steps: 12) is not { } shop)
            return;

        var today = Replan.From(solver.Solve(shop).Chosen.Schedule, 1).Breakdown("mill", 1, 4).Build();

        Assert.All(solver.Solve(today).Front, each =>
            Assert.Equal(new ScheduleChanges(today.PreviousPlan, each.Schedule).Moved.Length, each.Values[0]));
    }

    [DataFact]
    public void TheTinyPlantsGiveTheirPublishedFronts()
    {
        var fronts = System.Text.Json.Nodes.JsonNode.Parse(File.ReadAllText(Folders.Instance("plants/fronts.json")))!["fronts"]!.AsObject();
        var solver = Brief.Minimize(Objective.Makespan, Objective.TotalWeightedTardiness, Objective.TotalFlowTime).Build();

        Assert.All(fronts, front => Assert.Equal(
            front.Value!.AsArray().Select(point => point!.AsArray().Select(value => (long)value!).ToArray()),
            solver.Solve(ShopFile.Read(Folders.Instance($"plants/{front.Key}.json"))).Values()));
    }

    [DataFact]
    public void AStepThatOverlapsMayStartAsEarlyAsItsWholeLoadAllows()
    {
        var shop = ShopFile.Read(Folders.Instance("faults/unreached-point.json"));
        var solver = Brief.Minimize(Objective.Makespan, Objective.TotalWeightedTardiness, Objective.TotalFlowTime).Build();

        Assert.Equal([[22, 53, 57], [23, 48, 58], [33, 26, 56]], solver.Solve(shop).Values());
    }

    [Fact]
    public void WithLimitsOnWaitingTheFirstStartHeedsDueDatesWhereverTheirObjectiveStands()
    {
        var shop = new Factory(seed: 1).Build(orders: 100).ToBuilder()
            .Job("tied", job => job.Due(9000).On("a", 5).MaxWait(1).On("b", 5)).Build();

        long TardinessOfStart(params IObjective[] objectives)
        {
            var plan = new RunPlan(shop, Solver.Builder().Minimize(objectives).Build().Options);
            var start = new StartingPoints(plan, []).For(new Particle(plan, 0), () => false)!;
            return Objective.TotalWeightedTardiness.Evaluate(start.View);
        }

        Assert.Equal(TardinessOfStart(Objective.TotalWeightedTardiness),
            TardinessOfStart(Objective.Makespan, Objective.TotalWeightedTardiness));
    }

    [Fact]
    public void ASetterIsFreeOnceTheSetupIsDone()
    {
        var schedule = TwoMills().Solved().Chosen.Schedule;
        var second = schedule.Shop.Jobs.MaxBy(schedule.Completion)!;

        Assert.Equal([(0, 3), (3, 6)], schedule.SetupsBy(schedule.Shop.Resources[0]).Select(setup => (setup.Start, setup.End)));
        Assert.Equal(26, schedule.Makespan);
        Assert.Contains(new TimeSpent(TimeUse.Setter, "Ana", 3), schedule.TimeOf(second));
        Assert.Equal(6, schedule.LoadOf(schedule.Shop.Resources[0]).Setups);
    }

    [Fact]
    public void TheCheckFindsASetterInTwoPlaces()
    {
        var shop = TwoMills();
        var both = shop.Solved().Chosen.Schedule.ToPlacements().Select(work => work with { SetupStart = 0, SetupEnd = 3 });

        Assert.Equal(ViolationKind.Setter, Assert.Single(Schedule.Check(shop, both)).Kind);
    }

    [Fact]
    public void AnOwnSetupThatIsUnderWayGoesOn()
    {
        var shop = Shop.Builder().Job("a", job => job.On("mill", 10).Setup(6)).Build();

        Assert.Equal("mill 6-16", shop.Solved().Then(shop, now: 4).Told());
    }

    [Fact]
    public void ALoadWaitsForAnOrderThatIsAboutToArrive()
    {
        var result = Oven(size: 2).Solved();

        Assert.Equal("oven 2-22, oven 2-22", result.Told());
        Assert.Contains(new TimeSpent(TimeUse.Load, "oven", 7), result.Chosen.Schedule.TimeOf(result.Shop.Jobs[0]));
        Assert.Equal("oven 2-22 running, oven 2-22 running", result.Then(result.Shop, now: 10).Told());
    }

    [Fact]
    public void ALoadHoldsOnlyWhatFits()
    {
        var together = Oven(size: 2).Solved().Chosen.Schedule.ToPlacements();

        Assert.Equal("oven 0-15, oven 15-35", Oven(size: 3).Solved().Told());
        Assert.Equal(ViolationKind.Load, Assert.Single(Schedule.Check(Oven(size: 3), together)).Kind);
        Assert.Contains("holds only 4", Examples.Refusal(() => Oven(size: 5)));
    }

    [Fact]
    public void AStepIsHeldBackSoThatTheNextCanFollowInTime()
    {
        var shop = Shop.Builder().Machine("paint", paint => paint.Unavailable(0, 30)).Job("a", job => job.On("clean", 10).MaxWait(4).On("paint", 5)).Build();

        Assert.Equal("clean 16-26, paint 30-35", shop.Solved().Told());
    }

    [Fact]
    public void JobsThatBlockMaySwapMachines()
    {
        var shop = Shop.Builder().Job("a", job => job.On("saw", 2).Blocks().On("mill", 3)).Job("b", job => job.On("mill", 5).Blocks().On("saw", 3)).Build();

        Assert.Equal("saw 0-2, mill 5-8, mill 0-5, saw 5-8", shop.Solved().Told());
    }

    [Fact]
    public void AWaitThatTheShiftsNeverAllowIsRefusedByName()
    {
        var shop = Shop.Builder().Clock(new DateTime(2027, 1, 18), TimeSpan.FromHours(1))
            .Machine("clean", clean => clean.Shift(new TimeOnly(6, 0), new TimeOnly(10, 0), DayOfWeek.Monday))
            .Machine("paint", paint => paint.Shift(new TimeOnly(18, 0), new TimeOnly(22, 0), DayOfWeek.Monday))
            .Job("a", job => job.On("clean", 1).MaxWait(4).On("paint", 1));

        Assert.Contains("Job 'a' step 0 has a maxWait of 4 h, but by their hours", Examples.Refusal(() => shop.Build()));
    }

    [Fact]
    public void AWaitThatHasRunOutIsDroppedWithANote()
    {
        var shop = Shop.Builder().Job("a", job => job.On("clean", 10).MaxWait(2).On("paint", 10)).Build();
        var replan = shop.Solved().Then(shop, now: 15).Breakdown("paint", 5, 20);

        Assert.Equal("clean 0-10 done, paint 20-30", replan.Told());
        Assert.Contains("Dropped the longest wait after job 'a' step 0: it has already run out.", replan.Notes);
    }

    [Fact]
    public void ADispatchedScheduleKeepsEveryLimitOnWaiting()
    {
        var shop = Shop.Builder();
        foreach (var job in Examples.La05.Jobs)
            shop.Job(job.Name, route => job.Operations.ToList().ForEach(step => route.On(step.Options[0].Machine.Name, step.Options[0].Duration).MaxWait(0)));

        Dispatcher.Dispatch(shop.Build(), DispatchRule.ShortestProcessingTime).AssertFeasible();
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void OneShortFlightKeepsTheWaitsOfAFactoryAndHalvesItsTardiness(int seed)
    {
        var plain = new Factory(seed).Build(orders: 80);
        var plant = plain.ToBuilder().Resource("Ana").Resource("Ben");
        foreach (var machine in plain.Machines.Where(machine => machine.HasSetups))
            plant.Machine(machine.Name, stated => stated.Setters("Ana", "Ben"));
        foreach (var job in plain.Jobs.Where(job => job.Index % 2 == 0))
            plant.ChangeJob(job.Name, route => route.Steps[1] = route.Steps[1] with { MaxWait = 240, WaitAfter = 0 });
        var shop = plant.Build();

        var result = Solver.Builder().Minimize(Objective.TotalWeightedTardiness).WithSwarmSize(2).StopAfterIterations(1).Build()
            .Solve(shop);

        result.Chosen.Schedule.AssertFeasible();
        var dispatched = new Solution(Dispatcher.Dispatch(shop, DispatchRule.EarliestDueDate), result.Objectives);
        Assert.InRange(result.Chosen.Values[0], 0, dispatched.Values[0] / 2);
    }

    [SeededProperty(MaxTest = 12)]
    public void AStepThatIsPutBackIntoAFullLoadPushesAnotherOut(AnySeed any)
    {
        var (random, shop) = (new Random(any.Seed), Shop.Builder().Machine("oven", oven => oven.Capacity(10)));
        for (int job = 0; job < 12; job++)
            shop.Job($"{job}", route => route.On("mill", 1 + random.Next(4)).On("oven", 30).Size(2 + random.Next(4)).MaxWait(40)
                .On("pack", 2));
        var solver = Solver.Builder().Minimize(Objective.TotalFlowTime).WithLocalSearch(_ => new OnlyReinsertion()).WithSwarmSize(2)
            .WithThreads(1);

        solver.StopAfterIterations(0).Build().Solve(shop.Build()).Chosen.Schedule.AssertFeasible();
    }

    private static Shop TwoMills() => Shop.Builder().Resource("Ana").Machine("mill 1", mill => mill.Setters("Ana")).Machine("mill 2", mill => mill.Setters("Ana"))
        .Job("a", job => job.On("mill 1", 20).Setup(3)).Job("b", job => job.On("mill 2", 20).Setup(3)).Build();

    private static Shop Oven(long size) => Shop.Builder().Machine("oven", oven => oven.Capacity(4))
        .Job("a", job => job.On("oven", 15).Size(2)).Job("b", job => job.Release(2).On("oven", 20).Size(size)).Build();

    private sealed class OnlyReinsertion : ILocalSearch
    {
        public void Improve(ScheduleGraph graph, SearchContext context) =>
            new Searches(graph.Timetable).Run(Reinsertion.Engine, effort: 300, context);
    }
}
