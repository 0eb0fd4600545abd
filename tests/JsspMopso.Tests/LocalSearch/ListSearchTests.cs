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

    [Fact]
    public void InsertingAJobFindsThePlaceThatTimingEveryOrderDoes()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var random = new SeededRandom(seed);
            var shop = FlowShop(random, withSetups: false);
            long[] deadlines = [.. shop.Jobs.Select(job => job.Due!.Value)];
            int[] order = [.. Enumerable.Range(0, shop.Jobs.Length)];
            long Least(int job) => order.Min(place => Lateness(shop, [.. order.Except([job]).Take(place), job, .. order.Except([job]).Skip(place)]));
            Assert.True(InsertionScan.Suits(Network.Of(shop)));
            Assert.False(InsertionScan.Suits(Network.Of(FlowShop(random, withSetups: true))));
            var scan = new InsertionScan(Network.Of(shop));
            var context = new SearchContext(shop, new Evaluator(shop, [Objective.MaxLateness]), goal: null, runIsOver: () => false);
            context.Begin(random, Aim.Even(1), effort: 1, []);
            scan.AimAt(deadlines);
            long best = Math.Min(Least(1), Least(4));

            Assert.Equal(best, scan.MoveBest(order, [1, 4], context));
            Assert.Equal(best, Lateness(shop, order));
        }
    }

    [SeededProperty(MaxTest = 600)]
    public void APackedListIsAsLongAsItsScheduleWhereThePackerKnowsEveryRule(AnyShop any)
    {
        var (shop, network) = (any.Shop.InAnyOrder(), Network.Of(any.Shop.InAnyOrder()));
        var graph = new Timetable(shop.RandomSchedule(any.NewRandom()));
        bool lagsAmongMates = network.Open.Any(operation => network.HasMate(operation) && network.LagAfter(operation) > 0);
        if (network is not { Pauses: false, LongestSetup: 0, SeatCount: 0, HasOverlaps: false, OpenCount: > 0 } || lagsAmongMates)
            return;
        var (packer, ends) = (new Packer(network), new NodeArray<long>(network.OperationCount));
        foreach (int operation in network.Open)
        {
            packer.Choose(graph.Heads.OptionOf(operation), []);
            packer.SetDeadline(operation, 0);
        }

        long length = packer.Pack(graph.Order.Operations.Items.AsSpan(0, network.OpenCount), isBackward: false, limit: long.MaxValue, ends);

        var packed = graph.View.ToSchedule().ToPlacements().Select((placement, operation) => network.IsOpen(operation)
            ? placement with { Start = ends[operation] - packer.Duration(operation), End = ends[operation] }
            : placement);
        Assert.All(network.Open, operation => Assert.InRange(ends[operation], long.MinValue, graph.Heads.End[operation]));
        Assert.Equal(network.Open.Max(operation => ends[operation]), length);
        if (!network.Open.Any(operation => network.HasMate(operation) && packer.Duration(operation) == 0))
            Assert.Empty(Schedule.Check(shop, packed));
    }

    [SeededProperty]
    public void TimeWindowsAfterBacktrackingAreThoseOfTheDecisionsThatRemain(AnySeed any)
    {
        var random = new SeededRandom(any.Seed);
        long[] durations = [.. Enumerable.Range(0, 6).Select(_ => (long)random.Next(1, 9))];
        TimeWindows Fresh()
        {
            var windows = new TimeWindows(durations.Length);
            Array.Fill(windows.Latest.Items, durations.Sum());
            foreach (var (one, other) in from one in Enumerable.Range(0, durations.Length) from other in Enumerable.Range(0, one) select (one, other))
                windows.AddPair(one, durations[one], other, durations[other]);
            return windows;
        }

        var (searched, replayed) = (Fresh(), Fresh());
        while (searched.MostPressed(random) is var (pair, one, other, _))
        {
            var mark = searched.Mark;
            searched.Order(pair, one);
            searched.Settle();
            searched.BackTo(mark);
            searched.Order(pair, other);
            replayed.Order(pair, other);
            bool fits = searched.Settle();

            Assert.Equal(replayed.Settle(), fits);
            if (!fits)
                return;
            Assert.Equal([.. replayed.Earliest.Items, .. replayed.Latest.Items], (long[])[.. searched.Earliest.Items, .. searched.Latest.Items]);
        }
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
