namespace JsspMopso.Tests;

public class AllocationTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void OnceWarmNoDecodeMoveOrStepAllocates(bool inFactory)
    {
        var shop = inFactory ? new Factory(seed: 1).Build(orders: 60) : ShopGenerator.Random(10, 10, seed: 1).WithDueDateFactor(1.3m);
        var (draft, graph) = (new ScheduleDraft(shop), new ScheduleGraph(new Timetable(shop)));
        var (own, guide) = (shop.RandomSchedule(new Random(1)), shop.RandomSchedule(new Random(2)));
        var search = new SearchContext(shop, new Evaluator(shop, [Objective.Makespan, Objective.MaxLateness]), goal: null, runIsOver: () => false);
        var aim = Aim.Even(2);
        IMoveOperator[] moves = [new ShaHsuSwap(), new Drift(), new Blend(shop)];
        IDecoder[] decoders = [new GifflerThompsonDecoder(shop), new NonDelayDecoder(shop), new SemiActiveDecoder(shop)];
        ILocalSearch[] searches = [new TabuSearch(), new Annealing(), new TabuSearch()];

        long BytesOfOneRound()
        {
            var random = new SeededRandom(1);
            var motion = new MoveContext(shop, random, 0.4, 0.4);
            motion.Prepare(own, guide, inertia: 1);
            motion.Position.Follow(own);
            _ = (motion.PersonalBest.Position, motion.SwarmGuide.Position);

            search.Habit.Way = null;

            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int i = 0; i < 3; i++)
            {
                moves[i].Move(motion);
                draft.Clear();
                decoders[i].Decode(motion.Position, draft);
                graph.Timetable.Load(draft.View);
                search.Begin(random, aim, effort: 200, []);
                searches[i].Improve(graph, search);
            }
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.NotEqual(0, BytesOfOneRound());
        Assert.Equal(0, BytesOfOneRound());
    }

    // A million operations must load and solve within a 1 GB heap, which leaves little room for a new field or buffer.
    [Fact]
    public void APlainShopAndASearchOfItStayWithinTheirBytesForEachOperation()
    {
        static long BytesEach(Action work)
        {
            work();
            long before = GC.GetAllocatedBytesForCurrentThread();
            work();
            return (GC.GetAllocatedBytesForCurrentThread() - before) / (100 * 100);
        }

        var shop = ShopGenerator.Random(100, 100, seed: 1);
        var start = Dispatcher.Dispatch(shop, DispatchRule.MostWorkRemaining);
        var search = new SearchContext(shop, new Evaluator(shop, [Objective.Makespan]), goal: null, runIsOver: () => false);
        search.Begin(new SeededRandom(1), Aim.Even(1), effort: 1, []);

        Assert.InRange(BytesEach(() => ShopGenerator.Random(100, 100, seed: 1)), 1, 760);
        Assert.InRange(BytesEach(() => new TabuSearch().Improve(new ScheduleGraph(start), search)), 1, 120);
    }
}
