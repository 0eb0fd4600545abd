namespace JsspMopso.Tests;

public class ScheduleGraphTests
{
    [SeededProperty(MaxTest = 500)]
    public void AnyMoveIsRefusedOrRetimedExactlyAndCanBeUndone(AnyShop any) => MoveAtRandom(any.Shop.InAnyOrder(), any.NewRandom(), moves: 30);

    [Fact]
    public void ALargeShopFollowsOnlyTheChanges() => MoveAtRandom(ShopGenerator.Random(150, 10, seed: 1), new Random(1), moves: 40);

    [Fact]
    public void AMoveThatWouldDeadlockIsRefused()
    {
        var shop = Shop.Builder().Job("a", job => job.On("saw", 1).On("mill", 1)).Job("b", job => job.On("mill", 1).On("saw", 1)).Build();
        var graph = new ScheduleGraph(Dispatcher.Dispatch(shop, DispatchRule.ShortestProcessingTime));

        Assert.True(graph.TryMove(shop.Jobs[0].Operations[1].Options[0], after: null));
        Assert.False(graph.TryMove(shop.Jobs[1].Operations[1].Options[0], after: null));
        Assert.Throws<InvalidOperationException>(graph.Undo);
        Assert.Throws<ArgumentException>(() => graph.TryMove(shop.Operations[0].Options[0], after: shop.Operations[1]));
    }

    [Fact]
    public void UndoAfterARefusedMoveOfStartedWorkTakesNothingBack()
    {
        var shop = Shop.Builder().Job("a", job => job.On("saw", 1).StartedAt(0)).Job("b", job => job.On("saw", 2)).Job("c", job => job.On("saw", 3)).Build();
        var graph = new ScheduleGraph(Dispatcher.Dispatch(shop, DispatchRule.ShortestProcessingTime));

        Assert.True(graph.TryMove(shop.Operations[2].Options[0], after: null));
        Assert.False(graph.TryMove(shop.Operations[0].Options[0], after: null));
        Assert.Throws<InvalidOperationException>(graph.Undo);
        Assert.Equal(4, graph.View[shop.Operations[2]].End);
    }

    /// <summary>Holds a graph's incremental times against the check, the analysis, and a fresh decoding of its order.</summary>
    internal static void AssertTimedExactly(Timetable graph)
    {
        var schedule = graph.View.ToSchedule();
        var position = new Position(graph.Shop);
        position.Follow(schedule);

        var fresh = new Timetable(graph.Shop);
        fresh.Load(graph.View, graph.Order.Operations.Items.AsSpan(0, graph.Order.Count));

        schedule.AssertFeasible();
        Assert.Equal(fresh.View.ToSchedule().ToPlacements(), schedule.ToPlacements());
        if (HidesAnOrder(schedule))
            return;
        Assert.NotEqual(ScheduleClass.Feasible, schedule.Classify());

        // The decoder picks among identical resources by itself, and may pick better.
        var decoded = new SemiActiveDecoder(graph.Shop).Decode(position);
        if (graph.Shop.Resources.Any(resource => resource.Peers.Length > 1))
            Assert.All(decoded.Operations, work => Assert.InRange(work.End, long.MinValue, schedule[work.Operation].End));
        else
            Assert.Equal(decoded.ToPlacements(), schedule.ToPlacements());
    }

    /// <summary>Times cannot show which of two mates of no duration went first, though one may have held the other up.</summary>
    internal static bool HidesAnOrder(Schedule schedule) => schedule.Operations
        .Where(work => work.Option.Duration == 0)
        .CountBy(work => (work.Operation.GroupMates[0], work.End))
        .Any(mates => mates.Value > 1);

    internal static Window FocusAnywhere(Timetable graph, Random random)
    {
        int first = random.Next(graph.Order.Count);
        graph.Focus(new Window(first, random.Next(1, graph.Order.Count - first + 1)));
        return graph.Order.Window;
    }

    private static void MoveAtRandom(Shop shop, Random random, int moves)
    {
        var graph = new ScheduleGraph(shop.RandomSchedule(random));
        for (; moves > 0; moves--)
        {
            var before = graph.ToSchedule();
            var option = shop.Options[random.Next(shop.Options.Length)];
            var after = before.On(option.Machine).Select(each => each.Operation).Where(operation => operation.StartedAt is null).ElementAtOrDefault(random.Next(6));

            bool moved = graph.TryMove(option, after);
            AssertTimedExactly(graph.Timetable);
            if (moved)
            {
                Assert.Same(option, graph.View[option.Operation].Option);
                Assert.Same(option.OccupiesMachine ? after : null, graph.MachinePredecessor(option.Operation));
                if (random.Next(2) == 0)
                    continue;
                graph.Undo();
            }
            Assert.Equal(before.ToPlacements(), graph.ToSchedule().ToPlacements());
        }
    }
}
