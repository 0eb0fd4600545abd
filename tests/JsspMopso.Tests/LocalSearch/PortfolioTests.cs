using static JsspMopso.Objective;

namespace JsspMopso.Tests;

public class PortfolioTests
{
    private static readonly Dictionary<string, Func<Shop>> s_shops = new()
    {
        ["classic"] = () => Classic(20, 15),
        ["large classic"] = () => Classic(200, 20),
        ["one gauge"] = () => Dressed(Classic(20, 15), (step, job) => step.Index == 0 ? job.Needs("1") : job),
        ["some tools"] = () => Dressed(Classic(20, 15), (step, job) => step.Index % 10 == 0 ? job.Needs($"{step.Index % 3}") : job),
        ["too few operators"] = () => Dressed(Classic(15, 10), (_, job) => job.Needs("0", "1", "2", "3", "4")),
        ["one group"] = () => Dressed(Classic(20, 15), (step, job) => step.Index < 2 ? job.Group("any") : job),
        ["open"] = () => Dressed(Classic(10, 10), (_, job) => job.Group("any")),
        ["waits"] = () => Dressed(Classic(20, 10), (_, job) => job.WaitAfter(9)),
        ["one order"] = () => Classic(20, 10).ToBuilder().SameOrder().Build(),
        ["flow"] = () => Enumerable.Range(1, 20)
            .Aggregate(Shop.Builder().SameOrder(),
                (shop, job) => shop.Job($"{job}", route => route.On("a", job).On("b", 9).On("c", 21 - job)))
            .Build(),
        ["factory"] = () => new Factory(seed: 1).Build(orders: 200),
    };

    [Theory]
    [InlineData("classic", "makespan", "tabu")]
    [InlineData("classic", "makespan max-lateness", "tabu")]
    [InlineData("large classic", "makespan", "tabu")]
    [InlineData("one gauge", "makespan", "tabu")]
    [InlineData("some tools", "makespan", "tabu")]
    [InlineData("one group", "makespan", "tabu")]
    [InlineData("too few operators", "makespan", "packing")]
    [InlineData("open", "makespan", "pairs")]
    [InlineData("one order", "makespan", "general")]
    [InlineData("flow", "makespan", "reinsertion")]
    [InlineData("factory", "makespan", "general tabu")]
    [InlineData("classic", "total-weighted-tardiness", "sweeps")]
    [InlineData("waits", "total-weighted-tardiness", "sweeps")]
    [InlineData("one gauge", "total-weighted-tardiness", "sweeps")]
    [InlineData("large classic", "total-weighted-tardiness", "general")]
    [InlineData("factory", "total-weighted-tardiness", "general")]
    [InlineData("one order", "total-weighted-tardiness", "general")]
    [InlineData("classic", "tardy-jobs", "general")]
    public void EachKindOfShopGetsItsEngines(string kind, string objectives, string engines)
    {
        var shop = s_shops[kind]();
        var evaluator = new Evaluator(shop, [.. objectives.Split(' ').Select(name => BuiltIn.Single(objective => objective.Name == name))]);

        var portfolio = new Portfolio(Network.Of(shop), evaluator);

        var stakes = evaluator.AllAreMaxima ? portfolio.ForMaxima : portfolio.ForAnyAim;
        Assert.Equal(engines, string.Join(' ', stakes.Select(stake => stake.Engine.Name)));
    }

    [SeededProperty(MaxTest = 600)]
    public void EachEngineFindsOnlyWhatTimingFromScratchWouldOnAnyNetworkThatItAccepts(AnyShop any)
    {
        var (shop, random) = (any.Shop, new SeededRandom(any.Seed));
        var evaluator = new Evaluator(shop, [.. random.SomeObjectives()]);
        var problem = new Problem(Network.Of(shop), evaluator, evaluator.AllAreMaxima);
        Assert.True(GeneralSearch.Engine.CanSearch(problem));
        foreach (var engine in Portfolio.Engines.Where(engine => engine.CanSearch(problem)))
        {
            var graph = new Timetable(shop.RandomSchedule(random));
            var context = new SearchContext(shop, evaluator, goal: null, runIsOver: () => false);
            context.Begin(random, Aim.Even(evaluator.Objectives.Length), effort: 20, []);
            context.Offer(graph.View);

            new Searches(graph).Run(engine, context.Effort, context);

            foreach (var schedule in context.Harvest.Found.Append(context.Best)
                .Select(found => found.View.ToSchedule()).Append(graph.View.ToSchedule()))
            {
                schedule.AssertFeasible();
                if (!ScheduleGraphTests.HidesAnOrder(schedule))
                    Assert.Equal(new ScheduleGraph(schedule).ToSchedule().ToPlacements(), schedule.ToPlacements());
            }
        }
    }

