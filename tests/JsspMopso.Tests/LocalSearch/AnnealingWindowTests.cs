namespace JsspMopso.Tests;

public class AnnealingWindowTests
{
    [SeededProperty(MaxTest = 1500)]
    public void AMoveIsRetimedExactlyOrLeavesNoTrace(AnyShop any)
    {
        var (shop, random) = (any.Shop.InAnyOrder(), new SeededRandom(any.Seed));
        var graph = new ScheduleGraph(shop.RandomSchedule(random));
        if (graph.Order.Count == 0)
            return;
        var (moves, window) = MovesIn(graph, random);

        for (int trial = 0; trial < 40; trial++)
        {
            long[] ends = [.. graph.Heads.End.Items];
            int[] choices = [.. graph.Heads.Choice.Items], predecessors = [.. graph.Links.MachinePredecessor.Items];
            int[] held = [.. graph.Ties.Held], inJobs = [.. graph.Links.JobPredecessor.Items];
            if (!moves.Try(graph.Order.Operations[window.First + random.Next(window.Length)], allowance: random.Next(60), random))
            {
                Assert.Equal(ends, graph.Heads.End.Items);
                Assert.Equal(choices, graph.Heads.Choice.Items);
                Assert.Equal(predecessors, graph.Links.MachinePredecessor.Items);
                Assert.Equal(held, graph.Ties.Held);
                Assert.Equal(inJobs, graph.Links.JobPredecessor.Items);
            }
        }

        var inside = shop.Operations.Where(operation => graph.Order.InWindow(operation.Index)).ToList();
        var rippled = inside.ConvertAll(operation => graph.View[operation]);
        bool hidesAnOrder = ScheduleGraphTests.HidesAnOrder(graph.ToSchedule());
        graph.SortWindow();
        graph.Focus(graph.Order.Whole);
        ScheduleGraphTests.AssertTimedExactly(graph);
        if (!hidesAnOrder)
            Assert.Equal(rippled, inside.ConvertAll(operation => graph.View[operation]));
    }

    [Fact]
    public void AnOperationIsPricedByTheLateJobsThatWaitForIt()
    {
        var shop = Shop.Builder()
            .Job("early", job => job.Due(99).On("saw", 5))
            .Job("late", job => job.Due(0).On("saw", 5))
            .Job("apart", job => job.Due(99).On("mill", 5))
            .Build();
        var graph = new ScheduleGraph(Schedule.From(shop, [new("early", 0, "saw", 0, 5), new("late", 0, "saw", 5, 10), new("apart", 0, "mill", 0, 5)]));

        var (_, prices) = PricesOf(graph, Objective.TotalTardiness);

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

    private static (JobCosts Jobs, Prices Prices) PricesOf(ScheduleGraph graph, params IObjective[] objectives)
    {
        var jobs = new JobCosts(graph.Network, new Evaluator(graph.Shop, [.. objectives]));
        jobs.AimAt(Aim.Even(objectives.Length), graph.View, new Solution(graph.ToSchedule(), objectives).Values.AsSpan());
        var prices = new Prices(graph, jobs);
        prices.Renew();
        return (jobs, prices);
    }

    private static (WindowMoves Moves, Window Window) MovesIn(ScheduleGraph graph, SeededRandom random)
    {
        var (jobs, prices) = PricesOf(graph, random.SomeObjectives());
        var window = ScheduleGraphTests.FocusAnywhere(graph, random);
        var ripple = new Ripple(graph, prices, window.Length);
        ripple.Open();
        return (new WindowMoves(graph, jobs, prices, ripple, window.Length), window);
    }
}
