namespace JsspMopso.Tests;

public class ReplanPropertyTests
{
    [SeededProperty(MaxTest = 300)]
    public void TinyReplansGiveTheEnumeratedFront(TinyShop tiny)
    {
        var random = tiny.NewRandom();
        var shop = RandomNews.Replanned(tiny.Shop, random);
        IObjective[] objectives = random.Next(3) == 0 ? random.SomeObjectives() : [Objective.ChangedOperations, random.SomeObjectives()[0]];
        var result = Solver.Builder().Minimize(objectives).WithSeed(tiny.Seed).WithThreads(1).StopAfterIterations(15).Build().Solve(shop);

        // While the old plan holds, it takes the place of any better one that changes nothing.
        var (best, found) = (Enumeration.Front(shop, objectives), result.Values());
        var kept = shop.PreviousPlan.Where(work => !work.IsGone);
        if (objectives[0] != Objective.ChangedOperations || !result.Front[0].Schedule.ToPlacements().SequenceEqual(kept))
            Assert.Equal(best, found);
        else
            Assert.Equal(best.Skip(1), found.Skip(1).Where(point => point[1] < best[0][1]));
    }

    [SeededProperty(MaxTest = 400)]
    public void WithNoNewsTheOldPlanIsOfferedTimeForTimeAndPersonForPerson(AnyShop any)
    {
        var random = any.NewRandom();
        var plan = any.Shop.RandomSchedule(random);
        var solver = Solver.Builder().WithSwarmSize(2).WithEffort(30).WithThreads(1).StopAfterIterations(1).Build();
        Placement[] expected = [.. plan.ToPlacements()];

        // Three days running, from the schedule's own shop or from the first shop and a file.
        for (int day = 0; day < 3; day++)
        {
            long now = random.NextInt64(plan.Shop.Now, Math.Max(plan.Shop.Now, plan.Makespan) + 2);
            string saved = ResultFile.ToJson(new SolveResult([new Solution(plan, Objective.Makespan)], StopReason.TimeLimit, TimeSpan.Zero));
            var replan = any.Seed % 2 == 0 ? Replan.From(plan, now) : Replan.From(any.Shop, ResultFile.Parse(saved).ChosenPlan(any.Shop), now);
            var quietest = solver.Solve(replan.Freeze(random.Next(10)).Build()).Front[0];

            Assert.Equal(expected, (plan = quietest.Schedule).ToPlacements());
            Assert.Equal(0, quietest[Objective.ChangedOperations]);
            Assert.All(replan.Notes, note => Assert.StartsWith("Assumed ", note));
        }
    }

    [SeededProperty(MaxTest = 150)]
    public void EveryAlgorithmAndRuleKeepsFactsAndFrozenWork(AnyShop any)
    {
        var shop = RandomNews.Replanned(any.Shop, any.NewRandom());
        var solver = Solver.Builder().WithSwarmSize(8).WithEffort(30).WithThreads(1).StopAfterIterations(1);

        Assert.Equal(ShopFile.ToJson(shop), ShopFile.ToJson(ShopFile.Parse(ShopFile.ToJson(shop))));
        Assert.All(Enum.GetValues<DispatchRule>(), rule => Dispatcher.Dispatch(shop, rule).AssertFeasible());
        foreach (var algorithm in Enum.GetValues<Algorithm>())
        {
            var best = solver.WithAlgorithm(algorithm).Minimize(Objective.Makespan).Build().Solve(shop).Front[0].Schedule;
            Assert.Equal(best.Makespan, best.CriticalPath()[^1].End);
            Assert.NotEqual(ScheduleClass.Feasible, best.Classify());
            Replan.From(best, shop.Now + 3).Build();
            Assert.Empty(Schedule.Check(best.ShopAt(shop.Now + 3), best.ToPlacements()));
        }
    }

    [Fact]
    public void AFactoryTradesFewChangesForMostOfTheGain()
    {
        var factory = new Factory(seed: 3, cells: 1).Build(60);
        var plan = Solver.Builder().Minimize(Objective.TotalWeightedTardiness).StopAfterIterations(2).Build().Solve(factory).Front[0].Schedule;
        var busiest = factory.Machines.MaxBy(machine => plan.On(machine).Count(work => work.Operation.Options.Length > 1))!;
        var shop = Replan.From(plan, 600).Breakdown(busiest.Name, 600, 600 + 1440).Freeze(60).Build();

        var points = Solver.Builder().StopAfterIterations(8).Build().Solve(shop).Values();

        Assert.Equal(0, points[0][0]);
        Assert.InRange(points.Length, 5, 200);
        Assert.Contains(points, point => point[0] <= shop.Operations.Length / 5 && points[0][1] - point[1] >= (points[0][1] - points[^1][1]) / 2);
    }

    [Fact]
    public void AReplanAimsAtSmallBudgetsOfChangesAndAtTheWholeShop()
    {
        var old = Dispatcher.Dispatch(new Factory(seed: 3).Build(60), Enum.GetValues<DispatchRule>()[0]);
        var shop = Replan.From(old, 600).Build();
        var plan = new RunPlan(shop, new SolverOptions());
        var archive = plan.CreateArchive();
        archive.Offer(new Solution(Schedule.From(shop, old.ToPlacements()), plan.Objectives));
        var (picker, random, changes) = (new AimPicker(plan, archive, focus: null), new SeededRandom(1, 0), plan.Evaluator.ChangesIndex);

        var aims = Enumerable.Range(0, 100).Select(_ => picker.Pick(random).Aim).Where(aim => aim.Weights[changes] > 0);
        long[] budgets = [.. aims.Select(aim => aim.Targets[changes])];

        Assert.InRange(budgets[0], 0.99 * shop.Outset.OpenCount, shop.Outset.OpenCount);
        Assert.InRange(budgets.Count(budget => budget <= shop.Outset.OpenCount / 10), 0.35 * budgets.Length, 0.6 * budgets.Length);
    }
}
