namespace JsspMopso.Tests;

public class TabuWalkTests
{
    [SeededProperty]
    public void IncrementalHeadsAndTailsEqualAFullRecomputation(ClassicShop classic) => Walk(classic);

    [SeededProperty(MaxTest = 2000)]
    public void TheyDoUnderEveryRule(AnyShop any) => Walk(any);

    [Theory]
    [InlineData("a tool")]
    [InlineData("a tool and a machine")]
    [InlineData("either of two tools")]
    [InlineData("a group")]
    public void AWalkReordersWhicheverSequenceHoldsTheScheduleUp(string rule)
    {
        // Going first, the long step keeps the short one from its long way on.
        var builder = Shop.Builder().Resource("jig").Resource("spare");
        string[] tools = rule == "either of two tools" ? ["jig", "spare"] : ["jig"];
        string second = rule == "a tool and a machine" ? "saw" : "mill";
        var shop = (rule == "a group"
            ? builder.Job("a", job => job.On("saw", 9).Group("any").On(second, 1).Group("any")).Job("b", job => job.On(second, 1).On("oven", 20))
            : builder.Job("a", job => job.On("saw", 9).Needs(tools)).Job("b", job => job.On(second, 1).Needs("jig").On("oven", 20))).Build();
        var draft = new ScheduleDraft(shop) { Wishes = new int[shop.SeatCount] };
        foreach (var option in shop.Options)
            draft.Place(option);
        var walk = new TabuWalk(new Timetable(draft.ToSchedule()));
        long start = walk.Timetable.View.ToSchedule().Makespan;
        walk.AimAt(Aim.Even(1), new Evaluator(shop, [Objective.Makespan]));
        walk.Begin(new SeededRandom(1));

        walk.Step();

        Assert.InRange(start, 30, 31);
        Assert.InRange(walk.Timetable.View.ToSchedule().Makespan, 21, 22);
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

    private static long? Finite(long tail) => Timing.IsEndless(tail) ? null : tail;

    private static void Walk(ShopCase test)
    {
        var (shop, random) = (test.Shop.InAnyOrder(), new SeededRandom(test.Seed));
        var evaluator = new Evaluator(shop, [Objective.Makespan, Objective.MaxLateness]);
        var aim = new Aim([random.Next(30), 0], [random.Next(2), 1], [0, 0]);
        var walk = new TabuWalk(new Timetable(shop.RandomSchedule(random)));
        double startScore = aim.Score(new Solution(walk.Timetable.View.ToSchedule(), evaluator.Objectives).Values.AsSpan());
        walk.AimAt(aim, evaluator);
        walk.Begin(random);
        for (int step = 0; step < 30 && walk.Step(); step++)
        {
            var schedule = walk.Timetable.View.ToSchedule();
            var fresh = (shop.HasGroups ? walk.Timetable : new Timetable(schedule)).NewTails();
            foreach (var job in shop.Jobs)
                fresh.SetDeadline(job, -walk.Tails.Tail[walk.Timetable.Links.NodeOf(job)]);
            fresh.Sweep(walk.Timetable.Order.Count - 1);

            ScheduleGraphTests.AssertTimedExactly(walk.Timetable);
            Assert.Equal(fresh.WorkTail.Items.Select(Finite), walk.Tails.WorkTail.Items.Select(Finite));
            if (shop.Jobs.Any(job => job.Operations.All(step => step.StartedAt is not null)))
                continue;

            // Under calendars the length is working time, and tells only whether the start has been beaten.
            double excess = aim.Score(new Solution(schedule, evaluator.Objectives).Values.AsSpan()) - (startScore - 1);
            Assert.True(shop.HasCalendars ? excess <= 0 == walk.Length <= 0 : excess == walk.Length);
        }
    }
}
