namespace JsspMopso.Tests;

public class LargeShopTests
{
    [SeededProperty]
    public void AWalkInAWindowChangesNothingBeforeItAndKnowsTheLongestPathThroughIt(ClassicShop classic)
    {
        var (shop, random) = (classic.Shop, new SeededRandom(classic.Seed));
        var walk = new TabuWalk(new Timetable(shop.RandomSchedule(random)));
        var (graph, before) = (walk.Timetable, walk.Timetable.View.ToSchedule());
        walk.AimAt(Aim.Even(1), new Evaluator(shop, [Objective.Makespan]));
        int first = ScheduleGraphTests.FocusAnywhere(graph, random).First;
        var inside = shop.Operations.Where(operation => graph.Order.InWindow(operation.Index)).ToList();

        walk.Begin(random);
        for (int step = 0; step < 10 && walk.Step(); step++)
            Assert.All(inside, operation => Assert.True(graph.Order.InWindow(operation.Index)));
        graph.Focus(graph.Order.Whole);
        walk.Tails.Sweep(graph.Order.Count - 1);

        ScheduleGraphTests.AssertTimedExactly(graph);
        Assert.Equal(inside.Max(operation => graph.View[operation].Start + walk.Tails.Tail[operation.Index]), walk.Length);
        Assert.All(graph.Order.Operations.Items[..first], index => Assert.Equal(before[shop.Operations[index]], graph.View[shop.Operations[index]]));
    }

    [SeededProperty(MaxTest = 600)]
    public void UnderEveryRuleAWindowsWalkEndsNoWorseThanItBegan(AnyShop any)
    {
        var (shop, random) = (any.Shop.InAnyOrder(), new SeededRandom(any.Seed));
        var walk = new TabuWalk(new Timetable(shop.RandomSchedule(random)));
        if (walk.Timetable.Order.Count == 0)
            return;
        var context = new SearchContext(shop, new Evaluator(shop, [Objective.Makespan]), goal: null, runIsOver: () => false);
        context.Begin(random, Aim.Even(1), effort: 10, []);
        walk.AimAt(context.Aim, context.Evaluator);
        var window = ScheduleGraphTests.FocusAnywhere(walk.Timetable, random);
        walk.Begin(random);
        long before = walk.Length;

        new TabuWindows(walk, window.Length) { Patience = 10 }.Search(window, context);
        long record = walk.Record;
        walk.Begin(random);
        walk.Timetable.Focus(walk.Timetable.Order.Whole);

        Assert.Equal(record, walk.Length);
        Assert.InRange(record, long.MinValue, before);
        ScheduleGraphTests.AssertTimedExactly(walk.Timetable);
    }

    [Fact]
    public void WindowsImproveALargeShopAlikeOnAnyNumberOfThreads()
    {
        var shop = ShopGenerator.Random(55, 50, seed: 1);
        var solver = Solver.Builder().WithSwarmSize(4).WithEffort(400).StopAfterIterations(1);

        var schedule = solver.WithThreads(1).Build().Solve(shop).Front[0].Schedule;

        Assert.NotNull(PathSearch.WindowFor(Network.Of(shop)));
        Assert.InRange(schedule.Makespan, 0, 0.92 * Dispatcher.Dispatch(shop, DispatchRule.MostWorkRemaining).Makespan);
        Assert.Equal(schedule.ToPlacements(), solver.WithThreads(3).Build().Solve(shop).Front[0].Schedule.ToPlacements());
    }

    [Fact]
    public void ALateJobIsStillMovedWhenAllElseOnItsMachineLooksMoreUrgent()
    {
        // Because b waits for it on the mill, a has a longer tail than "late", so no move on the critical path gains at once.
        var shop = Shop.Builder()
            .Job("a", job => job.Due(100).On("saw", 5).On("mill", 1))
            .Job("b", job => job.Due(1).On("mill", 1))
            .Job("late", job => job.Due(0).On("saw", 5))
            .Build();
        var start = Schedule.From(shop, [new("a", 0, "saw", 0, 5), new("a", 1, "mill", 5, 6), new("b", 0, "mill", 6, 7), new("late", 0, "saw", 5, 10)]);
        var walk = new TabuWalk(new Timetable(start));
        walk.AimAt(Aim.Even(1), new Evaluator(shop, [Objective.MaxLateness]));
        walk.Begin(new SeededRandom(1));

        for (int step = 0; step < 5; step++)
            walk.Step();

        // The deadlines are those of a lateness of 9, one less than at the start.
        Assert.Equal(5, 9 + walk.Record);
    }
}
