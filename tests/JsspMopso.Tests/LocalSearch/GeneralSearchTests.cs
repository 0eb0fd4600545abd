namespace JsspMopso.Tests;

public class GeneralSearchTests
{
    [SeededProperty(MaxTest = 1500)]
    public void EveryMoveIsFollowedExactlyOrLeavesNoTrace(AnyShop any)
    {
        var (shop, random) = (any.Shop, new SeededRandom(any.Seed));
        var timetable = new Timetable(shop.RandomSchedule(random));
        if (timetable.Order.Count == 0)
            return;
        var scope = shop.SameOrder || random.Next(2) == 0 ? Scope.Exact : Scope.Windows;
        var (trials, context) = TrialsIn(timetable, scope, random, random.SomeObjectives());
        var window = timetable.Order.Window;

        for (int trial = 0; trial < 40; trial++)
            trials.Try([timetable.Order.Operations[window.First + random.Next(window.Length)]], context);

        var inside = shop.Operations.Where(operation => timetable.Order.InWindow(operation.Index)).ToList();
        var rippled = inside.ConvertAll(operation => timetable.View[operation]);
        bool hidesAnOrder = ScheduleGraphTests.HidesAnOrder(timetable.View.ToSchedule());
        timetable.SortWindow();
        timetable.Focus(timetable.Order.Whole);
        ScheduleGraphTests.AssertTimedExactly(timetable);
        if (!hidesAnOrder)
            Assert.Equal(rippled, inside.ConvertAll(operation => timetable.View[operation]));
    }

    [Fact]
    public void AnOperationIsPricedByTheLateJobsThatWaitForIt()
    {
        var shop = Shop.Builder()
            .Job("early", job => job.Due(99).On("saw", 5))
            .Job("late", job => job.Due(0).On("saw", 5))
            .Job("apart", job => job.Due(99).On("mill", 5))
            .Build();
        var graph = new Timetable(Schedule.From(shop,
            [new("early", 0, "saw", 0, 5), new("late", 0, "saw", 5, 10), new("apart", 0, "mill", 0, 5)]));

        var (_, prices) = PricesOf(graph, new Evaluator(shop, [Objective.TotalTardiness]), Scope.Windows);

        Assert.InRange(prices.Of(1), 1, 1.1);
        Assert.Equal(WindowTuning.HandedOn * prices.Of(1), prices.Of(0), precision: 5);
        Assert.Equal(0, prices.Of(2));
    }

    [Fact]
    public void ASumIsDrawnAsALineFromWhereItBeginsToRise()
    {
        var shop = Shop.Builder().Job("a", job => job.Release(2).Due(10).Weight(3).On("saw", 4)).Job("undated", job => job.On("saw", 40)).Build();
        Hinge Near(IObjective sum, int job, long completion) => new SumShape(shop, (ISumObjective)sum).Near(shop.Jobs[job], completion);

        Assert.Equal(new Hinge(10, 3), Near(Objective.TotalWeightedTardiness, 0, 6));
        Assert.Equal(new Hinge(10, 1.0 / 32), Near(Objective.TardyJobs, 0, 42));
        Assert.Equal(new Hinge(2, 1), Near(Objective.TotalFlowTime, 0, 6));
        Assert.Equal(Hinge.Flat, Near(Objective.TotalTardiness, 1, 44));
    }

    private static (Costs Costs, Prices Prices) PricesOf(Timetable timetable, Evaluator evaluator, Scope scope)
    {
        var costs = new Costs(timetable, evaluator);
        costs.Begin(scope);
        costs.AimAt(Aim.Even(evaluator.Objectives.Length), evaluator.Judge(timetable.View.ToSchedule()).Values.AsSpan());
        var prices = new Prices(timetable, costs, timetable.Network.HasBackArcs ? new WaitPrices(timetable) : null);
        prices.Renew();
        return (costs, prices);
    }

    private static (Trials Trials, SearchContext Context) TrialsIn(Timetable timetable,
        Scope scope, SeededRandom random, IObjective[] objectives)
    {
        var evaluator = new Evaluator(timetable.Shop, [.. objectives]);
        var context = new SearchContext(timetable.Shop, evaluator, goal: null, runIsOver: () => false);
        context.Begin(random, Aim.Even(objectives.Length), effort: 1, []);
        var (costs, prices) = PricesOf(timetable, evaluator, scope);
        var trials = new Trials(timetable, evaluator, costs, prices);
        trials.Begin(scope);
        trials.Thermostat.Cool(done: 0, heat: 1, hottest: 100);
        if (scope == Scope.Windows)
            ScheduleGraphTests.FocusAnywhere(timetable, random);
        trials.Open(context);
        return (trials, context);
    }
}
