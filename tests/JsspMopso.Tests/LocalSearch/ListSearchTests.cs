namespace JsspMopso.Tests;

public class ListSearchTests
{
    [Fact]
    public void AProfileFindsTheFirstRoomThatCountingTicksDoes()
    {
        var random = new Random(1);
        foreach (int capacity in new[] { 1, 2, 5 })
        {
            var (profile, used) = (new Profile(capacity, mostUses: 200), new int[2000]);
            profile.Clear();
            for (int use = 0; use < 200; use++)
            {
                int ready = random.Next(300), duration = random.Next(1, 9);
                int expected = Enumerable.Range(ready, 1600).First(start => used.Skip(start).Take(duration).All(count => count < capacity));
                profile.Seek(ready);

                Assert.Equal(expected, profile.FirstRoom(ready, duration));
                profile.Take(expected, expected + duration);
                foreach (ref int count in used.AsSpan(expected, duration))
                    count++;
            }
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void InsertingAJobFindsThePlaceThatTimingEveryOrderDoes(bool withSetups)
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var random = new SeededRandom(seed);
            var shop = FlowShop(random, withSetups);
            var start = shop.RandomSchedule(random);
            long[] deadlines = [.. shop.Jobs.Select(job => job.Due!.Value)];
            int[] order = [.. Enumerable.Range(0, shop.Jobs.Length)];
            long Least(int job) => order.Min(place => Lateness(shop, [.. order.Except([job]).Take(place), job, .. order.Except([job]).Skip(place)]));
            var insertion = new JobInsertion(shop);
            foreach (var job in shop.Jobs)
                insertion.Choose(job, start.View, deadlines[job.Index]);

            Assert.Equal(Least(order[^1]), insertion.Best(order.AsSpan(..^1), order[^1], firstPlace: 0, random).Miss);
            Assert.Equal(withSetups, InsertionScan.For(shop) is null);
            if (InsertionScan.For(shop) is not { } scan)
                continue;
            var context = new SearchContext(shop, new Evaluator(shop, [Objective.MaxLateness]), goal: null, runIsOver: () => false);
            context.Begin(random, Aim.Even(1), effort: 1, []);
            scan.Load(start.View, deadlines);
            long best = Math.Min(Least(1), Least(4));

            Assert.Equal(best, scan.MoveBest(order, [1, 4], context));
            Assert.Equal(best, Lateness(shop, order));
        }
    }

    [SeededProperty(MaxTest = 500)]
    public void EverySearchOfListsIsFeasibleUnderEveryRuleThatItIsGiven(AnyShop any)
    {
        var (shop, random) = (any.Shop, new SeededRandom(any.Seed));
        var start = shop.RandomSchedule(random);
        void Try(Action<SearchContext> search)
        {
            var context = new SearchContext(shop, new Evaluator(shop, [Objective.Makespan, Objective.MaxLateness]), goal: null, runIsOver: () => false);
            context.Begin(random, Aim.Even(2), effort: 20, []);
            context.Offer(start.View);
            search(context);
            Assert.All(context.Harvest.Found, found => found.View.ToSchedule().AssertFeasible());
        }

        if (shop.Outset.OpenCount == 0)
            return;
        Try(context => new ListAnnealing(shop).Improve(start.View, graphTrials: 200, context));
        if (shop is { SameOrder: true, HasTies: false, HasGroups: false })
            Try(context => new IteratedGreedy(shop).Improve(start.View, context));
        if (shop.SameOrder)
            return;
        Try(context => new PackingSearch(shop).Improve(start.View, context));
        Try(context => new PairSearch(shop).Improve(start.View, context));
    }

    [Fact]
    public void IdenticalOperatorsAreKeptBusyWhateverTheirNumber()
    {
        string[] operators = [.. Enumerable.Range(1, 4).Select(number => $"operator {number}")];
        var builder = Shop.Builder();
        Array.ForEach(operators, name => builder.Resource(name));
        foreach (var job in ShopGenerator.Random(10, 10, seed: 1).Jobs)
        {
            builder.Job(job.Name, route =>
            {
                foreach (var step in job.Operations)
                    route.On(step.Options[0].Machine.Name, step.Options[0].Duration).Needs(operators);
            });
        }
        var shop = builder.Build();

        var result = Solver.Builder().WithSwarmSize(2).StopAfterIterations(2).Build().Solve(shop);

        Assert.Equal((shop.Jobs.Sum(job => job.Work) + 3) / 4, result.LowerBounds[0]);
        Assert.InRange(result.Gaps[0]!.Value, 0, result.LowerBounds[0]!.Value / 100);
    }

    private static long Lateness(Shop shop, int[] order)
    {
        var draft = new ScheduleDraft(shop);
        foreach (var operation in order.SelectMany(job => shop.Jobs[job].Operations))
            draft.Place(operation.Options[0]);
        return draft.ToSchedule().Value(Objective.MaxLateness);
    }

    private static Shop FlowShop(Random random, bool withSetups)
    {
        var builder = Shop.Builder().SameOrder().Machine("2", machine => machine.Setup("a", "b", withSetups ? 7 : 0));
        for (int job = 0; job < 6; job++)
        {
            builder.Job($"J{job}", route =>
            {
                route.Release(random.Next(20)).Due(random.Next(60));
                for (int machine = 0; machine < 4; machine++)
                    route.On($"{machine}", random.Next(1, 10)).Family(random.Next(2) == 0 ? "a" : "b").WaitAfter(withSetups ? random.Next(3) : 0);
            });
        }
        return builder.Build();
    }
}
