namespace JsspMopso.Tests;

public class TabuWalkTests
{
    [SeededProperty]
    public void IncrementalHeadsAndTailsEqualAFullRecomputation(ClassicShop classic) => Walk(classic);

    [SeededProperty(MaxTest = 600)]
    public void TheyDoWithAlternativesSetupsWaitsAndStartedWork(AnyShop any)
    {
        if (!any.Shop.HasCalendars)
            Walk(any);
    }

    [Fact]
    public void AJoinedStretchGivesTheLongestPathThroughIt()
    {
        // From 2 the three run 2-5, 9-13 and 13-14. The second's job tail of 20 makes the longest path.
        var stretch = Stretch.Of(jobHead: 0, duration: 3, jobTail: 1).Then(Stretch.Of(9, 4, 20)).Then(Stretch.Of(1, 1, 2));

        Assert.Equal(33, stretch.Longest(machineHead: 2, machineTail: 5));
        Assert.Equal(44, stretch.Longest(machineHead: 2, machineTail: 30));
        Assert.Equal(37, stretch.Longest(machineHead: 10, machineTail: 5));
    }

    private static void Walk(ShopCase test)
    {
        var (shop, random) = (test.Shop, new SeededRandom(test.Seed));
        var evaluator = new Evaluator(shop, [Objective.Makespan, Objective.MaxLateness]);
        var aim = new Aim([random.Next(30), 0], [random.Next(2), 1], [0, 0]);
        var walk = new TabuWalk(new ScheduleGraph(shop.RandomSchedule(random)));
        walk.Tails.AimAt(aim, evaluator);
        walk.Begin(random);
        for (int step = 0; step < 30 && walk.Step(); step++)
        {
            var schedule = walk.Graph.ToSchedule();
            var fresh = new Tails(new ScheduleGraph(schedule));
            fresh.AimAt(aim, evaluator);

            ScheduleGraphTests.AssertTimedExactly(walk.Graph);
            Assert.Equal(fresh.Tail.Items, walk.Tails.Tail.Items);
            if (shop.Jobs.All(job => job.Operations[^1].StartedAt is null))
                Assert.Equal(aim.Score(new Solution(schedule, evaluator.Objectives)), walk.Length);
        }
    }
}