    [Fact]
    public void TimeGoesToTheEngineThatGainsMoreForItsStepsAndComesBackWhenThatChanges()
    {
        var (random, network) = (new SeededRandom(1), Network.Of(Classic(10, 10)));
        Pace promising = new(PathSearch.Engine, Effort: 100, PolishShare: 0), other = promising with { Engine = PathSearch.Engine with { Name = "other" } };
        var shares = new Shares(network, [(promising, 0.9), (other, 0.1)]);
        double ShareOfOtherAfter(double gain, double othersGain)
        {
            for (int flight = 0; flight < 2000; flight++)
            {
                var pace = shares.Draw(random);
                shares.Credit(pace, steps: 200, pace == other ? othersGain : gain);
            }
            return shares.Current()[1];
        }

        Assert.Equal(0.1, ShareOfOtherAfter(gain: 1, othersGain: 1), precision: 6);
        Assert.InRange(ShareOfOtherAfter(gain: 0.1, othersGain: 1), 0.6, 0.99);
        Assert.InRange(ShareOfOtherAfter(gain: 1, othersGain: 0), 0.01, 0.05);
    }

    [Fact]
    public void SeveralEnginesGiveOneResultOnAnyNumberOfThreads()
    {
        var shop = Dressed(Classic(8, 6), (step, job) => step.Step < 3 ? job.Group("any") : job.Needs("0", "1"));
        var solver = Solver.Builder().WithSwarmSize(8).WithEffort(60).StopAfterIterations(8).StopAtLowerBound(false);

        var (one, four) = (solver.WithThreads(1).Build().Solve(shop), solver.WithThreads(4).Build().Solve(shop));

        Assert.InRange(new Portfolio(Network.Of(shop), new Evaluator(shop, [Makespan, MaxLateness])).ForMaxima.Length, 2, 8);
        Assert.Equal(one.SearchSteps, four.SearchSteps);
        Assert.Equal(one.Front.SelectMany(each => each.Schedule.ToPlacements()), four.Front.SelectMany(each => each.Schedule.ToPlacements()));
    }

    [Theory]
    [InlineData("classic")]
    [InlineData("factory")]
    public void AUsersCostNeverRunsWhileOtherSolvesWaitForTheirBuffers(string kind)
    {
        var objective = new Watchful();

        Solver.Builder().Minimize(objective).WithEffort(50).StopAfterIterations(1).Build().Solve(s_shops[kind]());

        Assert.Equal([false], objective.HeldTheTurn.Keys);
    }

    private static Shop Classic(int jobs, int machines) => ShopGenerator.Random(jobs, machines, seed: 1).WithDueDateFactor(1.3m);

    private static Shop Dressed(Shop shop, Func<Operation, JobBuilder, JobBuilder> dress)
    {
        var builder = Shop.Builder();
        for (int resource = 0; resource < 5; resource++)
            builder.Resource($"{resource}");
        foreach (var job in shop.Jobs)
        {
            builder.Job(job.Name, route =>
            {
                foreach (var step in job.Operations)
                    dress(step, route.Due(job.Due!.Value).On(step.Options[0].Machine.Name, step.Options[0].Duration));
            });
        }
        return builder.Build();
    }

    private sealed class Watchful : ISumObjective
    {
        public System.Collections.Concurrent.ConcurrentDictionary<bool, bool> HeldTheTurn { get; } = [];

        public string Name => "watchful";

        public long Cost(Job job, long completion)
        {
            HeldTheTurn.TryAdd(Buffers.HasTurn, true);
            return Math.Max(0, completion - job.Due ?? 0);
        }
    }
}
